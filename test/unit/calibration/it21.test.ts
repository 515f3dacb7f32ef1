import { expect, test } from 'vitest';
import { CalibrationRig, figures } from './rig';

const ACCEPT = '01 06 00 0D 03 00 18 F9';

async function toProposal(rig: CalibrationRig<'it21'>, values = {}) {
  await rig.start(values);
  await rig.step();
  await rig.step();
  return rig.nextStep();
}

test('one dip each, the proposal is shown, and only the acceptance changes it', async () => {
  const rig = await CalibrationRig.of('it21');
  const { step } = await toProposal(rig, { 'cal.buffer1': '12.43', 'cal.buffer2': '1.65' });
  expect(step.kind === 'review' && figures(step.confirmation.proposed)).toEqual({ ei: -16, ks: 0.97 });
  expect(rig.probe.settings.ks).toBe(100);

  await rig.drive();
  const record = await rig.finish();
  expect(rig.writes).toEqual(['01 06 00 0D 01 07 58 5B', '01 06 00 0D 02 01 D8 A9', ACCEPT]);
  expect([record.verdict, figures(record.before), figures(record.after)]).toMatchObject([
    'pass',
    { ei: -25, ks: 1 },
    { ei: -16, ks: 0.97 },
  ]);
  expect(record.inForceFrom).toBe(record.writes[2].time);
});

test.each([
  ['sameBuffers', (rig) => rig.step({ anyway: true }, { kind: 'buffer', nominal: 6.86 })],
  ['temperatureError', (rig) => ((rig.celsius = 31), rig.step())],
  ['slopeLow', (rig) => ((rig.probe.error.slope = 0.85), rig.step({ anyway: true }))],
  ['slopeHigh', (rig) => ((rig.probe.error.slope = 1.1), rig.step({ anyway: true }))],
])('%s is shown, and there is no way to accept', async (reason, secondPoint) => {
  const rig = await CalibrationRig.of('it21');
  await rig.start();
  await rig.step();
  await secondPoint(rig);
  expect(await rig.refusal()).toEqual([reason]);
  await rig.answer({ anyway: true });
  expect((await rig.nextStep()).step).toMatchObject({ kind: 'dip', point: 0 });
  expect((await rig.finish()).holds).toBe('unchanged');
  expect(rig.writes).not.toContain(ACCEPT);
});

test('nothing is captured while the temperature is impossible', async () => {
  const rig = await CalibrationRig.of('it21');
  await rig.start();
  await rig.settle();
  rig.probe.process.temperature = 900;
  await rig.clock.advance(60_000);
  expect((await rig.view()).watching.value).toBeUndefined();
  await rig.answer({ anyway: true, sameUnit: true });
  await rig.clock.advance(4000);
  expect([rig.writes, rig.record.points[0].asFound]).toEqual([[], undefined]);
  expect((await rig.settle()).watching.celsius).toBeCloseTo(25, 0);
});

test('an error that appears while the proposal is on screen stops the acceptance', async () => {
  const rig = await CalibrationRig.of('it21');
  await toProposal(rig);
  rig.probe.faults.checksum = true;
  await rig.answer();
  expect((await rig.nextStep()).step).toMatchObject({ refusal: { problem: { key: 'cal.changed' } } });
  expect(rig.writes).not.toContain(ACCEPT);
});

test.each([
  ['slope', { slope: 0.91, offset: 9 }],
  ['offset', { slope: 0.97, offset: 21 }],
])('a proposal left from an earlier calibration, with another %s, is refused', async (_, error) => {
  const rig = await CalibrationRig.of('it21');
  await toProposal(rig);
  await rig.finish();
  rig.probe.error = error;
  const receive = rig.probe.receive.bind(rig.probe);
  rig.probe.receive = (frame) => (frame[1] === 6 ? frame : receive(frame));
  await rig.start();
  await rig.step();
  await rig.step({ anyway: true });
  expect(await rig.refusal()).toEqual(['cal.stale']);
});

test('a proposal that is the same as the last one, and fits the readings, is offered', async () => {
  const rig = await CalibrationRig.of('it21');
  await toProposal(rig);
  await rig.finish();
  const receive = rig.probe.receive.bind(rig.probe);
  rig.probe.receive = (frame) => (frame[1] === 6 ? frame : receive(frame));
  expect((await toProposal(rig)).step.kind).toBe('review');
});

test.each([
  ['proposal', { slope: 1, offset: 0 }],
  ['error', { slope: 0.89, offset: 0 }],
])('a transmitter that goes on showing the last %s for 4 s is waited for', async (_, earlier) => {
  const rig = await CalibrationRig.of('it21');
  const { error } = rig.probe;
  rig.probe.error = earlier;
  await rig.start();
  await rig.step({ anyway: true });
  await rig.step({ anyway: true });
  await rig.nextStep();
  await rig.finish();

  rig.probe.error = error;
  const receive = rig.probe.receive.bind(rig.probe);
  const shown = () => ({
    proposal: rig.probe['proposal'],
    calibrationErrors: rig.probe['calibrationErrors'],
  });
  rig.probe.receive = (frame) => {
    if (frame[1] !== 6 || frame[4] === 3) return receive(frame);
    const old = shown();
    const reply = receive(frame);
    const fresh = shown();
    Object.assign(rig.probe, old);
    if (frame[4] === 2) rig.clock.after(4000, () => Object.assign(rig.probe, fresh));
    return reply;
  };
  const { step } = await toProposal(rig);
  expect(step.kind === 'review' && figures(step.confirmation.proposed)).toMatchObject({ ks: 0.97 });
});

test('the record says when the buffers were too close together to test the slope', async () => {
  const rig = await CalibrationRig.of('it21');
  const record = await rig.calibrate({ 'cal.buffer1': '9.18', 'cal.buffer2': '10.00' });
  expect([figures(record.after).slope, record.notes]).toEqual([undefined, ['cal.closeBuffers']]);
});

test('after a break in contact, nothing is written until the user says that it is the same unit', async () => {
  const rig = await CalibrationRig.of('it21');
  await rig.start();
  rig.bus.line.instruments = [];
  await rig.clock.advance(4000);
  rig.bus.line.instruments = [rig.probe];
  await rig.settle();
  expect(await rig.answer()).toMatchObject({ problem: { code: 'same-unit-unconfirmed' } });
  expect(rig.writes).toEqual([]);
});

test('the same buffer twice is refused before anything starts', async () => {
  const rig = await CalibrationRig.of('it21');
  expect(await rig.tryStart({ 'cal.buffer2': '6.86' })).toMatchObject({ problem: { key: 'cal.sameValues' } });
  expect(rig.record).toBeUndefined();
});
