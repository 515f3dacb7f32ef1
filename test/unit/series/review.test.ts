import { sum } from 'es-toolkit';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import type { Reading } from '../../../src/model/reading';
import { EXCLUSIONS, type ReviewDraft } from '../../../src/model/review';
import type { TrendQuery } from '../../../src/model/trend';
import { percentPairs } from '../../../src/rules/proposals';
import { readStatistics } from '../../../src/series/chart/read-statistics';
import { readTrend } from '../../../src/series/chart/read-trend';
import { DIGESTED_FROM } from '../../../src/storage/records/digests';
import { archiveWith } from '../archive/support';
import { instrument, reading, seconds, T0 } from '../storage/fixtures';
import { exportedRows, flag, PH, ramp, review, reviewsOf, SIGNATURE } from './reviewed';

const verdicts = (rows: Record<string, string>[]) =>
  rows.map(({ channel, value, corrected, flag, grade }) =>
    [channel, value, corrected, flag, grade].join(' ').trim(),
  );
const query = (to: number, more: Partial<TrendQuery> = {}): TrendQuery => ({
  ...{ from: T0, to: T0 + to * 1000, traces: [PH], columns: 1000, ...more },
});

test('the export gives the method’s first test vector, and leaves the value as logged', async () => {
  const name = { channel: 'conductivity', unit: 'µS/cm' };
  const { db } = await archiveWith(
    [
      [250, 500],
      [500, 500],
      [1000, 505],
    ].map(([at, value]) => reading(at, { ...name, value })),
  );
  await review(
    db,
    ramp(0, 1000, 0, {
      ...name,
      end: [
        [246, 4],
        [980, 20],
      ],
    }),
    ramp(0, 1000, 0, { ...name, cause: 'fouling', end: percentPairs(2300 / 480) }),
  );
  const rows = await exportedRows(db);
  expect(rows.map(({ value, corrected, flag, grade }) => [value, Number(corrected), flag, grade])).toEqual([
    ['500', expect.closeTo(508.40642, 5), '1', 'excellent'],
    ['500', expect.closeTo(516.87812, 5), '1', 'good'],
    ['505', 505, '1', ''],
  ]);
});

test('only a good reading with no flag passes, and a withdrawal or a refusal bears on nothing', async () => {
  const changes: Partial<Reading>[] = [
    {},
    {},
    {},
    { quality: 'check' },
    { quality: 'failure' },
    { value: NaN, quality: 'failure' },
    {},
    {},
  ];
  const { db } = await archiveWith(changes.map((change, at) => reading(at, { value: 7, ...change })));
  const [withdrawn] = await review(
    db,
    flag(0, 1),
    flag(1, 3, { level: 'suspect' }),
    flag(2, 3),
    ramp(6, 7, 3, { start: [[0, 3]] }),
    ramp(7, 8, 1, { start: [[0, 1]], declined: true }),
  );
  unwrap(await reviewsOf(db).withdraw([withdrawn.id], SIGNATURE));
  expect(verdicts(await exportedRows(db))).toEqual(
    ['7 7 1', '7 7 3', '7 7 4', '7 7 3', '7 7 4', '  9', '7 10 3 unusable', '7 7 1'].map((it) => `ph ${it}`),
  );
  expect((await exportedRows(db, { leaveOut: ['bad'] })).map(({ flag }) => flag).join('')).toBe('13331');
  expect((await exportedRows(db, { leaveOut: EXCLUSIONS })).map(({ flag }) => flag).join('')).toBe('11');
  await expect(exportedRows(db, { leaveOut: EXCLUSIONS, from: T0 + 1000, to: T0 + 6000 })).rejects.toThrow(
    'export-all-left-out',
  );

  const limits = [1, 2, 3, 4].map((amount) => ({ amount })) as never;
  unwrap(await reviewsOf(db).setRules('ph', 'pH', { criteria: { action: { amount: 1 }, grades: limits } }));
  expect(verdicts(await exportedRows(db))[6]).toBe('ph 7 10 1 fair');
});

