import { fitLine, mean } from './fit';
import { kelvin } from './temperature';

/** The Nernst slope of a perfect glass electrode, in mV/pH. It is negative. */
export function idealSlope(celsius: number): number {
  return -0.19842 * kelvin(celsius);
}

interface ElectrodeReading {
  readonly ph: number;
  readonly millivolts: number;
  readonly celsius: number;
}

/** Readings closer than this give no slope worth having. */
const MIN_SPAN_PH = 1;

/**
 * The slope as a percentage of the ideal one, and the millivolts at pH 7. One reading gives only the offset,
 * and only near pH 7, where the slope hardly matters.
 */
export function electrodeLine(readings: readonly ElectrodeReading[]): { percent?: number; offset?: number } {
  const pairs = readings.map(
    ({ ph, millivolts, celsius }) => [idealSlope(celsius) * (ph - 7), millivolts] as const,
  );
  const phs = readings.map(({ ph }) => ph);
  const line = Math.max(...phs) - Math.min(...phs) >= MIN_SPAN_PH ? fitLine(pairs) : undefined;
  if (line) return { percent: 100 * line.slope, offset: line.intercept };
  return Math.abs(mean(phs) - 7) < 0.5 ? { offset: mean(pairs.map(([ideal, mv]) => mv - ideal)) } : {};
}
