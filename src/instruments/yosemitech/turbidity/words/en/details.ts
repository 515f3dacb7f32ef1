import { commonSettings, lineFit } from '../../../../shared-words/en';

export const settings = {
  ...commonSettings,
  identification: 'Serial number and versions',
  serial: 'Serial number',
  hardwareVersion: 'Hardware version',
  softwareVersion: 'Software version',

  coefficients: 'Coefficients K and B',
  coefficientsHelp: 'The probe reports K × raw + B. It leaves the factory with K = 1 and B = 0.',
  coefficientsDanger:
    'Every reading from now on changes with these, and the calibration in force no longer applies. To work them out from standards, use Calibrate.',
  k: 'K (slope)',
  b: 'B (offset)',

  wiperGroup: 'Wiper',
  wiperStatus: 'Wiper status',
  wiperFaultRemedy: 'Clear whatever blocks the wiper, then switch the probe off and on.',
  wiperInterval: 'Wiper interval',
  wiperIntervalHelp: 'The probe forgets this when it loses power.',
  wipe: 'Wipe now',
  wipeHelp: 'For 20 s afterwards the readings are marked as a function check.',

  startRegister: 'Start measuring',
  stopRegister: 'Stop measuring',
  temperatureRegister: 'Temperature',
  turbidityRegister: 'Turbidity',
};

export const calibration = {
  ...lineFit,
  'cal.fit': 'Calibration in standards',
  'cal.fit.help': 'One standard corrects the offset B. Two or more give K and B by a least-squares fit.',
  'cal.count': 'Points',
  'cal.standard1': 'Standard 1',
  'cal.standard2': 'Standard 2',
  'cal.standard3': 'Standard 3',
  'cal.standard4': 'Standard 4',
  'cal.standard5': 'Standard 5',
  'cal.percentLimit': 'Largest error',
  'cal.ntuLimit': 'Error that is always allowed',
  'cal.dip':
    'Rinse and wipe the probe. Mix this standard without shaking it, and hang the probe in it, clear of the walls and the bottom, with no bubbles on its window.',
  'cal.k': 'K (slope)',
  'cal.b': 'B (offset)',
  'cal.write': 'These will replace K and B in the probe. The previous pair can be restored afterwards.',
  'cal.write.button': 'Write K and B',
  'cal.restore': 'Restore the previous K and B',
  'cal.restore.help':
    'Writes back the pair that the probe held before its last calibration. Check it in a standard afterwards.',
  'cal.badK':
    'The probe’s K is not above zero, so its raw signal cannot be worked out. Set K to 1 in its settings first.',
};
