import type { Catalogue } from '../instruments/catalogue';
import { Bench } from '../bench/bench';
import { sleep, type Clock } from '../modbus/clock';
import type { Selection } from '../model/archive';
import type { AppState } from '../model/bus-state';
import { MAIN_BUS } from '../model/instrument';
import { checkNumber } from '../rules/fields';
import type { HeldReadings, LastStop, Unstored } from '../model/log-status';
import { ProblemError, unwrap, type Problem } from '../model/problem';
import type { RecordStore } from '../model/record';
import type { RegisterMap } from '../model/register-map';
import { DEFAULT_BUS_SETTINGS, MAX_INTERVAL_MS, type BusSettings } from '../model/settings';
import { ArchiveReader } from '../storage/archive-reader';
import { storageProblem } from '../storage/database';
import type { LastingDatabase } from '../storage/lasting-database';
import { LogWriter } from '../storage/log-writer';
import { recordStore, type RecordKind } from '../storage/records';
import type { Records } from '../storage/schema';
import { Registry } from '../storage/registry';
import type { Adapters } from './connect/adapters';
import type { BusLock } from './connect/bus-lock';
import { Connector } from './connect/connector';
import type { DemoSetup } from './demo';
import type { BusContext } from './context';
import { Publisher } from './publisher';
import { Runs } from './runs';
import { StoreWatch } from './store-watch';

const FLUSH_MS = 1000;
const CONNECTION_CHECK_MS = 400;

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

function versionOf(maps: readonly RegisterMap[]): string {
  return maps.map(({ id, updatedAt }) => `${id}@${updatedAt}`).join();
}

/** Joins the bench to the store, the adapter and the page. */
export class Session implements BusContext {
  readonly clock: Clock;
  readonly demo: DemoSetup | undefined;
  /** Called when this tab gets the bus. */
  onTakeOver: () => Promise<void> = () => Promise.resolve();
  readonly bench: Bench;
  readonly connector: Connector;
  readonly runs: Runs;
  private readonly registry: Registry;
  private readonly log: LogWriter;
  private readonly publisher: Publisher;
  private readonly storeWatch: StoreWatch;
  private lost: Unstored | undefined;
  private settings = DEFAULT_BUS_SETTINGS;
  private settingsProblem: Problem | undefined;

  constructor(private readonly parts: SessionParts) {
    this.clock = parts.clock;
    this.demo = parts.demo;
    this.registry = new Registry(parts.store.db);
    this.log = new LogWriter(parts.store.db);
    this.publisher = new Publisher(parts.clock, () => parts.onState(this.state));
    this.bench = new Bench(
      parts.clock,
      parts.catalogue,
      { instruments: this.registry, log: this.log, alarms: this.records('alarms') },
      this.publisher.changed,
    );
    this.runs = new Runs(parts.clock, this.records('runs'));
    this.storeWatch = new StoreWatch(parts.clock, parts.store, {
      instruments: () => this.bench.roster.all,
      storeAgain: () => this.storeAgain(),
    });
    this.connector = new Connector(this.bench.bus(MAIN_BUS), parts.adapters, parts.lock, {
      wanted: () => parts.demo?.adapter ?? this.settings.adapter,
      want: (adapter) => this.saveSettings({ adapter }),
      reload: () => this.reload(),
      tookOver: () => this.takeOver(),
      flush: () => this.flush(),
      allStored: () => this.unstored === undefined,
      changed: this.publisher.changed,
    });
  }

  get state(): AppState {
    const { status } = this.log;
    const { erasedAt } = this.storeWatch;
    const problem = this.storeWatch.problem ?? status.problem ?? this.recordProblem;
    return {
      ...this.bench.stateWith(MAIN_BUS),
      connection: this.connector.connection,
      log: { ...status, problem, erasedAt, unstored: this.unstored, lost: this.lost },
      run: this.runs.current,
      mapsVersion: versionOf(this.parts.catalogue.maps),
    };
  }

  get held(): HeldReadings {
    return { readings: this.log.held, instruments: this.bench.roster.all };
  }

  private get recordProblem(): Problem | undefined {
    return this.bench.roster.problem ?? this.bench.alarms.problem ?? this.settingsProblem;
  }

  private get unstored(): Unstored | undefined {
    return this.log.unstored ?? (this.recordProblem && { readings: 0, since: {} });
  }

