import { writeRegister } from '../../modbus/request';
import type { Configuration } from '../configuration';
import { addressSetting, decodeRegister } from '../register-setting';
import { conversion } from './range';
import { ADDRESSES, REGISTER } from './registers';

export const configuration: Configuration = {
  settings: [
    addressSetting(
      ADDRESSES,
      async (device) => (await device.read(REGISTER.address, 1)).uint16(REGISTER.address),
      (address) => writeRegister(REGISTER.address, address),
      decodeRegister(REGISTER.address, (address) => ({ address })),
    ),
  ],
  registers: [
    { start: REGISTER.counts, count: 1, name: 'counts' },
    { start: REGISTER.address, count: 1, name: 'address' },
  ],
  conversion,
};
