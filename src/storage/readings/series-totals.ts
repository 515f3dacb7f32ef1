import type { Series } from '../schema';
import type { WriteTransaction } from '../transactions';
import { allTimes } from './stored-chunks';

/** The earliest and latest times in the chunks of a series, if it has any. */
export async function endsOf(
  tx: WriteTransaction,
  { id, longestSpan }: Series,
): Promise<{ first: number; last: number } | undefined> {
  const byEnd = tx.objectStore('headers').index('byEnd');
  const earliest = await byEnd.get(allTimes(id));
  // Going backwards through an empty series would pass over every entry that was just deleted before it.
  const latest = earliest && (await byEnd.openCursor(allTimes(id), 'prev'));
  if (!earliest || !latest) return undefined;
  const rivals = await byEnd.getAll(
    IDBKeyRange.bound([id, earliest.last], [id, earliest.first + longestSpan]),
  );
  return {
    first: rivals.reduce((min, { first }) => Math.min(min, first), earliest.first),
    last: latest.value.last,
  };
}

/** For a series that has no chunk left. */
export async function deleteSeries(tx: WriteTransaction, id: number): Promise<void> {
  await tx.objectStore('series').delete(id);
  await tx.objectStore('summaries').delete(IDBKeyRange.bound([id], [id, Infinity]));
}
