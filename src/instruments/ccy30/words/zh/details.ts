import { appCorrection, commonSettings } from '../../../shared-words/zh';
import type { Translated } from '../../../word-table';
import type * as en from '../en/details';

export const settings: Translated<typeof en.settings> = {
  ...commonSettings,
  counts: '压力计数值',
};

export const calibration: Translated<typeof en.calibration> = {
  ...appCorrection,
};
