import { expect, test } from 'vitest';
import type { Label } from '../../../src/model/calibration';
import { unwrap } from '../../../src/model/problem';
import { CalibrationRig } from './rig';

const LABEL = { maker: 'Hach', lot: 'A17', expiry: '2027-03-31' };
const BOTTLE = { kind: 'buffer', value: 4.01, ...LABEL } as const;

const shelf = async (rig: CalibrationRig) => unwrap(await rig.service.standards());
const lots = async (rig: CalibrationRig) =>
  (await shelf(rig)).map(({ lot, expiry }) => `${lot} ${expiry}`).sort();

/** The lot is shelved as the calibration starts. The 8002 calls this buffer 4.00. */
async function use(rig: CalibrationRig, label: Label) {
  await rig.clock.advance(2000);
  await rig.start({ 'cal.buffers': '4.00' }, { labels: [label] });
  return (await rig.finish()).id;
}

async function amend(rig: CalibrationRig, id: string, label: Label) {
  const rest = { operator: 'Tester', location: 'Intake', remark: '', intervalDays: 30, withdrawn: false };
  unwrap(await rig.service.amend(id, { ...rest, by: 'QA', reason: 'Misread', labels: [label] }));
}

test('4.00 and 4.01 of one lot are one bottle, which stays off the shelf once it is taken off', async () => {
  const rig = await CalibrationRig.of('ph-8002');
  await rig.service.saveStandard(BOTTLE);
  await use(rig, { maker: 'HACH', lot: 'a17', expiry: '' });
  expect([rig.standards.records.size, await lots(rig)]).toEqual([1, ['A17 2027-03-31']]);
  await rig.service.saveStandard({ ...(await shelf(rig))[0], retired: true });
  await use(rig, LABEL);
  expect(await shelf(rig)).toEqual([]);
  await rig.service.saveStandard(BOTTLE);
  expect([rig.standards.records.size, await lots(rig)]).toEqual([1, ['A17 2027-03-31']]);
});

test.each([
  [{ retired: true }, []],
  [{ lot: 'B2' }, ['B2 2027-03-31']],
])('a lot that is stored twice shows once, and %o applies to both', async (change, left) => {
  const rig = await CalibrationRig.of('ph-8002');
  for (const value of [4, 4.01])
    await rig.standards.put({ ...BOTTLE, value, id: `${value}`, time: 1, updatedAt: 1 });
  const listed = await shelf(rig);
  expect(listed).toHaveLength(1);
  await rig.service.saveStandard({ ...listed[0], ...change });
  expect(await lots(rig)).toEqual(left);
});

test('an amendment puts a mistyped lot right, once no record names it', async () => {
  const rig = await CalibrationRig.of('ph-8002');
  const ids = [await use(rig, LABEL), await use(rig, LABEL)];
  await amend(rig, ids[0], { ...LABEL, lot: 'A71' });
  expect(await lots(rig)).toEqual(['A17 2027-03-31', 'A71 2027-03-31']);
  await amend(rig, ids[1], { ...LABEL, lot: 'A71' });
  expect(await lots(rig)).toEqual(['A71 2027-03-31']);
  await amend(rig, ids[1], { ...LABEL, lot: 'A71', expiry: '04/2027' });
  expect(await lots(rig)).toEqual(['A71 2027-04-30']);
});

test('an amendment leaves a bottle that was put on the shelf by hand', async () => {
  const rig = await CalibrationRig.of('ph-8002');
  await rig.service.saveStandard(BOTTLE);
  await amend(rig, await use(rig, LABEL), { ...LABEL, lot: 'B2' });
  expect(await lots(rig)).toEqual(['A17 2027-03-31', 'B2 2027-03-31']);
});
