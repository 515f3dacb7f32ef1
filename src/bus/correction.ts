import type { Driver } from '../instruments/driver';
import type { Measurement } from '../instruments/status';
import type { Correction } from '../model/instrument';
import { worstQuality } from '../model/reading';

/** More than any instrument resolves, and fewer than show the noise of binary arithmetic. */
const DIGITS = 9;

/** Rounded by the size of its terms, so that where they cancel, the result is zero and not their noise. */
function applied({ gain, offset }: Correction, value: number): number {
  const size = Math.max(Math.abs(gain * value), Math.abs(offset));
  if (!Number.isFinite(size) || size === 0) return gain * value + offset;
  const decimals = Math.min(Math.max(DIGITS - 1 - Math.floor(Math.log10(size)), 0), 100);
  return Number((gain * value + offset).toFixed(decimals)) + 0;
}

/** A measurement with the app's zero and span correction applied, and judged by its channel's limits again. */
export function corrected(
  measured: Measurement,
  correction: Correction | undefined,
  driver: Driver,
): Measurement {
  const sample = measured.samples.find(
    ({ channel, unit }) => channel === correction?.channel && unit === correction.unit,
  );
  if (!sample || !correction) return measured;
  const value = applied(correction, sample.value);
  const breach = driver.channels.find(({ id }) => id === sample.channel)?.breach?.(value);
  const isNew = breach && !measured.conditions.some(({ key }) => key === breach.key);
  const quality = worstQuality([sample.quality, breach?.quality ?? 'good']);
  return {
    samples: measured.samples.map((each) => (each === sample ? { ...sample, value, quality } : each)),
    conditions: isNew ? [...measured.conditions, breach] : measured.conditions,
  };
}
