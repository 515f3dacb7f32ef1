/** Finds chunks by their headers, and fetches them. */
import type { TimeRange } from '../model/trend';
import { decodeChunk } from './chunk';
import type { Point } from './points';
import type { ChunkHeader, Series } from './schema';
import { orUndefined, type AnyTransaction } from './transactions';

/** Undefined if the chunk is missing or damaged. */
export async function loadChunk(tx: AnyTransaction, header: ChunkHeader): Promise<Point[] | undefined> {
  return decodeChunk(await orUndefined(tx.objectStore('chunks').get(header.chunk)), header);
}

/** The chunks that touch the range, in the order they were written. */
export async function headersIn(
  tx: AnyTransaction,
  series: Series,
  { from, to }: TimeRange,
): Promise<ChunkHeader[]> {
  if (from >= to) return [];
  const ends = IDBKeyRange.bound([series.id, from], [series.id, to + series.longestSpan]);
  const headers = await tx.objectStore('headers').index('byEnd').getAll(ends);
  return headers.filter(({ first }) => first < to).sort((a, b) => a.chunk - b.chunk);
}

/** Every key of one owner in an index by owner and time. */
export function allTimes(owner: string | number): IDBKeyRange {
  return IDBKeyRange.bound([owner, -Infinity], [owner, Infinity]);
}
