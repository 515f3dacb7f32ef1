import { describe, expect, it } from 'vitest';
import { ReviewService } from '../../../src/app/review/service';
import { TrendsService } from '../../../src/app/trends/service';
import { attempt, unwrap } from '../../../src/model/problem';
import type { Reading } from '../../../src/model/reading';
import type { SiteVisit } from '../../../src/model/site-visit';
import type { Thresholds } from '../../../src/rules/automatic-checks';
import { SelectedReadings } from '../../../src/series/selected-readings';
import type { Database } from '../../../src/storage/database';
import { emptyArchive, instrument, reading, T0 } from '../storage/fixtures';

const PH = { instrument: 'a', channel: 'ph', unit: 'pH' };
const DAY = 86_400;
const at = (second: number) => T0 + second * 1000;
const SIGNED = { by: 'Ann', reason: 'Visit' };
const { signal } = new AbortController();

async function servicesOver(readings: Reading[]) {
  const { db, registry, logAndFold } = await emptyArchive();
  await registry.saveInstrument(instrument('a'));
  await logAndFold(readings);
  const use = <T>(work: (db: Database) => Promise<T>) => attempt(() => work(db));
  return { db, trends: new TrendsService(use), reviews: new ReviewService(use) };
}

describe('a probe with known fouling and drift', () => {
  const NOISE = 0.004;
  const truth = (second: number) => 7.6 + 0.5 * Math.sin(second / 20_000);
  /** It is cleaned every ten days, checked on day 10, and adjusted on day 20. */
  const clean = (value: number, second: number) =>
    value + ((second % (20 * DAY)) / (20 * DAY)) * (0.1 + 0.02 * (value - 7));
  const dirty = (second: number) => clean(truth(second), second) - (0.3 * (second % (10 * DAY))) / (10 * DAY);
  const log = Array.from({ length: 30 * 48 }, (_, step) =>
    reading(step * 1800, { value: dirty(step * 1800) + NOISE * Math.sin(step * step) }),
  );
  const visitOn = (day: number): SiteVisit => {
    const second = day * DAY - 1;
    const time = at(second);
    const channel = {
      ...PH,
      dirty: { time, value: dirty(second) },
      clean: { time, value: clean(truth(second), second) },
      asFound: [7, 10].map((standard) => ({ standard, value: clean(standard, second) })),
      adjustedAt: day === 20 ? time + 500 : undefined,
    };
    return {
      id: `day-${day}`,
      time,
      updatedAt: time,
      endedAt: time + 900,
      site: 'main',
      operator: 'Ann',
      channels: [channel],
    };
  };

  async function visited() {
    const services = await servicesOver(log);
    for (const day of [10, 20, 30]) await services.db.put('visits', visitOn(day));
    const drafts = async () =>
      unwrap(await services.trends.proposals()).flatMap(({ proposals }) =>
        proposals.filter(({ decided }) => !decided).map(({ correction }) => correction),
      );
    return { ...services, drafts };
  }

  it('comes back to the truth within its noise, and no proposal can be accepted twice', async () => {
    const { db, reviews, drafts } = await visited();
    const proposed = await drafts();
    unwrap(await reviews.add(proposed, SIGNED));
    const errors: number[] = [];
    for (const part of (await SelectedReadings.take(db, {})).parts) {
      const { times, corrected } = await part.read();
      times.forEach((time, index) => errors.push(Math.abs(corrected[index] - truth((time - T0) / 1000))));
    }
    expect(errors).toHaveLength(log.length);
    expect(Math.max(...errors)).toBeLessThan(NOISE * 1.1);
    expect(await drafts()).toEqual([]);
    expect(await reviews.add([proposed[0]], SIGNED)).toMatchObject({ problem: { code: 'review-twice' } });
  });

  it('has each period graded by its worst reading that is not flagged bad', async () => {
    const { trends, reviews, drafts } = await visited();
    const first = (await drafts()).slice(0, 2);
    expect(unwrap(await trends.grades(first, first, signal))).toEqual(['good', 'good']);
    unwrap(
      await reviews.add(
        [{ ...PH, kind: 'flag', level: 'bad', time: at(5 * DAY), until: at(10 * DAY) }],
        SIGNED,
      ),
    );
    expect(unwrap(await trends.grades(first, first, signal))).toEqual(['excellent', 'excellent']);
  });

  it('has nothing proposed by a withdrawn visit, and nothing started there', async () => {
    const { db, drafts } = await visited();
    await db.put('visits', { ...visitOn(10), withdrawn: { ...SIGNED, at: T0 } });
    expect((await drafts()).filter(({ visit }) => visit !== 'day-30').map(({ time }) => time)).toEqual([
      T0,
      T0,
    ]);
  });
});

describe('automatic checks over the archive', () => {
  const log = Array.from({ length: 10_000 }, (_, second) =>
    reading(second, {
      value: second >= 4090 && second < 4100 ? 15 : second === 7000 ? 20 : 7 + (second % 2),
      quality: second === 7000 ? 'check' : 'good',
    }),
  );
  const check = (trends: TrendsService, thresholds: Thresholds, stop = signal) =>
    trends.check([{ series: PH, thresholds }], { from: T0, to: at(DAY) }, () => undefined, stop);

  it('join neighbours across batches, pass over a probe in a buffer, and propose nothing twice', async () => {
    const { trends, reviews } = await servicesOver(log);
    const { flags, checked } = unwrap(await check(trends, { rangeBadHigh: 14 }));
    expect(checked).toBe(log.length);
    expect(flags).toEqual([
      { ...PH, kind: 'flag', check: 'range', level: 'bad', time: at(4090), until: at(4099) + 1 },
    ]);
    unwrap(await reviews.add(flags, SIGNED));
    expect(unwrap(await check(trends, { rangeBadHigh: 14 })).flags).toEqual([]);
  });

  it('blame no sound reading for a neighbour that is flagged bad', async () => {
    const { trends, reviews } = await servicesOver(log);
    const spikes = async () => unwrap(await check(trends, { spikeBad: 2.5 })).flags.map(({ time }) => time);
    expect(await spikes()).toEqual([at(4089), at(4099)]);
    const flag = { ...PH, kind: 'flag', level: 'bad', time: at(4090), until: at(4100) } as const;
    unwrap(await reviews.add([flag], SIGNED));
    expect(await spikes()).toEqual([]);
  });

  it('say so when there are too many, and can be cancelled', async () => {
    const { trends } = await servicesOver(log);
    const { flags, more } = unwrap(await check(trends, { rangeSuspectHigh: 7.5 }));
    expect([flags.length, more]).toEqual([500, true]);
    expect(await check(trends, { rangeBadHigh: 14 }, AbortSignal.abort())).toMatchObject({
      problem: { code: 'cancelled' },
    });
  });
});
