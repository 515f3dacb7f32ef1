import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PointPairing } from '../../../src/storage/intake/pairing';

const part = {} as never;
const same = (a, b) =>
  a.quality === b.quality && (Math.abs(a.value - b.value) <= 0.5 || Object.is(a.value, b.value));
const point = fc.record({
  time: fc.constantFrom(0, 0, 0, 1),
  value: fc.oneof(
    fc.integer({ min: -20, max: 20 }).map((tenths) => tenths / 5),
    fc.constant(NaN),
  ),
  quality: fc.constantFrom('good', 'check'),
});
const points = fc.array(point, { maxLength: 150, size: 'max' });

test('each stored point takes the first free one that is the same, however many share its time', () => {
  fc.assert(
    fc.property(points, points, (file, stored) => {
      file.sort((a, b) => a.time - b.time);
      const pairing = new PointPairing(file, (time) => time, same, 0.5);
      const left = [...file];
      stored.forEach((each, index) => {
        pairing.offer(part, index, each);
        const at = left.findIndex((own) => own.time === each.time && same(own, each));
        if (at >= 0) left.splice(at, 1);
      });
      expect(pairing.unpaired).toEqual(left);
    }),
    { seed: 12, numRuns: 100 },
  );
});

test('thousands of values with one time are not each compared with each', () => {
  const values = (from: number) =>
    Array.from({ length: 5000 }, (_, i) => ({ time: 0, value: from + 2 * i, quality: 'good' }) as const);
  let comparisons = 0;
  const pairing = new PointPairing(
    values(0),
    (time) => time,
    (a, b) => ++comparisons > 0 && same(a, b),
    0.5,
  );
  values(5000).forEach((each, index) => pairing.offer(part, index, each));
  expect(pairing.count).toBe(2500);
  expect(comparisons).toBeLessThanOrEqual(5000);
});
