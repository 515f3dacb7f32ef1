import type { Instrument } from '../model/instrument';
import { DEFAULT_BUS_SETTINGS, type BusSettings } from '../model/settings';
import type { Database } from './database';
import { write } from './transactions';

export const BUS_SETTINGS = 'bus';

/** The instruments and settings that outlast a reload. Every method rejects if storage fails. */
export class Registry {
  constructor(private readonly db: Database) {}

  /** Removed ones too, in the order they were added. */
  async instruments(): Promise<Instrument[]> {
    return (await this.db.getAll('instruments')).sort(byAge);
  }

  saveInstrument(instrument: Instrument): Promise<void> {
    return this.saveInstruments([instrument]);
  }

  /** All or none. */
  async saveInstruments(instruments: readonly Instrument[]): Promise<void> {
    await write(this.db, ['instruments'], (tx) =>
      Promise.all(instruments.map(async (each) => tx.objectStore('instruments').put(each))),
    );
  }

  async settings(): Promise<BusSettings> {
    return { ...DEFAULT_BUS_SETTINGS, ...(await this.db.get('settings', BUS_SETTINGS)) };
  }

  async saveSettings(settings: BusSettings): Promise<void> {
    await write(this.db, ['settings'], (tx) => tx.objectStore('settings').put(settings, BUS_SETTINGS));
  }
}

export function byAge(a: Instrument, b: Instrument): number {
  return a.addedAt - b.addedAt || a.address - b.address;
}
