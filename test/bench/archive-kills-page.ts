/** The browser's half of archive-kills.ts. It works on the demo's database, beside the app. */
import { unwrap } from '../../src/model/problem';
import type { Reading } from '../../src/model/reading';
import { SelectedReadings } from '../../src/series/selected-readings';
import { databaseName, openDatabase } from '../../src/storage/database';
import { LogWriter } from '../../src/storage/log-writer';
import { foldJournal } from '../../src/storage/readings/fold';
import { recordStore } from '../../src/storage/records/store';
import { Registry } from '../../src/storage/registry';

const BALLAST = 'ballast';
const PERIODIC = 'periodic';
/** Full batches, just short of the 240 that start a fold, so that the app soon makes a long one. */
const BALLAST_READINGS = 234 * 250;

const open = async () => unwrap(await openDatabase(databaseName(true)));
const reading = (instrument: string, time: number): Reading => ({
  instrument,
  time,
  channel: 'count',
  value: time,
  unit: '',
  quality: 'good',
});

/** Gives the ballast stored in all. Its readings are numbered, so that a lost or doubled one shows. */
export async function prepare(ballast: number): Promise<number> {
  const db = await open();
  await new Registry(db).saveSettings({ intervalMs: 0 });
  // Only what is logged counts here, so the demo gets no history.
  await db.put('marks', 1, 'demo-history');
  while ((await foldJournal(db)) > 0);
  const writer = new LogWriter(db);
  writer.add(Array.from({ length: BALLAST_READINGS }, (_, i) => reading(BALLAST, ballast + i)));
  await writer.flush();
  return ballast + BALLAST_READINGS;
}

/** Keeps an archive period open, and stores records, announcing each once it is on disk. */
export async function keepWriting(): Promise<void> {
  const db = await open();
  const writer = new LogWriter(db, { foldAtBatches: Infinity });
  writer.setArchivePeriod(PERIODIC, 3_600_000);
  writer.add([reading(PERIODIC, Date.now())]);
  await writer.flush();
  setInterval(() => writer.add([reading(PERIODIC, Date.now())]), 50);
  setInterval(() => void writer.flush(), 1000);
  setInterval(async () => {
    const time = Date.now();
    await recordStore(db, 'notes').put({ id: String(time), time, updatedAt: time, text: '' });
    console.log(`record ${time}`);
  }, 100);
}

export async function inspect() {
  const db = await open();
  const unfolded = (await db.getAll('journal')).some((batch) => batch.names[0]?.instrument === BALLAST);
  await new LogWriter(db, { foldAtBatches: Infinity }).recover();
  const snapshot = await SelectedReadings.take(db, {});
  const found = { ballast: 0, misplaced: 0, periodUntil: 0, logged: [] as string[], loggedUntil: 0 };
  for await (const batch of snapshot.readings()) {
    for (const { instrument, time, channel, value } of batch) {
      if (instrument === BALLAST) found.misplaced += Number(value !== found.ballast++);
      else if (instrument === PERIODIC) found.periodUntil = Math.max(found.periodUntil, value);
      else found.loggedUntil = time;
      if (instrument !== BALLAST) found.logged.push(`${instrument} ${channel} ${time} ${value}`);
    }
  }
  return { ...found, unfolded, unreadable: snapshot.unreadable, records: await db.getAllKeys('notes') };
}
