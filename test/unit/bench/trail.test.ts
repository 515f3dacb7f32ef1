import { expect, test } from 'vitest';
import { Trail } from '../../../src/bench/trail';

test('a card’s line breaks for readings in a buffer and for failed ones, and keeps other doubtful ones', () => {
  const trail = new Trail();
  const readings = [
    [7.4, 'good'],
    [4.01, 'check'],
    [7.5, 'maintenance'],
    [0, 'failure'],
    [7.6, 'out-of-spec'],
  ] as const;
  for (const [at, [value, quality]] of readings.entries())
    trail.add(at * 1000, { channel: 'ph', unit: 'pH', value, quality });
  expect(trail.points.map(({ value }) => value)).toEqual([7.4, NaN, 7.5, NaN, 7.6]);
});
