/** The registers of section 2.7 that the VisiFerm and the pH Arc both have. */
import { block } from './registers';

export const POINTS = ['cp1', 'cp2', 'cp6'] as const;

export type ArcPoint = (typeof POINTS)[number];

export const POINT_BLOCKS = {
  /** Unit, minimum, maximum. */
  cp1Limits: block(5152, 6),
  cp2Limits: block(5184, 6),
  cp6Limits: block(5312, 6),
  /** Status of all points, unit, value. A write to the value calibrates. */
  cp1Result: block(5158, 6),
  cp2Result: block(5190, 6),
  cp6Result: block(5318, 6),
  /** Unit, temperature, number of calibrations, operating hours. */
  cp1Occasion: block(5164, 8),
  cp2Occasion: block(5196, 8),
  cp6Occasion: block(5324, 8),
  /** The value, the sensor's signal, and the conditions. Reading them needs level A. */
  cp1Raw: block(5520, 8),
  cp2Raw: block(5528, 8),
  cp6Raw: block(5560, 8),
  visicalLow: block(5180, 2),
  visicalHigh: block(5212, 2),
  cp6Command: block(5340, 2),
};

export const POINT_VALUES = { cp1: block(5162, 2), cp2: block(5194, 2), cp6: block(5322, 2) };

/** These three bits of the status are states of the product calibration, not errors. */
export const ACTIVE = 1 << 26;
export const SAMPLED = 1 << 27;
export const ASSIGNED = 1 << 28;
