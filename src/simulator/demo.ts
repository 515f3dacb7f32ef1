import type { Clock } from '../modbus/clock';
import type { LineSettings } from '../model/line';
import { DemoProbe } from './demo-probe';
import { SimulatedLine } from './line';
import { SIMULATORS } from './registry';

/** A simulated probe that can be moved, whatever it measures. */
export type MovableProbe = Pick<DemoProbe, 'instrument' | 'medium' | 'move' | 'relive'>;

export interface Demo {
  readonly line: SimulatedLine;
  readonly bench: readonly { model: string; address: number; line: LineSettings }[];
  /** One of every model, on the line or not. */
  readonly probes: Readonly<Record<string, MovableProbe>>;
  /** The model of an ORP electrode that is not on the line until it is plugged in. */
  readonly spare: keyof typeof SIMULATORS;
}

const ON_THE_BENCH = 5;

/** The registry's first five models, healthy, at a river intake. */
export function createDemo(clock: Clock): Demo {
  const probes = Object.entries(SIMULATORS).map(
    ([model, simulated], index) => [model, new DemoProbe(clock, simulated, index + 1)] as const,
  );
  const plugged = probes.slice(0, ON_THE_BENCH).map(([model, { instrument }]) => ({ model, instrument }));
  return {
    line: new SimulatedLine(
      clock,
      plugged.map(({ instrument }) => instrument),
    ),
    bench: plugged.map(({ model, instrument: { address, line } }) => ({ model, address, line })),
    probes: Object.fromEntries(probes),
    spare: 'orp-8002',
  };
}
