import { omit } from 'es-toolkit';
import type { BenchStores } from '../bench/bench';
import type { Problem } from '../model/problem';
import { DEFAULT_BUS_SETTINGS, type BusSettings } from '../model/settings';
import { storageProblem } from '../storage/database';
import type { Registry } from '../storage/registry';

/** The interval and the adapter, which outlast a reload. While they cannot be stored, memory has the say. */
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

  async load(): Promise<void> {
    if (!this.problem) this.current = await this.registry.settings();
  }

  /** A restore can bring an interval with it. Gives nothing if the settings were changed here meanwhile. */
  async loadInterval(): Promise<number | undefined> {
    const before = this.current;
    const { intervalMs } = this.problem ? before : await this.registry.settings();
    if (this.current !== before) return undefined;
    this.current = { ...before, intervalMs };
    return intervalMs;
  }

  /** Never rejects. */
  async save(change: Partial<BusSettings> = {}): Promise<void> {
    this.current = { ...this.current, ...change };
    this.problem = await this.registry.saveSettings(this.current).then(() => undefined, storageProblem);
  }
}
