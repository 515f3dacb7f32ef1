import type { StabilityRule } from '../model/calibration';
import { spread } from './fit';

export interface Observation {
  /** Milliseconds, on any clock that does not run backwards. */
  readonly at: number;
  readonly value: number;
  readonly celsius?: number;
}

interface Stability<T> {
  readonly stable: boolean;
  /** How much of the window the readings have kept within the rule, from 0 to 1. */
  readonly progress: number;
  /** The highest less the lowest value in the window. */
  readonly drift: number;
  readonly window: readonly T[];
}

/** Two readings can agree by chance, on either side of a swing. */
const MIN_READINGS = 3;
const ROUNDING = 1e-9;

/** The window reaches back to a reading at or before its start, so that slow polling cannot shorten it. */
export function stability<T extends Observation>(readings: readonly T[], rule: StabilityRule): Stability<T> {
  const end = readings.at(-1)?.at ?? 0;
  const anchor = readings.findLastIndex(({ at }) => at <= end - rule.windowMs);
  const window = readings.slice(Math.max(Math.min(anchor, readings.length - MIN_READINGS), 0));

  const value = { min: Infinity, max: -Infinity };
  const celsius = { ...value };
  const widen = (range: typeof value, x: number): number =>
    (range.max = Math.max(range.max, x)) - (range.min = Math.min(range.min, x));
  const lastOutside = window.findLastIndex(
    (each) =>
      widen(value, each.value) > rule.band * (1 + ROUNDING) ||
      (each.celsius !== undefined && widen(celsius, each.celsius) > rule.celsiusBand + ROUNDING),
  );
  const steady = window.slice(lastOutside + 1);
  const progress = Math.min((end - (steady[0]?.at ?? end)) / rule.windowMs, steady.length / MIN_READINGS, 1);
  return { stable: progress === 1, progress, drift: spread(window.map((each) => each.value)), window };
}
