import { describe, expect, test } from 'vitest';
import { withCrc } from '../../../src/modbus/crc';
import { unwrap } from '../../../src/model/problem';
import { CalibrationRig, figures } from './rig';

const AS_A = '01 10 10 BF 00 04 08 00 0C 00 00 5D EA 01 14 21 07';
const AS_S = '01 10 10 BF 00 04 08 00 30 00 00 79 CE 00 F4 97 E7';
const AS_U = '01 10 10 BF 00 04 08 00 03 00 00 00 00 00 00 ED C0';
const AIR_ONLY = { 'cal.points': 'high' };

type Rig = CalibrationRig<'visiferm-do'>;

const commands = (rig: Rig) => rig.writes.filter((frame) => !frame.startsWith('01 10 10 BF'));

/** Makes the calibration status word read with these bits set too. */
function addStatus(rig: Rig, bits: () => number) {
  const receive = rig.probe.receive.bind(rig.probe);
  rig.probe.receive = (frame) => {
    const reply = receive(frame);
    if (frame[1] !== 3 || frame[2] !== 0x14 || frame[3] !== 0x25) return reply;
    const data = [...reply.subarray(0, -2)];
    data[3] |= bits() >> 8;
    data[4] |= bits() & 0xff;
    return withCrc(data);
  };
}

/** Makes the block at a manual's register read with this float at a place. */
function replaceFloat(rig: Rig, register: number, place: number, value: number) {
  const receive = rig.probe.receive.bind(rig.probe);
  const [a, b, c, d] = new Uint8Array(Float32Array.of(value).buffer);
  rig.probe.receive = (frame) => {
    const reply = receive(frame);
    if (frame[1] !== 3 || frame[2] * 256 + frame[3] !== register - 1 || reply?.[1] !== 3) return reply;
    return withCrc([...reply.subarray(0, -2)].toSpliced(3 + 4 * place, 4, b, a, d, c));
  };
}

/** The sensor obeys writes to a manual's register, and its replies to them are lost. */
function loseReplies(rig: Rig, register: number) {
  const receive = rig.probe.receive.bind(rig.probe);
  rig.probe.receive = (frame) => {
    const reply = receive(frame);
    return frame[1] === 16 && frame[2] * 256 + frame[3] === register - 1 ? undefined : reply;
  };
}

/** As another program would. */
function setUnit(rig: Rig, code: number) {
  [
    [0x10, 0x10, 0xbf, 0, 4, 8, 0, 0x30, 0, 0, 0x79, 0xce, 0, 0xf4],
    [0x10, 0x08, 0x29, 0, 2, 4, code >> 8, code & 0xff, code >> 24, (code >> 16) & 0xff],
    [0x10, 0x10, 0xbf, 0, 4, 8, 0, 0x03, 0, 0, 0, 0, 0, 0],
  ].forEach((pdu) => rig.probe.receive(withCrc([1, ...pdu.map((byte) => byte & 0xff)])));
}

