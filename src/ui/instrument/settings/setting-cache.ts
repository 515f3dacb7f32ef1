import type { Result } from '../../../model/problem';
import type { SettingState } from '../../../model/setting';

export interface CachedSetting {
  /** Its value is undefined if the instrument refused the setting. */
  readonly result: Result<SettingState | undefined>;
  readonly time: number;
  /** It may have changed since, and waits to be read again. */
  readonly doubtful?: boolean;
}

/** The settings that have been read from one instrument. It reads one at a time, so that polling goes on. */
export class SettingCache {
  private readonly entries = new Map<string, CachedSetting>();
  private wanted: readonly string[] = [];
  private reading = false;
  /** Counts the times that what was read was put in doubt, so that a read under way is not taken for a new one. */
  private epoch = 0;

  constructor(
    private readonly read: (key: string) => Promise<CachedSetting['result']>,
    private readonly changed: () => void,
  ) {}

  get(key: string): CachedSetting | undefined {
    return this.entries.get(key);
  }

  /** The states that can be trusted, by setting key. */
  get states(): Map<string, SettingState> {
    return new Map(
      [...this.entries].flatMap(([key, { result, doubtful }]) =>
        result.ok && result.value && !doubtful ? [[key, result.value] as const] : [],
      ),
    );
  }

  /** Reads those of these settings that it lacks, in place of any that were asked for before. */
  want(keys: readonly string[]): void {
    this.wanted = keys;
    if (!this.reading) void this.readWanted();
  }

  /** For what an action has brought back. */
  keep(key: string, state: SettingState): void {
    this.entries.set(key, { result: { ok: true, value: state }, time: Date.now() });
  }

  doubt(keys: readonly string[]): void {
    this.epoch++;
    for (const key of keys) {
      const entry = this.entries.get(key);
      if (entry) this.entries.set(key, { ...entry, doubtful: true });
    }
    this.changed();
  }

  clear(): void {
    this.epoch++;
    this.entries.clear();
  }

  private next(): string | undefined {
    return this.wanted.find((key) => !this.entries.has(key) || this.entries.get(key)?.doubtful);
  }

  private async readWanted(): Promise<void> {
    this.reading = true;
    for (let key = this.next(); key !== undefined; key = this.next()) {
      const { epoch } = this;
      const result = await this.read(key);
      if (epoch === this.epoch) this.entries.set(key, { result, time: Date.now() });
      this.changed();
    }
    this.reading = false;
  }
}
