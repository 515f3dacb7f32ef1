import { scaled } from '../../modbus/codec';
import { ok } from '../../model/problem';
import { plainReader } from '../reader';
import { holding } from '../register-image';
import { decodeStatus, measurement, STATUS_NOT_READ } from '../status';
import { REGISTER } from './registers';
import { STATUS } from './status-bits';

const CHANNELS = [
  { channel: 'ph', register: REGISTER.ph, decimals: 2, unit: 'pH' },
  { channel: 'temperature', register: REGISTER.temperature, decimals: 1, unit: '°C' },
  { channel: 'emf', register: REGISTER.emf, decimals: 1, unit: 'mV' },
];

export const reader = plainReader({
  reads: () => [holding(REGISTER.ph, 4)],
  decode(image) {
    const values = CHANNELS.flatMap(({ channel, register, decimals, unit }) => {
      const counts = image.registers(register, 1)?.int16(register);
      return counts === undefined ? [] : { channel, value: scaled(counts, decimals), unit };
    });
    const status = image.registers(REGISTER.status, 1)?.uint16(REGISTER.status);
    return ok(measurement(values, status === undefined ? [STATUS_NOT_READ] : decodeStatus(STATUS, status)));
  },
});
