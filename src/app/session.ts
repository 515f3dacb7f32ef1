import { Bench } from '../bench/bench';
import type { Catalogue } from '../instruments/catalogue';
import { sleep, type Clock } from '../modbus/clock';
import type { Selection } from '../model/archive';
import type { AppState } from '../model/bus-state';
import type { Figure } from '../model/calibration';
import type { HeldReadings, LastStop, Losses } from '../model/log-status';
import { ProblemError, unwrap } from '../model/problem';
import type { RecordStore } from '../model/record';
import type { RecordKind, Records } from '../model/record-kinds';
import { MAX_INTERVAL_MS } from '../model/settings';
import type { Topic } from '../model/topic';
import { checkNumber } from '../rules/fields';
import { handedOver } from '../rules/handovers';
import type { Database } from '../storage/database';
import type { LastingDatabase } from '../storage/lasting-database';
import { LogWriter } from '../storage/log-writer';
import { recordStore } from '../storage/records/store';
import { Registry } from '../storage/registry';
import type { RoundContext } from './calibration/round-service';
import type { Adapters } from './connect/adapters';
import type { BusLock } from './connect/bus-lock';
import { Connector } from './connect/connector';
import type { SessionContext } from './context';
import type { DemoSetup } from './demo';
import { KeptSettings } from './kept-settings';
import { Publisher } from './publisher';
import type { Relief } from './relief';
import { Runs } from './runs';
import { servicesOf, type ServiceSource } from './session-services';
import { LaptopWhereabouts } from './sites/whereabouts';
import { StoreSync } from './store-sync';

const FLUSH_MS = 1000;
const CONNECTION_CHECK_MS = 400;
const IN_MEMORY: readonly Topic[] = ['instruments', 'maps', 'runs', 'settings', 'sites'];

export interface SessionParts {
  readonly clock: Clock;
  readonly catalogue: Catalogue;
  readonly store: LastingDatabase;
  readonly lock: BusLock;
  readonly adapters: Adapters;
  readonly demo?: DemoSetup;
  readonly onState: (state: AppState) => Promise<void> | void;
  /** Asked on getting the bus. */
  readonly lastStop?: () => Promise<LastStop> | LastStop;
}

/** Joins the bench to the store, the adapter and the page. */
export class Session implements SessionContext {
  readonly clock: Clock;
  readonly demo: DemoSetup | undefined;
  /** Called when this tab gets the bus. */
  onTakeOver: () => Promise<void> = () => Promise.resolve();
  readonly bench: Bench;
  readonly connector: Connector;
  readonly whereabouts: LaptopWhereabouts;
  readonly runs: Runs;
  readonly service: ServiceSource = servicesOf(this);
  private readonly log: LogWriter;
  private readonly publisher: Publisher;
  private readonly settings: KeptSettings;
  private readonly sync: StoreSync;

  constructor(private readonly parts: SessionParts) {
    this.clock = parts.clock;
    this.demo = parts.demo;
    const registry = new Registry(parts.store.db);
    this.settings = new KeptSettings(registry);
    this.log = new LogWriter(parts.store.db);
    this.publisher = new Publisher(parts.clock, () => parts.onState(this.state));
    this.bench = new Bench(
      parts.clock,
      parts.catalogue,
      {
        instruments: registry,
        log: this.log,
        alarms: this.records('alarms'),
        changes: this.records('changes'),
        sites: this.records('sites'),
        lineUses: this.settings.lineUses,
        figuresInForce: (id) => this.figuresInForce(id).catch(() => []),
      },
      this.publisher.changed,
    );
    this.runs = new Runs(parts.clock, this.records('runs'));
    const { bench, log, runs, settings } = this;
    this.sync = new StoreSync(parts.clock, parts.store, { bench, log, runs, settings }, () => this.connector);
    this.whereabouts = new LaptopWhereabouts(bench, settings, async () => {
      await this.demo?.furnish(bench);
      await this.sync.fillCards();
    });
    this.connector = new Connector(parts.lock, {
      ...{ clock: parts.clock, adapters: parts.adapters, bench, settings },
      whereabouts: this.whereabouts,
      wired: parts.demo !== undefined,
      reload: () => this.sync.reload(),
      tookOver: () => this.takeOver(),
      flush: () => this.flush(),
      allStored: () => this.sync.unstored === undefined,
    });
  }

