import type { Gap } from '../../model/reading';
import type { Review } from '../../model/review';
import type { FlaggedPeriod, TimeRange, Trace, Trend, TrendQuery } from '../../model/trend';
import { isInRanges } from '../../rules/site-ranges';
import type { Database } from '../../storage/database';
import { recordStore } from '../../storage/records/store';
import { Registry } from '../../storage/registry';
import type { ReadTransaction } from '../../storage/transactions';
import { openSeries, type SeriesReader } from '../reader';
import { findBreaks } from './breaks';
import { countedWithExtremes } from './counter';
import { readMarkers, whole } from './markers';
import { RelatedSeries, reviewsFor } from './related-series';
import { resolutionFor, SeriesColumns } from './series-columns';

/** More than a chart has pixels for. Past them, a gap still shows where readings are missing. */
const MOST_GAPS = 1500;

interface TracePlan {
  readonly values: SeriesColumns;
  readonly extremes: readonly SeriesColumns[];
  readonly otherUnits: readonly SeriesColumns[];
}

type GapSource = (instrument: string, from: number, to: number) => Promise<Gap[]>;

/** All that a chart of one range needs. Traces that are not stored are left out. Rejects if storage fails. */
export async function readTrend(db: Database, query: TrendQuery): Promise<Trend> {
  const [data, markers, instruments, runs] = await Promise.all([
    readTraces(db, query),
    readMarkers(db, query),
    new Registry(db).instruments(),
    recordStore(db, 'runs').between(),
  ]);
  const { traces, stored, stays } = data;
  const there = markers.filter(
    (marker) => marker.kind === 'note' || isInRanges(marker.time, stays.get(marker.instrument) ?? [query]),
  );
  return {
    from: query.from,
    to: query.to,
    traces,
    stored,
    markers: there,
    instruments,
    runs: whole('runs', runs),
  };
}

async function readTraces(
  db: Database,
  query: TrendQuery,
): Promise<Pick<Trend, 'traces' | 'stored'> & { stays: Map<string, readonly TimeRange[]> }> {
  const { stored, plans } = await openSeries(
    db,
    { openPeriods: true, site: query.site, reviews: await reviewsFor(db, query) },
    async ({ tx, readers }) => {
      const related = new RelatedSeries(readers);
      const charted = query.traces.flatMap((name) => related.find(name) ?? []);
      const planned = charted.map((reader) => plan(tx, query, reader, related));
      return { stored: related.chartable(), plans: await Promise.all(planned) };
    },
  );
  const gaps = gapSource(db);
  const stays = new Map(plans.map(({ values: { reader } }) => [reader.name.instrument, reader.stays]));
  return { stored, stays, traces: await Promise.all(plans.map((each) => complete(db, query, each, gaps))) };
}

async function plan(
  tx: ReadTransaction,
  query: TrendQuery,
  reader: SeriesReader,
  related: RelatedSeries,
): Promise<TracePlan> {
  const resolution = await resolutionFor(tx, reader, query);
  const begin = (each: SeriesReader): Promise<SeriesColumns> =>
    new SeriesColumns(each, query, resolution).plan(tx);
  const [values, extremes, otherUnits] = await Promise.all([
    begin(reader),
    Promise.all(related.extremesOf(reader.name).map(begin)),
    Promise.all(related.inOtherUnits(reader.name).map(begin)),
  ]);
  return { values, extremes, otherUnits };
}

async function complete(
  db: Database,
  query: TrendQuery,
  { values, extremes, otherUnits }: TracePlan,
  gaps: GapSource,
): Promise<Trace> {
  const drawn = [values, ...extremes];
  await Promise.all([...drawn, ...otherUnits].map((each) => each.load(db)));
  const { name, stays, review } = values.reader;
  const { columns, before, after } = values.logged;
  for (const extreme of extremes) {
    columns.widen(extreme.logged.columns);
    values.corrected.columns.widen(extreme.corrected.columns);
  }
  const all = await gaps(name.instrument, before.at(-1)?.time ?? query.from, after[0]?.time ?? query.to);
  // The gap of a departure has the very time at which the stay ends.
  const records = all.filter(({ time }) => stays.some(({ from, to }) => time >= from && time <= to));
  const inOtherUnit = otherUnits
    .flatMap((other) => [other.reader.extent, ...other.logged.tallies()])
    .flatMap(({ first, last }) => [first, last])
    .sort((a, b) => a - b);
  const averaged = extremes.some((extreme) => extreme.logged.columns.total().count > 0);
  const line = findBreaks(values.corrected.tallies(), { records, inOtherUnit }, query, averaged);
  const stretches = review?.touching(query.from, query.to - 1) ?? [];
  const isCorrected = stretches.some(({ corrections }) => corrections.length > 0);
  const outdated = stretches.filter(({ outdated }) => outdated).map(({ from, to }) => ({ from, to }));
  const logged = query.withLogged && isCorrected ? values.logged.tallies() : undefined;
  logged?.forEach((tally, place) => (tally.joined = line.columns[place]?.joined ?? false));
  const pending = drawn.some((each) => each.pending);
  return {
    ...name,
    ...line,
    ...(logged && { logged }),
    columnMs: columns.widthMs,
    ...(pending
      ? { statistics: columns.total(), leftOut: 0 }
      : countedWithExtremes(
          values.counted,
          extremes.map(({ counted }) => counted),
        )),
    pending,
    flags: flagsIn(query, review?.reviews ?? [], outdated),
    isCorrected,
    outdated,
    averaged,
    unreadable: drawn.reduce((sum, { unreadable }) => sum + unreadable, 0),
    moreGaps: all.length === MOST_GAPS,
  };
}

function flagsIn(
  range: TimeRange,
  reviews: readonly Review[],
  outdated: readonly TimeRange[],
): FlaggedPeriod[] {
  return [
    ...reviews
      .filter((review) => review.kind === 'flag')
      .filter(({ time, until }) => time < range.to && until > range.from)
      .map(({ time, until, level }) => ({ time, until, level })),
    ...outdated.map(({ from, to }) => ({ time: from, until: to, level: 'suspect' as const })),
  ];
}

/** The channels of one instrument usually ask the same question, which is put once. */
function gapSource(db: Database): GapSource {
  const asked = new Map<string, Promise<Gap[]>>();
  return (instrument, from, to) => {
    const key = JSON.stringify([instrument, from, to]);
    const times = IDBKeyRange.bound([instrument, from], [instrument, to]);
    const answer = asked.get(key) ?? db.getAllFromIndex('gaps', 'byTime', times, MOST_GAPS);
    asked.set(key, answer);
    return answer;
  };
}
