import { MessageChannel, Worker } from 'node:worker_threads';
import { wrap, type Endpoint, type Remote } from 'comlink';
import type { LineSettings } from '../../src/model/line';
import type { Tools } from './tools';
import type { LibmodbusOptions, LibmodbusSlave } from './wire/libmodbus-slave';
import type { PacedLine, SimulatorOptions } from './wire/paced-line';
import type { SharedLine } from './wire/shared-line';
import type { Wire } from './wire/thread';

/** A stand-in for a USB-RS485 adapter: a pseudo-terminal at `path`, and the instruments wired to it. */
export class Adapter {
  private readonly thread: Worker;
  private readonly wire: Remote<Wire>;

  constructor(
    tools: Tools,
    readonly path: string,
    readonly serialNumber: string,
  ) {
    const { port1, port2: port } = new MessageChannel();
    this.thread = new Worker(tools.thread, {
      workerData: { tools, path, port },
      transferList: [port],
      execArgv: [],
    });
    this.wire = wrap<Wire>(port1 as unknown as Endpoint);
  }

  /** Whoever has it open gets "device has been lost". The instruments keep their state. */
  unplug(): Promise<void> {
    return this.wire.unplug();
  }

  /** The same port can be opened again, though the browser fires no `connect` event. */
  replug(): Promise<void> {
    return this.wire.plug();
  }

  async isOpen(): Promise<boolean> {
    return (await this.wire.state()).open;
  }

  /** What was last set on the port. Nothing while it is unplugged. */
  async lineSettings(): Promise<LineSettings | undefined> {
    return (await this.wire.state()).line;
  }

  attachLibmodbus(options: LibmodbusOptions): Promise<Remote<LibmodbusSlave>> {
    return this.wire.attachLibmodbus(options);
  }

  attachSimulators(options: SimulatorOptions): Promise<Remote<PacedLine>> {
    return this.wire.attachSimulators(options);
  }

  /** The simulators answer a native master, which opens `masterPath`. The app can only overhear them. */
  attachSharedLine(options: SimulatorOptions): Promise<Remote<SharedLine>> {
    return this.wire.attachSharedLine(options);
  }

  get masterPath(): string {
    return `${this.path}-master`;
  }

  async dispose(): Promise<void> {
    await this.wire.stop();
    await this.thread.terminate();
  }
}
