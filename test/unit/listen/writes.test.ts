import { expect, test } from 'vitest';
import { framesOf } from '../../../src/bus/tools/monitor';
import { withCrc } from '../../../src/modbus/crc';
import { DAMAGE } from '../../../src/simulator/damage';
import type { SimulatedInstrument } from '../../../src/simulator/instrument';
import { It21 } from '../../../src/simulator/it21';
import { plcRead, plcWrite } from '../../../src/simulator/plc';
import { Random } from '../../../src/simulator/random';
import { Sinomeasure8002 } from '../../../src/simulator/sinomeasure-8002';
import { VisiFerm } from '../../../src/simulator/visiferm';
import { ListenRig } from '../../support/listen-rig';
import { VirtualClock } from '../../support/virtual-clock';

async function listening(
  model: string,
  build: (clock: VirtualClock) => SimulatedInstrument,
  requests: number[][],
) {
  const clock = new VirtualClock();
  const probe = build(clock);
  const rig = new ListenRig(clock, [probe]);
  const id = await rig.enter(model, probe);
  const plc = rig.plc({ line: probe.line, requests });
  await rig.connect('never');
  const secrets = (await rig.bus.catalogue.driverFor('visiferm-do').configuration()).registers.filter(
    ({ secret }) => secret,
  );
  const dictionary = { at: () => undefined, secrets };
  const frames = () => rig.bus.traffic.since(0).flatMap(({ traffic }) => framesOf(0, traffic, dictionary));
  return { clock, rig, id, plc, frames, dictionary };
}

const electrode = (clock: VirtualClock) => new Sinomeasure8002(clock);
const FILTER = 0x2011;

test('a write shows in the monitor and under Changes, as another master’s, once however often it is repeated', async () => {
  const { clock, rig, id, frames } = await listening('ph-8002', electrode, [plcWrite(1, FILTER, [3])]);
  let puts = 0;
  const put = rig.changes.put.bind(rig.changes);
  rig.changes.put = (record) => (puts++, put(record));
  await clock.advance(599_500);
  await rig.disconnect();
  expect(await rig.changes.between()).toMatchObject([
    {
      instrument: id,
      wanted: { '#8209': 3 },
      outcome: 'unverified',
      endsCalibration: false,
      overheard: { count: 600 },
    },
  ]);
  expect(puts).toBeLessThan(15);
  expect(frames().slice(0, 2)).toMatchObject([
    { overheard: true, meaning: { kind: 'request', ask: { code: 6, start: FILTER }, values: [3] } },
    { overheard: true, meaning: { kind: 'reply' } },
  ]);
});

test.each([
  ['tried again in vain is not acknowledged', 2, 7, 10, 100, 'unknown'],
  ['acknowledged after 0.3 s is one write', 1, 13, 300, 1000, 'unverified'],
])('a single write that is %s', async (_, tries, register, turnaroundMs, timeoutMs, outcome) => {
  const poll = plcRead(1, 3, 1, 4);
  const { clock, rig, plc } = await listening('it21', (clock) => new It21(clock), [poll]);
  await clock.advance(5500);
  Object.assign(rig.line.instruments[0], { turnaroundMs });
  const writes = Array(tries).fill(plcWrite(1, register, [0x104]));
  const last = plc.sent + tries;
  // It goes on from its second request.
  Object.assign(plc, { timeoutMs, requests: [poll, ...writes, poll] });
  await clock.until(() => plc.sent > last);
  plc.requests = [poll];
  await clock.advance(3000);
  await rig.disconnect();
  expect(await rig.changes.between()).toMatchObject([{ outcome, overheard: { count: tries } }]);
});

test('a value that keeps changing does not flood the store, and its last state is kept', async () => {
  const { clock, rig, plc } = await listening('ph-8002', electrode, []);
  await clock.advance(100);
  for (let second = 0; second < 300; second++) {
    plc.requests = [plcWrite(1, FILTER, [1 + (second % 3)])];
    await clock.advance(1000);
  }
  await rig.disconnect();
  const records = await rig.changes.between();
  expect(records).toHaveLength(10);
  expect(records.reduce((sum, { overheard }) => sum + overheard.count, 0)).toBe(plc.answered);
  expect(records.at(-1).overheard.last).toEqual({ '#8209': 3 });
});

test.each([
  ['refused', plcWrite(1, 0x2001, [5]), 'not-applied'],
  ['broadcast', plcWrite(0, FILTER, [2]), 'unknown'],
])('a %s write is not called acknowledged', async (_name, request, outcome) => {
  const { clock, rig } = await listening('ph-8002', electrode, [request]);
  await clock.advance(5000);
  expect(await rig.changes.between()).toMatchObject([{ outcome }]);
});

test('a record that could not be stored is stored later', async () => {
  const { clock, rig, plc } = await listening('ph-8002', electrode, [plcWrite(1, FILTER, [3])]);
  rig.changes.failing = true;
  await clock.advance(500);
  plc.requests = [];
  await clock.advance(5000);
  rig.changes.failing = false;
  await clock.advance(3000);
  expect(await rig.changes.between()).toHaveLength(1);
});

test('new coefficients end the calibration and raise no doubt, and the same ones do not end it', async () => {
  const poll = plcRead(1, 3, 0, 13);
  const { clock, rig, id, plc } = await listening('it21', (each) => new It21(each), [poll]);
  await clock.advance(4500);
  for (const [ks, temperature] of [
    [100, 200],
    [97, 200],
    [97, 210],
  ]) {
    plc.requests = [plcWrite(1, 5, [700, 0x10000 - 250, ks, temperature, 0, 0, 0, 0]), poll];
    await clock.advance(3000);
  }
  expect((await rig.changes.between()).map(({ endsCalibration }) => endsCalibration)).toEqual([
    false,
    true,
    false,
  ]);
  expect(rig.state.instruments).toMatchObject([
    { instrument: { id, coefficients: { text: '700,-250,97' } } },
  ]);
});

test('a password is masked, in a damaged frame too', async () => {
  const login = plcWrite(1, 4287, [0x30, 0, 0xabcd, 0x00ef]);
  const { clock, rig, frames, dictionary } = await listening('visiferm-do', (each) => new VisiFerm(each), [
    login,
  ]);
  await clock.advance(2000);
  const random = new Random(1);
  const damaged = Array.from({ length: 200 }, () => DAMAGE.bit(withCrc(login), random)).flatMap((bytes) =>
    framesOf(0, { kind: 'stray', time: 0, line: rig.line.plc.line, bytes }, dictionary),
  );
  const records = await rig.changes.between();
  expect(records).toMatchObject([
    { wanted: {}, frames: [expect.stringMatching(/^01 10 10 BF 00 04 08( \*\*)+$/)] },
  ]);
  expect(JSON.stringify([frames(), damaged, records])).not.toMatch(/AB CD|43981/);
});
