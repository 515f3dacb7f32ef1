import { describe, expect, test } from 'vitest';
import { withCrc } from '../../../src/modbus/crc';
import { changedSettings, mayHaveAdjusted, wasFoundWithin } from '../../../src/rules/calibration-status';
import { unwrap } from '../../../src/model/problem';
import { CalibrationRig, figures } from './rig';

const ntu = (nominal: number) => ({ kind: 'turbidity', nominal }) as const;
const cautionsOf = async (rig: CalibrationRig) => (await rig.nextStep()).cautions;
const retype = (rig: CalibrationRig, key: string, value: number) => rig.answer({ retype: { key, value } });

async function goodTurbidityProbe() {
  const rig = await CalibrationRig.of('turbidity');
  rig.probe.error = { slope: 1, offset: 0.25 };
  return rig;
}

describe('trying again', () => {
  test('keeps every attempt and its warning, and the as-found verdict is the first', async () => {
    const rig = await goodTurbidityProbe();
    await rig.start();
    for (const fouled of [50, 40]) {
      for (const nominal of [fouled, fouled]) await rig.step({ anyway: true }, ntu(nominal));
      expect(await rig.refusal()).toEqual(['cal.fitFlat']);
      await rig.answer();
    }
    await rig.drive();
    const record = await rig.finish();
    expect([record.verdict, wasFoundWithin(record)]).toEqual(['pass', false]);
    const rows = (await rig.exported()).filter(({ nominal }) => nominal === '100');
    expect(rows).toMatchObject([
      { phase: 'as-found', attempt: '1', reading: '50.25', warning: 'far', residual: '' },
      { phase: 'adjusted', attempt: '2', reading: '40.25', warning: 'far', residual: '' },
      { phase: 'adjusted', attempt: '3', reading: '100.25', warning: '', residual: '0' },
      { phase: 'as-left', found_within_limits: 'no', refusals: 'fitFlat; fitFlat', left_unchecked: 'no' },
    ]);
  });

  test('keeps the refused reading of an instrument that applies each point at once', async () => {
    const rig = await CalibrationRig.of('ph-8002');
    await rig.start({ 'cal.buffers': '6.86' });
    await rig.step();
    await rig.step({ anyway: true }, { kind: 'buffer', nominal: 9.18 });
    await rig.refusal();
    await rig.answer();
    await rig.drive();
    const [{ earlier, adjusted }] = (await rig.finish()).points;
    expect([earlier, adjusted]).toMatchObject([
      [{ doubt: { nominal: 9.18 } }],
      { attempt: 2, doubt: undefined },
    ]);
  });

  test('a lab value belongs to the last attempt at the sample', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    rig.probe.process.oxygen = 2;
    await rig.start({}, { procedure: 'product-sample' });
    await rig.drive();
    rig.probe.process.oxygen = 100;
    await rig.answer();
    await rig.drive();
    const { points } = await rig.calibrate({ 'cal.labValue': 96 }, { procedure: 'product-lab' });
    expect([points[0].asFound.value, rig.record.cautions]).toEqual([expect.closeTo(95, 0), undefined]);
  });
});

