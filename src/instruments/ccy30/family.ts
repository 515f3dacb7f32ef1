import { Registers } from '../../modbus/codec';
import { readHoldingRegisters } from '../../modbus/request';
import { line } from '../../model/line';
import type { Family } from '../family';
import { ADDRESSES, FULL_SCALE, REGISTER } from './registers';

export const family: Family = {
  lines: [line(9600, '8N1')],
  addresses: ADDRESSES,
  probe: readHoldingRegisters(REGISTER.counts, 1),
  refusesUnknownRegisters: false,
  query: {
    address: 0xff,
    request: readHoldingRegisters(REGISTER.address, 1),
    answersAsItself: false,
    addressIn: ({ data }) => new Registers(0, data).uint16(0),
  },
  async identify(device) {
    const address = (await device.read(REGISTER.address, 1)).uint16(REGISTER.address);
    return address === device.address ? { identity: {} } : undefined;
  },
  // Wide enough for some over-range. A unit with a much larger full-scale count is added by hand.
  async corroborate(device) {
    const counts = (await device.read(REGISTER.counts, 1)).int16(REGISTER.counts);
    return counts >= -0.25 * FULL_SCALE && counts <= 2 * FULL_SCALE;
  },
  // The manual shows the address register only at the query address.
  mayBeAnonymous: true,
};
