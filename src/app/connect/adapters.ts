import type { Catalogue } from '../../instruments/catalogue';
import { bestEvidence } from '../../bus/evidence';
import type { Clock } from '../../modbus/clock';
import type { Link } from '../../modbus/link';
import { Master } from '../../modbus/master';
import type { Instrument } from '../../model/instrument';
import type { LineSettings } from '../../model/line';
import { fail, ok, type Result } from '../../model/problem';
import type { ChosenAdapter, PortChoice } from '../../model/settings';
import { chosenPort, grantedPorts, isKind } from '../../serial/ports';
import { SerialLink } from '../../serial/serial-link';

/** Where links come from: Web Serial, or the demo. */
export interface Adapters {
  /** Opens the port that the user has just chosen. */
  open(choice: PortChoice, line: LineSettings): Promise<Result<{ link: Link; adapter: ChosenAdapter }>>;
  /** Opens the adapter that was in use before a reload or an unplugging. */
  reopen(
    adapter: ChosenAdapter,
    line: LineSettings,
    instruments: readonly Instrument[],
  ): Promise<Result<Link>>;
}

/** Telling twins apart sends reads down a line that may not be ours, so it is not done at every retry. */
const TWIN_RETRY_MS = 10_000;

export class SerialAdapters implements Adapters {
  private port: SerialPort | undefined;
  private others: readonly SerialPort[] = [];
  private lastTwinTrial: { readonly at: number; readonly ports: readonly SerialPort[] } | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly catalogue: Catalogue,
  ) {}

  async open(choice: PortChoice, line: LineSettings): ReturnType<Adapters['open']> {
    const chosen = await chosenPort(choice);
    if (!chosen.ok) return chosen;
    const opened = await this.use(chosen.value.port, line);
    return opened.ok ? ok({ link: opened.value, adapter: chosen.value.adapter }) : opened;
  }

  async reopen(
    adapter: ChosenAdapter,
    line: LineSettings,
    instruments: readonly Instrument[],
  ): Promise<Result<Link>> {
    const alike = (await grantedPorts()).filter((port) => isKind(port, adapter));
    if (this.port && alike.includes(this.port)) return this.use(this.port, line);
    const candidates = alike.filter((port) => !this.others.includes(port));
    if (!candidates[0]) return fail({ code: 'adapter-missing' });
    if (alike.length === 1 && !adapter.hasTwin) return this.use(candidates[0], line);
    const port = await this.tellTwinsApart(candidates, alike.length > 1, line, instruments);
    return port ? this.use(port, line) : fail({ code: 'adapter-ambiguous' });
  }

  private async use(port: SerialPort, line: LineSettings): Promise<Result<Link>> {
    const link = new SerialLink(port);
    const opened = await link.open(line);
    if (!opened.ok) return opened;
    this.port = port;
    this.others = (await grantedPorts()).filter((other) => other !== port);
    return ok(link);
  }

  /**
   * Identical adapters differ only by what is behind them. A serial number settles it. A model alone does so
   * only when the twin is there too, and has no such instrument.
   */
  private async tellTwinsApart(
    ports: readonly SerialPort[],
    twinPresent: boolean,
    line: LineSettings,
    instruments: readonly Instrument[],
  ): Promise<SerialPort | undefined> {
    const last = this.lastTwinTrial;
    const tried =
      last && this.clock.now() - last.at < TWIN_RETRY_MS && ports.every((port) => last.ports.includes(port));
    if (tried) return undefined;
    const byModel: SerialPort[] = [];
    let allOpened = true;
    for (const port of ports) {
      const link = new SerialLink(port);
      if ((await link.open(line)).ok) {
        const master = new Master(link, this.clock);
        const evidence = await bestEvidence(this.catalogue, master, instruments);
        await link.close();
        if (evidence === 'serial') return port;
        if (evidence === 'model') byModel.push(port);
      } else {
        allOpened = false;
      }
    }
    if (twinPresent && allOpened && byModel.length === 1) return byModel[0];
    // Just after a reload the old page may still hold our port, so a port that did not open is tried again soon.
    this.lastTwinTrial = { at: allOpened || last ? this.clock.now() : -Infinity, ports };
    return undefined;
  }
}
