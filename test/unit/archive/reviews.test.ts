import { expect, test } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import { defaultCriteria } from '../../../src/rules/review-criteria';
import { finishHandovers } from '../../../src/storage/handovers/finish';
import { exportedRows, flag, ramp, review, reviewsOf, SIGNATURE } from '../series/reviewed';
import { instrument, seconds } from '../storage/fixtures';
import { laptop, second, technician } from './site-laptop';
import { archiveWith } from './support';

test('what is unsigned, senseless or there already is refused, with all that came with it', async () => {
  const { db } = await archiveWith();
  const service = reviewsOf(db);
  const [first] = await review(db, ramp(0, 10, 1));
  const code = async (...args: Parameters<typeof service.add>) => (await service.add(...args)).problem?.code;
  expect(await code([flag(0, 1)], { by: ' ', reason: 'Dry' })).toBe('review-unsigned');
  expect(await code([flag(0, 1), flag(5, 5)], SIGNATURE)).toBe('review-empty-period');
  expect(await code([ramp(20, 30, NaN)], SIGNATURE)).toBe('review-bad-pairs');
  expect(await code([flag(0, 1), ramp(9, 20, 1)], SIGNATURE)).toBe('review-twice');
  expect(unwrap(await service.list())).toEqual([first]);

  expect(await code([ramp(0, 10, 2)], SIGNATURE, [first.id])).toBeUndefined();
  expect(await code([ramp(10, 20, 3)], SIGNATURE, [first.id])).toBe('review-gone');
  expect(
    unwrap(await service.list(['a']))
      .map(({ withdrawn }) => withdrawn?.by)
      .sort(),
  ).toEqual(['Li', undefined]);
  const { action, grades } = defaultCriteria('ph', 'pH');
  const reversed = await service.setRules('ph', 'pH', {
    criteria: { action, grades: grades.toReversed() as never },
  });
  expect(reversed.problem.code).toBe('review-bad-criteria');
});

test('the default criteria follow the unit', () => {
  expect(defaultCriteria('temperature', '°F').grades.map(({ amount }) => amount)).toEqual([
    0.36, 0.9, 1.44, 3.6,
  ]);
  expect(defaultCriteria('conductivity_max', 'mS/cm').action).toEqual({ amount: 0.005, percent: 3 });
  expect(defaultCriteria('oxygen', 'mg/L')).toMatchObject({
    action: { amount: 0.3 },
    grades: { 3: { amount: 2, percent: 20 } },
  });
  expect(defaultCriteria('oxygen', '%-sat').grades[0]).toEqual({ percent: 5 });
  expect(defaultCriteria('orp', 'mV')).toBeUndefined();
});

test('a withdrawal travels, and no copy without it undoes it, whatever the clocks say', async () => {
  const mine = await laptop([], [], seconds(0, 5));
  const [made] = await review(mine.db, flag(0, 1));
  await mine.db.put('reviews', { ...made, updatedAt: 9e12 });
  const before = await mine.backUp();
  await mine.db.put('reviews', made);
  unwrap(await reviewsOf(mine.db, () => 5).withdraw([made.id], SIGNATURE));
  await mine.restore(before);
  expect((await exportedRows(mine.db))[0].flag).toBe('1');
  const after = await mine.backUp();

  const theirs = await laptop();
  await theirs.restore(before);
  expect((await exportedRows(theirs.db))[0].flag).toBe('4');
  await theirs.restore(after);
  expect((await exportedRows(theirs.db))[0].flag).toBe('1');
});

test('one drift that was corrected on two laptops is corrected once', async () => {
  const correct = async (offset: number, now: number) => {
    const own = await laptop([], [], seconds(0, 5, { value: 7 }));
    unwrap(await reviewsOf(own.db, () => now).add([ramp(0, 8, offset)], SIGNATURE));
    return own;
  };
  const later = await (await correct(0.4, 2)).backUp();
  const mine = await correct(0.2, 1);
  await mine.restore(later);
  expect((await exportedRows(mine.db)).at(-1).corrected).toBe('7.2');
});

test('the backup of one site has the reviews of its readings, and the criteria that grade them', async () => {
  const mine = await technician();
  const of = (instrument: string) => ({ instrument });
  await review(
    mine.db,
    ramp(0, 20, 1, of('p')),
    flag(0, 5, of('p')),
    flag(0, 20, of('a1')),
    flag(12, 13, of('b1')),
  );
  const criteria = defaultCriteria('temperature', '°F');
  for (const channel of ['ph', 'orp']) unwrap(await reviewsOf(mine.db).setRules(channel, 'pH', { criteria }));
  const [file, rows] = [await mine.backUpSite('b'), await exportedRows(mine.db, { site: 'b' })];
  const theirs = await laptop();
  await theirs.restore(file);
  expect([await theirs.db.count('reviews'), await theirs.db.count('criteria')]).toEqual([2, 1]);
  const verdicts = (all: typeof rows) =>
    all.map(({ time, corrected, flag, grade }) => [time, corrected, flag, grade].join()).sort();
  expect(verdicts(await exportedRows(theirs.db))).toEqual(verdicts(rows));
});

test('every reading keeps its correction and its flag through a split, an older backup and a merge', async () => {
  const { db, registry, backUp, restore } = await laptop([], [], seconds(0, 20));
  await review(
    db,
    ramp(0, 20, 0, {
      start: [
        [7, 0.1],
        [7.1, -0.1],
      ],
      end: [
        [7.05, 0.3],
        [7.2, 0],
      ],
    }),
    flag(8, 12),
    flag(15, 16),
  );
  const channels = [{ instrument: 'a', channel: 'ph', unit: 'pH', asFound: [] }];
  await db.put('visits', { id: 'v', time: second(14), updatedAt: 1, site: '', operator: '', channels });
  const verdicts = async () => (await exportedRows(db)).map(({ corrected, flag }) => `${corrected} ${flag}`);
  const owners = async () =>
    (await db.getAll('reviews'))
      .map((it) => it.instrument)
      .sort()
      .join('');
  const [before, older] = [await verdicts(), await backUp()];

  const split = { to: 'b', from: second(10), at: Date.now() };
  await registry.saveInstruments([instrument('b'), instrument('a', { handovers: [split] })]);
  await finishHandovers(db);
  await restore(older);
  expect([await verdicts(), await owners()]).toEqual([before, 'aabbb']);
  expect((await db.get('visits', 'v')).channels[0].instrument).toBe('b');
  // Made on the old entry's chart, over a range in which it now has no readings.
  const [late] = await review(db, flag(9, 19));
  expect(late.until).toBe(second(10));

  await registry.saveInstruments([
    instrument('a', { handovers: [{ ...split, closed: true }] }),
    instrument('b', { handovers: [{ to: 'a', at: split.at + 1 }] }),
  ]);
  await finishHandovers(db);
  expect([await verdicts(), await owners()]).toEqual([before, 'aaaaaa']);
});
