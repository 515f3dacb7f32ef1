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
  coefficients: {
    span: holding(REGISTER.settings, 3),
    in(image) {
      const block = image.registers(REGISTER.settings, 3);
      if (!block) return undefined;
      const [pHi, ei = 0, ks] = [0, 1, 2].map((index) => block.int16(REGISTER.settings + index));
      // An electrode's data sheet gives whole millivolts and the ideal slope (inferred).
      return { text: [pHi, ei, ks].join(), individual: ks !== 100 || ei % 10 !== 0 };
    },
    differFrom({ text }, figures) {
      const [, ei = NaN, ks = NaN] = text.split(',').map(Number);
      const held: Readonly<Record<string, number>> = { 'cal.ei': scaled(ei, 1), 'cal.ks': scaled(ks, 2) };
      return figures.some(({ key, value }) => (held[key] ?? value) !== value);
    },
  },
  overheard: { calibratedBy: [holding(REGISTER.settings, 3), holding(REGISTER.calibration, 1)] },
  decode(image) {
    const values = CHANNELS.flatMap(({ channel, register, decimals, unit }) => {
      const counts = image.registers(register, 1)?.int16(register);
      return counts === undefined ? [] : { channel, value: scaled(counts, decimals), unit };
    });
    const status = image.registers(REGISTER.status, 1)?.uint16(REGISTER.status);
    return ok(measurement(values, status === undefined ? [STATUS_NOT_READ] : decodeStatus(STATUS, status)));
  },
});
