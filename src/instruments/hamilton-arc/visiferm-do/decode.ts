import { isEqual, uniqWith } from 'es-toolkit';
import type { Registers } from '../../../modbus/codec';
import { fail, ok, type Result } from '../../../model/problem';
import type { KnownFacts } from '../../reader';
import type { RegisterImage } from '../../register-image';
import {
  decodeStatus,
  measurement,
  type Finding,
  type StatusWord,
  type Value,
  type Measurement,
} from '../../status';
import { BLOCK, FAULT_VALUE, ORDER, OXYGEN_UNITS, TEMPERATURE_UNITS, type ArcBlock } from '../registers';
import { isEntered } from './entered-temperature';
import { ERRORS, HAS_ERRORS, HAS_WARNINGS, MEASUREMENT_STATUS, WARNINGS } from './status-bits';
import type { Word } from './words';

const CHANNELS = {
  oxygen: { block: BLOCK.mainChannel, units: OXYGEN_UNITS, foreign: TEMPERATURE_UNITS },
  temperature: { block: BLOCK.temperature, units: TEMPERATURE_UNITS, foreign: OXYGEN_UNITS },
};

interface ChannelBlock {
  readonly value: Value;
  readonly status: number;
  readonly findings: Finding<Word>[];
  /** The two channels' replies have the same shape. Only the unit shows that one was taken for the other. */
  readonly mistaken: boolean;
}

function blockIn(image: RegisterImage, { start, count }: ArcBlock): Registers | undefined {
  return image.registers(start, count);
}

function channelIn(image: RegisterImage, channel: keyof typeof CHANNELS): ChannelBlock | undefined {
  const { block, units, foreign } = CHANNELS[channel];
  const registers = blockIn(image, block);
  if (!registers) return undefined;
  const unitCode = registers.uint32(block.start, ORDER);
  const value = registers.float32(block.start + 2, ORDER);
  const status = registers.uint32(block.start + 4, ORDER);
  const [min, max] = [registers.float32(block.start + 6, ORDER), registers.float32(block.start + 8, ORDER)];

  const unit = units[unitCode];
  const failed = (key: Word, affects: Finding['affects']): ChannelBlock => ({
    value: { channel, value: NaN, unit: unit ?? '' },
    status,
    findings: [{ key, quality: 'failure', affects }],
    mistaken: unitCode in foreign,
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
    mistaken: false,
  };
}

interface Flags {
  /** The status bit that says that some are set. */
  readonly bit: number;
  readonly block: ArcBlock;
  readonly table: readonly StatusWord<Word>[];
  readonly unavailable: Finding<Word>;
}

const FLAGS: readonly Flags[] = [
  {
    bit: HAS_ERRORS,
    block: BLOCK.errors,
    table: ERRORS,
    unavailable: { key: 'errorsUnavailable', quality: 'failure' },
  },
  {
    bit: HAS_WARNINGS,
    block: BLOCK.warnings,
    table: WARNINGS,
    unavailable: { key: 'warningsUnavailable', quality: 'out-of-spec' },
  },
];

function flagsIn(image: RegisterImage, { block, table, unavailable }: Flags): Finding<Word>[] {
  const registers = blockIn(image, block);
  const findings = registers
    ? table.flatMap((word, index) => decodeStatus(word, registers.uint32(block.start + 2 * index, ORDER)))
    : [];
  return findings.length > 0 ? findings : [unavailable];
}

interface Channels {
  readonly channels: readonly ChannelBlock[];
  readonly status: number;
  /** Those that the status points to. */
  readonly raised: readonly Flags[];
}

export function channelsIn(image: RegisterImage): Result<Channels> {
  const channels = (['oxygen', 'temperature'] as const).flatMap((each) => channelIn(image, each) ?? []);
  if (channels.some(({ mistaken }) => mistaken)) return fail({ code: 'implausible' });
  const status = channels.reduce((bits, each) => bits | each.status, 0);
  return ok({ channels, status, raised: FLAGS.filter(({ bit }) => status & bit) });
}

export function decode(image: RegisterImage, { options }: KnownFacts): Result<Measurement> {
  const found = channelsIn(image);
  if (!found.ok) return found;
  const { channels, status, raised } = found.value;
  const findings = [
    ...decodeStatus(MEASUREMENT_STATUS, status & ~(HAS_WARNINGS | HAS_ERRORS)),
    ...channels.flatMap((each) => each.findings),
  ];
  if (isEntered(options, blockIn(image, BLOCK.counters)))
    findings.push({ key: 'temperatureEntered', quality: 'good', affects: { temperature: 'check' } });
  findings.push(...raised.flatMap((flags) => flagsIn(image, flags)));
  const values = channels.map(({ value }) => value);
  const { samples, conditions } = measurement(values, findings);
  // Both channels can report the same thing.
  return ok({ samples, conditions: uniqWith(conditions, isEqual) });
}
