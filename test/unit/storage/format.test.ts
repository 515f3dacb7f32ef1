import fc from 'fast-check';
import { serialize } from 'node:v8';
import { expect, test } from 'vitest';
import { readTrend } from '../../../src/series/chart/read-trend';
import type { Database } from '../../../src/storage/database';
import { CHUNK_READINGS, CHUNK_SPAN_MS, decodeChunk, encodeChunk } from '../../../src/storage/readings/chunk';
import { BUCKET_WIDTHS_MS, pageBuckets, pageNumber } from '../../../src/storage/summaries/pages';
import { expectConsistent } from '../archive/support';
import { emptyArchive, reading, seconds, T0 } from './fixtures';

const header = (count: number) => ({ chunk: 1, series: 1, count, first: T0, last: T0 });

test('a chunk has the documented layout', () => {
  const chunk = encodeChunk([
    { time: T0, value: 7.43, quality: 'good' },
    { time: T0 + 1000, value: -21.060432, quality: 'check' },
    { time: T0 + 2000, value: 4294967295, quality: 'maintenance' },
  ]);
  expect(chunk).toMatchObject({
    first: T0,
    offsets: Uint32Array.of(0, 1000, 2000),
    digits: Int32Array.of(743, -21060432, 0x41efffff),
    flags: Uint8Array.of(0b000_00010, 0b011_00110, 0b001_11111),
    lowWords: Int32Array.of(0xffe00000),
  });
  expect(chunk.checksum).toMatchInlineSnapshot(`1555752885`);
});

test('values at the edges of the short form come back exactly', () => {
  const values = [0, -0, NaN, Infinity, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 1e-22, 1e-23, 0.1 + 0.2, 5e-324];
  const chunk = encodeChunk(values.map((value) => reading(0, { value })));
  expect(decodeChunk(chunk, header(values.length)).map(({ value }) => value)).toEqual(values);
});

test('any flipped bit is noticed', () => {
  const points = [...seconds(0, 20), reading(20, { value: Math.PI })];
  const column = fc.constantFrom('offsets', 'digits', 'flags', 'lowWords');
  fc.assert(
    fc.property(column, fc.nat(), (name, bit) => {
      const chunk = encodeChunk(points);
      const bytes = new Uint8Array(chunk[name].buffer);
      bytes[(bit >> 3) % bytes.length] ^= 1 << (bit & 7);
      expect(decodeChunk(chunk, header(points.length))).toBeUndefined();
    }),
    { seed: 1 },
  );
});

test('no stored value reaches 64 KiB', async () => {
  const { db, log } = await emptyArchive({ foldAtBatches: 30 });
  await log(seconds(0, 20_000, { value: Math.PI }));
  await log(seconds(20_000, 22_000, { instrument: crypto.randomUUID(), channel: 'temperature' }));
  for (const store of ['journal', 'chunks', 'summaries'] as const) {
    const sizes = (await db.getAll(store)).map((value) => serialize(value).length);
    expect(sizes).not.toHaveLength(0);
    expect(Math.max(...sizes)).toBeLessThan(60_000);
  }
});

async function storedBytes(db: Database) {
  let bytes = 0;
  for (const store of db.objectStoreNames) {
    for (const value of await db.getAll(store)) bytes += serialize(value).length;
  }
  return bytes;
}

test('a reading a second takes under 11 bytes, summaries included', async () => {
  const { db, logAndFold } = await emptyArchive();
  for (let from = 0; from < 12_000; from += 240) await logAndFold(seconds(from, from + 240));
  expect((await storedBytes(db)) / 12_000).toBeLessThan(11);
  expect(await db.count('chunks')).toBe(Math.ceil(12_000 / CHUNK_READINGS));
});

test('a chunk ends at the largest time offset', async () => {
  const { db, logAndFold, everything } = await emptyArchive();
  const readings = [0, CHUNK_SPAN_MS, CHUNK_SPAN_MS + 1].map((ms) => reading(0, { time: T0 + ms }));
  for (const one of readings) await logAndFold([one]);
  expect((await db.getAll('headers')).map(({ count }) => count)).toEqual([2, 1]);
  expect(await everything()).toEqual(readings);
});

test.each([2.4, 10, 24, 60, 288, 3456, 86_400])(
  'a reading every %d s takes under 15 bytes',
  async (interval) => {
    const { db, logAndFold } = await emptyArchive();
    const readings = Array.from({ length: 9000 }, (_, n) =>
      reading(n, { time: T0 + Math.round(n * interval * 1000) }),
    );
    for (let from = 0; from < readings.length; from += 300)
      await logAndFold(readings.slice(from, from + 300));
    expect((await storedBytes(db)) / readings.length).toBeLessThan(15);
    await expectConsistent(db);
  },
);

test('every stored summary agrees with the readings, in whatever order and however closely they came', async () => {
  const burst = fc
    .record({
      start: fc.oneof(fc.nat(200), fc.nat(40_000), fc.nat(40_000_000)),
      count: fc.constantFrom(1, 30, 100, 400),
      step: fc.constantFrom(0, 1, 1, 20, 5000),
      failsEvery: fc.constantFrom(1, 7, 1000),
    })
    .map(({ start, count, step, failsEvery }) =>
      Array.from({ length: count }, (_, n) =>
        reading(start + n * step, (n + 1) % failsEvery === 0 ? { value: NaN, quality: 'failure' } : {}),
      ),
    );
  const levels = new Set<number>();
  await fc.assert(
    fc.asyncProperty(fc.array(burst, { minLength: 2, maxLength: 6 }), async (folds) => {
      const { db, logAndFold } = await emptyArchive();
      for (const readings of folds) await logAndFold(readings);
      const range = { from: T0 + 30_000, to: T0 + 50_000_000_000 };
      const [trace] = (await readTrend(db, { ...range, traces: [reading(0)], columns: 300 })).traces;
      const charted = folds.flat().filter(({ time, quality }) => time >= range.from && quality === 'good');
      expect(trace.statistics.count).toBe(charted.length);
      for (const key of await db.getAllKeys('summaries')) {
        const [, width, page] = key;
        levels.add(width);
        const buckets = pageBuckets(await db.get('summaries', key));
        const startOf = ({ time }) => time - (time % width);
        const starts = [...new Set(folds.flat().map(startOf))]
          .filter((start) => pageNumber(start, width) === page)
          .sort((a, b) => a - b);
        expect(buckets.map(({ start }) => start)).toEqual(starts);
        for (const bucket of buckets) {
          const inside = folds.flat().filter((it) => startOf(it) === bucket.start);
          const values = inside.map(({ value }) => value).filter(Number.isFinite);
          const mean = values.reduce((sum, value) => sum + value / values.length, 0);
          const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
          expect(bucket).toMatchObject({
            count: values.length,
            min: Math.min(...values),
            max: Math.max(...values),
            mean: expect.closeTo(mean),
            squares: expect.closeTo(squares),
            qualities: (values.length > 0 ? 1 : 0) | (values.length < inside.length ? 16 : 0),
          });
        }
      }
    }),
    { seed: 2, numRuns: 40 },
  );
  expect(levels).toEqual(new Set(BUCKET_WIDTHS_MS));
});

test('a damaged summary page is marked, and stays marked', async () => {
  const { db, logAndFold } = await emptyArchive();
  await logAndFold(seconds(0, 600));
  await db.put('summaries', null, (await db.getAllKeys('summaries'))[0]);
  await logAndFold([reading(601)]);
  await logAndFold([reading(602)]);
  expect((await db.getAll('summaries')).map((page) => page.incomplete)).toEqual([true, false, false, false]);
});
