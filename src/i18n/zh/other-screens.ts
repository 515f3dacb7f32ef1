import { archive } from './archive';
import { bus } from './bus';
import { calibration } from './calibration';
import { maps } from './maps';
import { settings } from './settings';
import { trends } from './trends';

export const OTHER_SCREENS = {
  ...archive,
  ...bus,
  ...calibration,
  ...maps,
  ...settings,
  ...trends,
};
