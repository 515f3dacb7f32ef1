import { BUILT_IN } from '../../src/instruments/built-in';
import { Catalogue } from '../../src/instruments/catalogue';
import { vi } from 'vitest';
import type { Clock } from '../../src/modbus/clock';
import type { AppState } from '../../src/model/bus-state';
import type { LastStop } from '../../src/model/log-status';
import { attempt, ok, unwrap, type Result } from '../../src/model/problem';
import type { Purpose } from '../../src/model/settings';
import { SimulatedLine } from '../../src/simulator/line';
import { LastingDatabase } from '../../src/storage/lasting-database';
import { ArchiveService } from '../../src/app/archive/service';
import type { Adapter, Adapters } from '../../src/app/connect/adapters';
import { BusLock } from '../../src/app/connect/bus-lock';
import { CalibrationService } from '../../src/app/calibration/service';
import { MapService } from '../../src/app/maps/service';
import { Session } from '../../src/app/session';
import { SettingsService } from '../../src/app/settings/service';
import { ToolsService } from '../../src/app/tools/service';
import './bus-rig';
import { Disk } from './disk';
import { VirtualClock } from './virtual-clock';

const KIND = { vendorId: 0x1a86, productId: 0x7523 };

/** One computer: its clock, its storage and its adapter. Restore Vitest's mocks after use. */
export class Laptop {
  readonly disk = new Disk();
  readonly clock = new VirtualClock(() => this.disk.isBusy);
  readonly line = new SimulatedLine(this.clock, []);
  /** In the browser's order. */
  granted = new Map<SimulatedLine, Adapter>();
  /** The lock of the tab that has the bus. */
  holder: BusLock | undefined;
  /** What the page would tell the next worker that gets the bus. */
  lastStop: LastStop = { crashed: false };
  /** What the workers have thrown and not handled. */
  readonly errors: unknown[] = [];
  /** Told of each state that a tab is sent. */
  onState: (tab: Tab, state: AppState) => void = () => undefined;
  /** While the computer stalls: the timers and the bytes that wait for it. */
  private waiting: (() => void)[] | undefined;

  constructor() {
    vi.stubGlobal('reportError', (error: unknown) => this.errors.push(error));
    vi.spyOn(Date, 'now').mockImplementation(() => this.clock.wallTime());
    this.plugIn(this.line);
  }

  readonly adapters: Adapters = async () => [...this.granted.values()];

  /** One more adapter, by default just like the first. */
  plugIn(line = new SimulatedLine(this.clock, []), kind = KIND): SimulatedLine {
    const listen = line.listen.bind(line);
    line.listen = (listener) =>
      listen({
        data: (bytes) => this.deliver(() => listener.data(bytes)),
        noise: () => this.deliver(() => listener.noise()),
        lost: () => this.deliver(() => listener.lost()),
      });
    const open: Adapter['open'] = async (settings) =>
      (await line.configure(settings)).ok ? ok(line) : { ok: false, problem: { code: 'adapter-missing' } };
    this.granted.set(line, { kind, open });
    return line;
  }

  async openTab(): Promise<Tab> {
    const tab = new Tab(this);
    await tab.start();
    return tab;
  }

  deliver(event: () => void): void {
    if (this.waiting) this.waiting.push(event);
    else event();
  }

  /** The app gets no turn, while the instruments carry on. Only the wall clock counts `asleepMs`. */
  async stall(ms: number, asleepMs = 0): Promise<void> {
    const waiting = (this.waiting = []);
    await this.clock.advance(ms);
    this.clock.wallOffset += asleepMs;
    this.waiting = undefined;
    for (const event of waiting) this.clock.after(0, event);
    await this.clock.advance(0);
  }
}

class TabLock extends BusLock {
  constructor(private readonly laptop: Laptop) {
    super('probebook-bus');
  }

  override get held(): boolean {
    return this.laptop.holder === this;
  }

  override async heldElsewhere(): Promise<boolean> {
    return this.laptop.holder !== undefined && !this.held;
  }

  override async acquire(): Promise<boolean> {
    this.laptop.holder ??= this;
    return this.held;
  }

  override release(): void {
    if (this.held) this.laptop.holder = undefined;
  }
}

/** The app's two workers, wired as their entry points wire them. */
export class Tab {
  readonly archive = new ArchiveService();
  readonly lock: BusLock;
  session: Session;
  calibration: CalibrationService;
  settings: SettingsService;
  tools: ToolsService;
  maps: MapService;
  alive = true;

  constructor(private readonly laptop: Laptop) {
    this.lock = new TabLock(laptop);
  }

  get state(): AppState {
    return this.session.state;
  }

  async start(): Promise<void> {
    const { clock: shared, adapters } = this.laptop;
    const clock: Clock = {
      now: () => shared.now(),
      wallTime: () => shared.wallTime(),
      after: (ms, callback) => {
        let wanted = true;
        const cancel = shared.after(ms, () => this.laptop.deliver(() => wanted && this.alive && callback()));
        return () => {
          wanted = false;
          cancel();
        };
      },
      pause: (ms) => new Promise((resolve) => clock.after(ms, resolve)),
    };
    const store = unwrap(await LastingDatabase.open('probebook'));
    const lastStop = () => this.laptop.lastStop;
    const session = new Session({
      catalogue: new Catalogue(BUILT_IN),
      clock,
      store,
      lastStop,
      lock: this.lock,
      adapters,
      onState: (state) => this.laptop.onState(this, state),
    });
    this.session = session;
    this.calibration = new CalibrationService(session);
    this.settings = new SettingsService(session);
    this.tools = new ToolsService(session);
    this.maps = new MapService(session);
    session.onTakeOver = () => this.calibration.recover();
    // Loads the calibration code now: the virtual clock would run on while it loads.
    await this.calibration.finish('none');
    await this.laptop.clock.run(session.start());
    await this.archive.open(false);
  }

  connect(line = this.laptop.line, purpose?: Purpose): Promise<Result> {
    const { clock, granted } = this.laptop;
    const choice = {
      ...granted.get(line).kind,
      index: [...granted.keys()].indexOf(line),
      count: granted.size,
    };
    return clock.run(this.session.connector.connect(choice, purpose));
  }

  edit<T>(work: (session: Session) => T | Promise<T>): Promise<Result<T>> {
    return attempt(async () => {
      this.session.mayEdit();
      return work(this.session);
    });
  }

  /** It stops dead, with only what it had stored. */
  kill(): void {
    this.alive = false;
    for (const line of this.lock.held ? this.laptop.granted.keys() : []) {
      line.listen({ data: () => undefined, noise: () => undefined, lost: () => undefined });
      void line.close();
    }
    this.lock.release();
  }
}
