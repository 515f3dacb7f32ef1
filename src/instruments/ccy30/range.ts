import { clamp } from 'es-toolkit';
import type { Options } from '../../model/instrument';
import { PASCALS } from '../../model/pressure-units';
import type { OptionForm } from '../driver';
import type { Conversion } from '../configuration';
import { FULL_SCALE } from './registers';

interface Range {
  readonly low: number;
  readonly high: number;
  readonly unit: string;
  readonly fullScale: number;
}

const PERCENT_OF_SPAN: Range = { low: 0, high: 100, unit: '%', fullScale: FULL_SCALE };

const LIMITS = { min: -1e9, max: 1e9 };

export const RANGE_FORM: OptionForm = {
  title: 'range',
  help: 'rangeHelp',
  prompt: 'rangePrompt',
  fields: [
    { key: 'low', kind: 'number', initial: 0, ...LIMITS },
    { key: 'high', kind: 'number', ...LIMITS },
    { key: 'unit', kind: 'choice', choices: Object.keys(PASCALS) },
    { key: 'fullScale', kind: 'number', initial: FULL_SCALE, min: 1, max: 32767, whole: true },
  ],
  check: ({ low, high }) => (Number(high) > Number(low) ? undefined : { code: 'range-reversed' }),
};

export function rangeOf({ low, high, unit, fullScale }: Options): Range {
  const entered =
    typeof low === 'number' &&
    typeof high === 'number' &&
    typeof unit === 'string' &&
    typeof fullScale === 'number';
  return entered ? { low, high, unit, fullScale } : PERCENT_OF_SPAN;
}

export function conversion(before: Options, after: Options): Conversion | undefined {
  const [old, now] = [rangeOf(before), rangeOf(after)];
  const factor = (PASCALS[old.unit] ?? NaN) / (PASCALS[now.unit] ?? NaN);
  if (Number.isNaN(factor)) return undefined;
  const units = { channel: 'pressure', from: old.unit, to: now.unit, factor };
  // 1000 Pa can be typed in psi only rounded, so the ends may differ by as little as the transmitter resolves.
  const count = (now.high - now.low) / now.fullScale;
  const same =
    old.unit !== now.unit &&
    old.fullScale === now.fullScale &&
    Math.abs(old.low * factor - now.low) <= count &&
    Math.abs(old.high * factor - now.high) <= count;
  const gain = (now.high - now.low) / (old.high - old.low);
  return same ? { ...units, same: { gain, offset: now.low - gain * old.low } } : units;
}

/** Enough decimals to show one count. */
export function decimalsOf({ low, high, fullScale }: Range): number {
  return clamp(Math.ceil(-Math.log10((high - low) / fullScale) - 1e-9), 0, 12);
}

export function pressure(counts: number, range: Range): number {
  const exact = range.low + ((range.high - range.low) * counts) / range.fullScale;
  // Far below one count, rounding only removes the noise of binary arithmetic.
  return Number(exact.toFixed(decimalsOf(range) + 4)) + 0;
}
