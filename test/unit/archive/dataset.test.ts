import { strFromU8, unzipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { DEFAULT_EXPORT, type ExportOptions } from '../../../src/model/archive';
import { unwrap } from '../../../src/model/problem';
import { rowsOf } from '../../support/csv-rows';
import { exportedRows, flag, ramp, review } from '../series/reviewed';
import { reading, T0 } from '../storage/fixtures';
import { RECORDS } from './backup-files';
import { second, technician } from './site-laptop';
import { archiveWith, ignore } from './support';

async function datasetOf(
  { service }: Awaited<ReturnType<typeof archiveWith>>,
  options: Partial<ExportOptions> = {},
) {
  const { blob } = unwrap(await service.exportDataset({ ...DEFAULT_EXPORT, ...options }, undefined, ignore));
  const files = unzipSync(new Uint8Array(await blob.arrayBuffer()));
  const text = (name: string) => strFromU8(files[name]);
  return { blob, files, text, table: (name: string) => rowsOf(text(`${name}.csv`)) };
}

/** A reading a minute, with a gap that is on record and one that is not. */
async function river() {
  const minutes = Array.from({ length: 60 }, (_, n) => n).filter(
    (n) => (n < 20 || n > 24) && (n < 40 || n > 49),
  );
  const archive = await archiveWith(
    minutes.map((n) => reading(n * 60, { value: 7, quality: n === 3 ? 'check' : 'good' })),
  );
  const { db } = archive;
  const water = (value: number) => ({ time: second(600), value });
  const visited = {
    instrument: 'a',
    channel: 'ph',
    unit: 'pH',
    dirty: water(7),
    clean: water(7.1),
    asFound: [{ standard: 7, value: 6.95 }],
  };
  await db.add('gaps', { instrument: 'a', time: second(19 * 60 + 5), reason: 'no-reply' });
  await db.put('notes', { ...RECORDS.notes, time: second(5), text: '=Rain, "heavy"\nДождь' });
  await db.put('calibrations', RECORDS.calibrations);
  await db.put('visits', { ...RECORDS.visits, time: second(600), endedAt: second(700), channels: [visited] });
  await review(
    db,
    ramp(0, 600, 0.1, { cause: 'fouling', visit: 'r' }),
    flag(60, 120),
    flag(120, 180, { level: 'suspect' }),
  );
  return archive;
}

test.each(['wide', 'periods'] as const)(
  'the descriptor describes every column of every table, when %s is chosen',
  async (layout) => {
    const { files, text } = await datasetOf(await river(), {
      layout,
      dialect: 'excel-comma',
      filePerInstrument: true,
    });
    const { resources } = JSON.parse(text('datapackage.json'));
    expect([...resources.map(({ path }) => path), 'datapackage.json']).toEqual(Object.keys(files));
    for (const { path, schema } of resources) {
      expect(schema.fields.map(({ name }) => name).join()).toBe(text(path).split('\r\n')[0]);
      expect(schema.fields.filter(({ type, description }) => !type || !description)).toEqual([]);
      expect(rowsOf(text(path)), path).not.toEqual([]);
    }
  },
);

test('the tables explain the readings, which can be imported as logged', async () => {
  const source = await river();
  const { table, blob } = await datasetOf(source);
  expect(table('readings')).toEqual(await exportedRows(source.db));
  expect(table('visits')).toMatchObject([
    { visit: 'r', instrument: 'Tank a', fouling: '0.1', drift: '-0.05', total: '0.15' },
  ]);
  expect(table('corrections')).toMatchObject([
    { visit: 'r', end_offsets: '[[0,0.1]]', status: 'in-force', made_by: 'Li' },
  ]);
  expect(table('notes')[0].text).toBe('\'=Rain, "heavy"\nДождь');
  const minute = (time: string) => (Date.parse(time) - T0) / 60_000;
  expect(table('gaps').map(({ after, before, reasons }) => [minute(after), minute(before), reasons])).toEqual(
    [
      [19, 25, 'no-reply'],
      [39, 50, ''],
    ],
  );
  const logged = await source.named();
  const target = await archiveWith();
  unwrap(await target.importing(blob));
  expect(await target.named()).toEqual(logged);
});

test('a site’s dataset tells of no other site', async () => {
  const laptop = await technician();
  await review(
    laptop.db,
    flag(0, 5, { instrument: 'p' }),
    flag(12, 13, { instrument: 'p' }),
    flag(0, 20, { instrument: 'a1' }),
  );
  const { table, files, text } = await datasetOf(laptop, { site: 'b' });
  expect(table('instruments').map(({ instrument }) => instrument)).toEqual(['AT-101 (Plant B)', 'Probe']);
  expect(table('flags')).toHaveLength(1);
  expect(Object.keys(files).map(text).join()).not.toContain('Plant A');
});

test('a period counts good readings, or shows the worst of those that it was asked to count', async () => {
  const { db } = await river();
  const first = async (options: Partial<ExportOptions>) =>
    (await exportedRows(db, { layout: 'periods', periodMs: 600_000, ...options }))[0];
  const shared = { minimum: '7', maximum: '7.09', grade: 'excellent' };
  expect(await first({})).toMatchObject({
    ...shared,
    mean: '7.05571428571',
    count: '7',
    left_out: '3',
    quality: 'good',
    flag: '1',
  });
  expect(await first({ leaveOut: [] })).toMatchObject({
    ...shared,
    count: '9',
    left_out: '1',
    quality: 'check',
    flag: '3',
  });
  expect((await exportedRows(db, { layout: 'periods', periodMs: 60_000 }))[1]).toMatchObject({
    mean: '',
    count: '0',
    flag: '9',
  });
});

test('a day runs from midnight to midnight, also when the clocks change', async () => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  try {
    const start = Date.UTC(2026, 2, 28, 23);
    const { db } = await archiveWith(
      Array.from({ length: 25 }, (_, hour) => reading(0, { time: start + (hour - 1) * 3_600_000 })),
    );
    const rows = await exportedRows(db, { layout: 'periods', periodMs: 86_400_000 });
    expect(rows.map(({ time, count }) => `${time} ${count}`)).toEqual([
      '2026-03-28T00:00:00.000+01:00 1',
      '2026-03-29T00:00:00.000+01:00 23',
      '2026-03-30T00:00:00.000+02:00 1',
    ]);
  } finally {
    vi.unstubAllEnvs();
  }
});
