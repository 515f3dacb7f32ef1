import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { useLanguage } from '../../../src/i18n/language';
import { DAY_MS, MINUTE_MS } from '../../../src/model/time';
import type { Trace } from '../../../src/model/trend';
import { valueTicks } from '../../../src/ui/trends/axes';
import { timeLabels } from '../../../src/ui/trends/time-labels';
import { beginningOf, fitted } from '../../../src/ui/trends/view';

const CHRISTMAS = new Date(2026, 11, 25).getTime();

function labelsOn(width: number, spanMs: number, stepMs: number, firstTick = 0) {
  const range = { from: CHRISTMAS, to: CHRISTMAS + spanMs };
  const ticks = Array.from({ length: 40 }, (_, at) => CHRISTMAS + firstTick + at * stepMs);
  const x = (time: number): number => ((time - range.from) / spanMs) * width;
  return timeLabels(range, ticks, stepMs, { width, x, measure: (text) => 7 * text.length });
}

afterEach(() => useLanguage('en'));

describe('the time axis', () => {
  it('keeps a date at its edge whole', async () => {
    await useLanguage('ru');
    expect(labelsOn(600, 5 * DAY_MS, DAY_MS)[0]).toMatchObject({ text: '25 дек.', left: 0 });
  });

  it('labels the ends of a range that holds no tick', () => {
    const texts = labelsOn(250, 20 * MINUTE_MS, 60 * MINUTE_MS, 30 * MINUTE_MS).map(({ text }) => text);
    expect(texts).toEqual(['00:00', expect.stringContaining('2026'), '00:20']);
  });

  it('has labels at any width, all inside it and apart', () => {
    const step = fc.constantFrom(200, 5000, 10 * MINUTE_MS, DAY_MS / 4, DAY_MS, 30 * DAY_MS, 365 * DAY_MS);
    const property = fc.property(
      fc.integer({ min: 200, max: 1900 }),
      step,
      fc.integer({ min: 1, max: 30 }),
      (width, stepMs, steps) => {
        const labels = labelsOn(width, stepMs * steps, stepMs, stepMs / 3);
        expect(labels.length).toBeGreaterThan(0);
        labels.forEach(({ left, right, row }, at) => {
          expect(left).toBeGreaterThanOrEqual(
            labels.slice(0, at).findLast((each) => each.row === row)?.right ?? 0,
          );
          expect(right).toBeLessThanOrEqual(width);
        });
      },
    );
    fc.assert(property, { seed: 19 });
  });

  it('starts with a young log, also one that follows a break or a stray reading', () => {
    const range = { from: 0, to: 600_000 };
    const beginning = (...times: number[]) => {
      const columns = times.map((time) => ({ first: time, last: time }));
      return beginningOf({ ...range, traces: [{ columns } as unknown as Trace] });
    };
    expect(beginning(-2000, -1000, 200_000, 540_300, 541_300)).toBe(540_300);
    expect(beginning(100_000, 300_000, 500_000)).toBeUndefined();
    expect([540_300, -5, 599_000].map((began) => fitted(range, began).from)).toEqual([540_000, 0, 595_000]);
  });
});

it('a value axis has round values, and two even in a low panel', () => {
  const labels = (low: number, high: number, px: number) =>
    valueTicks({ low, high }, px).map(({ label }) => label);
  expect(labels(6.93, 7.47, 200)).toEqual(['7.0', '7.1', '7.2', '7.3', '7.4']);
  expect(labels(410, 590, 40)).toEqual(['450', '500', '550']);
});
