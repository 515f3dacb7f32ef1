/** Runs in the browser: four weeks of a fouling, drifting probe in water of 500 µS/cm and pH 7.5, visited twice. */
import { unwrap } from '../../src/model/problem';
import type { Reading } from '../../src/model/reading';
import type { SiteVisit } from '../../src/model/site-visit';
import { databaseName, openDatabase } from '../../src/storage/database';
import { LogWriter } from '../../src/storage/log-writer';
import { foldJournal } from '../../src/storage/readings/fold';
import { instruments } from '../bench/archive-data';

const STEP = 900_000;
const FORTNIGHT = 14 * 96;

export async function seed(start: number): Promise<void> {
  const db = unwrap(await openDatabase(databaseName(false)));
  const instrument = 'it21';
  await db.put('instruments', {
    ...instruments(start).find(({ id }) => id === instrument),
    name: 'Weir',
    state: 'removed',
  });
  const ph = { instrument, channel: 'ph', unit: 'pH' };
  const conductivity = { instrument, channel: 'conductivity', unit: 'µS/cm' };
  const readings = Array.from({ length: 2 * FORTNIGHT }, (_, at): Reading[] => {
    const [time, share, ripple] = [start + at * STEP, (at % FORTNIGHT) / FORTNIGHT, Math.sin(at / 15)];
    return [
      {
        ...ph,
        time,
        value: at === 400 ? 2 : 7.5 + 0.6 * share + ripple / 50,
        quality: at === 900 ? 'check' : 'good',
      },
      { ...conductivity, time, value: (500 + ripple) / (1 + 0.08 * share), quality: 'good' },
    ];
  });
  const writer = new LogWriter(db);
  writer.add(readings.flat());
  await writer.flush();
  await foldJournal(db);
  for (const number of [1, 2]) {
    const time = start + number * FORTNIGHT * STEP - 600_000;
    const [dirty, clean] = [{ time }, { time: time + 60_000 }];
    const visit: SiteVisit = {
      ...{
        id: `visit-${number}`,
        time,
        updatedAt: time,
        endedAt: time + 300_000,
        site: 'Mill race',
        operator: 'Ann',
      },
      channels: [
        {
          ...ph,
          dirty: { ...dirty, value: 8.1 },
          clean: { ...clean, value: 7.9 },
          asFound: [
            { standard: 7, value: 7.4 },
            { standard: 10, value: 10.4 },
          ],
          adjustedAt: time + 200_000,
        },
        {
          ...conductivity,
          dirty: { ...dirty, value: 500 / 1.08 },
          clean: { ...clean, value: 500 },
          asFound: [],
        },
      ],
    };
    await db.put('visits', visit);
  }
  db.close();
}

export async function logOne(time: number): Promise<void> {
  const db = unwrap(await openDatabase(databaseName(false)));
  const writer = new LogWriter(db);
  writer.add([{ instrument: 'it21', channel: 'ph', unit: 'pH', time, value: 7.5, quality: 'good' }]);
  await writer.flush();
  db.close();
}