  /** If it rejects, nothing has been started, and it can be called again. */
  async start(): Promise<void> {
    await this.reload();
    await this.connector.check();
    void this.repeat(FLUSH_MS, () => this.flush());
    void this.repeat(CONNECTION_CHECK_MS, () => this.connector.check());
    this.publisher.changed();
  }

  records<Kind extends RecordKind>(kind: Kind): RecordStore<Records[Kind]> {
    return recordStore(this.parts.store.db, kind);
  }

  async refresh(): Promise<void> {
    // An archive that was erased must get the maps and the run back before they are read from it.
    await this.storeWatch.check();
    if (this.storeWatch.problem) throw new ProblemError(this.storeWatch.problem);
    const maps = await this.records('maps').between();
    if (versionOf(maps) !== versionOf(this.parts.catalogue.maps)) {
      await this.parts.catalogue.setMaps(maps);
      this.bench.renewDrivers();
    }
    await Promise.all([this.bench.roster.load(), this.runs.load(), this.loadInterval()]);
    this.publisher.changed();
  }

  /** Changes are made in the tab that has the bus, or while none has. */
  mayEdit(): void {
    if (this.connector.inOtherTab) throw new ProblemError({ code: 'other-tab' });
  }

  async setInterval(intervalMs: number): Promise<void> {
    this.bench.setInterval(unwrap(checkNumber(intervalMs, { min: 0, max: MAX_INTERVAL_MS })));
    await this.saveSettings({ intervalMs });
  }

  async flush(): Promise<void> {
    if (this.connector.hasBus) this.bench.reviewAlarms();
    await this.storeWatch.check();
    if (this.bench.roster.problem) await this.bench.roster.save();
    if (this.settingsProblem) await this.saveSettings({});
    await this.log.flush();
    this.publisher.changed();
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

  private async storeAgain(): Promise<void> {
    // The tab that has the bus knows better.
    if (this.connector.inOtherTab) return;
    await this.records('maps').putAll(this.parts.catalogue.maps);
    await this.records('runs').putAll(this.runs.current ? [this.runs.current] : []);
    await Promise.all([
      this.bench.roster.storeAgain(),
      this.bench.alarms.storeAgain(),
      this.saveSettings({}),
    ]);
  }

  private async repeat(ms: number, work: () => Promise<void>): Promise<never> {
    for (;;) {
      await sleep(this.parts.clock, ms);
      // One failed round must not end the loop. The error reaches the page, which shows it.
      await work().catch(reportError);
    }
  }

  /** A restore can bring an interval with it. */
  private async loadInterval(): Promise<void> {
    const before = this.settings;
    const { intervalMs } = this.settingsProblem ? before : await this.registry.settings();
    if (this.settings !== before) return;
    this.settings = { ...before, intervalMs };
    this.bench.setInterval(intervalMs);
  }

  private async reload(): Promise<void> {
    await this.refresh();
    if (!this.settingsProblem) this.settings = await this.registry.settings();
    await this.bench.alarms.load();
    const archive = new ArchiveReader(this.parts.store.db);
    for (const { instrument, latest } of this.bench.view) {
      // These only fill the cards until the first poll, so an archive that cannot be read must not stop logging.
      if (!latest) this.bench.restore(instrument.id, await archive.recent(instrument.id, 1).catch(() => []));
    }
  }

  private async takeOver(): Promise<void> {
    await this.reload();
    await this.log.recover();
    await this.markLastStop();
    await this.onTakeOver();
    if (this.bench.roster.all.length > 0) return;
    for (const instrument of this.parts.demo?.bench ?? []) await this.bench.roster.add(instrument);
  }

  /** Whoever had the bus may have ended without a word, and with readings that it could not store. */
  private async markLastStop(): Promise<void> {
    const { crashed = false, unstored } = (await this.parts.lastStop?.()) ?? {};
    const lost = await this.log.markStop(crashed ? 'crashed' : 'app-closed', unstored?.since ?? {});
    if (lost) this.lost = unstored;
    await this.log.flush();
  }

  private async saveSettings(change: Partial<BusSettings>): Promise<void> {
    this.settings = { ...this.settings, ...change };
    this.settingsProblem = await this.registry
      .saveSettings(this.settings)
      .then(() => undefined, storageProblem);
  }
}
