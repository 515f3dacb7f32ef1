import { decodeText } from '../../../modbus/codec';
import { readHoldingRegisters } from '../../../modbus/request';
import { line } from '../../../model/line';
import type { BuiltInDriver, Device, Identification } from '../../driver';
import { boundedChannel } from '../../possible';
import { readFirmware } from '../firmware';
import { reader } from './measure';
import { BLOCK } from '../registers';

const OXYGEN_DECIMALS: Readonly<Record<string, number>> = { '%-sat': 1, 'µg/L': 0, mbar: 1 };

async function identify(device: Device): Promise<Identification> {
  const found = await readFirmware(device);
  if (!found) return { kind: 'other' };
  const { name: firmware, textOrder } = found;
  const serialBlock = await device.readIfPresent(BLOCK.serialNumber.start, BLOCK.serialNumber.count);
  const serial = serialBlock && decodeText(serialBlock.bytes, textOrder);
  return {
    kind: firmware.startsWith('ODOUM') ? 'match' : 'relative',
    identity: { firmware, ...(serial && { serial }) },
  };
}

export const visifermDo: BuiltInDriver = {
  model: 'visiferm-do',
  name: 'VisiFerm DO',
  maker: 'Hamilton',
  channels: [
    { ...boundedChannel('oxygen', 2), decimals: (unit) => OXYGEN_DECIMALS[unit] ?? 2 },
    boundedChannel('temperature', 1),
  ],
  lines: [line(19200, '8N2'), ...[9600, 38400, 57600, 115200, 4800].map((baudRate) => line(baudRate, '8N2'))],
  addresses: { min: 1, max: 32, whole: true },
  shortestIntervalMs: () => 3000,
  probe: readHoldingRegisters(BLOCK.firmwareName.start, BLOCK.firmwareName.count),
  refusesUnknownRegisters: true,
  identify,
  reader,
  configuration: async () => (await import('./configuration')).configuration,
  procedures: async () => (await import('./procedures')).procedures,
};