describe('standard calibration', () => {
  test('pressure at level S, then CP1 and CP2 at level A, each after three stable minutes', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    rig.probe.process.pressure = 950;
    await rig.start({ 'cal.pressure': 950 });
    await rig.driveToWrite();
    expect(rig.writes).toEqual([]);
    await rig.step();
    const { watching } = await rig.until(
      (view) => view.step.kind === 'dip' && view.watching.value !== undefined,
    );
    expect(watching.rule.windowMs).toBeGreaterThanOrEqual(180_000);
    expect(await rig.answer()).toMatchObject({ problem: { code: 'calibration-unsettled' } });

    await rig.drive();
    const record = await rig.finish();
    expect(rig.writes).toEqual([
      ...[AS_S, '01 10 0C 49 00 04 08 00 00 00 80 80 00 44 6D 60 66', AS_U],
      ...[AS_A, '01 10 14 29 00 02 04 00 00 00 00 CE DD', AS_U],
      ...[AS_A, '01 10 14 49 00 02 04 00 00 00 00 C8 F5', AS_U],
    ]);
    expect(record).toMatchObject({ verdict: 'pass', pressureMbar: 950, refusals: [] });
    expect(figures(record.before)).toMatchObject({ pressure: 1013, count1: 1, count2: 1, phase1: 70.8 });
    expect(figures(record.after)).toMatchObject({ pressure: 950, count1: 2, count2: 2, cap: 100 });
    expect(figures(record.after).phase2).not.toBe(figures(record.before).phase2);
    expect(JSON.stringify([record, await rig.bus.changes.between()])).not.toMatch(
      /5D EA|79 CE|18111978|16021966/,
    );
  });

  test('a given value is sent in the sensor’s unit, and a worn cap fails the calibration', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    rig.probe.capQuality = 30;
    const record = await rig.calibrate({ ...AIR_ONLY, 'cal.mode': 'given', 'cal.given': 50 });
    expect(commands(rig)).toEqual(['01 10 14 49 00 02 04 00 00 42 48 F8 63']);
    expect([record.points[0].asLeft.value, record.verdict]).toEqual([expect.closeTo(50, 1), 'fail']);
  });

  test('the expected value in mg/L is the printed one, less for a lower pressure', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    rig.probe.process.temperature = 20;
    setUnit(rig, 0x80);
    await rig.clock.advance(4000);
    const expected = async (mbar: number) =>
      (await rig.calibrate({ ...AIR_ONLY, 'cal.pressure': mbar }, { checkOnly: true })).points[0].asFound;
    expect(await expected(1013.25)).toMatchObject({ reference: expect.closeTo(9.09, 2), tolerance: 0.2 });
    expect((await expected(900)).reference).toBeCloseTo(8.05, 2);
    expect(rig.writes).toEqual([]);
  });

  test('a wrong password changes nothing, and is asked for again', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    await rig.start(AIR_ONLY);
    await rig.step();
    await rig.step({ password: 1234 });
    expect(await rig.nextStep()).toMatchObject({
      problem: { code: 'wrong-password' },
      step: { confirmation: { level: 'levelA' } },
    });
    expect([commands(rig), rig.record.holds]).toEqual([[], 'unchanged']);
  });

  test('an unsettled point is refused by the sensor, in words', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    rig.probe.process.oxygen = 80;
    await rig.start(AIR_ONLY);
    await rig.step();
    await rig.until(({ step, watching }) => step.kind === 'dip' && watching.value);
    unwrap(await rig.answer({ anyway: true }));
    expect(await rig.refusal()).toEqual(['cal.phaseUnstable']);
    expect([rig.record.holds, rig.probe.level]).toEqual(['unchanged', 0x03]);
  });

  const REASONS = [
    'valueLow',
    'valueHigh',
    'temperatureLow',
    'temperatureHigh',
    'temperatureUnstable',
    'phaseLow',
    'phaseHigh',
    'phaseUnstable',
  ];

  test.each([
    ['zero', 0],
    ['high', 8],
  ])('each bit of the %s point has its words, and the other point’s are ignored', async (points, first) => {
    const rig = await CalibrationRig.of('visiferm-do');
    let bits = 0;
    addStatus(rig, () => bits);
    await rig.start({ 'cal.points': points });
    await rig.step();
    for (const [bit, reason] of REASONS.entries()) {
      bits = (1 << (first + bit)) | (0xff00 >> first);
      await rig.until(({ step, watching }) => step.kind === 'dip' && watching.value !== undefined);
      unwrap(await rig.answer({ anyway: true }));
      expect((await rig.refusal()).slice(0, 1)).toEqual([`cal.${reason}`]);
      await rig.answer();
    }
    bits = 0xff00 >> first;
    await rig.drive();
    expect((await rig.finish()).verdict).toBe('pass');
  });

  test('a clean status is not taken for success if the command never arrived', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    const receive = rig.probe.receive.bind(rig.probe);
    rig.probe.receive = (frame) => (frame[1] === 16 && frame[3] === 0x49 ? undefined : receive(frame));
    await rig.start(AIR_ONLY);
    expect((await rig.drive()).step).toMatchObject({ refusal: { problem: { code: 'no-reply' } } });
    expect([commands(rig).length, rig.record.holds]).toEqual([1, 'unchanged']);
  });

  test('an answered point is judged by its status bits, whatever its count does', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    replaceFloat(rig, 5196, 2, 0);
    expect(await rig.calibrate(AIR_ONLY)).toMatchObject({ verdict: 'pass', holds: 'adjusted' });
  });

  test('a point whose reply is lost is settled by its count, and not sent again', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    loseReplies(rig, 5194);
    expect(await rig.calibrate(AIR_ONLY)).toMatchObject({ verdict: 'pass', holds: 'adjusted' });
    expect(commands(rig)).toHaveLength(1);
  });

  test('a fault value is not recorded as a cap quality or a phase', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    rig.probe.capQuality = -999;
    replaceFloat(rig, 5528, 1, -999);
    const { before, after } = await rig.calibrate(AIR_ONLY);
    expect([...before, ...after].filter(({ value }) => value === -999)).toEqual([]);
  });

  test('a given value is not sent once the unit has changed', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    await rig.start({ ...AIR_ONLY, 'cal.mode': 'given', 'cal.given': 50 });
    await rig.step();
    await rig.settle();
    setUnit(rig, 0x800000);
    unwrap(await rig.answer());
    expect((await rig.nextStep()).step).toMatchObject({ refusal: { problem: { key: 'cal.unitChanged' } } });
    expect(commands(rig)).toEqual([]);
  });
});

