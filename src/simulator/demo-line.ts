import type { Clock } from '../modbus/clock';
import { samePlace, type Place } from '../model/line';
import type { DemoProbe } from './demo-probe';
import { SimulatedLine } from './line';

interface PluggedProbe {
  readonly model: string;
  readonly probe: DemoProbe;
}

/** One of the demo's lines, and which models are plugged into it. */
export class DemoLine {
  readonly link: SimulatedLine;
  plugged: readonly PluggedProbe[] = [];

  constructor(clock: Clock) {
    this.link = new SimulatedLine(clock, []);
  }

  at({ address, line }: Place): PluggedProbe | undefined {
    return this.plugged.find(({ probe }) => samePlace(probe.instrument, { address, line }));
  }

  /** In place of whatever answers where it does. */
  plugIn(model: string, probe: DemoProbe): void {
    const before = this.at(probe.instrument);
    this.connect([...this.plugged.filter((each) => each !== before), { model, probe }]);
  }

  connect(plugged: readonly PluggedProbe[]): void {
    this.plugged = plugged;
    this.link.instruments = plugged.map(({ probe }) => probe.instrument);
  }

  /** A model whose new address waits for a restart is still found, by its model. */
  probeFor(model: string, address: number | undefined): DemoProbe | undefined {
    const here = this.plugged.filter(({ probe }) => probe.instrument.address === address);
    const isOwn = (each: PluggedProbe): boolean => each.model === model;
    return (here.find(isOwn) ?? here[0] ?? this.plugged.find(isOwn))?.probe;
  }
}
