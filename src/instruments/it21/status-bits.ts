import type { StatusWord } from '../status';
import type { Word } from './words';

const CALIBRATION_ERROR = { quality: 'maintenance', affects: { ph: 'maintenance' } } as const;

/** Bits 0-7 are the manual's Stat_L, and 8-15 its Stat_H. */
export const STATUS: StatusWord<Word> = {
  name: 'status',
  unknown: 'maintenance',
  bits: {
    0: { key: 'pureWater', quality: 'good' },
    1: { key: 'ammoniaWater', quality: 'good' },
    2: { key: 'manualTemperature', quality: 'good', affects: { temperature: 'check' } },
    3: { key: 'phOutOfRange', quality: 'out-of-spec', affects: { ph: 'out-of-spec' } },
    // The manual does not say of what. Taken as the stored settings, on which every value depends (inferred).
    7: { key: 'checksumError', quality: 'failure' },
    8: { key: 'sameBuffers', ...CALIBRATION_ERROR },
    9: { key: 'temperatureError', ...CALIBRATION_ERROR },
    10: { key: 'slopeLow', ...CALIBRATION_ERROR },
    11: { key: 'slopeHigh', ...CALIBRATION_ERROR },
  },
};
