import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { QUALITIES, type GapReason, type Reading } from '../../../src/model/reading';
import { deviationOf, qualitiesOf } from '../../../src/model/trend';
import { readTrend } from '../../../src/series/chart/read-trend';
import type { Database } from '../../../src/storage/database';
import { emptyArchive, flipBit, reading, seconds, T0 } from '../storage/fixtures';

const PH = { instrument: 'a', channel: 'ph', unit: 'pH' };
const HOUR = 3600;
const DAY = 86_400;
const at = (second: number) => T0 + second * 1000;

const trend = (db: Database, from: number, to: number) =>
  readTrend(db, { from: at(from), to: at(to), traces: [PH], columns: 1000 });
const trace = async (db: Database, from: number, to: number) => (await trend(db, from, to)).traces[0];

const every = (step: number, from: number, to: number, changes: Partial<Reading> = {}) =>
  Array.from({ length: Math.ceil((to - from) / step) }, (_, i) => reading(from + i * step, changes));

async function stored(readings: Reading[]) {
  const archive = await emptyArchive();
  await archive.logAndFold(readings);
  return archive;
}

describe('statistics', () => {
  it('equal those of the very readings in the range, at any zoom and wherever they are stored', async () => {
    const sample = fc.record({
      second: fc.oneof(fc.nat(600), fc.nat(DAY), fc.nat(900 * DAY)),
      value: fc.integer({ min: -1e5, max: 1e5 }).map((digits) => digits / 100),
      quality: fc.constantFrom(...QUALITIES),
      code: fc.boolean(),
    });
    const batch = fc.array(sample, { maxLength: 40, size: 'max' });
    const end = fc.oneof(fc.nat(600), fc.nat(DAY), fc.nat(900 * DAY));
    const property = fc.asyncProperty(batch, batch, batch, end, end, async (one, two, journal, a, b) => {
      const [early, late, fresh] = [one, two, journal].map((samples) =>
        samples.map(({ second, value, quality, code }) =>
          reading(second, { quality, value: code && quality === 'failure' ? NaN : value }),
        ),
      );
      const { db, log, logAndFold } = await stored(early);
      await logAndFold(late);
      await log([...fresh, reading(-1)]);
      const [from, to] = [Math.min(a, b), Math.max(a, b) + 1];
      const inside = [...early, ...late, ...fresh].filter(({ time }) => time >= at(from) && time < at(to));
      const values = inside.filter(({ quality }) => quality !== 'failure').map(({ value }) => value);
      const { statistics } = await trace(db, from, to);
      expect(statistics).toMatchObject({
        count: values.length,
        min: Math.min(...values),
        max: Math.max(...values),
      });
      expect(new Set(qualitiesOf(statistics))).toEqual(new Set(inside.map(({ quality }) => quality)));
      if (values.length < 2) return;
      const mean = values.reduce((sum, value) => sum + value) / values.length;
      const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
      expect(statistics.mean).toBeCloseTo(mean, 8);
      expect(deviationOf(statistics)).toBeCloseTo(Math.sqrt(squares / (values.length - 1)), 8);
    });
    await fc.assert(property, { seed: 6, numRuns: 40 });
  });

  it('come from the chunks where a summary is damaged, and own up to a damaged chunk', async () => {
    const { db } = await stored(seconds(0, 5000));
    for (const key of await db.getAllKeys('summaries')) {
      await db.put('summaries', { rows: new Float64Array(), incomplete: true }, key);
    }
    expect(await trace(db, -DAY, 400 * DAY)).toMatchObject({ statistics: { count: 5000 }, unreadable: 0 });
    await flipBit(db, 1);
    expect(await trace(db, 0, 5000)).toMatchObject({ statistics: { count: 904 }, unreadable: 4096 });
  });
});

it('keeps a one-sample spike, in its place, at every zoom', async () => {
  const { db } = await stored(seconds(0, 5000).with(2345, reading(2345, { value: 13 })));
  for (const half of [1, 60, HOUR, 12 * HOUR, 5 * DAY, 60 * DAY, 4000 * DAY]) {
    const { columns, columnMs } = await trace(db, 2345 - half, 2345 + half);
    const spikes = columns.filter(({ max }) => max === 13);
    expect(spikes).toHaveLength(1);
    expect(Math.abs(spikes[0].first - at(2345))).toBeLessThanOrEqual(columnMs);
    expect(columns.length).toBeLessThan(1020);
  }
});

