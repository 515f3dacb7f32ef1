import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { isMergedAway } from '../../../src/rules/handovers';
import { audit } from '../../../src/storage/seals/audit';
import { rowsOf } from '../../support/csv-rows';
import { expectConsistent } from '../archive/support';
import { CORRECTION, RepairRig } from './rig';

const STINT = 6;

const stints = fc.array(fc.record({ id: fc.constantFrom('a', 'b', 'c'), calibrated: fc.boolean() }), {
  minLength: 3,
  maxLength: 6,
});
const repairs = fc.array(fc.record({ split: fc.boolean(), which: fc.nat(9), other: fc.nat(6 * STINT) }), {
  minLength: 2,
  maxLength: 6,
});

test('after any merges and splits, each reading is there once and names no record that it was not taken under', async () => {
  let done = 0;
  await fc.assert(
    fc.asyncProperty(stints, repairs, async (history, steps) => {
      vi.restoreAllMocks();
      const rig = await RepairRig.open();
      for (const id of ['a', 'b', 'c']) await rig.add(id);
      /** By second, which is also the value. */
      const takenUnder: string[] = [];
      const inForce: Record<string, string> = {};
      for (const [index, { id, calibrated }] of history.entries()) {
        await rig.log(rig.readings(id, index * STINT, (index + 1) * STINT), index % 2 === 0);
        for (let second = index * STINT; second < (index + 1) * STINT; second++) {
          if (calibrated && second % STINT === 2) {
            await rig.calibrated((inForce[id] = `CAL-${index}`), id, second, { correction: CORRECTION });
            await rig.bench.roster.correct(id, CORRECTION);
          }
          takenUnder[second] = inForce[id] ?? '';
        }
      }
      const backup = await rig.backup();
      for (const { split, which, other } of steps) {
        const ids = rig.bench.roster.all.filter((entry) => !isMergedAway(entry)).map(({ id }) => id);
        const id = ids[which % ids.length];
        const result = await (split
          ? rig.repairs.split(id, rig.at(other))
          : rig.repairs.merge(id, ids[other % ids.length]));
        done += Number(result.ok);
      }
      const csv = await rig.csv();
      const data = rowsOf(csv);
      expect(data.map(({ value }) => Number(value))).toEqual([...takenUnder.keys()]);
      expect(
        data.filter(({ value, calibration }) => ![takenUnder[+value], ''].includes(calibration)),
      ).toEqual([]);
      expect(data.filter(({ instrument }) => instrument.includes('['))).toEqual([]);
      await rig.restore(backup);
      expect(await rig.csv()).toBe(csv);
      await expectConsistent(rig.db);
      const { unsealed, altered, chains } = await audit(rig.db);
      expect([unsealed, altered, chains.flatMap(({ breaks }) => breaks)]).toEqual([0, [], []]);
      rig.tab.kill();
    }),
    { seed: 13, numRuns: 30 },
  );
  expect(done).toBeGreaterThan(60);
});
