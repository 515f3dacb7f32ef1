import { decodeText } from '../../modbus/codec';
import { readHoldingRegisters } from '../../modbus/request';
import { line } from '../../model/line';
import type { Family } from '../family';
import { readFirmware } from './firmware';
import { BLOCK } from './registers';

/** A model's code is the five letters that its firmware's name begins with. */
export const family: Family = {
  lines: [line(19200, '8N2'), ...[9600, 38400, 57600, 115200, 4800].map((baudRate) => line(baudRate, '8N2'))],
  addresses: { min: 1, max: 32, whole: true },
  probe: readHoldingRegisters(BLOCK.firmwareName.start, BLOCK.firmwareName.count),
  refusesUnknownRegisters: true,
  async identify(device) {
    const found = await readFirmware(device);
    if (!found) return undefined;
    const { name: firmware, textOrder } = found;
    const serialBlock = await device.readIfPresent(BLOCK.serialNumber.start, BLOCK.serialNumber.count);
    const serial = serialBlock && decodeText(serialBlock.bytes, textOrder);
    return { code: firmware.slice(0, 5), identity: { firmware, ...(serial && { serial }) } };
  },
};
