import { QUALITIES, type Quality, type Reading } from '../../model/reading';
import type { SeriesName } from '../../model/series-name';
import type { TimeRange } from '../../model/trend';

/** A reading without the names that its whole series shares. */
export interface Point {
  readonly time: number;
  readonly value: number;
  readonly quality: Quality;
}

/** Points of one series, in time order. */
export interface SeriesPoints extends SeriesName {
  readonly points: readonly Point[];
}

/** One run for each series, in order of first appearance. Readings with the same time keep their order. */
export function bySeries(readings: Iterable<Reading>): SeriesPoints[] {
  const runs: (SeriesName & { points: Point[] })[] = [];
  // An instrument has few series, so looking through them is far quicker than making a key for each reading.
  const byInstrument = new Map<string, typeof runs>();
  for (const reading of readings) {
    const { instrument, channel, unit } = reading;
    const own = byInstrument.get(instrument) ?? [];
    const run = own.find((each) => each.channel === channel && each.unit === unit);
    if (run) run.points.push(reading);
    else {
      const begun = { instrument, channel, unit, points: [reading] };
      runs.push(begun);
      byInstrument.set(instrument, [...own, begun]);
    }
  }
  for (const { points } of runs) points.sort(byTime);
  return runs;
}

export function toReading(
  { instrument, channel, unit }: SeriesName,
  { time, value, quality }: Point,
): Reading {
  return { instrument, time, channel, value, unit, quality };
}

export function within(points: readonly Point[], { from, to }: TimeRange): Point[] {
  return points.filter(({ time }) => time >= from && time < to);
}

export function byTime(a: Point, b: Point): number {
  return a.time - b.time;
}

export function qualityCode(quality: Quality): number {
  return QUALITIES.indexOf(quality);
}

/** A code that is none of them must not pass for good. */
export function qualityOfCode(code = -1): Quality {
  return QUALITIES[code] ?? 'failure';
}
