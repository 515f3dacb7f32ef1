/** Where a selection's readings are. The raw view and the reader of series both begin here. */
import type { ReadingScope } from '../model/archive';
import type { Instrument } from '../model/instrument';
import type { Reading } from '../model/reading';
import { heldIn } from '../rules/held-readings';
import { readJournal } from './journal';
import { bySeries, type Point, type SeriesPoints } from './points';
import type { Extent, Series } from './schema';
import { headersIn, loadChunk } from './stored-chunks';
import type { ReadTransaction } from './transactions';
import { seriesKey, type SeriesName } from '../model/series-name';

/** Where the readings of one series are. The extent is of all of them, whatever the range. */
export interface Holding extends Extent {
  readonly name: SeriesName;
  /** Absent until a fold has made its first chunk. */
  readonly series?: Series;
  /** The points that are in no chunk and no summary, in time order. */
  readonly unfolded: readonly Point[];
}

export interface Inventory {
  readonly instruments: readonly Instrument[];
  /** In the order they were first logged. Readings held in memory follow, as holdings of their own. */
  readonly holdings: readonly Holding[];
}

export const INVENTORY_STORES = ['instruments', 'series', 'headers', 'chunks', 'journal', 'periods'] as const;

/** Read the headers in the same transaction, or a fold could make a reading count twice. */
export async function takeInventory(tx: ReadTransaction, scope: ReadingScope): Promise<Inventory> {
  const chosen = ({ instrument }: SeriesName): boolean => scope.instruments?.includes(instrument) ?? true;
  const [instruments, allSeries, journal, openPeriods] = await Promise.all([
    tx.objectStore('instruments').getAll(),
    tx.objectStore('series').getAll(),
    readJournal(tx),
    scope.openPeriods ? tx.objectStore('periods').getAll() : [],
  ]);
  const byKey = new Map<string, Holding>();
  for (const series of allSeries.filter(chosen)) {
    byKey.set(seriesKey(series), holding({ ...series, points: [] }, series));
  }
  for (const run of bySeries(journal.concat(...openPeriods).filter(chosen))) {
    byKey.set(seriesKey(run), holding(run, byKey.get(seriesKey(run))?.series));
  }
  const holdings = [...byKey.values()];

  const held = heldIn(scope);
  // They are committed together, so one of them shows whether that has happened meanwhile.
  if (!held[0] || (await isStored(tx, held[0], byKey.get(seriesKey(held[0])))))
    return { instruments, holdings };
  const entries = [...(scope.held?.instruments ?? []), ...instruments];
  return {
    instruments: [...new Map(entries.map((entry) => [entry.id, entry])).values()],
    holdings: [...holdings, ...bySeries(held).map((run) => holding(run))],
  };
}

function holding({ instrument, channel, unit, points }: SeriesPoints, series?: Series): Holding {
  return {
    name: { instrument, channel, unit },
    series,
    unfolded: points,
    count: (series?.count ?? 0) + points.length,
    first: Math.min(series?.first ?? Infinity, points[0]?.time ?? Infinity),
    last: Math.max(series?.last ?? -Infinity, points.at(-1)?.time ?? -Infinity),
  };
}

async function isStored(
  tx: ReadTransaction,
  { time }: Reading,
  where: Holding | undefined,
): Promise<boolean> {
  const headers = where?.series ? await headersIn(tx, where.series, { from: time, to: time + 1 }) : [];
  const chunks = await Promise.all(headers.map((header) => loadChunk(tx, header)));
  return [where?.unfolded, ...chunks].some((points) => points?.some((point) => point.time === time));
}
