import type { Reading } from '../model/reading';
import type { SeriesPart } from './reader';
import type { ReadingArrays } from './reading-arrays';

/** Steps through one part. */
class Cursor {
  time: number;
  private index = 0;

  constructor(
    private readonly readings: ReadingArrays,
    readonly rank: number,
  ) {
    this.time = readings.times[0] ?? NaN;
  }

  get reading(): Reading {
    return this.readings.at(this.index);
  }

  /** False at the end. */
  step(): boolean {
    const { times, length } = this.readings;
    this.time = times[++this.index] ?? NaN;
    return this.index < length;
  }
}

const BATCH_READINGS = 1024;

/**
 * All the readings in time order; at equal times, in the order of their parts.
 * Only parts that cover the current moment are in memory.
 */
export async function* mergeByTime(parts: readonly SeriesPart[]): AsyncGenerator<Reading[]> {
  const waiting = parts.map((part, rank) => ({ part, rank }));
  waiting.sort((a, b) => b.part.first - a.part.first);
  const heap: Cursor[] = [];
  let batch: Reading[] = [];
  for (;;) {
    const next = waiting.at(-1);
    const cursor = heap[0];
    if (next && (!cursor || next.part.first <= cursor.time)) {
      waiting.pop();
      const readings = await next.part.read();
      if (readings.length > 0) insert(heap, new Cursor(readings, next.rank));
    } else if (cursor) {
      batch.push(cursor.reading);
      advance(heap, cursor);
      if (batch.length === BATCH_READINGS) {
        yield batch;
        batch = [];
      }
    } else {
      break;
    }
  }
  if (batch.length > 0) yield batch;
}

function precedes(a: Cursor, b: Cursor): boolean {
  return (a.time - b.time || a.rank - b.rank) < 0;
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
  const sinking = top.step() ? top : heap.pop();
  if (!sinking || heap.length === 0) return;
  let place = 0;
  for (;;) {
    const leftPlace = 2 * place + 1;
    const left = heap[leftPlace];
    const right = heap[leftPlace + 1];
    const child = left && right && precedes(right, left) ? right : left;
    if (!child || precedes(sinking, child)) break;
    heap[place] = child;
    place = child === left ? leftPlace : leftPlace + 1;
  }
  heap[place] = sinking;
}
