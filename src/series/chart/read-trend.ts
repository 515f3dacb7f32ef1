import type { Gap } from '../../model/reading';
import type { Trace, TraceName, Trend, TrendQuery } from '../../model/trend';
import type { Database } from '../../storage/database';
import type { Point } from '../../storage/points';
import { recordStore } from '../../storage/records';
import { Registry } from '../../storage/registry';
import { read, type ReadTransaction } from '../../storage/transactions';
import { findBreaks } from './breaks';
import { Tally } from './columns';
import { Inventory, type Holding } from './inventory';
import { readMarkers, whole } from './markers';
import { resolutionFor, SeriesReader } from './series-reader';

/** More than a chart has pixels for. Past them, a gap still shows where readings are missing. */
const MOST_GAPS = 1500;

interface Plan {
  readonly name: TraceName;
  readonly values: SeriesReader;
  readonly extremes: readonly SeriesReader[];
  readonly otherUnits: readonly { readonly holding: Holding; readonly reader: SeriesReader }[];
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
  return { from: query.from, to: query.to, ...data, markers, instruments, runs: whole('runs', runs) };
}

async function readTraces(db: Database, query: TrendQuery): Promise<Pick<Trend, 'traces' | 'stored'>> {
  const { stored, plans } = await read(
    db,
    ['journal', 'periods', 'series', 'summaries', 'headers'],
    async (tx) => {
      const inventory = await Inventory.take(tx);
      const held = query.traces.flatMap((name) => inventory.find(name) ?? []);
      const planned = held.map((holding) => plan(tx, query, holding, inventory));
      return { stored: inventory.chartable(), plans: await Promise.all(planned) };
    },
  );
  const gaps = gapSource(db);
  return { stored, traces: await Promise.all(plans.map((each) => complete(db, query, each, gaps))) };
}

async function plan(
  tx: ReadTransaction,
  query: TrendQuery,
  holding: Holding,
  inventory: Inventory,
): Promise<Plan> {
  const resolution = await resolutionFor(tx, holding.series, query);
  const begin = ({ series, journal }: Holding): Promise<SeriesReader> =>
    new SeriesReader(query, resolution).plan(tx, series, journal);
  const [values, extremes, otherUnits] = await Promise.all([
    begin(holding),
    Promise.all(inventory.extremesOf(holding).map(begin)),
    Promise.all(
      inventory.inOtherUnits(holding).map(async (other) => ({ holding: other, reader: await begin(other) })),
    ),
  ]);
  const { instrument, channel, unit } = holding;
  return { name: { instrument, channel, unit }, values, extremes, otherUnits };
}

async function complete(
  db: Database,
  query: TrendQuery,
  { name, values, extremes, otherUnits }: Plan,
  gaps: GapSource,
): Promise<Trace> {
  const readers = [values, ...extremes];
  await Promise.all([...readers, ...otherUnits.map(({ reader }) => reader)].map((reader) => reader.load(db)));
  const { columns, before, after } = values;
  for (const extreme of extremes) columns.widen(extreme.columns);
  const records = await gaps(name.instrument, before.at(-1)?.time ?? query.from, after[0]?.time ?? query.to);
  const inOtherUnit = otherUnits
    .flatMap(({ holding, reader }) => [holding, ...talliesOf(reader)])
    .flatMap(({ first, last }) => [first, last])
    .sort((a, b) => a - b);
  const averaged = extremes.some((extreme) => extreme.columns.total().count > 0);
  return {
    ...name,
    ...findBreaks(talliesOf(values), { records, inOtherUnit }, query, averaged),
    columnMs: columns.widthMs,
    statistics: columns.total(),
    averaged,
    unreadable: readers.reduce((sum, { unreadable }) => sum + unreadable, 0),
    moreGaps: records.length === MOST_GAPS,
  };
}

function talliesOf({ before, columns, after }: SeriesReader): Tally[] {
  const alone = (point: Point): Tally => new Tally().addPoint(point);
  return [...before.map(alone), ...columns.inOrder(), ...after.map(alone)];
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
