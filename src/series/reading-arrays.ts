import type { Reading } from '../model/reading';
import type { SeriesName } from '../model/series-name';
import { countBefore } from '../storage/readings/point-arrays';
import { qualityOfCode } from '../storage/readings/points';

/** Readings of one series in time order, as they are handed out. An object is made only for one that is asked for. */
export class ReadingArrays {
  readonly length: number;

  constructor(
    private readonly series: SeriesName,
    readonly times: Float64Array,
    /** As logged. */
    readonly values: Float64Array,
    /** Places in `QUALITIES`. */
    readonly qualities: Uint8Array,
    readonly corrected: Float64Array = values,
    /** See `model/verdict.ts`. */
    readonly verdicts: Uint8Array = new Uint8Array(times.length),
  ) {
    this.length = times.length;
  }

  /** The same readings, with the corrected values in place of the logged ones. */
  asCorrected(): ReadingArrays {
    const { series, times, qualities, corrected, verdicts } = this;
    return new ReadingArrays(series, times, corrected, qualities, corrected, verdicts);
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
    return countBefore(this.times, time);
  }
}
