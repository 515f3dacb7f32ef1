import { scaled } from '../../modbus/codec';
import { readHoldingRegisters } from '../../modbus/request';
import { line } from '../../model/line';
import type { BuiltInDriver, Device, Identification, Measurement } from '../driver';
import { boundedChannel } from '../possible';
import { decodeStatus, measurement } from '../status';
import { ADDRESSES, MODEL_ID, REGISTER, STATUS } from './registers';

async function identify(device: Device): Promise<Identification> {
  const id = await device.read(REGISTER.id, 1);
  const matches = id.high(REGISTER.id) === MODEL_ID && id.low(REGISTER.id) === device.address;
  return matches ? { kind: 'match', identity: {} } : { kind: 'other' };
}

async function measure(device: Device): Promise<Measurement> {
  const block = await device.read(REGISTER.ph, 4);
  return measurement(
    [
      { channel: 'ph', value: scaled(block.int16(REGISTER.ph), 2), unit: 'pH' },
      { channel: 'temperature', value: scaled(block.int16(REGISTER.temperature), 1), unit: '°C' },
      { channel: 'emf', value: scaled(block.int16(REGISTER.emf), 1), unit: 'mV' },
    ],
    decodeStatus(STATUS, block.uint16(REGISTER.status)),
  );
}

export const it21: BuiltInDriver = {
  model: 'it21',
  name: 'IT21',
  channels: [boundedChannel('ph', 2), boundedChannel('temperature', 1), boundedChannel('emf', 1)],
  lines: [line(19200, '8N1')],
  addresses: ADDRESSES,
  shortestIntervalMs: () => 0,
  probe: readHoldingRegisters(REGISTER.id, 1),
  refusesUnknownRegisters: false,
  identify,
  reader: () => measure,
  configuration: async () => (await import('./configuration')).configuration,
  procedures: async () => (await import('./procedures')).procedures,
};
