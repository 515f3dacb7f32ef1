import { appCorrection, commonSettings } from '../../../shared-words/ru';
import type { Translated } from '../../../word-table';
import type * as en from '../en/details';

export const settings: Translated<typeof en.settings> = {
  ...commonSettings,
  counts: 'Код давления',
};

export const calibration: Translated<typeof en.calibration> = {
  ...appCorrection,
};
