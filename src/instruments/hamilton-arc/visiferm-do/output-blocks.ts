/** The registers of section 2.4: one analogue output, which works as 4-20 mA or, on some sensors, as ECS. */
import type { ChoicesByCode } from '../fields';
import { block } from '../registers';

export const OUTPUT_BLOCKS = {
  outputModes: block(4322, 8),
  outputMode: block(4360, 2),
  outputChannels: block(4362, 2),
  outputChannel: block(4364, 2),
  /** What the hardware can drive: minimum, maximum. */
  currentLimits: block(4366, 4),
  /** The currents that the scaling refers to: minimum, maximum, middle. */
  scalingCurrents: block(4370, 6),
  scalingUnit: block(4376, 2),
  /** The values at 4, 20 and 12 mA. */
  scaling: block(4378, 6),
  fixedCurrent: block(4384, 2),
  /** Code, then the currents for a warning, an error and a temperature out of range. */
  alarmCurrents: block(4386, 8),
  ecsLimits: block(4394, 4),
  /** Current without oxygen, current in air, temperature coefficient. */
  ecsCurve: block(4398, 6),
  ecsFixedCurrent: block(4404, 2),
  ecsAlarmCurrents: block(4406, 8),
  /** Set point, measured. */
  outputCurrent: block(4414, 4),
};

export const MODES: ChoicesByCode = {
  0x000: 'off',
  0x001: 'fixed',
  0x002: 'linear',
  0x004: 'bilinear',
  0x100: 'ecsFixed',
  0x200: 'ecs',
};

export const ECS_MODES = 0x300;

export const CHANNELS: ChoicesByCode = { 0x01: 'oxygen', 0x20: 'temperature' };
