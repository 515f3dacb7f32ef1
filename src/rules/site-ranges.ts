/** Which of an instrument's readings a selection takes, and what their site is called. */
import type { Selection } from '../model/archive';
import type { Instrument } from '../model/instrument';
import type { Site } from '../model/site';
import type { TimeRange } from '../model/trend';
import { periodsOf, resolveSite, siteAt } from './sites';

/** In time order. Readings that have no entry belong to no site, and a site that has been merged away has none. */
export function selectedRanges(
  { site, from = -Infinity, to = Infinity }: Selection,
  entry: Instrument | undefined,
  sites: readonly Site[],
): TimeRange[] {
  if (site === undefined) return from < to ? [{ from, to }] : [];
  const resolved = (id: string): string => resolveSite(id, sites)?.id ?? id;
  const ranges: { from: number; to: number }[] = [];
  // `siteAt` takes the first stay that fits, so one that a clock set back has put out of order has no readings.
  let start = from;
  for (const period of entry ? periodsOf(entry) : []) {
    const end = Math.min(period.to, to);
    if (end <= start) continue;
    if (resolved(period.site) === site) {
      const last = ranges.at(-1);
      if (last?.to === start) last.to = end;
      else ranges.push({ from: start, to: end });
    }
    start = end;
  }
  return ranges;
}

export function clipped(ranges: readonly TimeRange[], { from, to }: TimeRange): TimeRange[] {
  return ranges
    .map((range) => ({ from: Math.max(range.from, from), to: Math.min(range.to, to) }))
    .filter((range) => range.from < range.to);
}

export function isInRanges(time: number, ranges: readonly TimeRange[]): boolean {
  return ranges.some(({ from, to }) => time >= from && time < to);
}

/** As exports give it. Empty if the entry or its site is not known. */
export function siteNameAt(entry: Instrument | undefined, time: number, sites: readonly Site[]): string {
  return (entry && resolveSite(siteAt(entry, time), sites)?.name) ?? '';
}
