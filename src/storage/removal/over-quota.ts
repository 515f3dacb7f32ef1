/**
 * Over its quota, the browser refuses any transaction that stores something, and allows one that only
 * deletes. So chunks go first, and the totals and summaries that describe them are mended once there is room.
 */
import { deleteDB, openDB } from 'idb';
import type { TimeRange } from '../../model/trend';
import type { Database } from '../database';
import { FOLD_STORES } from '../readings/fold';
import { countOf } from '../readings/parts';
import { deleteSeries, endsOf } from '../readings/series-totals';
import { allTimes, headersIn } from '../readings/stored-chunks';
import type { ChunkHeader, Series } from '../schema';
import { BUCKET_WIDTHS_MS, PAGE_BUCKETS, pagesOf } from '../summaries/pages';
import { resummarise } from '../summaries/resummarise';
import { read, write, type WriteTransaction } from '../transactions';

/** Keeps each transaction short, because the logger's fold has to wait for it. */
export const CHUNKS_PER_STEP = 32;

export function isOverQuota(error: unknown): boolean {
  return error instanceof Error && error.name === 'QuotaExceededError';
}

/** The name of an empty database is the one note that can still be made. It gives the range to mend. */
const notePrefix = (db: Database): string => `${db.name}-unmended `;

async function notesOf(db: Database): Promise<string[]> {
  return (await indexedDB.databases()).flatMap(({ name }) =>
    name?.startsWith(notePrefix(db)) ? [name] : [],
  );
}

export async function needsMending(db: Database): Promise<boolean> {
  return (await notesOf(db)).length > 0;
}

function spanOf(headers: readonly ChunkHeader[]): TimeRange {
  return {
    from: headers.reduce((min, { first }) => Math.min(min, first), Infinity),
    to: headers.reduce((max, { last }) => Math.max(max, last + 1), -Infinity),
  };
}

/**
 * Deletes whole chunks and stores nothing. Each step is of one series. A chunk that has grown since it was
 * listed stays. Gives the number of readings deleted.
 */
export async function shedChunks(db: Database, steps: readonly (readonly ChunkHeader[])[]): Promise<number> {
  if (steps.length === 0) return 0;
  const { from, to } = spanOf(steps.flat());
  (await openDB(`${notePrefix(db)}${from} ${to}`)).close();
  let deleted = 0;
  for (const step of steps) deleted += await write(db, [...FOLD_STORES, 'pending'], (tx) => shed(tx, step));
  return deleted;
}

async function shed(tx: WriteTransaction, step: readonly ChunkHeader[]): Promise<number> {
  let deleted = 0;
  for (const { chunk, count } of step) {
    if ((await tx.objectStore('headers').get(chunk))?.count !== count) continue;
    await Promise.all(
      (['chunks', 'headers', 'pending'] as const).map((store) => tx.objectStore(store).delete(chunk)),
    );
    deleted += count;
  }
  const series = await tx.objectStore('series').get(step[0]?.series ?? 0);
  if (!series) return deleted;
  if (await endsOf(tx, series)) await dropEmptyPages(tx, series, spanOf(step));
  else await deleteSeries(tx, series.id);
  return deleted;
}

/** The release stored pages at any interval, and those can take more room than the readings. */
async function dropEmptyPages(tx: WriteTransaction, series: Series, { from, to }: TimeRange): Promise<void> {
  const store = tx.objectStore('summaries');
  for (const width of BUCKET_WIDTHS_MS) {
    const pageMs = width * PAGE_BUCKETS;
    const keys = await store.getAllKeys(pagesOf(series.id, width, { from, to }));
    const left = await headersIn(tx, series, { from: from - pageMs, to: to + pageMs });
    const empty = keys.filter(([, , page]) =>
      left.every(({ first, last }) => last < page * pageMs || first >= (page + 1) * pageMs),
    );
    await Promise.all(empty.map((key) => store.delete(key)));
  }
}

/** Makes totals and summaries agree with the chunks again, if `shedChunks` has left them behind. */
export async function mendTotals(db: Database): Promise<void> {
  const prefix = notePrefix(db);
  const notes = await notesOf(db);
  if (notes.length === 0) return;
  const ranges = notes.map((name) => name.slice(prefix.length).split(' ').map(Number));
  for (const id of await db.getAllKeys('series')) {
    const { series, headers } = await read(db, ['series', 'headers'], async (tx) => ({
      series: await tx.objectStore('series').get(id),
      headers: await tx.objectStore('headers').index('byEnd').getAll(allTimes(id)),
    }));
    if (!series || series.count === countOf(headers)) continue;
    for (const [from = 0, to = 0] of ranges) {
      for (const slice of slices({ from, to }, headers))
        await write(db, FOLD_STORES, (tx) => resummarise(tx, series, slice));
    }
    // Last, because the wrong count is what shows that a series is still to be mended.
    await write(db, FOLD_STORES, (tx) => recount(tx, id));
  }
  for (const name of notes) await deleteDB(name);
}

/** The range in pieces that each hold a step's worth of the chunks, which are in order of their ends. */
function slices({ from, to }: TimeRange, headers: readonly ChunkHeader[]): TimeRange[] {
  const cuts = headers
    .filter(({ last }) => last > from && last < to)
    .filter((_, index) => index % CHUNKS_PER_STEP === CHUNKS_PER_STEP - 1)
    .map(({ last }) => last);
  const starts = [from, ...new Set(cuts)];
  return starts.map((start, index) => ({ from: start, to: starts[index + 1] ?? to }));
}

async function recount(tx: WriteTransaction, id: number): Promise<void> {
  const series = await tx.objectStore('series').get(id);
  const ends = series && (await endsOf(tx, series));
  if (!ends) return deleteSeries(tx, id);
  const count = countOf(await tx.objectStore('headers').index('byEnd').getAll(allTimes(id)));
  await tx.objectStore('series').put({ ...series, ...ends, count });
}
