/** Finds chunks by their headers, and fetches them. */
import type { TimeRange } from '../../model/trend';
import type { ChunkHeader, Extent, Series } from '../schema';
import { orUndefined, type AnyTransaction } from '../transactions';
import { decodeChunk, decodeChunkToArrays } from './chunk';
import type { PointArrays } from './point-arrays';
import type { Point } from './points';

/** Undefined if the chunk is missing or damaged. */
export async function loadChunk(tx: AnyTransaction, header: ChunkHeader): Promise<Point[] | undefined> {
  return decodeChunk(await fetchChunk(tx, header), header);
}

export async function loadArrays(tx: AnyTransaction, header: ChunkHeader): Promise<PointArrays | undefined> {
  return decodeChunkToArrays(await fetchChunk(tx, header), header);
}

/** Whatever is stored under the header's key, unchecked. */
function fetchChunk(tx: AnyTransaction, { chunk }: ChunkHeader): Promise<unknown> {
  return orUndefined(tx.objectStore('chunks').get(chunk));
}

/** The chunks that touch the range, in the order they were written. */
export async function headersIn(
  tx: AnyTransaction,
  series: Series,
  { from, to }: TimeRange,
): Promise<ChunkHeader[]> {
  if (from >= to) return [];
  const ends = ending(series, from, to + series.longestSpan);
  const headers = await tx.objectStore('headers').index('byEnd').getAll(ends);
  return headers.filter(({ first }) => first < to).sort((a, b) => a.chunk - b.chunk);
}

export function countEndingIn(tx: AnyTransaction, series: Series, { from, to }: TimeRange): Promise<number> {
  return tx
    .objectStore('headers')
    .index('byEnd')
    .count(ending(series, from, to));
}

/** The chunk that ends latest comes first. */
export async function* headersBackwards(tx: AnyTransaction, series: Series): AsyncGenerator<ChunkHeader> {
  let cursor = await tx.objectStore('headers').index('byEnd').openCursor(allTimes(series.id), 'prev');
  for (; cursor; cursor = await cursor.continue()) yield cursor.value;
}

/** The chunks that touch a stretch, and those with the readings next to the range. */
export async function headersAround(
  tx: AnyTransaction,
  series: Series,
  { from, to }: TimeRange,
  stretches: readonly TimeRange[],
): Promise<ChunkHeader[]> {
  const index = tx.objectStore('headers').index('byEnd');
  const wanted = [{ from: from - 1, to: from }, ...stretches, { from: to, to: to + 1 }];
  const searches = joined(wanted, series.longestSpan).map((stretch) =>
    index.getAll(ending(series, stretch.from, stretch.to + series.longestSpan)),
  );
  const near = (await Promise.all(searches)).flat();
  const headers = near.filter((header) => wanted.some((stretch) => touches(header, stretch)));
  if (series.first < from && !headers.some(({ first }) => first < from)) {
    // One that ends at `from` is among the headers already.
    const before = IDBKeyRange.bound([series.id, -Infinity], [series.id, from], false, true);
    const previous = await index.openCursor(before, 'prev');
    if (previous) headers.push(previous.value);
  }
  if (series.last >= to && !headers.some(({ last }) => last >= to)) {
    headers.push(...(await index.getAll(ending(series, to, Infinity), 1)));
  }
  return headers;
}

/** Joins stretches that are so close that their searches would overlap. */
function joined(stretches: readonly TimeRange[], reachMs: number): TimeRange[] {
  const result: { from: number; to: number }[] = [];
  for (const stretch of stretches) {
    const last = result.at(-1);
    if (last && stretch.from <= last.to + reachMs) last.to = stretch.to;
    else result.push({ ...stretch });
  }
  return result;
}

function ending(series: Series, from: number, to: number): IDBKeyRange {
  return IDBKeyRange.bound([series.id, from], [series.id, to]);
}

export function touches({ first, last }: Extent, { from, to }: TimeRange): boolean {
  return first < to && last >= from;
}

/** Every key of one owner in an index by owner and time. */
export function allTimes(owner: string | number): IDBKeyRange {
  return IDBKeyRange.bound([owner, -Infinity], [owner, Infinity]);
}
