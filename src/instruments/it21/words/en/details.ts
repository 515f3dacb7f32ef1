import { commonSettings, lineFit, phCalibration } from '../../../shared-words/en';

const CALIBRATE_AGAIN = 'Clean the electrode and calibrate again in fresh buffers.';

export const settings = {
  ...commonSettings,
  ph25Mode: 'pH25 mode',
  ph25ModeHelp: 'Refers the pH of boiler and condensate water to 25 °C.',
  'ph25Mode.off': 'Off',
  'ph25Mode.pureWater': 'Pure water',
  'ph25Mode.ammoniaWater': 'Ammonia water',
  filters: 'Filters',
  filtersHelp: 'The maker publishes neither their unit nor their limits.',
  emfFilter: 'EMF filter',
  temperatureFilter: 'Temperature filter',

  temperatureGroup: 'Temperature',
  enteredTemperature: 'Manual temperature',
  enteredTemperatureHelp: 'In force while the status says that the temperature is manual.',
  temperatureCorrection: 'Temperature correction',
  temperatureCorrectionHelp: 'Corrects the temperature sensor’s reading.',

  electrodeGroup: 'Electrode',
  electrode: 'Isopotential point and slope',
  electrodeHelp: 'pHi is on the electrode’s data sheet. A calibration sets Ei and Ks.',
  checksumFirst:
    'Nothing was written: the transmitter reports a checksum error, so its coefficients cannot be trusted. First enter pHi, Ei and Ks, and then calibrate it.',
  electrodeDanger:
    'Every pH reading from now on changes with these, and the calibration in force no longer applies. To work out Ei and Ks from buffers, use Calibrate.',
  pHi: 'Isopotential pH (pHi)',
  ei: 'Isopotential EMF (Ei)',
  ks: 'Slope factor (Ks)',
  lastCalculation: 'Result of the last two buffers',
  lastCalculationHelp: 'In force only if that calibration was accepted.',
  calculatedEi: 'Calculated Ei',
  calculatedKs: 'Calculated Ks',

  statusBits: 'Status bits',
  manualTemperatureRemedy: 'To measure the temperature, check that the Pt100 or Pt1000 is connected.',
  phOutOfRangeRemedy: 'Check that the pH and GNDA electrodes are connected and in the liquid.',
  checksumErrorRemedy: 'Check every setting. If the error stays after a power cycle, contact the maker.',
  sameBuffersRemedy: 'Calibrate again with two different buffers.',
  temperatureErrorRemedy: 'Bring both buffers to one temperature, with the temperature sensor in each.',
  slopeLowRemedy: `${CALIBRATE_AGAIN} If the slope stays low, replace the electrode.`,
  slopeHighRemedy: `${CALIBRATE_AGAIN} Check that each buffer is the one that was chosen.`,

  idRegister: 'Model and bus address',
  phRegister: 'pH',
  emfRegister: 'EMF',
  temperatureRegister: 'Temperature',
  calibrationRegister: 'Calibration command',
};

export const calibration = {
  ...lineFit,
  ...phCalibration,
  'cal.ph.help':
    'Two of its seven buffers. The transmitter proposes Ei and Ks, and uses them only once you accept.',
  'cal.buffer1': 'First buffer',
  'cal.buffer2': 'Second buffer',
  'cal.dip':
    'Rinse the pH electrode, the temperature sensor and the GNDA electrode, and put all three in this buffer.',
  'cal.send':
    'The transmitter will note this reading. Its calibration stays as it is until you accept the result.',
  'cal.send.button': 'Send this point',
  'cal.accept': 'The transmitter reports no error. Accepting replaces its Ei and Ks with the proposed ones.',
  'cal.accept.button': 'Accept Ei and Ks',
  'cal.calculating': 'The transmitter is working out Ei and Ks.',
  'cal.point': 'Take a calibration point',
  'cal.command': 'Command',
  'cal.acceptance': 'Accept the calibration',
  'cal.ei': 'Ei',
  'cal.ks': 'Ks',
  'cal.stale':
    'The proposed Ei and Ks do not follow from the two readings just taken. The transmitter may have restarted between them.',
  'cal.changed': 'Nothing was written: the transmitter’s proposal or status has changed since it was shown.',
  'cal.closeBuffers':
    'These two buffers are less than 1 pH apart, so the slope is not tested against its limits.',
  'cal.ph25':
    'The transmitter refers pH to 25 °C for pure or ammonia water, which is wrong for buffers. Away from 25 °C, switch that off first.',
};