  get state(): AppState {
    return {
      ...this.bench.state,
      site: this.bench.sites.presentId,
      sites: this.bench.sites.all,
      siteNotice: this.connector.inOtherTab ? undefined : this.whereabouts.notice,
      connectedAt: this.bench.connected.size > 0 ? this.whereabouts.landing?.since : undefined,
      adapters: this.connector.adapters,
      connection: this.connector.connection,
      log: this.sync.state,
      run: this.runs.current,
      mapsRevision: this.sync.mapsRevision,
    };
  }

  get db(): Database {
    return this.parts.store.db;
  }

  get held(): HeldReadings {
    const instruments = this.bench.roster.all;
    return { readings: handedOver(this.log.held, instruments), instruments };
  }

  /** If it rejects, nothing has been started, and it can be called again. */
  async start(): Promise<void> {
    await this.sync.reload();
    await this.connector.check();
    void this.repeat(FLUSH_MS, () => this.flush());
    void this.repeat(FLUSH_MS, () => this.reviewSite());
    void this.repeat(CONNECTION_CHECK_MS, () => this.connector.check());
    this.publisher.changed();
  }

  records<Kind extends RecordKind>(kind: Kind): RecordStore<Records[Kind]> {
    return recordStore(this.parts.store.db, kind);
  }

  calibration(): ReturnType<RoundContext['calibration']> {
    return this.service('calibration');
  }

  repairs(): ReturnType<SessionContext['repairs']> {
    return this.service('repairs');
  }

  refresh(): Promise<void> {
    return this.sync.refresh();
  }

  /** A tab without the bus follows the others, or it would show old names and store its edits over theirs. */
  async takeIn(topics: readonly Topic[]): Promise<void> {
    if (this.connector.hasBus) return;
    // `StoreSync` reports a store that cannot be read.
    if (topics.some((topic) => IN_MEMORY.includes(topic))) await this.sync.refresh().catch(() => undefined);
    if (topics.includes('alarms'))
      await this.bench.alarms.load().then(this.publisher.changed, () => undefined);
  }

  /** Changes are made in the tab that has the bus, or while none has. */
  mayEdit(): void {
    if (this.connector.inOtherTab) throw new ProblemError({ code: 'other-tab' });
  }

  async setInterval(intervalMs: number): Promise<void> {
    this.bench.setInterval(unwrap(checkNumber(intervalMs, { min: 0, max: MAX_INTERVAL_MS })));
    await this.settings.save({ intervalMs });
  }

  async flush(): Promise<void> {
    if (this.connector.hasBus) this.bench.reviewAlarms();
    await this.sync.flush();
    this.publisher.changed();
  }

  relieve(relief: Relief): Promise<Losses | undefined> {
    return this.sync.relieve(relief, async () => (await this.calibration()).notStored());
  }

  /**
   * Stores what would otherwise arrive in the selection after it has been deleted. If that fails, it gives the
   * time of the earliest reading that still waits in memory.
   */
  async endPeriods(selection: Selection): Promise<number | undefined> {
    this.log.endPeriods(selection);
    await this.flush();
    const { held } = this.log;
    return held[0] && held.reduce((earliest, { time }) => Math.min(earliest, time), Infinity);
  }

  /** The demo's simulators are calibrated anew after each reload. */
  private async figuresInForce(id: string): Promise<readonly Figure[]> {
    if (this.demo || !(await this.db.count('calibrations'))) return [];
    const { historyOf, spansIn } = await import('./repairs/history');
    const { calibration } = spansIn(await historyOf(this, [id])).at(-1) ?? {};
    return calibration?.ending && calibration.holds !== 'unknown' && !calibration.altered
      ? calibration.after
      : [];
  }

  private async reviewSite(): Promise<void> {
    const { whereabouts } = this;
    const misled = this.connector.hasBus ? await whereabouts.review(this.clock.wallTime()) : [];
    if (misled.length > 0)
      await (await import('./sites/relocate')).doubtSince(this, misled, whereabouts.landing?.since ?? 0);
  }

  private async repeat(ms: number, work: () => Promise<void>): Promise<never> {
    for (;;) {
      await sleep(this.parts.clock, ms);
      // One failed round must not end the loop. The error reaches the page, which shows it.
      await work().catch(reportError);
    }
  }

  private async takeOver(): Promise<void> {
    await this.sync.takeOver(() => this.parts.lastStop?.());
    await this.onTakeOver();
    await this.demo?.furnish(this.bench);
  }
}
