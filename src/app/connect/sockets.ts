import type { Bench } from '../../bench/bench';
import type { OpenPort } from '../../bus/listen/open-port';
import type { Connection } from '../../model/bus-state';
import type { GapReason } from '../../model/reading';
import type { Adapter } from './adapters';

/** Where one bus has its adapter, or had it. */
interface Socket {
  connection: Connection;
  port?: OpenPort;
  adapter?: Adapter;
  /** Those that were allowed beside it, which must never be taken for it after it has been unplugged. */
  others: readonly Adapter[];
}

/** The adapters of the present site's buses. Each is attached, lost and closed on its own. */
export class Sockets {
  private readonly byBus = new Map<string, Socket>();

  constructor(
    private readonly bench: Bench,
    private readonly changed: () => void,
  ) {}

  get all(): [bus: string, socket: Socket][] {
    return [...this.byBus];
  }

  get anyAttached(): boolean {
    return this.bench.connected.size > 0;
  }

  find(bus: string): Socket | undefined {
    return this.byBus.get(bus);
  }

  /** The socket of a bus that should have an adapter. */
  of(bus: string): Socket {
    const socket = this.byBus.get(bus) ?? { connection: { phase: 'connecting' }, others: [] };
    this.byBus.set(bus, socket);
    return socket;
  }

  busUsing(adapter: Adapter): string | undefined {
    return this.all.find(([, socket]) => socket.port && socket.adapter === adapter)?.[0];
  }

  /** If the port is lost, `inTurn` closes it. */
  attach(
    bus: string,
    adapter: Adapter,
    port: OpenPort,
    inTurn: (work: () => Promise<void>) => unknown,
  ): void {
    const socket = Object.assign(this.of(bus), { adapter, port });
    const onLost = (): void => {
      if (socket.port !== port) return;
      socket.connection = { phase: 'lost', problem: { code: 'port-lost' } };
      this.changed();
      inTurn(async () => (socket.port === port ? this.close(bus, 'port-lost') : undefined));
    };
    socket.connection = { phase: 'connected' };
    this.bench.connected.add(bus);
    if (port.lost) onLost();
    else this.bench.role(bus).attach(port, onLost);
    this.changed();
  }

  async close(bus: string, reason: GapReason): Promise<void> {
    const socket = this.byBus.get(bus);
    await this.bench.role(bus).detach(reason);
    await socket?.port?.close();
    if (socket) socket.port = undefined;
    this.bench.connected.delete(bus);
  }

  /** The bus is to have no adapter. */
  async remove(bus: string, reason: GapReason): Promise<void> {
    // Closing a lost adapter's port does not end the search that is waiting for it.
    this.bench.bus(bus).stopSearch();
    await this.close(bus, reason);
    this.byBus.delete(bus);
    this.changed();
  }
}
