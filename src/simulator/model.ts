import { labelledBuffer } from '../chemistry/buffers';
import type { Clock } from '../modbus/clock';
import type { Medium } from '../model/calibration';
import type { Probe, ProbeOptions, Values } from './probe';

/** A function code and its data. */
type RawPdu = readonly number[];

/** What a simulator's file declares for each model that it plays. */
export interface SimulatedModel<
  Key extends string = string,
  Options extends ProbeOptions<Key> = ProbeOptions<Key>,
  Simulator extends Probe<Key> = Probe<Key>,
> {
  /** As it comes from the factory, but for these options. */
  build(clock: Clock, options?: Options): Simulator;
  /** In the demo: at a river intake, and a little out of calibration. */
  readonly inRiver: Options;
  /** The true values that differ from the river's once it is moved to a standard. */
  inStandard(medium: Medium): Partial<Values<Key>>;
  /** What must be sent before and after a write that needs a password. */
  readonly access?: readonly [before: RawPdu, after: RawPdu];
}

export const RIVER_CELSIUS = 18.4;
export const STANDARD_CELSIUS = 20;

/** Every pH electrode stands in the same water. */
export const RIVER_PH = {
  process: { ph: 7.43, temperature: RIVER_CELSIUS },
  wander: { ph: 0.06, temperature: 0.25 },
};

export function inBuffer({ nominal = 7 }: Medium): Values<'ph' | 'temperature'> {
  return { ph: labelledBuffer(nominal, STANDARD_CELSIUS).ph, temperature: STANDARD_CELSIUS };
}
