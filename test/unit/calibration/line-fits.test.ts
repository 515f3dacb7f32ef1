import { describe, expect, test } from 'vitest';
import { withCrc } from '../../../src/modbus/crc';
import { unwrap } from '../../../src/model/problem';
import { CalibrationRig, figures } from './rig';

describe('turbidity', () => {
  test('a second fit is made against the raw signal, and the previous pair can be restored', async () => {
    const rig = await CalibrationRig.of('turbidity');
    const first = await rig.calibrate();
    expect([first.verdict, figures(first.before), figures(first.after)]).toEqual([
      'pass',
      { k: 1, b: 0 },
      { k: 0.8, b: -1.6 },
    ]);

    rig.probe.error = { slope: 1, offset: 1 };
    await rig.start();
    await rig.step();
    await rig.step({ anyway: true });
    await rig.drive();
    expect(figures((await rig.finish()).after)).toEqual({ k: 1, b: -1 });

    const restored = await rig.calibrate({}, { procedure: 'restore' });
    expect([restored.verdict, figures(restored.after)]).toEqual([undefined, { k: 0.8, b: -1.6 }]);
    const FITTED = '01 10 11 00 00 04 08 CD CC 4C 3F CD CC CC BF BB 84';
    expect(rig.writes).toEqual([FITTED, '01 10 11 00 00 04 08 00 00 80 3F 00 00 80 BF A1 DE', FITTED]);
    expect(unwrap(await rig.service.dues())[rig.id].state).toBe('unchecked');
  });

  test('one point moves only B', async () => {
    const rig = await CalibrationRig.of('turbidity');
    const record = await rig.calibrate({ 'cal.count': '1' });
    expect([record.verdict, figures(record.after)]).toEqual(['pass', { k: 1, b: -2 }]);
  });

  test('three points give residuals, and a standard that is off fails the as-left check', async () => {
    const rig = await CalibrationRig.of('turbidity');
    rig.probe.error = { slope: 1, offset: 0.5 };
    await rig.start({ 'cal.count': '3' });
    for (const nominal of [0, 23, 100, 0, 100, 23, 0]) await rig.step({}, { kind: 'turbidity', nominal });
    const { record } = await rig.nextStep();
    expect(record.points.map(({ residual }) => residual)).toEqual(
      [-1.41, 1.83, -0.42].map((each) => expect.closeTo(each, 1.8)),
    );
    expect(record.verdict).toBe('fail');
  });

  test.each([
    ['cal.fitFlat', 10, 10],
    ['cal.fitWild', 100, 0],
    ['cal.fitWild', 0, 5],
  ])('%s: readings in %d and %d NTU for standards of 0 and 100 write nothing', async (reason, ...actual) => {
    const rig = await CalibrationRig.of('turbidity');
    await rig.start();
    for (const nominal of actual) await rig.step({ anyway: true }, { kind: 'turbidity', nominal });
    expect([await rig.refusal(), rig.writes]).toEqual([[reason], []]);
  });

  test('nothing is written if K and B have changed since the readings', async () => {
    const rig = await CalibrationRig.of('turbidity');
    await rig.start();
    await rig.driveToWrite();
    rig.probe.receive(withCrc([1, 0x10, 0x11, 0, 0, 4, 8, 0, 0, 0, 0x40, 0, 0, 0, 0]));
    await rig.answer();
    expect((await rig.nextStep()).step).toMatchObject({
      refusal: { problem: { code: 'changed-meanwhile' } },
    });
    expect(rig.writes).toEqual([]);
  });

  test('a probe that is warming up is never stable', async () => {
    const rig = await CalibrationRig.of('turbidity');
    await rig.start();
    rig.probe.receive = ((receive) => (frame) =>
      frame[2] === 0x26 ? withCrc([1, 3, 8, 0, 0, 0, 0, 0, 0, 0, 0]) : receive(frame))(
      rig.probe.receive.bind(rig.probe),
    );
    await rig.clock.advance(60_000);
    expect((await rig.view()).watching).toMatchObject({ value: 0, stable: false });
  });
});

describe('a correction by the app', () => {
  test('a change of range between the two points ends the calibration', async () => {
    const rig = await CalibrationRig.of('ccy30');
    await rig.start();
    await rig.step();
    await rig.bus.bench.roster.edit(rig.id, { options: { low: 0, high: 5, unit: 'kPa', fullScale: 2000 } });
    await rig.clock.advance(1000);
    expect(rig.record).toMatchObject({ ending: 'range-changed', holds: 'unchanged' });
  });

  test('zero and span write nothing, correct the readings, and compose with the last correction', async () => {
    const rig = await CalibrationRig.of('ccy30');
    const options = { low: 0, high: 1000, unit: 'Pa', fullScale: 2000 };
    await rig.bus.bench.roster.edit(rig.id, { options });
    await rig.clock.advance(2000);
    const record = await rig.calibrate();
    const correction = {
      channel: 'pressure',
      unit: 'Pa',
      gain: expect.closeTo(1 / 0.98, 6),
      offset: expect.closeTo(-10 / 0.98, 4),
    };
    expect(record).toMatchObject({
      verdict: 'pass',
      correction,
      points: [{ asFound: { value: 10, tolerance: 5 } }, { asLeft: { value: 1000 } }],
    });
    expect([rig.writes, rig.bus.stored.get(rig.id).correction]).toEqual([[], correction]);
    expect((await rig.calibrate()).correction).toEqual(correction);

    await rig.bus.bench.roster.edit(rig.id, { options: { ...options, high: 500 } });
    expect(unwrap(await rig.service.dues())[rig.id].state).toBe('unchecked');
  });
});
