/** The words of access, the serial port, measurement and the factory settings. */
import { choiceWords } from '../../../../word-table';

const LEVELS = { levelU: 'User (U)', levelA: 'Administrator (A)', levelS: 'Specialist (S)' };

export const general = {
  'exception.1': 'the sensor takes only functions 3, 4 and 16',
  'exception.2': 'no such block of registers, or not its whole length',
  'exception.3': 'the sensor does not accept that value',
  'exception.4': 'the sensor could not do it, which can mean a wrong password or too low an operator level',

  accessGroup: 'Operator levels',
  operatorLevel: 'Operator level',
  operatorLevelHelp:
    'A change raises the level for as long as it takes, and then returns the sensor to level U.',
  returnToUser: 'Return to level U',
  returnToUserHelp: 'For a sensor that another program has left at level A or S.',
  password: 'Passwords',
  passwordOf: 'Level to change',
  newPassword: 'New password',
  passwordDanger:
    'A password cannot be read back, and Probebook does not keep it. Without the password of level S, nothing can be set and the factory settings cannot be recalled.',

  serialPort: 'RS-485 port',
  address: 'Address',
  addressLimits: 'Address limits',
  addressDanger: 'Any other master that reads this sensor loses it until it is given the new address.',
  baudRate: 'Baud rate',
  baudRateLimits: 'Baud rate limits',
  baudRateDanger:
    'Any other master that reads this sensor loses it until it is given the new baud rate. A long cable may not carry a higher rate.',

  measurementGroup: 'Measurement',
  oxygenChannel: 'Oxygen (PMC1)',
  temperatureChannel: 'Temperature (PMC6)',
  unitNames: 'Names of the units',
  oxygenUnits: 'Oxygen units offered',
  oxygenUnit: 'Oxygen unit',
  temperatureUnits: 'Temperature units offered',
  temperatureUnit: 'Temperature unit',
  unitDanger:
    'If this channel is on the 4-20 mA output, the scaling keeps its numbers and takes the new unit. The loop current is wrong until you set the scaling again. Any other master gets the new unit too.',
  channelLimits: 'Limits of the readings',
  oxygenMin: 'Lower oxygen limit',
  oxygenMax: 'Upper oxygen limit',
  temperatureMin: 'Lower temperature limit',
  temperatureMax: 'Upper temperature limit',
  salinity: 'Salinity',
  salinityHelp: 'The conductivity of the sample. It corrects readings in mg/L and µg/L.',
  salinityUnits: 'Salinity units offered',
  airPressure: 'Air or process pressure',
  airPressureHelp: 'The absolute pressure at the sensor, not the sea-level figure of a weather report.',
  pressureUnits: 'Pressure units offered',
  movingAverage: 'Moving average',
  'movingAverage.automatic': 'Automatic',
  movingAverageHelp: 'How many readings, 3 s apart, are averaged. More is steadier and slower.',
  movingAverageUnits: 'Moving average units offered',
  subMeasurements: 'Sub-measurements',
  'subMeasurements.automatic': 'Automatic',
  subMeasurementsHelp: 'How many make up one reading. Fewer spare the cap and give more noise.',
  subMeasurementsUnits: 'Sub-measurement units offered',
  externalTemperature: 'External temperature',
  externalTemperatureHelp:
    'The sensor works oxygen out with this value in place of its own, until it is switched back or restarts. Probebook sends it once.',
  ownTemperature: 'Use own temperature',
  ownTemperatureHelp: 'Ends an external temperature. For the next 93 s, readings are marked as not settled.',
  countInUse: 'In use now',

  systemGroup: 'Factory settings',
  factoryRecall: 'Factory recall',
  factoryRecallDanger:
    'The calibration, the output settings and the passwords go back to the factory’s, and the sensor is expected at address 1, 19200 baud. Only the SIP and CIP definitions are sure to stay. Save a snapshot first.',
  ...LEVELS,
  ...choiceWords(['operatorLevel', 'passwordOf'], LEVELS),
};
