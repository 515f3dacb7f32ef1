import { merged } from '../../vocabulary';
import { identificationWords } from './identification-words';
import { outputWords } from './output-words';
import { remedyWords } from './remedy-words';
import { settingWords } from './setting-words';
import { statusWords } from './status-words';
import { storedCalibrationWords } from './stored-calibration-words';
import { viewWords } from './view-words';

export const configurationWords = merged(
  identificationWords,
  outputWords,
  remedyWords,
  settingWords,
  statusWords,
  storedCalibrationWords,
  viewWords,
);
