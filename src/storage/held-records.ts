import type { AlarmEvent } from '../model/alarm';
import type { CalibrationRecord } from '../model/calibration';
import type { Instrument } from '../model/instrument';
import type { Run } from '../model/record';
import type { RegisterMap } from '../model/register-map';
import type { BusSettings } from '../model/settings';
import type { Site } from '../model/site';
import type { Database } from './database';
import { recordStore } from './records/store';
import { Registry } from './registry';

/** Records that a bus worker has in memory, for another worker to store. */
export interface HeldRecords {
  readonly instruments: readonly Instrument[];
  readonly alarms: readonly AlarmEvent[];
  readonly calibrations: readonly CalibrationRecord[];
  readonly maps?: readonly RegisterMap[];
  readonly runs?: readonly Run[];
  readonly sites?: readonly Site[];
  readonly settings?: BusSettings;
}

/** After a failure it can be called again with the same records. */
export async function storeHeldRecords(db: Database, held: HeldRecords): Promise<void> {
  const registry = new Registry(db);
  for (const kind of ['maps', 'runs', 'sites', 'alarms', 'calibrations'] as const) {
    const records = held[kind] ?? [];
    if (records.length > 0) await recordStore(db, kind).putAll(records);
  }
  if (held.settings) await registry.saveSettings(held.settings);
  if (held.instruments.length > 0) await registry.saveInstruments(held.instruments);
}
