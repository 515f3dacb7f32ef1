import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import { approvalOf } from '../../../src/rules/approvals';
import { recordStore } from '../../../src/storage/records/store';
import { Laptop } from '../../support/laptop';
import { instrument } from '../storage/fixtures';
import { pass } from './rig';

const AMENDMENT = {
  by: 'QA',
  reason: 'Typo',
  withdrawn: false,
  operator: 'Lee',
  location: '',
  remark: '',
  intervalDays: 30,
  labels: [],
};

async function bench() {
  const { session, calibration } = await new Laptop().openTab();
  const { db } = session;
  await db.put('instruments', instrument('a'));
  await session.refresh();
  await session.records('calibrations').put(pass('c'));
  return {
    ...{ db, calibration },
    async approver(id: string) {
      const { versions, approvals } = unwrap(await calibration.dossier(id));
      return approvalOf(
        versions.find((each) => each.id === id),
        approvals,
      )?.name;
    },
    rows: async () =>
      Papa.parse<Record<string, string>>(unwrap(await calibration.exportCsv(['c'])).trim(), { header: true })
        .data,
  };
}

const refusal = (code: string) => ({ ok: false, problem: { code } });

test('an approval is a sealed entry for one version, and an edited one does not count', async () => {
  const { db, calibration, approver, rows } = await bench();
  expect(await calibration.approve('c', ' ')).toEqual(refusal('calibration-needs-text'));
  unwrap(await calibration.approve('c', ' Wu  Lan '));
  const amendment = unwrap(await calibration.amend('c', AMENDMENT));
  expect([await approver('c'), await approver(amendment)]).toEqual(['Wu Lan', undefined]);
  expect(await calibration.approve('c', 'Wu')).toEqual(refusal('seal-not-approvable'));
  const sealed = { seal: 'sealed', fingerprint: expect.stringMatching(/^[\da-f]{64}$/) };
  expect(await rows()).toMatchObject([
    { ...sealed, approved_by: 'Wu Lan', approved: expect.stringContaining('2026-01-15') },
    { ...sealed, approved_by: '' },
  ]);
  const [approval] = await db.getAll('approvals');
  await db.put('approvals', { ...approval, name: 'The director' } as never);
  expect(await approver('c')).toBeUndefined();
});

test('an altered record is no pass on the card, in the history or in the export, and nothing vouches for it', async () => {
  const { db, calibration, approver, rows } = await bench();
  unwrap(await calibration.approve('c', 'Wu'));
  expect(unwrap(await calibration.dues()).a.state).toBe('passed');
  await db.put('calibrations', { ...(await db.get('calibrations', 'c')), operator: 'Zhou' } as never);
  expect(unwrap(await calibration.dues()).a.state).toBe('altered');
  expect(unwrap(await calibration.history({ outcome: 'pass' }, 9))).toEqual([]);
  expect(unwrap(await calibration.history({ outcome: 'altered' }, 9))).toHaveLength(1);
  expect(await rows()).toMatchObject([
    { verdict: 'altered', next_due: '', seal: 'altered', approved_by: '' },
  ]);
  expect(await approver('c')).toBeUndefined();
  expect(await calibration.approve('c', 'Wu')).toEqual(refusal('seal-altered'));
  expect(await calibration.amend('c', AMENDMENT)).toEqual(refusal('seal-altered'));
});

test('the amendment of an unsealed record says so', async () => {
  const { db, calibration } = await bench();
  await db.put('calibrations', pass('old', -9));
  const { versions } = unwrap(await calibration.dossier(unwrap(await calibration.amend('old', AMENDMENT))));
  expect(versions.map(({ check, amendment }) => [check.state, amendment?.ofUnsealed])).toEqual([
    ['unsealed', undefined],
    ['sealed', true],
  ]);
});

test('an amendment can add the serial number from the nameplate', async () => {
  const { calibration, rows } = await bench();
  unwrap(await calibration.amend('c', { ...AMENDMENT, nameplate: ' SN 7 ' }));
  expect((await rows()).map(({ nameplate }) => nameplate)).toEqual(['', 'SN 7']);
});

test.each(['with its link left', 'with its link'])(
  'a pass says that a later record is missing, if that was removed %s',
  async (how) => {
    const { db, calibration } = await bench();
    const records = recordStore(db, 'calibrations');
    const due = async () => unwrap(await calibration.dues()).a;
    await records.put(pass('failed', 5, { verdict: 'fail' }));
    expect((await due()).state).toBe('failed');
    await db.delete('calibrations', 'failed');
    const link = await db.getFromIndex('seals', 'byRecord', ['calibrations', 'failed']);
    if (how === 'with its link') await db.delete('seals', link.id);
    expect(await due()).toMatchObject({ record: 'c', beforeLoss: true });
    expect(unwrap(await calibration.overview()).dues.a.beforeLoss).toBe(true);

    await records.put(pass('again', 9));
    expect(await due()).toEqual({ state: 'passed', record: 'again', dueAt: pass('again').dueAt });
  },
);
