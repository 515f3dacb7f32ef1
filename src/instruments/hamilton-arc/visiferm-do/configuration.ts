import type { Configuration } from '../../configuration';
import { access, ACCESS_REGISTERS, accessSettings } from '../access';
import { capabilities, CAPABILITY_BLOCKS } from './capabilities';
import { CHANNEL_BLOCKS, channelSettings } from './channels';
import { DIAGNOSTIC_BLOCKS, diagnosticSettings } from './diagnostics';
import { externalTemperatureSettings } from './external-temperature';
import { named } from '../fields';
import { identificationSettings, TEXT_BLOCKS, textSettings } from './identification';
import { isNewer } from './newer';
import { outputSettings } from './output';
import { OUTPUT_BLOCKS } from './output-blocks';
import { PARAMETER_BLOCKS, parameterSettings } from './parameters';
import { block } from '../registers';
import { capQuality, STATUS_BLOCKS, usageSettings } from './sensor-status';
import { PORT_BLOCKS, portSettings } from '../serial-port';
import { CALIBRATION_BLOCKS, storedCalibrationSettings } from './stored-calibration';
import { factoryRecall, SYSTEM_BLOCKS } from '../system';

/** No setting reads these. They are named for the frame monitor. */
const OTHER_BLOCKS = {
  unitNames: block(1920, 128),
  salinityUnits: block(3112, 2),
  pressureUnits: block(3144, 2),
  movingAverageUnits: block(3368, 2),
  subMeasurementsUnits: block(3400, 2),
};

const RECALL_CODES = { older: 732_255, newer: 911 };

export const configuration: Configuration = {
  settings: [
    capQuality,
    ...diagnosticSettings,
    ...channelSettings,
    ...parameterSettings,
    ...externalTemperatureSettings,
    ...outputSettings,
    ...storedCalibrationSettings,
    ...usageSettings,
    ...textSettings,
    ...identificationSettings,
    capabilities,
    ...portSettings,
    ...accessSettings,
    factoryRecall(RECALL_CODES, (firmware) => (isNewer(firmware) ? 'newer' : 'older')),
  ],
  registers: [
    ...ACCESS_REGISTERS,
    ...named(PORT_BLOCKS, OUTPUT_BLOCKS, CHANNEL_BLOCKS, PARAMETER_BLOCKS, CALIBRATION_BLOCKS, STATUS_BLOCKS),
    ...named(DIAGNOSTIC_BLOCKS, CAPABILITY_BLOCKS, TEXT_BLOCKS, SYSTEM_BLOCKS, OTHER_BLOCKS),
  ],
  access,
};
