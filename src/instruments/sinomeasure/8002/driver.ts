import { scaled, type Registers } from '../../../modbus/codec';
import { readHoldingRegisters } from '../../../modbus/request';
import { line, type LineSettings } from '../../../model/line';
import { ProblemError } from '../../../model/problem';
import type { BuiltInDriver, Description, Device, Identification, Measurement } from '../../driver';
import { boundedChannel } from '../../possible';
import { decodeStatus, measurement, type Finding, type Value } from '../../status';
import {
  ADDRESSES,
  FAULTS,
  FRAMING_8N2,
  MANUAL_TEMPERATURE,
  MEASUREMENT_COUNT,
  REGISTER,
  TYPE,
  UNITS,
} from './registers';
import type { Word } from './words';

type Electrode = keyof typeof TYPE;

const MAX_DECIMALS = 4;

const FACTORY_LINE = line(9600, '8N1');
const OTHER_LINES: LineSettings[] = [9600, 19200, 38400, 14400, 2400]
  .flatMap((baudRate) => (['8N1', '8N2', '8E1', '8O1'] as const).map((framing) => line(baudRate, framing)))
  .slice(1);

async function identify(device: Device, electrode: Electrode): Promise<Identification> {
  const type = await device.read(REGISTER.type, 1);
  if (type.low(REGISTER.type) !== TYPE[electrode]) return { kind: 'other' };
  const serial = (await device.readIfPresent(REGISTER.serial, 2))?.uint32(REGISTER.serial, 'ABCD');
  // A blank serial number would make every such electrode the same instrument.
  if (serial === undefined || serial === 0 || serial === 0xffffffff) return { kind: 'match', identity: {} };
  return { kind: 'match', identity: { serial: serial.toString(16).toUpperCase().padStart(8, '0') } };
}

async function describe(device: Device): Promise<Description> {
  const version = await device.readIfPresent(REGISTER.softwareMajor, 2);
  const framing = (await device.readIfPresent(REGISTER.framing, 1))?.uint16(REGISTER.framing);
  return {
    ...(version && {
      firmware: `${version.uint16(REGISTER.softwareMajor)}.${version.uint16(REGISTER.softwareMinor)}`,
    }),
    ...(framing && { stopBits: framing === FRAMING_8N2 ? 2 : 1 }),
  };
}

function value(
  block: Registers,
  register: number,
  channel: string,
  units: readonly [string, ...string[]],
): Value {
  const decimals = block.high(register + 1);
  const unit = UNITS[block.low(register + 1)];
  if (unit === undefined || !units.includes(unit) || decimals > MAX_DECIMALS) {
    return { channel, value: NaN, unit: units[0] };
  }
  return { channel, value: scaled(block.int16(register), decimals), unit };
}

async function measure(device: Device, electrode: Electrode): Promise<Measurement> {
  const block = await device.read(REGISTER.type, MEASUREMENT_COUNT);
  if (block.low(REGISTER.type) !== TYPE[electrode]) throw new ProblemError({ code: 'replaced' });

  // What an electrode does not support is filled with zeros, which would otherwise read as 0 °C.
  const supported = (register: number): boolean => block.uint32(register, 'ABCD') !== 0;
  const values = [
    electrode === 'ph' ? value(block, REGISTER.ph, 'ph', ['pH']) : value(block, REGISTER.orp, 'orp', ['mV']),
    ...(supported(REGISTER.temperature)
      ? [value(block, REGISTER.temperature, 'temperature', ['°C', '°F'])]
      : []),
    ...(supported(REGISTER.millivolts) ? [value(block, REGISTER.millivolts, 'emf', ['mV'])] : []),
  ];

  const findings: Finding<Word>[] = decodeStatus(FAULTS, block.uint32(REGISTER.faults, 'ABCD'));
  if (block.uint16(REGISTER.temperatureMode) === MANUAL_TEMPERATURE) {
    findings.push({ key: 'manualTemperature', quality: 'good', affects: { temperature: 'check' } });
  }
  if (values.some((each) => Number.isNaN(each.value))) {
    findings.push({ key: 'unreadableFormat', quality: 'failure', affects: {} });
  }
  return measurement(values, findings);
}

function driver(electrode: Electrode): BuiltInDriver {
  return {
    model: `${electrode}-8002`,
    name: electrode === 'ph' ? 'pH 8002' : 'ORP 8002',
    maker: 'Sinomeasure',
    channels: [
      boundedChannel(electrode, electrode === 'ph' ? 2 : 0),
      boundedChannel('temperature', 1),
      boundedChannel('emf', 0),
    ],
    lines: [FACTORY_LINE, ...OTHER_LINES],
    addresses: ADDRESSES,
    shortestIntervalMs: () => 0,
    probe: readHoldingRegisters(REGISTER.type, 1),
    refusesUnknownRegisters: true,
    identify: (device) => identify(device, electrode),
    describe,
    reader: () => (device) => measure(device, electrode),
    configuration: async () => (await import('./configuration')).configurations[electrode],
    procedures: async () => (await import('./procedures')).procedures[electrode],
  };
}

export const ph8002 = driver('ph');
export const orp8002 = driver('orp');
