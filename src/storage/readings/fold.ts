import { seriesKey } from '../../model/series-name';
import type { Database } from '../database';
import type { ChunkHeader, Series } from '../schema';
import { summarise } from '../summaries/summarise';
import { write, type WriteTransaction } from '../transactions';
import { CHUNK_READINGS, CHUNK_SPAN_MS, encodeChunk } from './chunk';
import { readJournal } from './journal';
import { bySeries, type Point, type SeriesPoints } from './points';
import { loadChunk } from './stored-chunks';

/** Bounds the memory and time of one fold, however long the journal has grown. */
const MOST_BATCHES = 480;

/** Where folded readings are. */
export const FOLD_STORES = ['series', 'headers', 'chunks', 'summaries'] as const;

const NO_READINGS = { count: 0, first: Infinity, last: -Infinity, longestSpan: 0 };

/** Moves the oldest batches of the journal into chunks, all or nothing. Gives the number of batches left. */
export function foldJournal(db: Database): Promise<number> {
  return write(db, ['journal', ...FOLD_STORES], async (tx) => {
    const journal = tx.objectStore('journal');
    const lastKey = (await journal.getAllKeys(null, MOST_BATCHES)).at(-1);
    if (lastKey === undefined) return 0;
    const folded = IDBKeyRange.upperBound(lastKey);
    await storeRuns(tx, bySeries(await readJournal(tx, folded)), 'extend');
    await journal.delete(folded);
    return journal.count();
  });
}

/**
 * Adds points of any age to the chunks, summaries and totals of their series, and gives the chunks written.
 * With `apart`, they get chunks of their own, which no fold will extend.
 */
export async function storeRuns(
  tx: WriteTransaction,
  runs: readonly (SeriesPoints & Pick<ChunkHeader, 'timeStep'>)[],
  mode: 'extend' | 'apart',
): Promise<ChunkHeader[]> {
  const all = await tx.objectStore('series').getAll();
  // The runs of one series wait for each other. Different series go side by side, which saves round trips.
  const latest = new Map(all.map((series) => [seriesKey(series), Promise.resolve(series)]));
  let lastId = all.at(-1)?.id ?? 0;
  const written = runs.map((): ChunkHeader[] => []);
  runs.forEach(({ points, timeStep, ...name }, index) => {
    if (points.length === 0) return;
    const key = seriesKey(name);
    const before = latest.get(key) ?? Promise.resolve({ ...name, ...NO_READINGS, id: ++lastId });
    const after = before.then(async (series) => {
      const { updated, headers } = await storePoints(tx, series, points, mode, timeStep);
      written[index] = headers;
      return updated;
    });
    latest.set(key, after);
  });
  await Promise.all(latest.values());
  return written.flat();
}

async function storePoints(
  tx: WriteTransaction,
  series: Series,
  points: readonly Point[],
  mode: 'extend' | 'apart',
  timeStep: number | undefined,
): Promise<{ updated: Series; headers: ChunkHeader[] }> {
  const [first, last] = [points[0]?.time ?? Infinity, points.at(-1)?.time ?? -Infinity];
  await summarise(tx, series, points);
  const earlier = mode === 'extend' ? await openPoints(tx, series, first) : undefined;
  const headers = await writeChunks(
    tx,
    series.id,
    earlier?.concat(points) ?? points,
    earlier && series.openChunk,
    timeStep,
  );
  const updated: Series = {
    ...series,
    count: series.count + points.length,
    first: Math.min(series.first, first),
    last: Math.max(series.last, last),
    longestSpan: Math.max(series.longestSpan, ...headers.map((header) => header.last - header.first)),
    ...(mode === 'extend' && { openChunk: headers.at(-1)?.chunk }),
  };
  await tx.objectStore('series').put(updated);
  return { updated, headers };
}

/** Writes points, which must be in time order. The first chunk goes under `firstKey`, if there is one. */
export async function writeChunks(
  tx: WriteTransaction,
  series: number,
  points: readonly Point[],
  firstKey?: number,
  timeStep?: number,
): Promise<ChunkHeader[]> {
  const headers: ChunkHeader[] = [];
  for (const piece of pieces(points)) {
    const encoded = encodeChunk(piece);
    const chunk = await tx.objectStore('chunks').put(encoded, headers.length === 0 ? firstKey : undefined);
    const { first } = encoded;
    const header = {
      chunk,
      series,
      count: piece.length,
      first,
      last: piece.at(-1)?.time ?? first,
      ...(timeStep !== undefined && { timeStep }),
    };
    await tx.objectStore('headers').put(header);
    headers.push(header);
  }
  return headers;
}

/**
 * The points of the open chunk, if a point at `time` can follow them. After the clock has jumped back it
 * cannot, and chunks then overlap in time. A damaged chunk is left as it is, for readers to report.
 */
async function openPoints(tx: WriteTransaction, series: Series, time: number): Promise<Point[] | undefined> {
  if (series.openChunk === undefined) return undefined;
  const header = await tx.objectStore('headers').get(series.openChunk);
  if (!header || time < header.last || !hasRoom(header.count, time - header.first)) return undefined;
  return loadChunk(tx, header);
}

/** Cuts points, which must be in time order, into what one chunk each can hold. */
export function* pieces(points: readonly Point[]): Generator<Point[]> {
  let piece: Point[] = [];
  for (const point of points) {
    if (!hasRoom(piece.length, point.time - (piece[0] ?? point).time)) {
      yield piece;
      piece = [];
    }
    piece.push(point);
  }
  if (piece.length > 0) yield piece;
}

function hasRoom(count: number, offset: number): boolean {
  return count < CHUNK_READINGS && offset <= CHUNK_SPAN_MS;
}