describe('a doubtful write', () => {
  const THREE = { 'cal.count': '3', 'cal.standard3': 400 };

  test('a poor fit is warned of, and one point can be read again', async () => {
    const rig = await goodTurbidityProbe();
    await rig.start(THREE);
    for (const nominal of [0, 170, 400]) await rig.step({ anyway: true }, ntu(nominal));
    expect(await cautionsOf(rig)).toContainEqual({
      code: 'residual',
      point: 1,
      value: expect.closeTo(46.3, 1),
      against: 5,
    });
    unwrap(await rig.answer({ redo: [1] }));
    await rig.step();
    expect([await rig.nextStep(), rig.writes]).toMatchObject([
      { step: { kind: 'review' }, cautions: [] },
      [],
    ]);
    await rig.drive();
    const record = await rig.finish();
    expect([record.verdict, figures(record.after), wasFoundWithin(record)]).toEqual([
      'pass',
      { k: 1, b: -0.25 },
      false,
    ]);
    expect(record.cautions.map(({ accepted }) => accepted)).toEqual([false, false, false]);
  });

  test('a mistyped standard is put right with no new reading, on the shelf too', async () => {
    const rig = await goodTurbidityProbe();
    const label = { maker: 'Hach', lot: 'T1', expiry: '' };
    await rig.start({ ...THREE, 'cal.standard3': 40 }, { labels: [undefined, label] });
    for (const nominal of [0, 400, 100]) await rig.step({ anyway: true }, ntu(nominal));
    await rig.nextStep();
    expect(await retype(rig, 'cal.standard3', 100)).toMatchObject({ problem: { key: 'cal.sameValues' } });
    expect(await retype(rig, 'cal.standard3', 4001)).toMatchObject({ problem: { code: 'out-of-range' } });
    expect(await retype(rig, 'cal.ntuLimit', 50)).toMatchObject({ ok: false });
    unwrap(await retype(rig, 'cal.standard3', 400));
    expect(await rig.nextStep()).toMatchObject({ step: { kind: 'review' }, cautions: [] });
    await rig.drive();
    expect(await rig.finish()).toMatchObject({
      verdict: 'pass',
      points: [0, 400, 100].map((nominal) => ({
        standard: { nominal },
        asFound: { reference: nominal },
        asLeft: { value: expect.closeTo(nominal) },
      })),
      retyped: [{ key: 'cal.standard3', from: 40, to: 400, unit: 'NTU' }],
    });
    expect(unwrap(await rig.service.standards())).toMatchObject([{ value: 400, lot: 'T1' }]);
  });

  test.each([
    [110, 'yes', 'yes'],
    [120, 'no', 'no'],
  ])('found outside against 100 NTU, then retyped as %d: within is %s', async (value, within, marked) => {
    const rig = await goodTurbidityProbe();
    await rig.start();
    for (const nominal of [0, 110]) await rig.step({}, ntu(nominal));
    await rig.nextStep();
    unwrap(await retype(rig, 'cal.standard2', value));
    await rig.nextStep();
    await rig.finish();
    expect((await rig.exported())[0]).toMatchObject({
      found_within_limits: within,
      found_within_after_retyping: marked,
      site: 'Site 1',
    });
  });

  test.each([
    [0, undefined],
    [3, false],
  ])(
    'cancelled after reading %d NTU in the first of two standards: within is %s',
    async (nominal, within) => {
      const rig = await goodTurbidityProbe();
      await rig.start();
      await rig.step({}, ntu(nominal));
      await rig.nextStep();
      expect(wasFoundWithin(await rig.finish())).toBe(within);
    },
  );

  test('no reading stands once K and B have changed', async () => {
    const rig = await goodTurbidityProbe();
    await rig.start();
    await rig.driveToWrite();
    rig.probe.receive(withCrc([1, 0x10, 0x11, 0, 0, 4, 8, 0, 0, 0, 0x40, 0, 0, 0, 0]));
    await rig.answer({ redo: [1] });
    expect((await rig.nextStep()).step).toMatchObject({ kind: 'dip', point: 0 });
  });

  test('a span that is far from the reading is warned of, and accepting it is recorded', async () => {
    const rig = await CalibrationRig.of('ccy30');
    await rig.start();
    await rig.step();
    await rig.step({}, { kind: 'reference', share: 0.92 });
    const caution = { code: 'large-change', point: 1, value: 100, against: expect.closeTo(91.2, 0) };
    expect(await cautionsOf(rig)).toEqual([caution]);
    await rig.drive();
    expect((await rig.finish()).cautions).toEqual([{ ...caution, accepted: true }]);
  });

  test('two close points that tilt the line are warned of', async () => {
    const rig = await CalibrationRig.of('ccy30');
    await rig.start({ 'cal.span': 10 });
    await rig.step();
    await rig.step({}, { kind: 'reference', share: 0.07 });
    expect(await cautionsOf(rig)).toMatchObject([{ code: 'gain', against: 1 }]);
  });

  test('a lab value far from the sample is warned of, and the value sent is the one put right', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    await rig.calibrate({}, { procedure: 'product-sample' });
    await rig.start({ 'cal.labValue': 76 }, { procedure: 'product-lab' });
    expect(await cautionsOf(rig)).toEqual([
      { code: 'large-change', value: 76, against: expect.closeTo(95, 0) },
    ]);
    unwrap(await retype(rig, 'cal.labValue', 96));
    expect(await cautionsOf(rig)).toEqual([]);
    await rig.drive();
    expect(rig.writes.filter((frame) => frame.startsWith('01 10 14 C9'))).toEqual([
      expect.stringContaining('04 00 00 42 C0'),
    ]);
    expect(await rig.exported()).toMatchObject([
      {
        reference: '96',
        retyped: 'labValue: 76 -> 96',
        left_unchecked: 'yes',
        cautions: expect.stringMatching(/^large-change: 76 against 9.*redone/),
      },
    ]);
  });

  test('a given oxygen value far from the reading is warned of', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    await rig.start({ 'cal.points': 'high', 'cal.mode': 'given', 'cal.given': 76 });
    await rig.step({}, { kind: 'air' });
    expect((await rig.settle({ kind: 'air' })).cautions).toMatchObject([{ code: 'large-change', value: 76 }]);
  });

  test('the second ORP value can be put right after the first point, which is not done again', async () => {
    const rig = await CalibrationRig.of('orp-8002');
    await rig.start({ 'cal.count': '2', 'cal.orp1': 220, 'cal.orp2': 428 });
    const second = { kind: 'orp', nominal: 468 } as const;
    await rig.step({}, second);
    await rig.step();
    await rig.step();
    expect((await rig.settle(second)).cautions).toMatchObject([{ code: 'large-change', value: 428 }]);
    expect(await retype(rig, 'cal.orp1', 221)).toMatchObject({ ok: false });
    unwrap(await retype(rig, 'cal.orp2', 468));
    await rig.drive();
    const { verdict, writes } = await rig.finish();
    expect([verdict, writes.map(({ point }) => point)]).toEqual(['pass', [0, 1]]);
  });

  test('a slope that will fail is warned of; an IT21 then takes both points again', async () => {
    const rig = await CalibrationRig.of('it21');
    await rig.start({ 'cal.slopeMin': 99 });
    const { cautions } = await rig.drive(({ step }) => step.kind === 'review');
    expect(cautions).toEqual([{ code: 'slope', value: expect.closeTo(97, 0), against: 99 }]);
    expect(await rig.answer({ redo: [1] })).toMatchObject({ ok: false });
    unwrap(await rig.answer({ redo: [0, 1] }));
    rig.probe.error = { slope: 1, offset: 0 };
    await rig.drive();
    const record = await rig.finish();
    expect([record.verdict, wasFoundWithin(record)]).toEqual(['pass', false]);
  });
});

test('a calibration cancelled after the pressure write says that the readings have moved', async () => {
  const rig = await CalibrationRig.of('visiferm-do');
  await rig.calibrate({}, { procedure: 'product-sample' });
  await rig.start({ 'cal.points': 'high', 'cal.pressure': 830 }, { procedure: 'standard' });
  expect((await rig.driveToWrite()).cautions).toMatchObject([{ code: 'pressure', value: 830 }]);
  await rig.step();
  await rig.nextStep();
  const record = await rig.finish();
  expect([record.holds, record.inForceFrom, mayHaveAdjusted(record)]).toEqual([
    'partial',
    record.writes[0].time,
    false,
  ]);
  expect(await rig.due()).toMatchObject({ state: 'unchecked', awaitsLab: true });
  expect((await rig.exported())[0].settings_changed).toMatch(/^pressure: 1013.* -> 830 mbar$/);

  // As the first release stored it.
  const writes = record.writes.map((write) => ({
    ...write,
    effect: 'none' as const,
    preparatory: undefined,
  }));
  await rig.records.put({ ...record, holds: 'unchanged', inForceFrom: undefined, writes });
  expect([changedSettings(rig.record).length, (await rig.due()).state]).toEqual([1, 'unchecked']);
});
