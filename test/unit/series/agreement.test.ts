import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportCsv } from '../../../src/app/export/export-csv';
import { DEFAULT_EXPORT, type PageStart } from '../../../src/model/archive';
import { QUALITIES, type Reading } from '../../../src/model/reading';
import { qualitiesOf, type TimeRange } from '../../../src/model/trend';
import { readTrend } from '../../../src/series/chart/read-trend';
import { readOverview } from '../../../src/series/overview';
import { readingPage } from '../../../src/series/reading-pages';
import type { Database } from '../../../src/storage/database';
import { decodeChunk } from '../../../src/storage/readings/chunk';
import { emptyArchive, flipBit, instrument, reading, T0 } from '../storage/fixtures';

const UNITS = ['mg/L', '%'];
const SPAN_S = 7200;
/** Columns for a chart that reads every reading, and for one that is drawn from summaries where it can be. */
const [FINE, COARSE] = [10_000, 2];

/** Few different times, so that readings share them and ranges end on them. */
const anySecond = fc.oneof(
  fc.nat(12).map((step) => (step * SPAN_S) / 12),
  fc.nat(SPAN_S),
);
const anyReading = fc
  .record({
    second: anySecond,
    value: fc.integer({ min: -9999, max: 9999 }).map((digits) => digits / 100),
    unit: fc.constantFrom(...UNITS),
    quality: fc.constantFrom(...QUALITIES),
  })
  .map(({ second, ...rest }) => reading(second, { ...rest, channel: 'oxygen' }));
const anyBatch = fc.array(anyReading, { minLength: 1, maxLength: 12 });

/** Each batch may begin anywhere, as after a clock that went back, so chunks overlap. */
const anyArchive = fc.record({
  folded: fc.array(anyBatch, { minLength: 1, maxLength: 4 }),
  journal: anyBatch,
  damaged: fc.option(fc.nat(), { freq: 2 }),
});

const line = ({ time, value, unit, quality }: Reading) => [time, value, unit, quality].join();
const lines = (readings: readonly Reading[]) => readings.map(line).sort();
const inside = (readings: readonly Reading[], { from, to }: TimeRange) =>
  readings.filter(({ time }) => time >= from && time < to);

/** Gives the readings that are lost. */
async function damage(db: Database, choice: number): Promise<Reading[]> {
  const headers = await db.getAll('headers');
  const header = headers[choice % headers.length];
  const { unit } = await db.get('series', header.series);
  const points = decodeChunk(await db.get('chunks', header.chunk), header);
  await flipBit(db, header.chunk);
  return points.map((point) => reading(0, { ...point, channel: 'oxygen', unit }));
}

function without(readings: readonly Reading[], lost: readonly Reading[]): Reading[] {
  const left = [...readings];
  for (const one of lost) left.splice(left.map(line).indexOf(line(one)), 1);
  return left;
}

async function exported(db: Database, range: TimeRange) {
  const job = { db, signal: new AbortController().signal, onProgress: () => undefined };
  const { blob, unreadable } = await exportCsv(job, { ...DEFAULT_EXPORT, ...range }, false, undefined);
  const rows = (await blob.text()).trim().split(/\r?\n/).slice(1);
  const readings = rows.map((row) => {
    const [time, , channel, value, unit, quality] = row.split(',');
    return reading(0, { time: Date.parse(time), channel, value: Number(value), unit, quality });
  });
  return { readings, unreadable };
}

/** Every page, from the end of the range back to the first reading of all. */
async function listed(db: Database, { to }: TimeRange, size: number) {
  const table = { readings: [] as Reading[], unreadable: 0 };
  for (let start: PageStart | undefined = { time: to - 1, skip: 0 }; start;) {
    const page = await readingPage(db, 'a', start, size);
    table.readings.push(...page.readings);
    table.unreadable = Math.max(table.unreadable, page.unreadable);
    start = page.older;
  }
  return table;
}