test('a channel’s reviews cover its extremes, and make what is computed from it suspect or bad', async () => {
  const name = { channel: 'conductivity', unit: 'µS/cm' };
  const poll = (at: number) => [
    ...['', '_min', '_max'].map((end, place) =>
      reading(at, { ...name, channel: name.channel + end, value: [500, 400, 600][place] }),
    ),
    reading(at, { channel: 'tds', unit: 'mg/L', value: 320 }),
  ];
  const { db, registry } = await archiveWith([0, 1, 2].flatMap(poll));
  await registry.saveInstrument(instrument('a', { computedChannels: ['tds'] }));
  const steady = (offset: number) => ({ start: [[0, offset]] }) as const;
  await review(
    db,
    flag(0, 1, name),
    ramp(1, 3, 10, { ...name, ...steady(10) }),
    ramp(2, 3, 6.4, { channel: 'tds', unit: 'mg/L', ...steady(6.4) }),
  );
  const corrected = [
    'conductivity 500 510 1 excellent',
    'conductivity_min 400 410 1 excellent',
    'conductivity_max 600 610 1 excellent',
  ];
  expect(verdicts(await exportedRows(db))).toEqual([
    ...[
      'conductivity 500 500 4',
      'conductivity_min 400 400 4',
      'conductivity_max 600 600 4',
      'tds 320 320 4',
    ],
    ...[...corrected, 'tds 320 320 3'],
    ...[...corrected, 'tds 320 326.4 1'],
  ]);
  const traces = [
    { ...PH, ...name },
    { ...PH, channel: 'tds', unit: 'mg/L' },
  ];
  const [source, computed] = (await readTrend(db, query(3, { traces, leaveOut: EXCLUSIONS }))).traces;
  expect(source).toMatchObject({ statistics: { count: 2, min: 410, mean: 510, max: 610 }, leftOut: 1 });
  expect(computed.outdated).toEqual([{ from: T0 + 1000, to: T0 + 2000 }]);
  expect(await exportedRows(db, { layout: 'periods', channels: ['conductivity'] })).toMatchObject([
    {
      channel: 'conductivity',
      mean: '510',
      minimum: '410',
      maximum: '610',
      count: '2',
      left_out: '1',
      flag: '1',
    },
  ]);
});

test('a review that cannot be read makes its readings suspect', async () => {
  const { db } = await archiveWith(seconds(0, 4));
  const [newer, damaged] = await review(db, flag(0, 1), flag(2, 3));
  await db.put('reviews', { ...newer, format: 99 });
  await db.put('reviews', { ...damaged, level: 7 });
  expect((await exportedRows(db)).map(({ flag }) => flag).join('')).toBe('3131');
});

test('a chart gives logged and corrected together, and a preview takes the place of what it would replace', async () => {
  const { db } = await archiveWith([0, 50].map((at) => reading(at, { value: 7 })));
  await review(db, ramp(0, 100, 0.2));
  const means = async (preview: ReviewDraft[]) => {
    const [{ columns, logged }] = (await readTrend(db, query(100, { preview, withLogged: true }))).traces;
    return [columns, logged].map((each) => each.map(({ mean }) => mean));
  };
  expect(await means([])).toEqual([
    [7, 7.1],
    [7, 7],
  ]);
  expect(await means([ramp(0, 100, 1)])).toEqual([
    [7, 7.5],
    [7, 7],
  ]);
  expect(await means([ramp(0, 100, 1, { cause: 'other' })])).toEqual([
    [7, 7.6],
    [7, 7],
  ]);
});

