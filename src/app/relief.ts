import type { CalibrationRecord } from '../model/calibration';
import { unwrap } from '../model/problem';
import type { HeldRecords } from '../storage/held-records';
import type { ReliefService } from './archive/relief-service';
import type { InMemory } from './in-memory';
import type { StoreWatch } from './store-watch';

/** Another worker's way into storage. */
export type Relief = Pick<ReliefService, 'hasEntry' | 'storeRecords' | 'storeBatch'>;

export interface ShutOut extends InMemory {
  readonly watch: StoreWatch;
  readonly inOtherTab: boolean;
  calibrations(): Promise<CalibrationRecord[]>;
}

async function heldRecords(worker: ShutOut): Promise<HeldRecords> {
  const { bench, runs, settings, watch, inOtherTab } = worker;
  const unsaved = {
    calibrations: await worker.calibrations(),
    instruments: bench.roster.notStored,
    alarms: bench.alarms.notStored,
    settings: settings.problem && settings.current,
  };
  // The tab that has the bus knows better.
  if (!watch.needsRefilling || inOtherTab) return unsaved;
  return {
    ...unsaved,
    instruments: bench.roster.all,
    alarms: [...new Set([...bench.alarms.events, ...unsaved.alarms])],
    maps: bench.catalogue.maps,
    runs: runs.current && [runs.current],
    sites: bench.sites.stored,
    settings: settings.current,
  };
}

/**
 * Has another worker store all that this one holds, so that it can be replaced. Throws a `ProblemError` if that
 * fails, and then still holds whatever was not stored.
 */
export async function relieve(worker: ShutOut, relief: Relief): Promise<void> {
  await worker.watch.noticeErasure(async (id) => unwrap(await relief.hasEntry(id)));
  // Logging goes on during the first pass, which may be long. The second takes what came meanwhile.
  for (let pass = 0; pass < 2; pass++) {
    unwrap(await relief.storeRecords(await heldRecords(worker)));
    await worker.log.flushThrough(async (batch) => unwrap(await relief.storeBatch(batch)));
  }
}
