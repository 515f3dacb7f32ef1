import { ProblemError } from '../../../model/problem';
import type { Device, Measurement, Reader } from '../../driver';
import { decodeStatus, measurement, type Finding, type StatusWord, type Value } from '../../status';
import { watchEntered } from './entered-temperature';
import { BLOCK, FAULT_VALUE, ORDER, OXYGEN_UNITS, TEMPERATURE_UNITS, type Block } from '../registers';
import { ERRORS, HAS_ERRORS, HAS_WARNINGS, MEASUREMENT_STATUS, WARNINGS } from './status-bits';
import type { Word } from './words';

const UNITS = { oxygen: OXYGEN_UNITS, temperature: TEMPERATURE_UNITS };

interface ChannelBlock {
  readonly value: Value;
  readonly status: number;
  readonly findings: Finding<Word>[];
}

async function readChannel(device: Device, channel: keyof typeof UNITS): Promise<ChannelBlock> {
  const { start, count } = BLOCK[channel];
  const block = await device.read(start, count);
  const unitCode = block.uint32(start, ORDER);
  const value = block.float32(start + 2, ORDER);
  const status = block.uint32(start + 4, ORDER);
  const [min, max] = [block.float32(start + 6, ORDER), block.float32(start + 8, ORDER)];

  // The two channels' replies have the same shape. Only the unit shows that one was taken for the other.
  if (unitCode in UNITS[channel === 'oxygen' ? 'temperature' : 'oxygen'])
    throw new ProblemError({ code: 'implausible' });
  const unit = UNITS[channel][unitCode];
  const failed = (key: Word, affects: Finding['affects']): ChannelBlock => ({
    value: { channel, value: NaN, unit: unit ?? '' },
    status,
    findings: [{ key, quality: 'failure', affects }],
  });
  if (unit === undefined) return failed('unknownUnit', {});
  // Oxygen is worked out with the temperature, so it fails with either.
  if (value === FAULT_VALUE || !Number.isFinite(value)) return failed('faultValue', { oxygen: 'failure' });
  const outside = min < max && (value < min || value > max);
  return {
    value: { channel, value, unit },
    status,
    findings: outside
      ? [{ key: 'outsideLimits', quality: 'out-of-spec', affects: { [channel]: 'out-of-spec' } }]
      : [],
  };
}

async function readFlags(
  device: Device,
  { start, count }: Block,
  table: readonly StatusWord<Word>[],
  unavailable: Finding<Word>,
): Promise<Finding<Word>[]> {
  const block = await device.readIfPresent(start, count);
  const findings = block
    ? table.flatMap((word, index) => decodeStatus(word, block.uint32(start + 2 * index, ORDER)))
    : [];
  return findings.length > 0 ? findings : [unavailable];
}

async function measure(device: Device, entered: boolean): Promise<Measurement> {
  const oxygen = await readChannel(device, 'oxygen');
  const temperature = await readChannel(device, 'temperature');
  const status = oxygen.status | temperature.status;
  const findings = [
    ...decodeStatus(MEASUREMENT_STATUS, status & ~(HAS_WARNINGS | HAS_ERRORS)),
    ...oxygen.findings,
    ...temperature.findings,
  ];
  if (entered)
    findings.push({ key: 'temperatureEntered', quality: 'good', affects: { temperature: 'check' } });
  if (status & HAS_ERRORS) {
    findings.push(
      ...(await readFlags(device, BLOCK.errors, ERRORS, { key: 'errorsUnavailable', quality: 'failure' })),
    );
  }
  if (status & HAS_WARNINGS) {
    const unavailable = { key: 'warningsUnavailable', quality: 'out-of-spec' } as const;
    findings.push(...(await readFlags(device, BLOCK.warnings, WARNINGS, unavailable)));
  }
  const { samples, conditions } = measurement([oxygen.value, temperature.value], findings);
  // Both channels can report the same thing.
  return {
    samples,
    conditions: [...new Map(conditions.map((each) => [JSON.stringify(each), each])).values()],
  };
}

export function reader(): Reader {
  const isEntered = watchEntered();
  // Asked first: a restart in between must not leave an entered value unlabelled.
  return async (device, options) => measure(device, await isEntered(device, options));
}
