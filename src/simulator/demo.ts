import type { Clock } from '../modbus/clock';
import type { LineSettings } from '../model/line';
import { CCY30 } from './ccy30';
import { DemoLine } from './demo-line';
import { DemoProbe } from './demo-probe';
import { IT21 } from './it21';
import type { SimulatedLine } from './line';
import type { SimulatedModel } from './model';
import { PH_8002 } from './sinomeasure-8002';
import { TURBIDITY_PROBE } from './turbidity-probe';
import { VISIFERM_DO } from './visiferm';

interface Demo {
  readonly main: DemoLine;
  readonly line: SimulatedLine;
  readonly bench: readonly { model: string; address: number; line: LineSettings }[];
}

/** Not taken from the registry, which is loaded only once another model is plugged in. The order gives the addresses. */
const ON_THE_BENCH: Readonly<Record<string, SimulatedModel>> = {
  'ph-8002': PH_8002,
  'visiferm-do': VISIFERM_DO,
  it21: IT21,
  turbidity: TURBIDITY_PROBE,
  ccy30: CCY30,
};

/** Five models, healthy, at a river intake. */
export function createDemo(clock: Clock): Demo {
  const main = new DemoLine(clock);
  const bench = Object.entries(ON_THE_BENCH).map(([model, simulated], index) => {
    const probe = new DemoProbe(clock, simulated, index + 1);
    main.plugIn(model, probe);
    return { model, address: probe.instrument.address, line: probe.instrument.line };
  });
  return { main, line: main.link, bench };
}
