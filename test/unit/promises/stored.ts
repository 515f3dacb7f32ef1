import type { AlarmEvent } from '../../../src/model/alarm';
import type { CalibrationRecord } from '../../../src/model/calibration';
import type { ChangeRecord } from '../../../src/model/change';
import type { Instrument } from '../../../src/model/instrument';
import { unwrap } from '../../../src/model/problem';
import type { Gap, Reading } from '../../../src/model/reading';
import { openDatabase } from '../../../src/storage/database';
import { SelectedReadings } from '../../../src/series/selected-readings';
import { collect } from '../storage/fixtures';

export interface Stored {
  /** In time order. */
  readonly readings: readonly Reading[];
  readonly openPeriods: readonly Reading[];
  readonly gaps: readonly Gap[];
  readonly instruments: readonly Instrument[];
  readonly calibrations: readonly CalibrationRecord[];
  readonly changes: readonly ChangeRecord[];
  readonly alarms: readonly AlarmEvent[];
}

/** What is on the disk, through a connection that the app does not share. */
export async function readStored(): Promise<Stored> {
  const db = unwrap(await openDatabase('probebook'));
  const stored = {
    readings: await collect(await SelectedReadings.take(db, {})),
    openPeriods: (await db.getAll('periods')).flat(),
    gaps: await db.getAll('gaps'),
    instruments: await db.getAll('instruments'),
    calibrations: await db.getAll('calibrations'),
    changes: await db.getAll('changes'),
    alarms: await db.getAll('alarms'),
  };
  db.close();
  return stored;
}
