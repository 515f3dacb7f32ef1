import { appCorrection, commonSettings } from '../../../shared-words/en';

export const settings = {
  ...commonSettings,
  counts: 'Pressure counts',
};

export const calibration = {
  ...appCorrection,
};