describe('gaps', () => {
  it('break the line and give their reason, also in a range that lies inside one', async () => {
    const { db, writer, logAndFold } = await stored(every(60, 0, 601));
    writer.addGap({ instrument: 'a', time: at(660), reason: 'no-reply' });
    writer.addGap({ instrument: 'b', time: at(100), reason: 'paused' });
    await logAndFold(every(60, 720, 1500));
    const gaps = [{ from: at(600), to: at(720), reasons: ['no-reply'], open: false }];
    const whole = await trace(db, 0, 1500);
    expect(whole.gaps).toEqual(gaps);
    expect(whole.columns.filter(({ joined }) => !joined).map(({ first }) => first)).toEqual([at(0), at(720)]);
    expect((await trace(db, 680, 700)).gaps).toEqual(gaps);
  });

  it('stay open until a reading follows', async () => {
    const { db, writer } = await stored(seconds(0, 10));
    writer.addGap({ instrument: 'a', time: at(9), reason: 'app-closed' });
    await writer.flush();
    expect((await trace(db, 100, 200)).gaps).toEqual([
      { from: at(9), to: at(200), reasons: ['app-closed'], open: true },
    ]);
  });

  it('are found from missing readings alone, around a lone reading too', async () => {
    const { db } = await stored([
      ...seconds(0, 600),
      reading(4 * HOUR),
      ...seconds(8 * HOUR, 8 * HOUR + 600),
    ]);
    for (const [from, to] of [
      [500, 5 * HOUR],
      [0, DAY],
      [0, 5 * DAY],
    ]) {
      expect((await trace(db, from, to)).gaps.map(({ reasons }) => reasons)).toEqual([[], []]);
    }
  });

  it('are not invented for slow or changing intervals', async () => {
    const { db } = await stored([
      ...seconds(0, 300),
      ...every(90, 300, 3 * HOUR),
      ...every(DAY, 3 * HOUR, 20 * DAY),
      ...every(10, 20 * DAY, 20 * DAY + 600),
    ]);
    for (const to of [301, HOUR, DAY, 10 * DAY, 40 * DAY, 800 * DAY]) {
      expect((await trace(db, 0, to)).gaps).toEqual([]);
    }
    const between = await trace(db, 5 * DAY, 5 * DAY + 60);
    expect(between.columns.find(({ first }) => first > at(5 * DAY))?.joined).toBe(true);
  });

  it('include failed values, which no line reaches or crosses', async () => {
    const { db } = await stored(seconds(0, 4).with(1, reading(1, { value: 99, quality: 'failure' })));
    const { columns } = await trace(db, 0, 4);
    expect(columns.map(({ count, joined }) => [count, joined])).toEqual([
      [1, false],
      [0, false],
      [1, false],
      [1, true],
    ]);
  });
});

it('folds the extremes of archive periods into their channel', async () => {
  const means = [
    ...every(60, 0, HOUR, { value: 7 }),
    ...every(60, 5, HOUR, { value: 7, quality: 'maintenance' }),
  ];
  const { db } = await stored([
    ...means,
    ...means.map((mean) => ({ ...mean, channel: 'ph_min', value: 6 })),
    ...means.map((mean) => ({ ...mean, channel: 'ph_max', value: mean.time === at(120) ? 12 : 8 })),
    reading(0, { channel: 'flow_max' }),
  ]);
  for (const to of [HOUR, 100 * DAY]) {
    const { stored: listed, traces } = await trend(db, 0, to);
    expect(listed.map(({ channel }) => channel)).toEqual(['ph', 'flow_max']);
    expect(traces[0]).toMatchObject({
      averaged: true,
      gaps: [],
      statistics: { count: 120, min: 6, max: 12, mean: 7 },
    });
    expect(traces[0].columns.filter(({ max }) => max === 12)).toHaveLength(1);
  }
});

