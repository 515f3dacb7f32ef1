import { expect, test } from 'vitest';
import { sameData } from '../../../src/rules/same-data';

test('the order of fields and undefined fields make no difference', () => {
  expect(sameData({ a: 1, b: [{ c: undefined, d: 2 }] }, { b: [{ d: 2 }], a: 1, e: undefined })).toBe(true);
});

test.each([
  [{ a: NaN }, { a: Infinity }],
  [{ a: 1 }, { a: 1, b: 0 }],
  [{ a: [1, 2] }, { a: [2, 1] }],
  [{ a: { b: '1' } }, { a: { b: 1 } }],
  [{}, undefined],
])('%o differs from %o', (a, b) => {
  expect(sameData(a, b)).toBe(false);
});
