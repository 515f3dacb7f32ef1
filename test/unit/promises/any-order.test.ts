/** For a longer run, or another: PROBEBOOK_RUNS=500 PROBEBOOK_SEED=7 npx vitest run any-order */
import fc from 'fast-check';
import { describe, test } from 'vitest';
import { MAKES, type Model } from './makes';
import { anyStep, mishapInMidWrite, play } from './play';

const numRuns = Number(process.env.PROBEBOOK_RUNS ?? 28);
const seed = Number(process.env.PROBEBOOK_SEED ?? 1);

const bench = fc.array(fc.constantFrom(...(Object.keys(MAKES) as Model[])), { minLength: 1, maxLength: 3 });

describe('the three promises hold', { timeout: 120_000 + 10_000 * numRuns }, () => {
  test('whatever the user does and whatever goes wrong, in any order', async () => {
    const steps = fc.commands([anyStep], { maxCommands: 40, size: 'max' });
    await fc.assert(fc.asyncProperty(bench, steps, play), { numRuns, seed });
  });

  test('when a mishap meets a write or a calibration', async () => {
    await fc.assert(fc.asyncProperty(bench, mishapInMidWrite, play), { numRuns, seed });
  });
});
