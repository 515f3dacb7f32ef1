/** What the archive holds for each site and day, found with little reading. */
import type { Instrument } from '../../model/instrument';
import type { TimeRange } from '../../model/trend';
import { calibrationSpans, type CalibrationSpan } from '../../rules/calibration-status';
import { modelInFiles } from '../../rules/imported-entries';
import { nameInFiles } from '../../rules/names';
import { resolveSite, siteAt } from '../../rules/sites';
import { openSeries } from '../../series/reader';
import { ReviewBook } from '../../series/review-book';
import type { Database } from '../../storage/database';
import { recordStore } from '../../storage/records/store';
import type { Days } from './days';
import { hashOfData } from './hash';

export interface SiteDay {
  readonly site: string;
  readonly siteName: string;
  readonly day: number;
  readonly instruments: readonly string[];
  readonly readings: number;
  /** A hash of what its rows hold besides the readings. */
  readonly context: string;
}

export interface Census {
  /** The newest first. */
  readonly found: readonly SiteDay[];
  readonly entries: readonly Instrument[];
  /** It stays the same for as long as nothing changes in the days before those that were counted. */
  readonly earlier: string;
}

function inRows(entry: Instrument): unknown {
  return [entry.id, nameInFiles(entry), modelInFiles(entry), entry.serial, entry.computedChannels];
}

function spansIn(spans: readonly CalibrationSpan[], id: string, { from, to }: TimeRange): CalibrationSpan[] {
  const own = spans.filter((span) => span.instrument === id && span.from < to);
  return own.slice(
    Math.max(
      own.findLastIndex((span) => span.from <= from),
      0,
    ),
  );
}

/** What decides an instrument's corrected values, flags and grades in the range. */
function reviewsIn(book: ReviewBook, id: string, { from, to }: TimeRange): unknown[] {
  const own = [...book.of(id), ...book.unreadable.filter(({ instrument }) => instrument === id)];
  const touching = own.filter(({ time, until = Infinity }) => time < to && until > from);
  if (touching.length === 0) return [];
  return [
    touching.map(({ id, updatedAt }) => [id, updatedAt]),
    book.rules.map(({ id, criteria }) => [id, criteria]),
  ];
}

/** Of the readings from that time on. */
export async function takeCensus(db: Database, days: Days, from: number): Promise<Census> {
  const { entries, sites, parts, total } = await openSeries(db, {}, async (open) => ({
    entries: open.instruments,
    sites: open.sites,
    total: open.readers.reduce((sum, { extent }) => sum + extent.count, 0),
    parts: (await Promise.all(open.readers.map((it) => it.partsIn(open.tx, { from, to: Infinity })))).flat(),
  }));
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const counts = new Map<string, Omit<SiteDay, 'context' | 'instruments'> & { ids: Set<Instrument> }>();
  let counted = 0;

  /** Gives the time until which readings have the same site and day. */
  const reach = (entry: Instrument, time: number): number =>
    Math.min(days.range(days.of(time)).to, entry.stays?.find(({ until }) => time < until)?.until ?? Infinity);
  const add = (entry: Instrument, time: number, readings: number): void => {
    counted += readings;
    const [site, day] = [resolveSite(siteAt(entry, time), sites), days.of(time)];
    if (!site) return;
    const key = `${site.id} ${day}`;
    const { readings: before = 0, ids = new Set<Instrument>() } = counts.get(key) ?? {};
    counts.set(key, {
      site: site.id,
      siteName: site.name,
      day,
      readings: before + readings,
      ids: ids.add(entry),
    });
  };
  for (const part of parts) {
    const entry = byId.get(part.series.instrument);
    if (!entry) continue;
    if (part.first >= from && part.last < reach(entry, part.first)) {
      add(entry, part.first, part.count);
      continue;
    }
    const readings = await part.read();
    for (let at = 0, end; at < readings.length; at = end) {
      const time = readings.times[at] ?? NaN;
      end = readings.countBefore(reach(entry, time));
      add(entry, time, end - at);
    }
  }

  const spans = calibrationSpans(
    await recordStore(db, 'calibrations').all(),
    await recordStore(db, 'changes').all(),
  );
  const book = await ReviewBook.read(db);
  const found: SiteDay[] = [];
  for (const { ids, ...siteDay } of counts.values()) {
    const there = [...ids].sort((a, b) => (a.id < b.id ? -1 : 1));
    const range = days.range(siteDay.day);
    const context = [
      siteDay.siteName,
      there.map((it) => [inRows(it), spansIn(spans, it.id, range), reviewsIn(book, it.id, range)]),
    ];
    found.push({ ...siteDay, instruments: there.map(({ id }) => id), context: await hashOfData(context) });
  }
  const whereabouts = entries.map((entry) => [inRows(entry), entry.site, entry.stays, entry.handovers]);
  const reviews = entries.map(({ id }) => reviewsIn(book, id, { from: -Infinity, to: from }));
  const places = sites.map(({ id, name, mergedInto }) => [id, name, mergedInto]);
  return {
    found: found.sort((a, b) => b.day - a.day),
    entries,
    earlier: await hashOfData([from, total - counted, whereabouts, places, spans, reviews]),
  };
}
