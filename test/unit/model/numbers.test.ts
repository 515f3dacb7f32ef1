import { expect, test } from 'vitest';
import { parseNumber } from '../../../src/rules/fields';

const parse = (text: string) => {
  const result = parseNumber(text, { min: -10_000, max: 10_000 });
  return result.ok ? result.value : result.problem.code;
};

test.each([
  ['7.43', 7.43],
  [' 7,43 ', 7.43],
  ['７．４３', 7.43],
  ['７，４３', 7.43],
  ['−25,3', -25.3],
  ['.5', 0.5],
  ['0,500', 0.5],
  ['68,650', 68.65],
  ['6,865', 'ambiguous-comma'],
  ['1,000', 'ambiguous-comma'],
  ['', 'not-a-number'],
  ['1.2.3', 'not-a-number'],
  ['1,234.5', 'not-a-number'],
  ['0x10', 'not-a-number'],
  ['7 pH', 'not-a-number'],
  ['10001', 'out-of-range'],
])('a field reads %j as %j', (text, expected) => expect(parse(text)).toBe(expected));
