import { readHoldingRegisters } from '../../modbus/request';
import type { Options } from '../../model/instrument';
import { line } from '../../model/line';
import type { Bounds, BuiltInDriver, Device, Identification, Measurement } from '../driver';
import { measurement, type Finding } from '../status';
import { decimalsOf, pressure, RANGE_FORM, rangeOf } from './range';
import { ADDRESSES, FULL_SCALE, REGISTER } from './registers';
import type { Word } from './words';

/** 0x7FFF is what instruments send for no value. */
const MOST_COUNTS = 0x7ffe;

async function readCounts(device: Device): Promise<number> {
  return (await device.read(REGISTER.counts, 1)).int16(REGISTER.counts);
}

async function identify(device: Device): Promise<Identification> {
  const address = (await device.read(REGISTER.address, 1)).uint16(REGISTER.address);
  return address === device.address ? { kind: 'match', identity: {} } : { kind: 'other' };
}

/** Wide enough for some over-range. A unit with a much larger full-scale count is added by hand. */
async function corroborate(device: Device): Promise<boolean> {
  const counts = await readCounts(device);
  return counts >= -0.25 * FULL_SCALE && counts <= 2 * FULL_SCALE;
}

async function measure(device: Device, options: Options): Promise<Measurement> {
  const counts = await readCounts(device);
  const range = rangeOf(options);
  const findings: Finding<Word>[] = [];
  if (counts < 0) findings.push({ key: 'underRange', quality: 'out-of-spec' });
  if (counts > range.fullScale) findings.push({ key: 'overRange', quality: 'out-of-spec' });
  return measurement([{ channel: 'pressure', value: pressure(counts, range), unit: range.unit }], findings);
}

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
  channels: [{ id: 'pressure', decimals: (_unit, options) => decimalsOf(rangeOf(options)), possible }],
  options: RANGE_FORM,
  lines: [line(9600, '8N1')],
  addresses: ADDRESSES,
  shortestIntervalMs: () => 200,
  probe: readHoldingRegisters(REGISTER.counts, 1),
  refusesUnknownRegisters: false,
  identify,
  corroborate,
  // The manual shows the address register only at the query address.
  mayBeAnonymous: true,
  reader: () => measure,
  configuration: async () => (await import('./configuration')).configuration,
  procedures: async () => (await import('./procedures')).procedures,
};
