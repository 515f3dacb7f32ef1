import { expect, it } from 'vitest';
import { thresholdsFor } from '../../../src/rules/automatic-checks';
import { defaultCriteria } from '../../../src/rules/review-criteria';
import { isUnitSlip } from '../../../src/rules/visit-channels';

it.each([
  ['SpCond', 'uS/cm', 'conductivity', 'µS/cm'],
  ['conductivity', 'мСм/см', 'conductivity', 'mS/cm'],
  ['oxygen', 'mg/l', 'oxygen', 'mg/L'],
  ['Turb', 'FNU', 'turbidity', 'NTU'],
])('a logger’s %s in %s has the criteria and thresholds of %s', (channel, unit, quantity, usual) => {
  expect(defaultCriteria(channel, unit)?.grades).toHaveLength(4);
  expect(defaultCriteria(channel, unit)).toEqual(defaultCriteria(quantity, usual));
  expect(thresholdsFor([], channel, unit)).toEqual(thresholdsFor([], quantity, usual));
});

it('a channel that is another quantity gets no criteria from its unit', () => {
  expect(defaultCriteria('tds', 'µS/cm')).toBeUndefined();
});

it.each([
  ['conductivity', 'mS/cm', 502, 0.505, true],
  ['conductivity', 'µS/cm', 1.413, 1356, true],
  ['conductivity', 'mS/cm', 0.502, 0.05, false],
  ['conductivity', 'µS/cm', 0, 2, false],
  ['conductivity', 'µS/cm', 500, undefined, false],
  ['turbidity', 'NTU', 1, 950, false],
])('%s in %s: %d typed beside a reading of %d is a slip of unit: %s', (channel, unit, typed, probe, is) => {
  expect(isUnitSlip({ channel, unit }, typed, probe)).toBe(is);
});
