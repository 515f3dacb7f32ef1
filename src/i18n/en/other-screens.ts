import { archive } from './archive';
import { bus } from './bus';
import { calibration } from './calibration';
import { folder } from './folder';
import { grades } from './grades';
import { library } from './library';
import { loggingForm } from './logging-form';
import { mapImport } from './map-import';
import { maps } from './maps';
import { overheard } from './overheard';
import { repairs } from './repairs';
import { review } from './review';
import { reviewExport } from './review-export';
import { rounds } from './rounds';
import { seals } from './seals';
import { settings } from './settings';
import { siteFiles } from './site-files';
import { siteFilters } from './site-filters';
import { siteScreens } from './site-screens';
import { trends } from './trends';
import { visits } from './visits';

export const OTHER_SCREENS = {
  ...archive,
  ...bus,
  ...calibration,
  ...folder,
  ...reviewExport,
  ...mapImport,
  ...library,
  ...visits,
  ...grades,
  ...loggingForm,
  ...maps,
  ...seals,
  ...settings,
  ...trends,
  ...review,
  ...siteScreens,
  ...siteFiles,
  ...siteFilters,
  ...overheard,
  ...repairs,
  ...rounds,
};