test('a chart’s statistics are those of the exported rows, or say that they are of all as logged', async () => {
  const SPAN = 6 * 3600;
  const STEP = 12;
  const quality = (at: number) =>
    at >= 600 && at < 1200 ? 'check' : at % 5004 === 0 && at < 9000 ? 'failure' : 'good';
  const logged = Array.from({ length: SPAN / STEP }, (_, n) =>
    reading(n * STEP, { quality: quality(n * STEP) }),
  );
  const { db, log } = await archiveWith(logged.slice(0, -20));
  await log(logged.slice(-20));
  const anyTime = fc.oneof(
    fc.nat(SPAN),
    fc.nat(3).map((n) => n * 7200),
  );
  const anyPeriod = fc
    .tuple(anyTime, anyTime)
    .map(([a, b]) => [Math.min(a, b), Math.max(a, b) + (a === b ? 1 : 0)]);
  const anyReview = fc
    .tuple(anyPeriod, fc.constantFrom('suspect', 'bad', 0.3, -2.5))
    .map(([[from, to], what]) =>
      typeof what === 'number' ? ramp(from, to, what, { cause: 'other' }) : flag(from, to, { level: what }),
    );
  const seen = new Set<boolean>();
  const property = fc.asyncProperty(
    fc.array(anyReview, { maxLength: 3 }),
    fc.oneof(anyPeriod, fc.constant([0, SPAN])),
    fc.subarray([...EXCLUSIONS]),
    async (drafts, [from, to], leaveOut) => {
      await db.clear('reviews');
      await review(db, ...drafts);
      const range = { from: T0 + from * 1000, to: T0 + to * 1000 };
      const rows = await exportedRows(db, { ...range, leaveOut }).catch((error: Error) => {
        expect(error.message).toMatch(/left-out|nothing-to/);
        return [];
      });
      const all = logged.filter(
        (it) => it.time >= range.from && it.time < range.to && it.quality !== 'failure',
      );
      const values = rows.filter((row) => row.quality !== 'failure').map((row) => Number(row.corrected));
      const of = (values: number[], leftOut: number) => {
        const mean = sum(values) / values.length || 0;
        const squares = expect.closeTo(sum(values.map((value) => (value - mean) ** 2)), 6);
        const [count, min, max] = [values.length, Math.min(...values), Math.max(...values)];
        return { statistics: { count, min, max, mean: expect.closeTo(mean, 9), squares }, leftOut };
      };
      const exported = of(values, all.length - values.length);
      for (const columns of [2, 10_000]) {
        const [trace] = (await readTrend(db, query(0, { ...range, columns, leaveOut }))).traces;
        seen.add(trace.pending);
        expect(trace).toMatchObject(
          trace.pending
            ? of(
                all.map(({ value }) => value),
                0,
              )
            : exported,
        );
        if (columns > 2) expect(trace.pending).toBe(false);
      }
      expect(await readStatistics(db, query(0, { ...range, leaveOut }))).toMatchObject([exported]);
    },
  );
  await fc.assert(property, { seed: 18, numRuns: 40 });
  expect(seen.size).toBe(2);
});

test('many reviews are read once for many charts, and a change to them shows in the next', async () => {
  const { db } = await archiveWith([reading(0), reading(1), reading(2)]);
  const leftOut = async () => (await readTrend(db, query(3, { leaveOut: ['bad'] }))).traces[0].leftOut;
  await review(db, ...Array.from({ length: DIGESTED_FROM }, (_, n) => flag(2 + n, 3 + n)));
  expect(await leftOut()).toBe(1);
  const getAll = vi.spyOn(IDBIndex.prototype, 'getAll');
  expect(await leftOut()).toBe(1);
  const read = getAll.mock.contexts.map(({ objectStore, name }) => `${objectStore.name} ${name}`);
  expect(read).toContain('notes byTime');
  expect(read).not.toContain('reviews byInstrument');

  const [added] = await review(db, flag(0, 1));
  expect(await leftOut()).toBe(2);
  unwrap(await reviewsOf(db).withdraw([added.id], SIGNATURE));
  expect(await leftOut()).toBe(1);
});
