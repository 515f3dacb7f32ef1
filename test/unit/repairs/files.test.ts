import { describe, expect, test } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import { expectConsistent } from '../archive/support';
import { CORRECTION, RANGE, RepairRig } from './rig';

/** `a` logged until second 100, though from 40 on it was another unit, and `b` after that. */
async function history() {
  const rig = await RepairRig.open();
  await rig.add('a', { options: RANGE, correction: CORRECTION });
  await rig.add('b', { address: 2 });
  await rig.calibrated('CAL-1', 'a', 0, { correction: CORRECTION });
  await rig.log([...rig.readings('a', 0, 100), ...rig.readings('b', 200, 260)]);
  await rig.db.add('gaps', { instrument: 'b', time: rig.at(260), reason: 'no-reply' });
  return rig;
}

const split = async (rig: RepairRig, id: string, second: number) =>
  unwrap(await rig.repairs.split(id, rig.at(second)));
const merge = async (rig: RepairRig, id: string, into: string) => unwrap(await rig.repairs.merge(id, into));

const FIRST = ['Tank a|good|CAL-1', 40];

const REPAIRS: Record<string, [(rig: RepairRig) => Promise<unknown>, unknown[]]> = {
  'a merge': [
    (rig) => merge(rig, 'b', 'a'),
    [
      ['Tank a|good|CAL-1', 100],
      ['Tank a|good|', 60],
    ],
  ],
  'a split': [(rig) => split(rig, 'a', 40), [FIRST, ['CCY30 #1|check|', 60], ['Tank b|good|', 60]]],
  'a split that is merged back': [
    async (rig) => merge(rig, await split(rig, 'a', 40), 'a'),
    [FIRST, ['Tank a|check|', 60], ['Tank b|good|', 60]],
  ],
  'a chain that leads back to its start': [
    async (rig) => merge(rig, await split(rig, await split(rig, 'a', 40), 70), 'a'),
    [FIRST, ['CCY30 #1|check|', 30], ['Tank a|check|', 30], ['Tank b|good|', 60]],
  ],
  'a merge into the range that was split off': [
    async (rig) => split(rig, 'a', 40).then(() => merge(rig, 'b', 'a')),
    [FIRST, ['CCY30 #1|check|', 60], ['Tank a|good|', 60]],
  ],
  'a split whose second half is a known unit': [
    async (rig) => merge(rig, await split(rig, 'a', 40), 'b'),
    [FIRST, ['Tank b|check|', 60], ['Tank b|good|', 60]],
  ],
};

describe.each(Object.entries(REPAIRS))('after %s', (_, [repair, expected]) => {
  test('older and newer files add nothing and undo nothing', async () => {
    const rig = await history();
    const older = { csv: await rig.csv(), backup: await rig.backup() };
    await repair(rig);
    expect(await rig.runs()).toEqual(expected);
    const entries = await rig.db.getAll('instruments');
    const records = await rig.db.getAll('calibrations');
    for (const { csv, backup } of [older, { csv: await rig.csv(), backup: await rig.backup() }]) {
      expect(await rig.import(csv)).toMatchObject({ added: 0, newInstruments: [] });
      expect(await rig.restore(backup)).toMatchObject({ added: 0, known: 160, newInstruments: [] });
    }
    expect(await rig.runs()).toEqual(expected);
    expect(await rig.db.getAll('instruments')).toEqual(entries);
    expect(await rig.db.getAll('calibrations')).toEqual(records);
    expect((await rig.db.getAll('gaps')).filter(({ reason }) => reason === 'no-reply')).toHaveLength(1);
    await expectConsistent(rig.db);
  });

  test('an older backup brings deleted readings back to the right entries', async () => {
    const rig = await history();
    const backup = await rig.backup();
    await repair(rig);
    unwrap(await rig.tab.archive.deleteReadings({}, () => undefined));
    await rig.restore(backup);
    expect(await rig.runs()).toEqual(expected);
  });

  test.each(['newer first', 'older first'])('another laptop ends the same, %s', async (order) => {
    const rig = await history();
    const backups = [await rig.backup()];
    await repair(rig);
    backups.push(await rig.backup());
    const other = await RepairRig.open();
    for (const backup of order === 'newer first' ? backups.toReversed() : backups)
      await other.restore(backup);
    expect(await other.runs()).toEqual(expected);
    await expectConsistent(other.db);
  });
});

test('a laptop that has logged on under an entry that was merged away elsewhere gets no reading twice', async () => {
  const rig = await history();
  const other = await RepairRig.open();
  await other.restore(await rig.backup());
  await merge(rig, 'b', 'a');
  await other.log(other.readings('b', 90_000, 90_010));
  for (let round = 0; round < 2; round++)
    expect(await other.restore(await rig.backup())).toMatchObject({ added: 0, known: 160 });
  expect(await other.runs()).toEqual([
    ['Tank a|good|CAL-1', 100],
    ['Tank b|good|', 70],
  ]);
  await expectConsistent(other.db);
});
