import { arcSettings } from '../../../words/en';
import { general } from './general';
import { identification } from './identification';
import { outputs } from './outputs';
import { remedies } from './remedies';
import { status } from './status';
import { storedCalibration } from './stored-calibration';
import { views } from './views';

export const settings = {
  ...identification,
  ...outputs,
  ...remedies,
  ...arcSettings,
  ...general,
  ...status,
  ...storedCalibration,
  ...views,
};

export const calibration = {
  'cal.standard': 'Zero and air (CP1, CP2)',
  'cal.standard.help':
    'All as-found readings come first, because the sensor applies each point at once. Each point needs 3 stable minutes.',
  'cal.points': 'Points',
  'cal.points.both': 'Zero and high point',
  'cal.points.high': 'High point only (CP2)',
  'cal.points.zero': 'Zero only (CP1)',
  'cal.mode': 'High point',
  'cal.mode.air': 'Air (automatic)',
  'cal.mode.given': 'A given value',
  'cal.given': 'Given value',
  'cal.given.help': 'Of the gas mixture, or from a reference method.',
  'cal.pressure': 'Air pressure',
  'cal.pressure.help':
    'From a barometer here, not the weather report’s sea-level value. It starts at the sensor’s present setting.',
  'cal.percentLimit': 'Largest error',
  'cal.milligramLimit': 'Error that is always allowed',
  'cal.zeroLimit': 'Largest reading at zero',
  'cal.capLimit': 'Lowest cap quality',
  'cal.dipZero':
    'Rinse the sensor, and put it in oxygen-free solution or in nitrogen, with the whole cap covered.',
  'cal.dipAir':
    'Rinse the sensor well and dry its cap. Hold it in moist air or in air-saturated water, out of the sun and of draughts.',
  'cal.dipGiven': 'Rinse the sensor, and put it in the medium whose oxygen value you entered.',
  'cal.setPressure':
    'The sensor’s air pressure setting differs from the one entered. It will be changed, and stays so afterwards: set it back if the process runs at another pressure.',
  'cal.setPressure.button': 'Write the pressure',
  'cal.take':
    'The sensor will calibrate this point and use it at once. This cannot be undone, only done again.',
  'cal.take.button': 'Calibrate this point',
  'cal.endsProduct':
    'Adjusting CP1 or CP2 cancels the sensor’s product calibration, and any sample that awaits its lab value.',
  'cal.salinity':
    'The sensor has a salinity setting. The expected concentration allows for it, by an approximation.',

  'cal.sample': 'Product calibration: take the sample',
  'cal.sample.help':
    'The sensor stays in the process and notes this moment (CP6). Enter the lab value later, also after a restart.',
  'cal.draw':
    'Leave the sensor in the process. Draw the sample for the lab close to it, and confirm at that moment.',
  'cal.noteSample':
    'The sensor will store its present signal. It measures as before until the lab value is entered.',
  'cal.noteSample.button': 'Sample taken now',
  'cal.lab': 'Product calibration: enter the lab value',
  'cal.lab.help':
    'Assigns the lab’s result to the sample that the sensor has noted, and makes the product calibration active.',
  'cal.labValue': 'Lab value',
  'cal.sampleUnknown':
    'Probebook cannot tell which sample the sensor has noted. It keeps only the latest, which can be another program’s or that of an interrupted attempt. The lab value must be of that one.',
  'cal.unitChanged':
    'The sensor’s oxygen unit has changed, so the value was not sent. End this calibration and start again.',
  'cal.assign': 'The sensor will take this as the true value of the sample, and measure by it at once.',
  'cal.assign.button': 'Assign the lab value',
  'cal.cancel': 'Product calibration: cancel',
  'cal.cancel.help': 'Erases the product calibration and any noted sample.',
  'cal.doCancel':
    'The sensor will erase its product calibration and any noted sample, and measure by CP1 and CP2.',
  'cal.doCancel.button': 'Erase the product calibration',
  'cal.restoreStandard': 'Restore the standard calibration',
  'cal.restoreStandard.help': 'Measures by CP1 and CP2 again, and keeps the product calibration stored.',
  'cal.doRestoreStandard':
    'The sensor will measure by CP1 and CP2. Its product calibration can be restored later.',
  'cal.doRestoreStandard.button': 'Switch to the standard calibration',
  'cal.restoreProduct': 'Restore the product calibration',
  'cal.restoreProduct.help': 'Measures by the stored product calibration again.',
  'cal.doRestoreProduct': 'The sensor will measure by its stored product calibration.',
  'cal.doRestoreProduct.button': 'Switch to the product calibration',

  'cal.cp1': 'Calibrate CP1',
  'cal.cp2': 'Calibrate CP2',
  'cal.value': 'Value (0 is automatic)',
  'cal.logOut': 'Return to level U',
  'cal.count1': 'CP1 calibrations',
  'cal.count2': 'CP2 calibrations',
  'cal.count6': 'CP6 calibrations',
  'cal.phase1': 'Phase at CP1',
  'cal.phase2': 'Phase at CP2',
  'cal.cap': 'Cap quality',
  'cal.product': 'Product calibration',
  'cal.product.none': 'None',
  'cal.product.stored': 'Stored, not active',
  'cal.product.active': 'Active',
  'cal.noted': 'Sample noted',
  'cal.noted.yes': 'Yes',
  'cal.noted.no': 'No',

  'cal.valueLow': 'The oxygen value is below what this point allows.',
  'cal.valueHigh': 'The oxygen value is above what this point allows.',
  'cal.temperatureLow': 'The temperature is too low for a calibration.',
  'cal.temperatureHigh': 'The temperature is too high for a calibration.',
  'cal.temperatureUnstable': 'The temperature was not stable for 3 minutes.',
  'cal.phaseLow':
    'The phase is too low for this oxygen value: the medium holds more oxygen, or the cap is worn.',
  'cal.phaseHigh':
    'The phase is too high for this oxygen value: the medium holds less oxygen, or the cap is worn.',
  'cal.phaseUnstable': 'The phase was not stable for 3 minutes.',
  'cal.outsideCalibrationRange':
    'The process is outside the range in which a product calibration can be made (20 to 550 mbar of oxygen).',
  'cal.outOfRange':
    'The lab value is out of range, or would change the sensor’s slope by more than 40 %. The sample is still noted.',
};
