import { clamp } from 'es-toolkit';
import type { Correction } from '../model/instrument';

/** More than any instrument resolves, and fewer than show the noise of binary arithmetic. */
const DIGITS = 9;

/** Rounded by the size of its terms, so that where they cancel, the result is zero and not their noise. */
export function withCorrection({ gain, offset }: Correction, value: number): number {
  const size = Math.max(Math.abs(gain * value), Math.abs(offset));
  if (!Number.isFinite(size) || size === 0) return gain * value + offset;
  const decimals = clamp(DIGITS - 1 - Math.floor(Math.log10(size)), 0, 100);
  return Number((gain * value + offset).toFixed(decimals)) + 0;
}
