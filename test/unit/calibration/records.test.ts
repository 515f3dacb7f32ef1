import { Glossary } from '../../../src/i18n/glossary';
import { BUILT_IN } from '../../../src/instruments/built-in';
import { expect, test } from 'vitest';
import { DAY_MS } from '../../../src/model/time';
import { parseExpiry } from '../../../src/rules/lots';
import { calibrationSpans, urgencyOf } from '../../../src/rules/calibration-status';
import { unwrap } from '../../../src/model/problem';
import { CalibrationRig } from './rig';

const LABEL = { maker: '=Hach, "EU"', lot: 'A17', expiry: '2025-12-31' };
const ONE_POINT = { 'cal.count': '1' };
const AMENDMENT = {
  by: 'QA',
  reason: 'Wrong lot',
  withdrawn: false,
  operator: 'Tester',
  location: 'Intake',
  remark: '',
  intervalDays: 30,
  labels: [],
};

test('a check writes nothing and puts no record in force; its verdict sets what is due', async () => {
  const rig = await CalibrationRig.of('turbidity');
  expect((await rig.due()).state).toBe('never');
  expect(await rig.calibrate(ONE_POINT, { checkOnly: true })).toMatchObject({
    verdict: 'fail',
    inForceFrom: undefined,
  });
  expect([rig.writes, (await rig.due()).state]).toEqual([[], 'failed']);

  const { endedAt } = await rig.calibrate({ ...ONE_POINT, 'cal.ntuLimit': 2 }, { checkOnly: true });
  const due = await rig.due();
  expect([1, 25, 31].map((days) => urgencyOf(due, endedAt + days * DAY_MS))).toEqual([
    'valid',
    'soon',
    'overdue',
  ]);
});

test('a record is in force from its write until the coefficients are edited by hand, which it blocks meanwhile', async () => {
  const rig = await CalibrationRig.of('turbidity');
  await rig.start(ONE_POINT);
  expect(await rig.bus.write(rig.id, 'coefficients', { k: 2, b: 0 })).toMatchObject({
    problem: { code: 'under-calibration' },
  });
  expect(await rig.tryStart()).toMatchObject({ problem: { code: 'calibration-open' } });
  await rig.drive();
  const { id } = await rig.finish();
  await rig.bus.write(rig.id, 'coefficients', { k: 2, b: 0 });
  const spans = calibrationSpans(await rig.records.all(), await rig.bus.changes.all());
  expect([spans.map(({ record }) => record), (await rig.due()).state]).toEqual([
    [id, undefined],
    'unchecked',
  ]);
  expect(id).toMatch(/^CAL-202601\d\d-[0-9A-F]{8}$/);
});

test('an unsettled reading needs an override and is recorded so, and a second tap answers nothing', async () => {
  const rig = await CalibrationRig.of('ph-8002');
  await rig.start({}, { checkOnly: true });
  const { turn } = await rig.until(({ watching }) => watching?.value);
  expect(await rig.answer()).toMatchObject({ problem: { code: 'calibration-unsettled' } });
  await rig.answer({ anyway: true });
  await rig.clock.advance(2000);
  expect(await rig.answer({ anyway: true, turn })).toMatchObject({
    problem: { code: 'calibration-step-over' },
  });
  expect(rig.record.points.map(({ asFound }) => asFound?.stable)).toEqual([false, undefined]);
});

test('a failed value cannot be taken at all', async () => {
  const rig = await CalibrationRig.of('ph-8002');
  await rig.start();
  await rig.settle();
  rig.probe.faults.probe = true;
  await rig.clock.advance(2000);
  expect(await rig.answer({ anyway: true })).toMatchObject({ problem: { code: 'calibration-no-reading' } });
});

test('a long bench interval does not slow a calibration down', async () => {
  const rig = await CalibrationRig.of('ph-8002');
  rig.bus.bench.setInterval(3_600_000);
  await rig.clock.advance(20_000);
  await rig.start();
  await rig.clock.advance(33_000);
  expect((await rig.view()).watching.stable).toBe(true);
});

test('an amendment is a new record with a reason, and the original stays as it was', async () => {
  const rig = await CalibrationRig.of('turbidity');
  const original = structuredClone(await rig.calibrate(ONE_POINT, { labels: [LABEL] }));
  const amend = (change: object) => rig.service.amend(original.id, { ...AMENDMENT, ...change });
  expect(await amend({})).toMatchObject({ problem: { code: 'calibration-nothing-amended' } });
  expect(await amend({ location: 'Tank', reason: ' ' })).toMatchObject({
    problem: { code: 'calibration-needs-text' },
  });

  const id = unwrap(await amend({ labels: [{ ...LABEL, lot: 'A71' }] }));
  expect(await rig.records.get(original.id)).toEqual(original);
  expect(await rig.records.get(id)).toMatchObject({
    points: [{ standard: { lot: 'A71' }, asLeft: original.points[0].asLeft }],
    amendment: { of: original.id, operator: 'QA', reason: 'Wrong lot' },
    inForceFrom: undefined,
  });
  await amend({ withdrawn: true });
  expect((await rig.due()).state).toBe('unchecked');
  expect(calibrationSpans(await rig.records.all(), { readable: [], newer: [] })).toMatchObject([
    { record: original.id, outcome: 'withdrawn' },
  ]);
  const rows = await rig.exported(original.id);
  expect(rows).toMatchObject(
    Array(6).fill({ verdict: 'withdrawn', next_due: '', withdrawn: 'yes', recorded_verdict: 'pass' }),
  );
  expect(rows.map(({ superseded_by }) => superseded_by !== '')).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
  ]);

  await amend({ withdrawn: false });
  const reinstated = (await rig.exported(original.id)).filter(({ phase }) => phase === 'as-left');
  expect(reinstated.map(({ verdict }) => verdict)).toEqual(['pass', 'pass', 'withdrawn', 'pass']);
});

