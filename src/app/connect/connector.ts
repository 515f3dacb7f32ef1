import type { AdapterState, AppState, Connection } from '../../model/bus-state';
import { fail, type Result } from '../../model/problem';
import type { PortChoice, Purpose } from '../../model/settings';
import { oneAtATime } from '../../rules/one-at-a-time';
import { entriesOn } from '../../rules/places';
import { sameData } from '../../rules/same-data';
import { storageProblem } from '../../storage/database';
import { chosenAmong, type Adapter } from './adapters';
import type { BusLock } from './bus-lock';
import { Connections, type ConnectionParts } from './connections';

/** After a reload, the old page holds the lock and the port for a moment. That is no cause for alarm. */
const CHECKS_BEFORE_ALARM = 3;

const BEST_FIRST: readonly Connection['phase'][] = [
  'connected',
  'lost',
  'connecting',
  'other-tab',
  'disconnected',
];

interface ConnectorHost extends Omit<ConnectionParts, 'inTurn'> {
  /** Every bus has its adapter, as in the demo. */
  readonly wired: boolean;
  /** Reads the store again, which another tab may have changed. */
  reload(): Promise<void>;
  /** This tab has just got the bus. */
  tookOver(): Promise<void>;
  flush(): Promise<void>;
  allStored(): boolean;
}

/** Keeps the present site's buses attached to their adapters: across reloads, unpluggings, tabs and sites. */
export class Connector {
  /** It holds the lock, and has taken in what the last holder left. */
  hasBus = false;
  /** As of the last check. `connection` says so only once it cannot be the page before a reload. */
  inOtherTab = false;
  /** Of a bus that has no socket. */
  private otherwise: Connection = { phase: 'connecting' };
  /** The adapters that were in use at the sites that the user has switched from, and the line that each was reading. */
  private carried = new Map<Adapter, string | undefined>();
  private checks = 0;
  private readonly inTurn = oneAtATime();
  private readonly connections: Connections;

  constructor(
    private readonly lock: BusLock,
    private readonly host: ConnectorHost,
  ) {
    this.connections = new Connections({ ...host, inTurn: this.inTurn });
  }

  /** Those that are in use, or else the first. */
  get adapters(): AppState['adapters'] {
    const { bench } = this.host;
    const { buses, sockets } = this.connections;
    const stateOf = (bus: string): AdapterState => ({
      ...bench.busState(bus),
      number: buses.indexOf(bus) + 1,
      connection: sockets.find(bus)?.connection ?? this.otherwise,
    });
    const [first = buses[0], ...others] = buses.filter(
      (bus) => sockets.find(bus) ?? entriesOn(bus, bench.roster.all).length > 0,
    );
    return [stateOf(first), ...others.map(stateOf)];
  }

  get connection(): Connection {
    const all = this.connections.sockets.all.map(([, { connection }]) => connection);
    return all.sort((a, b) => BEST_FIRST.indexOf(a.phase) - BEST_FIRST.indexOf(b.phase))[0] ?? this.otherwise;
  }

  /** Rejects if storage fails. */
  connect(choice: PortChoice, purpose?: Purpose): Promise<Result> {
    return this.inTurn(async () => {
      if (!(await this.takeLock())) return fail({ code: 'other-tab' });
      const chosen = chosenAmong(await this.connections.granted(), choice);
      this.carried.clear();
      return this.connecting(async () =>
        chosen.ok ? this.connections.connect(chosen.value, purpose) : chosen,
      );
    });
  }

  /** Every adapter, or only that bus's. */
  disconnect(bus?: string): Promise<void> {
    return this.inTurn(async () => {
      if (!this.lock.held) return;
      this.carried.clear();
      await this.connections.release(bus === undefined ? this.connections.buses : [bus], 'disconnected');
      await this.idle();
    });
  }

  /** The user's choice. The adapters come along, unless they are plainly still on the lines that they were reading. */
  switchSite(site: string): Promise<void> {
    return this.inTurn(async () => {
      const { bench, whereabouts, wired } = this.host;
      const { connections, carried } = this;
      if (site === bench.sites.presentId) return;
      bench.sites.get(site);
      for (const [bus, { adapter, port }] of connections.sockets.all) {
        const reading = bench.view.some(
          ({ instrument, latest, gap }) => instrument.bus === bus && latest && !gap,
        );
        if (adapter && port && !wired)
          carried.set(adapter, reading || bench.listensOn(bus) ? bus : undefined);
      }
      await connections.release(connections.buses, 'left-site');
      await whereabouts.choose(site);
      if (wired) return this.step();
      if (carried.size === 0 || !(await this.takeLock())) return this.idle();
      await this.connecting(() => whereabouts.whileSwitching(() => this.bringAlong()));
    });
  }

  /** The adapter that stayed behind at a switch of sites is on the present site's line after all. */
  useCarried(): Promise<Result> {
    return this.inTurn(async () => {
      const [adapter] = this.carried.keys();
      if (!adapter) return fail({ code: 'adapter-missing' });
      if (!(await this.takeLock())) return fail({ code: 'other-tab' });
      this.carried.clear();
      const { whereabouts } = this.host;
      return this.connecting(() =>
        whereabouts.whileSwitching(() => this.connections.connect(adapter, undefined)),
      );
    });
  }