it('shows the archive period in progress', async () => {
  const { db } = await stored([reading(0, { value: 7 })]);
  await db.put('periods', [reading(600, { value: 8 })], ['writer', 'a']);
  expect((await trace(db, 0, HOUR)).statistics).toMatchObject({ count: 2, max: 8 });
});

it('marks notes, and the records of charted instruments only', async () => {
  const { db } = await stored(seconds(0, 10));
  const record = (id: string, second: number) => ({ id, time: at(second), updatedAt: 0 });
  await db.put('notes', { ...record('in', 5), text: 'Rinsed' });
  await db.put('notes', { ...record('out', 50), text: 'Later' });
  await db.put('alarms', { ...record('ours', 2), instrument: 'a', kind: 'lost-contact' });
  await db.put('alarms', { ...record('theirs', 3), instrument: 'b', kind: 'lost-contact' });
  expect((await trend(db, 0, 10)).markers).toMatchObject([{ alarm: { id: 'ours' } }, { note: { id: 'in' } }]);
});

describe('a gap’s reason covers only its own time', () => {
  const MV = { unit: 'mV' };
  async function gapsOf(readings: Reading[], records: [number, GapReason][], from = 0, to = 1000) {
    const { db, writer } = await stored(readings);
    for (const [second, reason] of records) writer.addGap({ instrument: 'a', time: at(second), reason });
    await writer.flush();
    const { gaps } = await trace(db, from, to);
    return gaps.map((gap) => [
      (gap.from - T0) / 1000,
      gap.open ? 'open' : (gap.to - T0) / 1000,
      ...gap.reasons,
    ]);
  }

  it('after a change of unit, the pauses are the new trace’s', async () => {
    const readings = [...seconds(0, 100), ...seconds(100, 200, MV), ...seconds(300, 400, MV)];
    const records: [number, GapReason][] = [
      [200, 'paused'],
      [400, 'paused'],
    ];
    expect(await gapsOf(readings, records)).toEqual([[99, 399, 'other-unit']]);
    expect(await gapsOf(readings, records, 220, 280)).toEqual([[99, 399, 'other-unit']]);
    expect(await gapsOf(readings, records, 500, 600)).toEqual([]);
  });

  it('a unit that is changed during a pause, and back during another', async () => {
    const readings = [...seconds(0, 100), ...seconds(150, 200, MV), ...seconds(300, 400)];
    expect(
      await gapsOf(readings, [
        [100, 'paused'],
        [200, 'no-reply'],
      ]),
    ).toEqual([
      [99, 150, 'paused'],
      [150, 200, 'other-unit'],
      [200, 300, 'no-reply'],
    ]);
  });

  it('a pause between two spells in another unit is still a pause', async () => {
    const readings = [
      ...seconds(0, 50, MV),
      ...seconds(50, 100),
      ...seconds(200, 250),
      ...seconds(250, 300, MV),
    ];
    expect(await gapsOf(readings, [[100, 'paused']])).toEqual([
      [99, 200, 'paused'],
      [249, 299, 'other-unit'],
    ]);
  });

  it('deleted readings stand apart from the pauses on either side', async () => {
    const readings = [...seconds(0, 100), ...seconds(600, 700)];
    expect(
      await gapsOf(readings, [
        [100, 'paused'],
        [200, 'deleted'],
        [500, 'paused'],
      ]),
    ).toEqual([
      [99, 200, 'paused'],
      [200, 500, 'deleted'],
      [500, 600, 'paused'],
    ]);
  });

  it('a pause does not explain the silence before it, as a deletion with no record leaves', async () => {
    expect(await gapsOf(seconds(0, 100), [[500, 'paused']])).toEqual([
      [99, 500],
      [500, 'open', 'paused'],
    ]);
  });
});

it('leaves out a note or a run that is damaged', async () => {
  const { db } = await stored(seconds(0, 10));
  const record = { time: at(1), updatedAt: at(1) };
  await db.put('notes', { ...record, id: 'whole', text: 'Dosed' });
  await db.put('notes', { ...record, id: 'damaged' } as never);
  await db.put('runs', { ...record, id: 'damaged' } as never);
  expect(await trend(db, 0, 10)).toMatchObject({ markers: [{ note: { id: 'whole' } }], runs: [] });
});
