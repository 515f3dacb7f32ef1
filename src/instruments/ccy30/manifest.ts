import type { Options } from '../../model/instrument';
import type { Bounds, BuiltInDriver } from '../driver';
import { onDemand } from '../on-demand';
import { family } from './family';
import { decimalsOf, pressure, RANGE_FORM, rangeOf } from './range';

/** 0x7FFF is what instruments send for no value. */
const MOST_COUNTS = 0x7ffe;

/** From one span below the range to two above it, which is more than the transmitter's output can swing (inferred). */
function possible(_unit: string, options: Options): Bounds {
  const range = rangeOf(options);
  const { low, high } = range;
  // Until its range is entered, it may be a unit that was ordered with any full-scale count.
  const max = options.fullScale === undefined ? pressure(MOST_COUNTS, range) : high + 2 * (high - low);
  return { min: low - (high - low), max };
}

export const ccy30: BuiltInDriver = {
  model: 'ccy30',
  name: 'CCY30',
  family,
  channels: [{ id: 'pressure', decimals: (_unit, options) => decimalsOf(rangeOf(options)), possible }],
  options: RANGE_FORM,
  shortestIntervalMs: () => 200,
  reader: onDemand(async () => (await import('./reader')).reader),
  configuration: onDemand(async () => (await import('./configuration')).configuration),
  procedures: onDemand(async () => (await import('./procedures')).procedures),
};
