import { decodeText } from '../../../modbus/codec';
import { readHoldingRegisters } from '../../../modbus/request';
import { line } from '../../../model/line';
import type { BuiltInDriver, Description, Device, Identification } from '../../driver';
import { boundedChannel } from '../../possible';
import { reader } from './reader';
import { ADDRESSES, MODEL_CODE, REGISTER } from './registers';

const SERIAL_COUNT = 7;

async function identify(device: Device): Promise<Identification> {
  const { bytes } = await device.read(REGISTER.serial, SERIAL_COUNT);
  const serial = decodeText(bytes.subarray(1, 13));
  const code = /^YL(\d\d)/.exec(serial)?.[1];
  if (code === MODEL_CODE.plain) return { kind: 'match', identity: { serial } };
  if (code === MODEL_CODE.wiper) return { kind: 'match', identity: { serial, variant: 'wiper' } };
  return code === undefined ? { kind: 'other' } : { kind: 'relative', identity: { serial } };
}

async function describe(device: Device): Promise<Description> {
  const versions = await device.read(REGISTER.hardwareVersion, 2);
  const minor = String(versions.low(REGISTER.softwareVersion)).padStart(2, '0');
  return { firmware: `${versions.high(REGISTER.softwareVersion)}.${minor}` };
}

export const turbidityProbe: BuiltInDriver = {
  model: 'turbidity',
  name: 'Turbidity probe',
  maker: 'Yosemitech',
  channels: [boundedChannel('turbidity', 2), boundedChannel('temperature', 1)],
  lines: [line(9600, '8N2')],
  addresses: ADDRESSES,
  shortestIntervalMs: ({ variant }) => (variant === 'wiper' ? 4000 : 2000),
  probe: readHoldingRegisters(REGISTER.serial, SERIAL_COUNT),
  refusesUnknownRegisters: false,
  identify,
  describe,
  reader,
  configuration: async () => (await import('./configuration')).configuration,
  procedures: async () => (await import('./procedures')).procedures,
};
