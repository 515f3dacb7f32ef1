import { chunk } from 'es-toolkit';
import { emptyBatch, type ReadingBatch } from '../model/reading-batch';
import type { Database } from '../storage/database';
import { read } from '../storage/transactions';
import type { SeriesPart } from './reader';
import type { ReadingArrays } from './reading-arrays';

const BATCH_READINGS = 4096;
/** So many parts are fetched in one transaction, while those before them are being used. */
const READ_AHEAD = 8;

/** Steps through one part. */
class Cursor {
  time: number;
  index = 0;

  constructor(
    readonly readings: ReadingArrays,
    readonly rank: number,
    /** Its place among the batch's names. */
    readonly series: number,
  ) {
    this.time = readings.times[0] ?? NaN;
  }
}

/**
 * All the readings in time order; at equal times, in the order of their parts. Only parts that cover the current
 * moment are in memory, and the next few. A batch holds until the next is asked for.
 */
export async function* mergeByTime(db: Database, parts: readonly SeriesPart[]): AsyncGenerator<ReadingBatch> {
  const names = [...new Set(parts.map(({ series }) => series))];
  const places = new Map(names.map((name, place) => [name, place]));
  const ranks = [...parts.keys()].sort((a, b) => (parts[a]?.first ?? 0) - (parts[b]?.first ?? 0));
  const groups = chunk(ranks, READ_AHEAD);
  const fetch = (group: readonly number[] = []): Promise<(ReadingArrays | undefined)[]> => {
    const fetching = read(db, ['chunks'], (tx) =>
      Promise.all(group.map(async (rank) => parts[rank]?.read(tx))),
    );
    // A failure is reported when its turn comes.
    fetching.catch(() => undefined);
    return fetching;
  };
  const batch = emptyBatch(names, BATCH_READINGS);
  const heap: Cursor[] = [];
  function* before(time: number): Generator<ReadingBatch> {
    for (; fill(batch, heap, time); batch.length = 0) yield batch;
  }
  let coming = fetch(groups[0]);
  for (const [at, group] of groups.entries()) {
    const fetched = await coming;
    coming = fetch(groups[at + 1]);
    for (const [index, rank] of group.entries()) {
      const [part, readings] = [parts[rank], fetched[index]];
      if (!part || !readings?.length) continue;
      yield* before(part.first);
      insert(heap, new Cursor(readings, rank, places.get(part.series) ?? 0));
    }
  }
  yield* before(Infinity);
  if (batch.length > 0) yield batch;
}

/** Takes readings that are earlier than `time`. True if the batch is full. */
function fill(batch: ReadingBatch, heap: Cursor[], time: number): boolean {
  const { series, times, values, qualities } = batch;
  let at = batch.length;
  for (let top = heap[0]; top && top.time < time && at < BATCH_READINGS; top = heap[0], at++) {
    series[at] = top.series;
    times[at] = top.time;
    values[at] = top.readings.values[top.index] ?? NaN;
    qualities[at] = top.readings.qualities[top.index] ?? 0;
    advance(heap, top);
  }
  batch.length = at;
  return at === BATCH_READINGS;
}

function precedes(a: Cursor, b: Cursor): boolean {
  return a.time < b.time || (a.time === b.time && a.rank < b.rank);
}

function insert(heap: Cursor[], cursor: Cursor): void {
  let place = heap.length;
  while (place > 0) {
    const above = (place - 1) >> 1;
    const parent = heap[above];
    if (!parent || precedes(parent, cursor)) break;
    heap[place] = parent;
    place = above;
  }
  heap[place] = cursor;
}

/** Moves the top cursor on by one point, or drops it at its end. */
function advance(heap: Cursor[], top: Cursor): void {
  const more = ++top.index < top.readings.length;
  if (more) top.time = top.readings.times[top.index] ?? NaN;
  const sinking = more ? top : heap.pop();
  const { length } = heap;
  if (!sinking || length === 0) return;
  let place = 0;
  for (let below = 1; below < length; below = 2 * place + 1) {
    let child = heap[below];
    const right = below + 1 < length ? heap[below + 1] : undefined;
    if (child && right && precedes(right, child)) {
      child = right;
      below++;
    }
    if (!child || precedes(sinking, child)) break;
    heap[place] = child;
    place = below;
  }
  heap[place] = sinking;
}
