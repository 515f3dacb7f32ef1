import { omit } from 'es-toolkit';
import type { BenchStores } from '../bench/bench';
import { MAIN_BUS } from '../model/instrument';
import type { Problem } from '../model/problem';
import { DEFAULT_BUS_SETTINGS, type BusSettings, type ChosenAdapter } from '../model/settings';
import { storageProblem } from '../storage/database';
import type { Registry } from '../storage/registry';

/** The interval, the site and its adapters, which outlast a reload. While they cannot be stored, memory has the say. */
export class KeptSettings {
  current = DEFAULT_BUS_SETTINGS;
  /** Set while a change could not be stored. */
  problem: Problem | undefined;

  readonly lineUses: BenchStores['lineUses'] = {
    get: (bus) => this.current.lineUses?.[bus],
    set: (bus, use) =>
      this.save({ lineUses: { ...omit(this.current.lineUses ?? {}, [bus]), ...(use && { [bus]: use }) } }),
  };

  constructor(private readonly registry: Registry) {}

  /** By bus. */
  get adapters(): Map<string, ChosenAdapter> {
    const { adapter, adapters } = this.current;
    return new Map(Object.entries({ ...adapters, ...(adapter && { [MAIN_BUS]: adapter }) }));
  }

  keepAdapters(adapters: Iterable<readonly [string, ChosenAdapter]>): Promise<void> {
    const { [MAIN_BUS]: adapter, ...others } = Object.fromEntries(adapters);
    return this.save({ adapter, adapters: others });
  }

  /**
   * Takes in what another tab or a restore has stored. The tab that has the bus knows best where it is, and takes only
   * the interval, and how to use the lines that have no adapter. False if the settings were changed here meanwhile.
   */
  async load(hasBus: boolean): Promise<boolean> {
    const before = this.current;
    const stored = this.problem ? before : await this.registry.settings();
    if (this.current !== before) return false;
    const lineUses = { ...omit(stored.lineUses ?? {}, [...this.adapters.keys()]), ...before.lineUses };
    this.current = hasBus ? { ...before, intervalMs: stored.intervalMs, lineUses } : stored;
    return true;
  }

  /** Never rejects. */
  async save(change: Partial<BusSettings> = {}): Promise<void> {
    this.current = { ...this.current, ...change };
    this.problem = await this.registry.saveSettings(this.current).then(() => undefined, storageProblem);
  }
}
