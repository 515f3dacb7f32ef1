import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { QUALITIES, type Reading } from '../../../src/model/reading';
import { lastReadings } from '../../../src/series/last-readings';
import { readOverview } from '../../../src/series/overview';
import { SelectedReadings } from '../../../src/series/selected-readings';
import type { Database } from '../../../src/storage/database';
import { ArchiveView } from '../../../src/storage/readings/archive-view';
import { CHUNK_READINGS } from '../../../src/storage/readings/chunk';
import { latestGaps } from '../../../src/storage/readings/gaps';
import { countOf } from '../../../src/storage/readings/parts';
import { toReading } from '../../../src/storage/readings/points';
import {
  collect,
  emptyArchive,
  flipBit,
  instrument,
  loseChunk,
  reading,
  seconds,
  T0,
} from '../storage/fixtures';

const anyTime = fc.oneof(fc.integer({ min: T0, max: T0 + 5 }), fc.integer({ min: -1e12, max: 4e12 }));
const decimal = fc.tuple(fc.integer(), fc.nat(12)).map(([digits, places]) => Number(`${digits}e-${places}`));
const anyReading = fc
  .record({
    instrument: fc.constantFrom('a', 'b'),
    time: anyTime,
    channel: fc.constantFrom('oxygen', 'temperature'),
    value: fc.oneof(fc.double(), decimal, fc.constantFrom(NaN, -0)),
    unit: fc.constantFrom('%', '°C'),
    quality: fc.constantFrom(...QUALITIES),
  })
  .map((it): Reading => ({ ...it }));
const anyFlushes = fc.array(fc.array(anyReading), { maxLength: 12 });

const name = (it: Reading) => `${it.instrument} ${it.channel} ${it.unit}`;
const times = (readings: Reading[]) => readings.map(({ time }) => time);
const byTime = (readings: Reading[]) => readings.toSorted((a, b) => a.time - b.time);
/** The sort is stable, so this also compares the order of one series' readings at one time. */
const bySeries = (readings: Reading[]) => readings.toSorted((a, b) => name(a).localeCompare(name(b)));

test('any doubles in any time order come back exactly, whole or by selection', async () => {
  await fc.assert(
    fc.asyncProperty(anyFlushes, anyTime, anyTime, async (flushes, from, to) => {
      const { db, log, everything } = await emptyArchive({ foldAtBatches: 3 });
      for (const readings of flushes) await log(readings);
      const expected = byTime(flushes.flat());
      const all = await everything();
      expect(times(all)).toEqual(times(expected));
      expect(bySeries(all)).toEqual(bySeries(expected));
      const asLogged: Reading[] = [];
      for await (const run of (await ArchiveView.take(db, {})).runs())
        asLogged.push(...run.points.map((point) => toReading(run, point)));
      expect(bySeries(byTime(asLogged))).toEqual(bySeries(expected));
      expect(await collect(await SelectedReadings.take(db, { instruments: ['b'], from, to }))).toEqual(
        all.filter((it) => it.instrument === 'b' && it.time >= from && it.time < to),
      );
    }),
    { seed: 4, numRuns: 60 },
  );
});

test('recent gives the newest of each channel, across units, chunks and journal', async () => {
  await fc.assert(
    fc.asyncProperty(anyFlushes, fc.nat(8), async (flushes, limit) => {
      const { db, log } = await emptyArchive({ foldAtBatches: 3 });
      for (const readings of flushes) await log(readings);
      const ours = byTime(flushes.flat()).filter((it) => it.instrument === 'a');
      const recent = await lastReadings(db, 'a', limit);
      expect(recent).toEqual(byTime(recent));
      for (const channel of ['oxygen', 'temperature']) {
        const newest = ours.filter((it) => it.channel === channel).reverse();
        expect(times(recent.filter((it) => it.channel === channel))).toEqual(
          times(newest.slice(0, limit).reverse()),
        );
      }
    }),
    { seed: 5, numRuns: 40 },
  );
});

test('recent reads only the chunks it needs, and the overview none', async () => {
  const { db, logAndFold } = await emptyArchive();
  const count = 5 * CHUNK_READINGS + 10;
  await logAndFold(seconds(0, count));
  const get = vi.spyOn(IDBObjectStore.prototype, 'get');
  await readOverview(db);
  expect(await lastReadings(db, 'a', 60)).toEqual(seconds(count - 60, count));
  expect(get).toHaveBeenCalledTimes(2);
});

test('a snapshot does not change while the writer folds', async () => {
  const { db, log, logAndFold } = await emptyArchive();
  await logAndFold(seconds(0, 9000));
  await log(seconds(9000, 9100));
  const snapshot = await SelectedReadings.take(db, {});
  const seen: Reading[] = [];
  let next = 9100;
  for await (const batch of snapshot.readings()) {
    seen.push(...batch);
    await logAndFold(seconds(next, (next += 50)));
    await logAndFold([reading(8500)]);
  }
  expect(seen).toEqual(seconds(0, 9100));
  expect([countOf(snapshot.parts), snapshot.unreadable]).toEqual([9100, 0]);
});

test('a value keeps the unit it was measured in', async () => {
  const { logAndFold, everything } = await emptyArchive();
  const readings = ['%', 'mg/L', '%'].map((unit, second) => reading(second, { channel: 'oxygen', unit }));
  for (const one of readings) await logAndFold([one]);
  expect(await everything()).toEqual(readings);
});

test.each([
  ['altered', (db: Database) => flipBit(db, 1)],
  ['missing', (db: Database) => db.delete('chunks', 1)],
  ['not a chunk', (db: Database) => db.put('chunks', null, 1)],
  ['refused by the browser', () => loseChunk(1)],
])('a chunk that is %s is skipped and reported, and logging goes on', async (_, damage) => {
  const { db, logAndFold } = await emptyArchive();
  await logAndFold(seconds(0, 10));
  await damage(db);
  await logAndFold(seconds(10, 15));
  const snapshot = await SelectedReadings.take(db, {});
  expect(await collect(snapshot)).toEqual(seconds(10, 15));
  expect([countOf(snapshot.parts), snapshot.unreadable]).toEqual([15, 10]);
  const report = vi.fn();
  expect(await lastReadings(db, 'a', 99, report)).toEqual(seconds(10, 15));
  expect(report).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ count: 10 }));
});

test('the overview counts chunks and journal, of removed instruments too', async () => {
  const { db, registry, log, logAndFold } = await emptyArchive();
  const [a, b] = [instrument('a', { state: 'removed' }), instrument('b')];
  await Promise.all([registry.saveInstrument(a), registry.saveInstrument(b)]);
  await logAndFold(seconds(0, 10));
  await log([reading(10), reading(-5, { channel: 'emf', unit: 'mV' })]);
  expect(await readOverview(db)).toStrictEqual([
    { instrument: a, readings: 12, first: T0 - 5000, last: T0 + 10_000, channels: ['ph', 'emf'] },
    { instrument: b, readings: 0, channels: [] },
  ]);
});

test('gaps come newest first, and two at one time are both kept', async () => {
  const { db, writer } = await emptyArchive();
  writer.addGap({ instrument: 'a', time: T0, reason: 'asleep' });
  writer.addGap({ instrument: 'a', time: T0 + 1, reason: 'no-reply' });
  writer.addGap({ instrument: 'a', time: T0 + 1, reason: 'paused' });
  writer.addGap({ instrument: 'b', time: T0 + 2, reason: 'removed' });
  await writer.flush();
  expect((await latestGaps(db, 'a', 2)).map(({ reason }) => reason)).toEqual(['paused', 'no-reply']);
});
