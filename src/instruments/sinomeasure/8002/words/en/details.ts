import { commonSettings, lineFit, phCalibration } from '../../../../shared-words/en';
import { choiceWords } from '../../../../word-table';

export const settings = {
  ...commonSettings,
  'exception.1': 'the electrode does not support it, or cannot do it just now',
  'exception.2': 'this register cannot be written',
  'exception.3': 'the value is outside the range that the electrode accepts',

  temperatureGroup: 'Temperature',
  temperatureUnit: 'Temperature unit',
  temperatureUnitHelp: 'Readings logged so far keep their unit.',
  temperatureMode: 'Temperature mode',
  temperatureModeHelp: 'The temperature that the electrode reports and compensates with.',
  'temperatureMode.automatic': 'Automatic (measured)',
  'temperatureMode.manual': 'Manual (entered)',
  enteredTemperature: 'Manual temperature',
  enteredTemperatureHelp: 'Available while the temperature mode is manual.',
  filter: 'Filter coefficient',

  calibrationGroup: 'Calibration',
  bufferSet: 'Buffer set',
  bufferSetHelp: 'The low, middle and high buffers that the next calibration expects.',
  'bufferSet.usa': 'pH 4.01, 7.00, 10.01',
  'bufferSet.nist': 'pH 4.00, 6.86, 9.18',
  calibratedPoints: 'Calibrated points',
  lowPoint: 'Low point',
  middlePoint: 'Middle point',
  highPoint: 'High point',
  firstPoint: 'First point',
  secondPoint: 'Second point',

  faults: 'Faults',
  memoryFaultRemedy: 'Switch it off and on, then check its settings. If the fault stays, replace it.',
  temperatureFaultRemedy:
    'Check the liquid’s temperature. If the sensor has failed, enter the temperature in manual mode.',
  electrodeFaultRemedy: 'Check that the tip is in the liquid, clean and unbroken.',
  notCalibratedRemedy: 'Calibrate it.',

  baudRate: 'Baud rate',
  framing: 'Parity and stop bits',
  'framing.8N1': '8N1: no parity, 1 stop bit',
  'framing.8N2': '8N2: no parity, 2 stop bits',
  'framing.8E1': '8E1: even parity, 1 stop bit',
  'framing.8O1': '8O1: odd parity, 1 stop bit',
  lineDanger:
    'Probebook follows the electrode to its new line settings, if the adapter supports them. A PLC or logger needs the same change, or it loses the electrode.',

  identification: 'Type and versions',
  deviceType: 'Type',
  'deviceType.ph': 'pH electrode',
  'deviceType.orp': 'ORP electrode',
  makerCode: 'Maker’s code',
  modelCode: 'Model number',
  uniqueId: 'Unique id',
  softwareVersion: 'Software version',
  hardwareVersion: 'Hardware version',
  revision: 'Source revision',
  buildDate: 'Build date',

  resetGroup: 'Reset',
  factoryReset: 'Factory reset',
  factoryResetHelp: 'Save a snapshot first, to be able to restore the settings.',
  factoryResetDanger:
    'Expect the electrode to lose its calibration and all its settings, and to return to address 1 at 9600 8N1. This cannot be undone.',

  serialRegister: 'Serial number',
  typeRegister: 'Data version and type',
  phRegister: 'pH',
  temperatureRegister: 'Temperature',
  emfRegister: 'EMF',
  orpRegister: 'ORP',
  reservedRegister: 'Reserved',
  phPointsRegister: 'Calibrated pH points',
  orpPointsRegister: 'Calibrated ORP points',
  calibrationStateRegister: 'Calibration state',
  startPointRegister: 'Start a calibration point',
  orpStandardRegister: 'ORP standard',
  cancelCalibrationRegister: 'Cancel the calibration',
  ...choiceWords(['lowPoint', 'middlePoint', 'highPoint', 'firstPoint', 'secondPoint'], {
    yes: 'Calibrated',
    no: 'Not calibrated',
  }),
};

export const calibration = {
  ...lineFit,
  ...phCalibration,
  'cal.ph.help':
    'One to three buffers. All as-found readings come first, because the electrode applies each point at once.',
  'cal.set': 'Buffer set',
  'cal.set.usa': '4.01, 7.00, 10.01',
  'cal.set.nist': '4.00, 6.86, 9.18',
  'cal.buffers': 'Buffers',
  'cal.buffers.help': 'Choose buffers on both sides of the process’s pH.',
  'cal.dip':
    'Rinse the electrode, shake off the drops, and put it in this standard. Stir gently, then let it stand.',
  'cal.orp': 'ORP calibration',
  'cal.orp.help':
    'One or two standards. All as-found readings come first, because the electrode applies each point at once.',
  'cal.count': 'Points',
  'cal.orp1': 'First standard',
  'cal.orp1.help': 'From the bottle, for this reference electrode and temperature.',
  'cal.orp2': 'Second standard',
  'cal.orpLimit': 'Largest error in a standard',
  'cal.orpSlope': 'Slope',
  'cal.orpOffset': 'Offset',
  'cal.take':
    'The electrode will calibrate this point and use it at once. This cannot be undone, only done again.',
  'cal.take.button': 'Calibrate this point',
  'cal.waiting': 'The electrode is taking the point. Leave it in the standard. It gives up after 5 minutes.',
  'cal.startPoint': 'Start a calibration point',
  'cal.pointCode': 'Point',
  'cal.millivolts': 'Standard’s value',
  'cal.exit': 'Leave calibration mode',
  'cal.noStandard':
    'The electrode did not recognise the standard, or was not told its value (code 2). Check which one it is in.',
  'cal.unstable':
    'The signal did not settle, or is out of range (code 3). Clean the electrode, and look for air bubbles.',
  'cal.outOfLimits':
    'The slope or the offset is beyond what the electrode allows (code 4). Try fresh standards; it may be worn out.',
  'cal.unknownResult': 'The electrode gave a result code that its manual does not list.',
  'cal.timedOut':
    'The electrode did not finish within 5 minutes, and has been taken out of calibration mode.',
  'cal.notStarted':
    'The electrode did not show that it took this point. Its result may be left from an earlier one.',
  'cal.judgedByReading':
    'The electrode’s report of success could have been left from an earlier point. It was accepted because the electrode then read the standard’s value.',
};
