import type { Gap } from '../../model/reading';
import type { TimeRange, Trace, TraceGap } from '../../model/trend';
import type { Tally } from './columns';
import { gapParts } from './gap-parts';

/** With no record, a silence is a gap if it lasts this many intervals, plus what a busy bus can add. */
const MISSED_INTERVALS = 2.5;
export const JITTER_MS = 2000;
/** The spacings on each side of a silence from which the interval is judged. */
export const SPACINGS = 5;
/** How long it can take to find that an instrument has stopped answering, and to record it. */
const NOTICE_MS = 10_000;

const NONE: readonly Gap[] = [];

/** What can account for a break. Both are in time order. */
interface Causes {
  readonly records: readonly Gap[];
  /** Times at which the same channel was logged in another unit. */
  readonly inOtherUnit: readonly number[];
}

/** Decides where a line may be drawn, and marks the tallies so. They must be in time order. */
export function findBreaks(
  tallies: readonly Tally[],
  { records, inOtherUnit }: Causes,
  range: TimeRange,
  averaged: boolean,
): Pick<Trace, 'columns' | 'gaps'> {
  const gaps: TraceGap[] = [];
  let unread = 0;
  let joined = false;
  tallies.forEach((tally, index) => {
    const { first, last, count } = tally;
    tally.joined = joined && count > 0;

    const next = tallies[index + 1];
    const until = next?.first ?? Infinity;
    const start = unread;
    while ((records[unread]?.time ?? Infinity) < until) unread++;
    const causes = start === unread ? NONE : records.slice(start, unread).filter(({ time }) => time >= first);
    const usualMs = until - last > JITTER_MS ? longestUsualMs(tallies, index, averaged) : Infinity;
    const broken = causes.length > 0 || (next !== undefined && until - last > usualMs);
    joined = count > 0 && !broken;
    if (next && !broken) return;

    const from = Math.min(last, causes[0]?.time ?? last);
    const elsewhere = inOtherUnit.filter((time) => time > last && time < until);
    const parts = gapParts(from, causes, elsewhere, {
      ends: next !== undefined,
      reachMs: usualMs + NOTICE_MS,
    });
    parts.forEach(({ from, reasons, to = next?.first }) => {
      const gap = { from, to: to ?? range.to, reasons: [...new Set(reasons)], open: to === undefined };
      if (gap.from < range.to && gap.to > range.from) gaps.push(gap);
    });
  });
  return { columns: tallies, gaps };
}

/** The longest silence after a tally that is no gap. The slower side decides, so that a new interval is not one. */
function longestUsualMs(tallies: readonly Tally[], index: number, averaged: boolean): number {
  // An archive period stores one mean for each quality, so only the longest spacing tells its length.
  const known = [spacingsFrom(tallies, index, -1), spacingsFrom(tallies, index + 1, 1)].flatMap(
    (spacings) => spacings.at(averaged ? -1 : spacings.length >> 1) ?? [],
  );
  return longestSilenceMs(known);
}

/** Given the usual spacing on each side that has one. */
export function longestSilenceMs(spacings: readonly number[]): number {
  return spacings.length > 0 ? MISSED_INTERVALS * Math.max(...spacings) + JITTER_MS : Infinity;
}

/** The spacings of the readings met on walking away from a silence, shortest first. */
function spacingsFrom(tallies: readonly Tally[], start: number, direction: 1 | -1): number[] {
  const spacings: number[] = [];
  for (let index = start; spacings.length < SPACINGS; index += direction) {
    const tally = tallies[index];
    if (!tally) break;
    // Readings that share one time, as in a file that has only minutes, say nothing about the interval.
    const inside = tally.last > tally.first ? tally.count - 1 : 0;
    for (let i = 0; i < Math.min(inside, SPACINGS); i++) spacings.push((tally.last - tally.first) / inside);
    const further = tallies[index + direction];
    if (further) spacings.push(Math.abs(further.first - tally.first));
  }
  return spacings.slice(0, SPACINGS).sort((a, b) => a - b);
}