async function expectCharted(db: Database, range: TimeRange, columns: number, readings: readonly Reading[]) {
  const names = UNITS.map((unit) => ({ instrument: 'a', channel: 'oxygen', unit }));
  const { traces } = await readTrend(db, { ...range, traces: names, columns });
  expect(traces.map(({ unit }) => unit)).toEqual(expect.arrayContaining(readings.map(({ unit }) => unit)));
  for (const { unit, statistics } of traces) {
    const own = readings.filter((each) => each.unit === unit);
    const values = own.filter(({ quality }) => quality !== 'failure').map(({ value }) => value);
    expect(statistics).toMatchObject({
      count: values.length,
      min: Math.min(...values),
      max: Math.max(...values),
    });
    expect(statistics.mean * values.length).toBeCloseTo(
      values.reduce((sum, value) => sum + value, 0),
      8,
    );
    expect(new Set(qualitiesOf(statistics))).toEqual(new Set(own.map(({ quality }) => quality)));
  }
  return traces.reduce((sum, { unreadable }) => sum + unreadable, 0);
}

test('the chart, the table and the export give the same readings, and own up to the same loss', async () => {
  const property = fc.asyncProperty(anyArchive, anySecond, anySecond, async (archive, a, b) => {
    const { db, registry, log, logAndFold } = await emptyArchive();
    const range = { from: T0 + Math.min(a, b) * 1000, to: T0 + Math.max(a, b) * 1000 + 1 };
    // An export of nothing is refused.
    const journal = [...archive.journal, reading(a, { channel: 'oxygen', unit: '%' })];
    const logged = [...archive.folded.flat(), ...journal];
    await registry.saveInstrument(instrument('a'));
    for (const batch of archive.folded) await logAndFold(batch);
    await log(journal);
    expect(await expectCharted(db, range, COARSE, inside(logged, range))).toBe(0);

    const lost = archive.damaged === null ? [] : await damage(db, archive.damaged);
    const lostBefore = (time: number) => lost.filter((each) => each.time < time).length;
    const unreadable = lostBefore(range.to) > 0 && lostBefore(range.from) < lost.length ? lost.length : 0;
    const readable = without(logged, lost);

    const file = await exported(db, range);
    expect(lines(file.readings)).toEqual(lines(inside(readable, range)));
    expect(file.unreadable).toBe(unreadable);
    expect(await expectCharted(db, range, FINE, file.readings)).toBe(unreadable);

    const table = await listed(db, range, 7);
    const times = (readings: readonly Reading[]) => readings.map(({ time }) => time);
    expect(lines(inside(table.readings, range))).toEqual(lines(file.readings));
    expect(times(inside(table.readings, range))).toEqual(times(file.readings).reverse());
    expect(table.unreadable).toBe(lostBefore(range.to) > 0 ? lost.length : 0);
    expect(await readOverview(db)).toMatchObject([{ readings: logged.length }]);
  });
  await fc.assert(property, { seed: 12, numRuns: 40 });
});

test('a chunk that has only the first moment of a chart counts once', async () => {
  const { db, logAndFold } = await emptyArchive();
  await logAndFold([reading(0), reading(900)]);
  await logAndFold([reading(-900)]);
  await logAndFold([reading(-1800)]);
  const traces = [{ instrument: 'a', channel: 'ph', unit: 'pH' }];
  const trend = await readTrend(db, { from: T0 - 900_000, to: T0, traces, columns: 1000 });
  expect(trend.traces[0].statistics.count).toBe(1);
  expect(trend.traces[0].columns.map(({ first }) => (first - T0) / 1000)).toEqual([-1800, -900, 0, 900]);
});

test('an archive period in progress is charted, and is in no table or export until it ends', async () => {
  const { db, logAndFold } = await emptyArchive();
  const [ended, open] = [0, 600].map((second) => reading(second, { channel: 'oxygen', unit: '%' }));
  const range = { from: T0, to: T0 + SPAN_S * 1000 };
  await logAndFold([ended]);
  await db.put('periods', [open], ['writer', 'a']);
  await expectCharted(db, range, FINE, [ended, open]);
  expect((await listed(db, range, 7)).readings).toEqual([ended]);
  expect((await exported(db, range)).readings).toEqual([ended]);
});
