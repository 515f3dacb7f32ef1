/** The browser's half of archive-fill.ts. It writes through the app's own storage code. */
import { unwrap } from '../../src/model/problem';
import { databaseName, openDatabase } from '../../src/storage/database';
import { CHUNK_READINGS } from '../../src/storage/readings/chunk';
import { FOLD_STORES, storeRuns } from '../../src/storage/readings/fold';
import { Registry } from '../../src/storage/registry';
import { write } from '../../src/storage/transactions';
import { instruments, READINGS_PER_SECOND, runs } from './archive-data';

const POLLS_PER_STEP = 4 * CHUNK_READINGS;

export async function fill({
  readings,
  demo,
  end,
  intervalMs,
}: {
  readings: number;
  demo: boolean;
  end: number;
  intervalMs: number;
}) {
  const db = unwrap(await openDatabase(databaseName(demo)));
  // These readings take the place of the demo's own history.
  if (demo) await db.put('marks', end, 'demo-history');
  const polls = Math.ceil(readings / READINGS_PER_SECOND);
  const from = end - polls * intervalMs;
  const entries = instruments(from);
  for (const entry of entries) await new Registry(db).saveInstrument(entry);
  let writeMs = 0;
  for (let done = 0; done < polls; done += POLLS_PER_STEP) {
    const step = runs(from + done * intervalMs, Math.min(POLLS_PER_STEP, polls - done), intervalMs);
    const began = performance.now();
    await write(db, FOLD_STORES, (tx) => storeRuns(tx, step, 'extend'));
    writeMs += performance.now() - began;
  }
  const series = (await db.getAll('series')).map(({ instrument, channel, unit }) => ({
    instrument,
    channel,
    unit,
  }));
  db.close();
  return { readings: polls * READINGS_PER_SECOND, from, to: end, writeMs, instruments: entries, series };
}
