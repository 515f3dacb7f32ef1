import { OpenPort } from '../../src/bus/listen/open-port';
import { MAIN_BUS } from '../../src/model/instrument';
import type { Place } from '../../src/model/line';
import type { LineUse } from '../../src/model/listening';
import { isFresh } from '../../src/rules/live-state';
import { SimulatedPlc, type PlcOptions } from '../../src/simulator/plc';
import { BusRig } from './bus-rig';

/** A rig whose line is attached as the app attaches it: through an open port and the bus's role. */
export class ListenRig extends BusRig {
  declare port: OpenPort | undefined;

  get role() {
    return this.bench.role(MAIN_BUS);
  }

  get sending() {
    return this.role.state?.sending;
  }

  get hearing() {
    return this.role.state?.hearing;
  }

  /** It is attached by `connect`. */
  override attach() {}

  async connect(sending?: LineUse['sending']) {
    if (sending) this.lineUses.set(MAIN_BUS, { ...this.lineUses.get(MAIN_BUS), sending });
    const port = (this.port = new OpenPort(this.line, this.clock));
    if (sending !== 'never') await this.clock.run(port.listen(this.bus.firstLine));
    this.role.attach(port, () => void port.close());
  }

  async disconnect() {
    await this.clock.run(this.role.detach('disconnected'));
    await this.port.close();
  }

  choose(sending: 'never' | 'always' | undefined) {
    return this.clock.run(this.role.choose(sending));
  }

  plc(options: PlcOptions) {
    return (this.line.plc = new SimulatedPlc(options));
  }

  /** Adds an instrument by hand, and does not wait for it. */
  async enter(model: string, { address, line }: Place) {
    return (await this.bench.roster.add({ model, address, line })).id;
  }

  logged(id: string, channel?: string) {
    return this.readings.filter(
      (each) => each.instrument === id && (channel ?? each.channel) === each.channel,
    );
  }

  isFresh(id: string) {
    return isFresh(this.live(id), this.clock.wallTime());
  }

  /** Runs on, and times the alarms each second as the app does. */
  async watch(seconds: number, each: () => void = () => undefined) {
    for (let second = 0; second < seconds; second++) {
      await this.clock.advance(1000);
      this.bench.reviewAlarms();
      each();
    }
  }
}
