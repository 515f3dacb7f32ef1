import type { Clock } from '../modbus/clock';
import type { LastStop, Losses, StorageState, Unstored } from '../model/log-status';
import { ProblemError, type Problem } from '../model/problem';
import type { RegisterMap } from '../model/register-map';
import { FIRST_SITE } from '../model/site';
import { isShutOut } from '../model/storage-problem';
import type { LastingDatabase } from '../storage/lasting-database';
import { recordStore } from '../storage/records/store';
import type { InMemory } from './in-memory';
import type { Relief, ShutOut } from './relief';
import { StoreWatch } from './store-watch';

function versionOf(maps: readonly RegisterMap[]): string {
  return maps.map(({ id, updatedAt }) => `${id}@${updatedAt}`).join();
}

/** Keeps memory and the store in step, both ways, and says what is not stored. */
export class StoreSync {
  /** Rises each time that the catalogue takes in other maps. */
  mapsRevision = 0;
  private readonly watch: StoreWatch;
  private lost: Unstored | undefined;

  constructor(
    clock: Clock,
    private readonly store: LastingDatabase,
    private readonly memory: InMemory,
    private readonly tab: () => { readonly inOtherTab: boolean; readonly hasBus: boolean },
  ) {
    this.watch = new StoreWatch(clock, store, {
      instruments: () => memory.bench.roster.all,
      // The tab that has the bus knows better.
      storeAgain: async () => (tab().inOtherTab ? undefined : this.storeAgain()),
    });
  }

  get state(): StorageState {
    const { status } = this.memory.log;
    const problem = this.watch.problem ?? status.problem ?? this.recordProblem;
    return { ...status, problem, erasedAt: this.watch.erasedAt, unstored: this.unstored, lost: this.lost };
  }

  get unstored(): Unstored | undefined {
    return this.memory.log.unstored ?? (this.recordProblem && { readings: 0, since: {} });
  }

  private get recordProblem(): Problem | undefined {
    const { bench, settings } = this.memory;
    return bench.roster.problem ?? bench.alarms.problem ?? settings.problem;
  }

  /** Stores the readings so far, and what could not be stored before. */
  async flush(): Promise<void> {
    const { bench, log, settings } = this.memory;
    await this.watch.check();
    if (bench.roster.problem) await bench.roster.save();
    if (settings.problem) await settings.save();
    await log.flush();
  }

  /** See `relieve`. Undefined if this worker is not shut out. */
  async relieve(relief: Relief, calibrations: ShutOut['calibrations']): Promise<Losses | undefined> {
    const { watch } = this;
    await watch.check();
    if (!isShutOut(watch.problem)) return undefined;
    const { relieve } = await import('./relief');
    await relieve({ ...this.memory, watch, inOtherTab: this.tab().inOtherTab, calibrations }, relief);
    const { dropped, erasedAt } = this.state;
    return { dropped, erasedAt };
  }

  /** Reads the maps, the entries, the sites, the run and the settings again. */
  async refresh(): Promise<void> {
    const { bench, runs } = this.memory;
    // An archive that was erased must get the maps and the run back before they are read from it.
    await this.watch.check();
    if (this.watch.problem) throw new ProblemError(this.watch.problem);
    const maps = await recordStore(this.store.db, 'maps').between();
    if (versionOf(maps) !== versionOf(bench.catalogue.maps)) {
      await bench.catalogue.setMaps(maps);
      this.mapsRevision++;
      bench.renewDrivers();
    }
    await Promise.all([bench.roster.load(), bench.sites.load(), runs.load(), this.loadSettings()]);
    bench.changed();
  }

  /** Reads everything again, which another tab may have changed. */
  async reload(): Promise<void> {
    await this.refresh();
    await this.memory.bench.alarms.load();
    await this.fillCards();
  }

  async fillCards(): Promise<void> {
    const { bench } = this.memory;
    for (const { instrument, latest } of bench.view) {
      // These only fill the cards until the first poll, so an archive that cannot be read must not stop logging.
      if (latest) continue;
      const last = import('../series/last-readings').then(({ lastReadings }) =>
        lastReadings(this.store.db, instrument.id, 1),
      );
      bench.restore(instrument.id, await last.catch(() => []));
    }
  }

  /** Whoever had the bus may have ended without a word, and with readings that it could not store. */
  async takeOver(lastStop: () => Promise<LastStop> | LastStop | undefined): Promise<void> {
    const { log } = this.memory;
    await this.reload();
    await log.recover();
    const { crashed = false, unstored } = (await lastStop()) ?? {};
    if (await log.markStop(crashed ? 'crashed' : 'app-closed', unstored?.since ?? {})) this.lost = unstored;
    await log.flush();
  }

  private async loadSettings(): Promise<void> {
    const { bench, settings } = this.memory;
    if (!(await settings.load(this.tab().hasBus))) return;
    bench.setInterval(settings.current.intervalMs);
    bench.sites.presentId = settings.current.site ?? FIRST_SITE;
  }

  private async storeAgain(): Promise<void> {
    const { bench, runs, settings } = this.memory;
    await recordStore(this.store.db, 'maps').putAll(bench.catalogue.maps);
    await recordStore(this.store.db, 'runs').putAll(runs.current ? [runs.current] : []);
    await bench.sites.storeAgain();
    await Promise.all([bench.roster.storeAgain(), bench.alarms.storeAgain(), settings.save()]);
  }
}
