/** Points without an object for each. Millions of those would pile up as garbage that is seldom collected. */
import type { TimeRange } from '../../model/trend';
import { qualityCode, qualityOfCode, type Point } from './points';

/** Points of one series in time order. Each array has one element for each. */
export interface PointArrays {
  readonly times: Float64Array;
  readonly values: Float64Array;
  /** Places in `QUALITIES`. */
  readonly qualities: Uint8Array;
}

export function emptyArrays(length: number): PointArrays {
  return {
    times: new Float64Array(length),
    values: new Float64Array(length),
    qualities: new Uint8Array(length),
  };
}

export function toArrays(points: readonly Point[]): PointArrays {
  const arrays = emptyArrays(points.length);
  points.forEach(({ time, value, quality }, index) => {
    arrays.times[index] = time;
    arrays.values[index] = value;
    arrays.qualities[index] = qualityCode(quality);
  });
  return arrays;
}

export function toPoints({ times, values, qualities }: PointArrays): Point[] {
  const points: Point[] = [];
  for (let i = 0; i < times.length; i++)
    points.push({ time: times[i] ?? NaN, value: values[i] ?? NaN, quality: qualityOfCode(qualities[i]) });
  return points;
}

function arraysWithin({ times, values, qualities }: PointArrays, { from, to }: TimeRange): PointArrays {
  const [start, end] = [countBefore(times, from), countBefore(times, to)];
  return {
    times: times.subarray(start, end),
    values: values.subarray(start, end),
    qualities: qualities.subarray(start, end),
  };
}

/** The ranges are in time order. */
export function arraysInRanges(points: PointArrays, ranges: readonly TimeRange[]): PointArrays {
  const pieces = ranges.map((range) => arraysWithin(points, range));
  if (pieces.length === 1 && pieces[0]) return pieces[0];
  const joined = emptyArrays(pieces.reduce((sum, { times }) => sum + times.length, 0));
  let at = 0;
  for (const { times, values, qualities } of pieces) {
    joined.times.set(times, at);
    joined.values.set(values, at);
    joined.qualities.set(qualities, at);
    at += times.length;
  }
  return joined;
}

/** The times are in order. */
export function countBefore(times: ArrayLike<number>, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((times[middle] ?? Infinity) < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
