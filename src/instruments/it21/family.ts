import { readHoldingRegisters } from '../../modbus/request';
import { line } from '../../model/line';
import type { Family } from '../family';
import { ADDRESSES, MODEL_ID, REGISTER } from './registers';

export const family: Family = {
  lines: [line(19200, '8N1')],
  addresses: ADDRESSES,
  probe: readHoldingRegisters(REGISTER.id, 1),
  refusesUnknownRegisters: false,
  async identify(device) {
    const id = await device.read(REGISTER.id, 1);
    const matches = id.high(REGISTER.id) === MODEL_ID && id.low(REGISTER.id) === device.address;
    return matches ? { identity: {} } : undefined;
  },
};