describe('product calibration', () => {
  const run = (rig: Rig, procedure: string, values = {}) => rig.calibrate(values, { procedure });
  const due = async (rig: Rig) => unwrap(await rig.service.dues())[rig.id];

  test('sample, restart, lab value hours later, restore standard, restore product, cancel', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    const sample = await run(rig, 'product-sample');
    expect(sample).toMatchObject({ ending: 'completed', holds: 'unchanged', verdict: undefined });
    expect(commands(rig)).toEqual(['01 10 14 DB 00 02 04 00 01 00 00 11 80']);

    const restart = rig.crash();
    rig.clock.wallOffset += 5 * 3_600_000;
    await restart();
    await rig.clock.advance(5000);
    expect([(await due(rig)).awaitsLab, rig.quality]).toEqual([true, 'good']);
    const lab = await run(rig, 'product-lab', { 'cal.labValue': 100 });
    expect(lab).toMatchObject({
      verdict: 'pass',
      follows: sample.id,
      points: [{ asFound: { value: expect.closeTo(95, 1), reference: 100 } }],
    });
    expect(await due(rig)).toMatchObject({ state: 'passed', awaitsLab: undefined });

    const states = [];
    for (const procedure of ['restore-standard', 'restore-product', 'product-cancel'])
      states.push(figures((await run(rig, procedure)).after).product);
    expect(states).toEqual(['cal.product.stored', 'cal.product.active', 'cal.product.none']);
    expect(commands(rig)).toEqual([
      '01 10 14 C9 00 02 04 00 00 42 C8 F1 A3',
      '01 10 14 DB 00 02 04 00 03 00 00 B0 40',
      '01 10 14 DB 00 02 04 00 04 00 00 01 81',
      '01 10 14 DB 00 02 04 00 02 00 00 E1 80',
    ]);
    expect((await due(rig)).state).toBe('unchecked');
    expect(await rig.tryStart({}, { procedure: 'restore-product' })).toMatchObject({ ok: false });
  });

  test('a lab value is not sent once the unit has changed', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    await run(rig, 'product-sample');
    await rig.start({ 'cal.labValue': 100 }, { procedure: 'product-lab' });
    await rig.nextStep();
    setUnit(rig, 0x800000);
    expect((await rig.drive()).step).toMatchObject({ refusal: { problem: { key: 'cal.unitChanged' } } });
    expect([commands(rig).length, rig.record.holds, rig.probe.level]).toEqual([1, 'unchanged', 0x03]);
  });

  test('a lab value is held to the limits of CP6, not of CP2', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    replaceFloat(rig, 5184, 2, 90);
    replaceFloat(rig, 5312, 2, 120);
    await run(rig, 'product-sample');
    expect(await rig.tryStart({ 'cal.labValue': 121 }, { procedure: 'product-lab' })).toMatchObject({
      problem: { code: 'out-of-range', max: 120 },
    });
    expect((await run(rig, 'product-lab', { 'cal.labValue': 100 })).verdict).toBe('pass');
  });

  test('a lab value is not tied to a sample that a later, unanswered one may have replaced', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    await run(rig, 'product-sample');
    rig.probe.process.oxygen = 90;
    loseReplies(rig, 5340);
    expect((await run(rig, 'product-sample')).ending).toBe('given-up');
    expect(await run(rig, 'product-lab', { 'cal.labValue': 90 })).toMatchObject({
      follows: undefined,
      points: [],
      notes: ['cal.sampleUnknown'],
    });
  });

  test('a later sample that stops at a wrong password leaves the first one known', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    const { id } = await run(rig, 'product-sample');
    await rig.start({}, { procedure: 'product-sample' });
    await rig.step({ password: 1234 });
    await rig.nextStep();
    await rig.finish();
    expect(await run(rig, 'product-lab', { 'cal.labValue': 100 })).toMatchObject({ follows: id, notes: [] });
  });

  test('a sample outside the range, and a lab value too far off, are refused', async () => {
    const rig = await CalibrationRig.of('visiferm-do');
    rig.probe.process.oxygen = 2;
    await rig.start({}, { procedure: 'product-sample' });
    await rig.drive();
    expect(await rig.refusal()).toEqual(['cal.outsideCalibrationRange']);

    rig.probe.process.oxygen = 100;
    await rig.answer();
    await rig.drive();
    await rig.start({ 'cal.labValue': 40 }, { procedure: 'product-lab' });
    await rig.drive();
    expect(await rig.refusal()).toEqual(['cal.outOfRange']);
    expect((await rig.finish()).holds).toBe('unchanged');
    expect((await due(rig)).awaitsLab).toBe(true);
  });
});
