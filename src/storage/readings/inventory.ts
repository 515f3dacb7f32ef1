/** Where a selection's readings are. The raw view and the reader of series both begin here. */
import type { ReadingScope } from '../../model/archive';
import type { Instrument } from '../../model/instrument';
import type { Reading } from '../../model/reading';
import { seriesKey, type SeriesName } from '../../model/series-name';
import type { Site } from '../../model/site';
import { heldIn } from '../../rules/held-readings';
import { withFirstSite } from '../../rules/sites';
import { isReadable } from '../records/store';
import type { Extent, Series } from '../schema';
import type { AnyTransaction, ReadTransaction } from '../transactions';
import { readJournal } from './journal';
import { bySeries, type Point, type SeriesPoints } from './points';
import { headersIn, loadChunk } from './stored-chunks';

/** Where the readings of one series are. The extent is of all of them, whatever the range. */
export interface Holding extends Extent {
  readonly name: SeriesName;
  /** Absent until a fold has made its first chunk. */
  readonly series?: Series;
  /** The points that are in no chunk and no summary, in time order. */
  readonly unfolded: readonly Point[];
}

interface Inventory {
  readonly instruments: readonly Instrument[];
  /** Merged ones too. */
  readonly sites: readonly Site[];
  /** In the order they were first logged. Readings held in memory follow, as holdings of their own. */
  readonly holdings: readonly Holding[];
}

export const INVENTORY_STORES = [
  'instruments',
  'series',
  'headers',
  'chunks',
  'journal',
  'periods',
  'sites',
] as const;

export async function readSites(tx: AnyTransaction): Promise<Site[]> {
  return withFirstSite(
    (await tx.objectStore('sites').getAll()).filter((record) => isReadable('sites', record)),
  );
}

/** Read the headers in the same transaction, or a fold could make a reading count twice. */
export async function takeInventory(tx: ReadTransaction, scope: ReadingScope): Promise<Inventory> {
  const chosen = ({ instrument }: SeriesName): boolean => scope.instruments?.includes(instrument) ?? true;
  const [instruments, sites, allSeries, journal, openPeriods] = await Promise.all([
    tx.objectStore('instruments').getAll(),
    readSites(tx),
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

  const held = heldIn(scope, overlaid(sites, scope.held?.sites));
  // They are committed together, so one of them shows whether that has happened meanwhile.
  if (!held[0] || (await isStored(tx, held[0], byKey.get(seriesKey(held[0])))))
    return { instruments, sites, holdings };
  // While storing fails, a move to another site is known only in memory.
  return {
    instruments: overlaid(instruments, scope.held?.instruments),
    sites: overlaid(sites, scope.held?.sites),
    holdings: [...holdings, ...bySeries(held).map((run) => holding(run))],
  };
}

function overlaid<T extends { readonly id: string }>(stored: readonly T[], held: readonly T[] = []): T[] {
  return [...new Map([...stored, ...held].map((each) => [each.id, each])).values()];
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
