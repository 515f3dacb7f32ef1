import type { Reading } from '../model/reading';
import { qualityOfCode } from '../storage/points';
import type { SeriesName } from '../storage/schema';

/**
 * Readings of one series in time order, as they are handed out. As objects they would live long enough to pile up as
 * garbage that is seldom collected.
 */
export class ReadingArrays {
  readonly times: Float64Array;
  readonly values: Float64Array;
  /** Places in `QUALITIES`. */
  readonly qualities: Uint8Array;

  constructor(
    private readonly series: SeriesName,
    readonly length: number,
  ) {
    this.times = new Float64Array(length);
    this.values = new Float64Array(length);
    this.qualities = new Uint8Array(length);
  }

  at(index: number): Reading {
    const { instrument, channel, unit } = this.series;
    return {
      instrument,
      time: this.times[index] ?? NaN,
      channel,
      value: this.values[index] ?? NaN,
      unit,
      quality: qualityOfCode(this.qualities[index]),
    };
  }

  /** Up to `limit` readings, the first of them at `start`. */
  startingAt(start: number, limit: number): Reading[] {
    return Array.from({ length: Math.min(limit, this.length - start) }, (_, i) => this.at(start + i));
  }

  /** Up to `limit` readings, the last of them just before `end`. */
  endingAt(end: number, limit: number): Reading[] {
    const count = Math.min(limit, end);
    return this.startingAt(end - count, count);
  }

  countBefore(time: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.times[middle] ?? Infinity) < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
