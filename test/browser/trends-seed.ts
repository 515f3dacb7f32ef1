/** Runs in the browser: two days of a removed instrument, with one of everything that a chart shows. */
import { unwrap } from '../../src/model/problem';
import type { Reading } from '../../src/model/reading';
import { databaseName, openDatabase } from '../../src/storage/database';
import { LogWriter } from '../../src/storage/log-writer';
import { foldJournal } from '../../src/storage/readings/fold';
import { instruments } from '../bench/archive-data';

const MINUTE = 60_000;

export async function seed(start: number): Promise<void> {
  const db = unwrap(await openDatabase(databaseName(false)));
  const instrument = 'visiferm-do';
  const entry = instruments(start).find(({ id }) => id === instrument);
  await db.put('instruments', { ...entry, name: 'Tank <b>1</b>', state: 'removed' });
  const readings: Reading[] = [];
  for (let minute = 0; minute < 2880; minute++) {
    if (minute >= 600 && minute < 1080) continue;
    const common = { instrument, time: start + minute * MINUTE };
    const failed = minute >= 2400 && minute < 2460;
    const quality = failed ? 'failure' : minute >= 1800 && minute < 1920 ? 'maintenance' : 'good';
    const value = failed ? 999 : minute === 1500 ? 14 : 8 + Math.sin(minute / 200);
    readings.push({ ...common, channel: 'oxygen', unit: 'mg/l', value, quality });
    readings.push({ ...common, channel: '__proto__, "x"', unit: '', value: minute % 500, quality: 'good' });
  }
  const writer = new LogWriter(db);
  writer.add(readings);
  writer.addGap({ instrument, time: start + 600 * MINUTE, reason: 'asleep' });
  await writer.flush();
  await foldJournal(db);
  const record = (minute: number) => ({ id: `r${minute}`, time: start + minute * MINUTE, updatedAt: start });
  const over = start + 2300 * MINUTE;
  const breach = { channel: 'oxygen', limit: 12, value: 14, unit: 'mg/l' };
  await db.put('alarms', {
    ...record(1500),
    instrument,
    kind: 'high',
    breach,
    endedAt: over,
    acknowledgedAt: over,
  });
  await db.put('calibrations', {
    ...record(2200),
    instrument,
    model: instrument,
    ending: 'completed',
    holds: 'adjusted',
    returnedAt: over,
    points: [],
    writes: [],
  });
  await db.put('changes', {
    ...record(200),
    instrument,
    model: instrument,
    setting: 'address',
    outcome: 'unknown',
  });
  await db.put('runs', { ...record(0), name: 'Batch 7', comment: '', endedAt: start + 100 * MINUTE });
  db.close();
}
