/** The words of the calibration that the sensor keeps. */
import { pointWords, refusalWords } from '../patterns';

/** Each follows the name of a point, such as CP1. */
const POINT_BLOCKS = {
  Limits: ' limits',
  Result: ' status and value',
  Occasion: ' temperature, count and hours',
  Medium: ' pressure and salinity',
  Raw: ' raw data',
  RawOxygen: ' oxygen',
  RawPhase: ' phase',
  RawTemperature: ' temperature',
  RawPressure: ' pressure',
};

const REASONS = {
  ValueLow: 'the value given was too low',
  ValueHigh: 'the value given was too high',
  TooCold: 'it was too cold',
  TooWarm: 'it was too warm',
  TemperatureUnsteady: 'the temperature was not steady',
  PhaseLow: 'the phase was too low',
  PhaseHigh: 'the phase was too high',
  PhaseUnsteady: 'the phase was not steady',
};

const REMEDIES = {
  ValueLow: 'Calibrate again with a value inside the allowed range.',
  ValueHigh: 'Calibrate again with a value inside the allowed range.',
  TooCold: 'Calibrate inside the calibration temperature range.',
  TooWarm: 'Calibrate inside the calibration temperature range.',
  TemperatureUnsteady: 'Wait until it has been steady for 3 minutes.',
  PhaseLow: 'The medium holds more oxygen than stated, or the cap is worn.',
  PhaseHigh: 'The medium holds less oxygen than stated. Check it, and the cap.',
  PhaseUnsteady: 'Leave the sensor in the medium for 3 steady minutes.',
};

export const storedCalibration = {
  storedCalibration: 'Stored calibration',
  storedStatus: 'Calibration messages',
  cp6SampleOutside: 'CP6 was refused: the sample was outside the calibration range',
  cp6SampleOutsideRemedy: 'Take the sample when the oxygen is inside the allowed range of CP6.',
  cp6ValueOutside: 'CP6 was refused: the value given was too far from the sensor’s own',
  cp6ValueOutsideRemedy: 'Check the reference value and its unit, or calibrate at CP1 and CP2 first.',
  cp6InForce: 'A product calibration (CP6) is in force',
  cp6Sampled: 'A sample for a product calibration is waiting for its value',
  cp6Kept: 'A product calibration is stored',
  cp6Command: 'Product calibration command',
  cp1Stored: 'Low point (CP1)',
  cp2Stored: 'High point (CP2)',
  cp6Stored: 'Product calibration (CP6)',
  storedOxygen: 'Oxygen',
  storedTemperature: 'Temperature',
  storedPressure: 'Pressure',
  storedSalinity: 'Salinity',
  storedHours: 'At operating hour',
  storedCount: 'Calibrations so far',
  allowedFrom: 'Allowed from',
  allowedTo: 'Allowed up to',
  rawPoints: 'Stored phases',
  rawPointsHelp:
    'The raw data of CP1, CP2 and CP6, which can be read only at level A. No setting is changed.',
  visical: 'VISICAL values',
  visicalHelp:
    'What Hamilton’s VISICAL device calibrates to. 0 means automatic: no oxygen for CP1, air for CP2.',
  visicalLow: 'VISICAL low point (CP1)',
  visicalHigh: 'VISICAL high point (CP2)',
  visicalHighMin: 'Lowest high point',
  visicalTooLow: 'The high point must be 0 (automatic), or at least the lowest high point.',
  ...pointWords(POINT_BLOCKS),
  ...refusalWords(REASONS, REMEDIES, (point, reason) => `${point} was refused: ${reason}`),
};