test('a failed slope stays failed until two buffers measure it again', async () => {
  const rig = await CalibrationRig.of('ph-8002');
  const failed = await rig.calibrate({ 'cal.slopeMin': 99 });
  const check = await rig.calibrate({ 'cal.buffers': '6.86' }, { checkOnly: true });
  expect([failed.verdict, check.verdict, check.notes, check.limits.map(({ key }) => key)]).toEqual([
    'fail',
    'pass',
    ['cal.noSlope'],
    ['cal.phLimit'],
  ]);
  expect(await rig.due()).toMatchObject({ state: 'failed', record: failed.id });
  await rig.start();
  await rig.drive(({ record }) => record.holds === 'partial');
  await rig.finish();
  expect(await rig.due()).toMatchObject({ state: 'failed', record: failed.id });
  await rig.calibrate({}, { checkOnly: true });
  expect((await rig.due()).state).toBe('passed');
});

test('cancelling before the verdict does not hide a slope that was measured out of limits', async () => {
  const rig = await CalibrationRig.of('it21');
  await rig.start({ 'cal.slopeMin': 99 });
  await rig.drive(({ record }) => record.stage === 'as-left');
  await rig.finish();
  expect((await rig.due()).state).toBe('failed');
});

test('a failed check stays on the card after a run that was cancelled once it had written', async () => {
  const rig = await CalibrationRig.of('turbidity');
  const failed = await rig.calibrate(ONE_POINT, { checkOnly: true });
  await rig.start(ONE_POINT);
  await rig.drive(({ record }) => record.stage === 'as-left');
  await rig.finish();
  expect(await rig.due()).toMatchObject({ state: 'failed', record: failed.id });
});

test('a damaged record is counted, and hides no other', async () => {
  const rig = await CalibrationRig.of('turbidity');
  const whole = await rig.calibrate(ONE_POINT);
  await rig.records.put({ ...whole, id: 'damaged', points: undefined, ending: undefined });
  await rig.service.recover();
  expect([
    unwrap(await rig.service.records()),
    unwrap(await rig.service.overview()).standings.get(rig.id).damaged,
  ]).toEqual([[whole], 1]);
  expect([(await rig.due()).state, await rig.tryStart()]).toMatchObject(['passed', { ok: true }]);
});

test('a typed lot goes on the shelf once, and the export has a row for each reading', async () => {
  const rig = await CalibrationRig.of('turbidity');
  const { id } = await rig.calibrate(ONE_POINT, { labels: [LABEL] });
  await rig.calibrate(ONE_POINT, { labels: [LABEL], checkOnly: true });
  expect(unwrap(await rig.service.standards())).toMatchObject([{ kind: 'turbidity', value: 0, ...LABEL }]);

  const data = await rig.exported(id);
  const common = {
    record: id,
    verdict: 'pass',
    standard_maker: `'${LABEL.maker}`,
    expired: 'yes',
    after: 'k=1; b=-2 NTU',
  };
  expect(data).toMatchObject([
    { ...common, phase: 'as-found', error: '2', within_limit: 'no' },
    { ...common, phase: 'as-left', error: '0', within_limit: 'yes' },
  ]);
});

test.each([
  ['2027-03-31', '2027-03-31'],
  ['2028/2', '2028-02-29'],
  ['２０２７.１２', '2027-12-31'],
  ['2027-02-30', undefined],
  ['2027-13', undefined],
  ['31.03.2027', '2027-03-31'],
  ['03.04.2027', '2027-04-03'],
  ['03/2027', '2027-03-31'],
  ['2.2028', '2028-02-29'],
  ['31/03/2027', '2027-03-31'],
  ['03/31/2027', '2027-03-31'],
  ['04-04-2027', '2027-04-04'],
  ['2027年3月31日', '2027-03-31'],
  ['2027年3月', '2027-03-31'],
  ['20270331', '2027-03-31'],
  ['03/04/2027', undefined],
  ['31.04.2027', undefined],
  ['00.03.2027', undefined],
  ['13/2027', undefined],
  ['03/27', undefined],
])('the expiry %s is %s', (typed, day) => {
  expect(parseExpiry(typed)).toMatchObject(day ? { value: day } : { ok: false });
});

test.each(BUILT_IN.filter(({ readOnly }) => !readOnly))(
  'every procedure of $model has its words',
  async (driver) => {
    const { list } = await driver.procedures();
    const { calibration } = await (await Glossary.load('en')).models[driver.model].details();
    const samples = [{ channel: driver.channels[0].id, unit: 'mg/L', value: 1, quality: 'good' as const }];
    const situation = {
      instrument: { options: {} },
      samples,
      conditions: [],
      facts: {},
      history: [],
    } as never;
    const keys = list.flatMap(({ title, fields }) => [
      title,
      `${title}.help`,
      ...fields(situation, {}).map(({ key }) => key),
    ]);
    expect(keys.length).toBeGreaterThan(2);
    expect(keys.filter((key) => !(key in calibration))).toEqual([]);
  },
);

test('a store that cannot be read is named as the cause', async () => {
  const rig = await CalibrationRig.of('turbidity');
  rig.records.between = () => Promise.reject(new Error('closed'));
  expect(await rig.clock.run(rig.service.situation(rig.id))).toMatchObject({
    problem: { code: 'storage-failed' },
  });
});