  /** Detaches every bus while `work` moves entries about. It gives the bus that each has become. Searches go on. */
  rearrange(work: () => Promise<ReadonlyMap<string, string>>): Promise<void> {
    return this.inTurn(async () => {
      const { bench, wired } = this.host;
      const { connections } = this;
      const before = connections.sockets.all.map(([bus, { adapter }]) => ({
        ...{ bus, adapter },
        search: bench.bus(bus).searching ? bench.busState(bus).search : undefined,
      }));
      let moves: ReadonlyMap<string, string> = new Map();
      await connections.release(connections.buses, 'disconnected');
      try {
        moves = await work();
      } finally {
        for (const { bus, adapter, search } of wired ? [] : before) {
          const now = moves.get(bus) ?? bus;
          if (!adapter || !connections.buses.includes(now) || bench.connected.has(now)) continue;
          await connections.carryOver(adapter, now);
          if (search) bench.bus(now).startSearch(search.depth);
        }
        await this.step();
      }
    });
  }

  /** Moves a step toward the wanted state. Called on a timer, because no event can be relied on. */
  check(): Promise<void> {
    return this.inTurn(() =>
      this.step().catch((error: unknown) => {
        // With nothing to resume, the store's own alarm says it all.
        if (this.missing.length === 0) this.show(undefined, { phase: 'disconnected' });
        for (const bus of this.missing) this.alarm(bus, { phase: 'lost', problem: storageProblem(error) });
      }),
    );
  }

  /** The buses that should have an adapter, and have none. */
  private get missing(): string[] {
    const { bench, settings, wired } = this.host;
    return this.connections.buses.filter(
      (bus) => (wired || settings.adapters.has(bus)) && !bench.connected.has(bus),
    );
  }

  private async step(): Promise<void> {
    const { sockets } = this.connections;
    if (this.checks++ === 0) void this.connections.prepare();
    if (!sockets.anyAttached) {
      this.inOtherTab = await this.lock.heldElsewhere();
      if (!this.lock.held) for (const [bus] of sockets.all) await sockets.remove(bus, 'disconnected');
      if (this.inOtherTab) {
        this.alarm(undefined, { phase: 'other-tab' });
        return;
      }
      if (!this.lock.held && this.otherwise.phase !== 'disconnected') await this.host.reload();
      if (this.missing.length === 0) {
        this.letGoOnceStored();
        this.show(undefined, { phase: 'disconnected' });
        return;
      }
      if (!(await this.takeLock())) return;
    }
    const { missing } = this;
    if (missing.length === 0) return;
    for (const bus of missing) sockets.of(bus);
    this.show(undefined, { phase: 'disconnected' });
    for (const [bus, problem] of await this.connections.reopen(missing)) {
      // Once unplugged, a port that will not open is just still away.
      if (sockets.of(bus).connection.phase !== 'lost' || problem.code !== 'port-will-not-open')
        this.alarm(bus, { phase: 'lost', problem });
    }
  }

  private async bringAlong(): Promise<void> {
    const { bench } = this.host;
    const { connections, carried } = this;
    const granted = await connections.granted();
    for (const [adapter, from] of [...carried]) {
      const home = from !== undefined && connections.buses.includes(from);
      const hasRoom = connections.buses.some((bus) => !bench.connected.has(bus));
      if (granted.includes(adapter) && hasRoom)
        await connections.connect(adapter, home ? { bus: from } : undefined, home ? undefined : from);
      if (connections.sockets.busUsing(adapter) !== undefined) carried.delete(adapter);
    }
  }

  private async connecting<T>(work: () => Promise<T>): Promise<T> {
    if (!this.connections.sockets.anyAttached) this.show(undefined, { phase: 'connecting' });
    try {
      return await work();
    } finally {
      await this.idle();
    }
  }

  /** Lets go of the lock, unless some adapter is in use or wanted. */
  private async idle(): Promise<void> {
    if (!this.connections.sockets.anyAttached && this.missing.length === 0) {
      await this.host.flush();
      this.letGoOnceStored();
    }
    this.show(undefined, { phase: 'disconnected' });
  }

  private async takeLock(): Promise<boolean> {
    if (this.lock.held) return true;
    this.inOtherTab = !(await this.lock.acquire());
    if (this.inOtherTab) return false;
    try {
      await this.host.tookOver();
    } catch (error) {
      // Logging must not begin on half a take-over. The next try does all of it.
      this.lock.release();
      throw error;
    }
    return (this.hasBus = true);
  }

  /** What was read is stored before another tab may start writing. */
  private letGoOnceStored(): void {
    if (!this.host.allStored()) return;
    this.hasBus = false;
    this.lock.release();
  }

  private alarm(bus: string | undefined, connection: Connection): void {
    const { phase } = bus === undefined ? this.otherwise : this.connections.sockets.of(bus).connection;
    if (this.checks >= CHECKS_BEFORE_ALARM || phase !== 'connecting') this.show(bus, connection);
  }

  private show(bus: string | undefined, connection: Connection): void {
    const socket = bus === undefined ? undefined : this.connections.sockets.of(bus);
    if (sameData(connection, socket?.connection ?? this.otherwise)) return;
    if (socket) socket.connection = connection;
    else this.otherwise = connection;
    this.host.bench.changed();
  }
}
