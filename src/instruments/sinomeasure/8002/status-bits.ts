import type { StatusWord } from '../../status';
import type { Word } from './words';

export const FAULTS: StatusWord<Word> = {
  name: 'faultCode',
  unknown: 'maintenance',
  bits: {
    0: { key: 'memoryFault', quality: 'maintenance' },
    // The pH is compensated with that temperature.
    1: {
      key: 'temperatureFault',
      quality: 'failure',
      affects: { temperature: 'failure', ph: 'out-of-spec' },
    },
    2: {
      key: 'electrodeFault',
      quality: 'failure',
      affects: { ph: 'failure', orp: 'failure', emf: 'failure' },
    },
    3: { key: 'notCalibrated', quality: 'maintenance', affects: { ph: 'maintenance', orp: 'maintenance' } },
  },
};
