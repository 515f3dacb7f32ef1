/** For a longer run, or another: PROBEBOOK_RUNS=500 PROBEBOOK_SEED=7 npx vitest run any-order */
import fc from 'fast-check';
import { test } from 'vitest';
import { MAKES, type Model } from './makes';
import { anyStep, play } from './play';

const numRuns = Number(process.env.PROBEBOOK_RUNS ?? 20);
const seed = Number(process.env.PROBEBOOK_SEED ?? 1);

const bench = fc.array(fc.constantFrom(...(Object.keys(MAKES) as Model[])), { minLength: 1, maxLength: 3 });
const steps = fc.commands([anyStep], { maxCommands: 30, size: 'max' });

test(
  'the three promises hold, whatever the user does and whatever goes wrong, in any order',
  { timeout: 120_000 + 10_000 * numRuns },
  async () => {
    await fc.assert(fc.asyncProperty(bench, steps, play), { numRuns, seed });
  },
);
