import { describe, expect, test } from 'vitest';
import { OpenPort } from '../../../src/bus/listen/open-port';
import { withCrc } from '../../../src/modbus/crc';
import type { LinkListener } from '../../../src/modbus/link';
import { readHoldingRegisters, writeRegister } from '../../../src/modbus/request';
import { line } from '../../../src/model/line';
import { DAMAGE, type Damage } from '../../../src/simulator/damage';
import type { LineFaults } from '../../../src/simulator/faults';
import { It21 } from '../../../src/simulator/it21';
import { SimulatedLine } from '../../../src/simulator/line';
import { plcRead, plcWrite, SimulatedPlc } from '../../../src/simulator/plc';
import { Random } from '../../../src/simulator/random';
import { hex } from '../../support/hex';
import { ListenRig } from '../../support/listen-rig';
import { VirtualClock } from '../../support/virtual-clock';

const LINE = line(19200, '8N1');
const POLL = plcRead(1, 3, 1, 4);

async function polling(faults: LineFaults = {}) {
  const clock = new VirtualClock();
  const probe = new It21(clock);
  const rig = new ListenRig(clock, [probe], faults);
  const id = await rig.enter('it21', probe);
  await rig.connect();
  await clock.advance(4400);
  return { clock, probe, rig, id };
}

describe('another master', () => {
  test.each([
    ['the very read that Probebook sends', POLL],
    ['a read of input registers', plcRead(9, 4, 0, 2)],
    ['a read of coils', plcRead(9, 1, 0, 20)],
    ['a single write', plcWrite(9, 3, [7])],
    ['a multiple write', plcWrite(9, 3, [7, 8])],
    ['a write of a coil', [9, 5, 0, 1, 0xff, 0]],
    ['a broadcast', plcWrite(0, 3, [7, 8])],
    ['a read and write in one', [9, 23, 0, 0, 0, 1, 0, 2, 0, 1, 2, 0, 5]],
    ['a request for an identity', [9, 43, 14, 1, 0]],
  ])('silences Probebook with %s', async (_name, request) => {
    const { clock, rig, id } = await polling();
    const sent = rig.requests.length;
    rig.plc({ line: LINE, requests: [request] });
    await clock.advance(100);
    expect(rig.sending).toBe('yield');
    await clock.advance(120_000);
    expect(rig.requests).toHaveLength(sent);
    expect(rig.gaps).toMatchObject([{ instrument: id, reason: 'other-master' }]);
    expect(rig.line.plc.answered).toBe(request === POLL ? rig.line.plc.sent : 0);
  });

  test('stops a search, and no search or command can be started', async () => {
    const { clock, rig, id } = await polling();
    rig.bus.startSearch('deep');
    await clock.advance(500);
    rig.plc({ line: LINE, requests: [POLL], periodMs: 130 });
    await clock.until(() => rig.sending);
    const sent = rig.requests.length;
    const refusal = { ok: false, problem: { code: 'listening-only' } };
    expect(rig.bus.startSearch('quick')).toEqual(refusal);
    expect(await rig.read(id, 'filters')).toEqual(refusal);
    expect(
      await clock.run(rig.port.master.transact({ address: 1, line: LINE }, writeRegister(1, 1))),
    ).toEqual(refusal);
    expect(await rig.port.gate.write(hex('01'))).toEqual(refusal);
    await clock.advance(30_000);
    expect(rig.requests).toHaveLength(sent);
  });

  test('is given way to across a replug, and until it has long gone', async () => {
    const { clock, rig, id } = await polling();
    rig.plc({ line: LINE, requests: [POLL] });
    await clock.advance(3000);
    const sent = rig.requests.length;
    rig.line.unplug();
    await clock.advance(600_000);
    expect(rig.live(id).gap).toBe('port-lost');
    rig.line.plc = undefined;
    rig.line.plug();
    await rig.connect();
    await clock.advance(60_000);
    expect([rig.sending, rig.requests.length, rig.live(id).gap]).toEqual(['yield', sent, 'other-master']);
    await clock.advance(8000);
    expect([rig.sending, rig.isFresh(id)]).toEqual([undefined, true]);
  });

  test('that asks every three minutes is not taken for gone, once it has shown that', async () => {
    const { clock, rig } = await polling();
    rig.plc({ line: LINE, requests: [POLL], periodMs: 180_000 });
    await clock.advance(181_000);
    const sent = rig.requests.length;
    await rig.disconnect();
    await rig.connect();
    await clock.advance(900_000);
    expect(rig.requests).toHaveLength(sent);
    rig.line.plc = undefined;
    await clock.advance(600_000);
    expect(rig.sending).toBeUndefined();
  });

  test('that scans fast is not taken for a slow one because it was off for a while', async () => {
    const { clock, rig } = await polling();
    const plc = rig.plc({ line: LINE, requests: [POLL] });
    for (const offMs of [300_000, 70_000]) {
      rig.line.plc = plc;
      await clock.advance(10_000);
      expect(rig.sending).toBe('yield');
      rig.line.plc = undefined;
      await clock.advance(offMs);
      expect(rig.sending).toBeUndefined();
    }
  });

  test('that has gone is not kept there by noise', async () => {
    const { clock, rig } = await polling();
    rig.plc({ line: LINE, requests: [POLL] });
    await clock.advance(3000);
    rig.line.plc = undefined;
    rig.line.faults.babble = true;
    await clock.advance(70_000);
    expect(rig.sending).toBeUndefined();
  });

  test('is shared with on the user’s word, and given way to again at once when that is withdrawn', async () => {
    const { clock, rig, id } = await polling();
    rig.plc({ line: LINE, requests: [plcRead(1, 3, 0, 1)] });
    await clock.advance(2500);
    await rig.choose('always');
    await clock.advance(10_000);
    expect([rig.sending, rig.isFresh(id)]).toEqual(['always', true]);
    await rig.disconnect();
    await rig.connect();
    await clock.advance(5000);
    expect(rig.isFresh(id)).toBe(true);

    const sent = rig.requests.length;
    await rig.choose(undefined);
    await clock.advance(5000);
    await rig.choose('never');
    await clock.advance(5000);
    await rig.choose(undefined);
    await clock.advance(5000);
    expect([rig.sending, rig.requests.length]).toEqual(['yield', sent]);
  });

  test('is found at another baud rate before the first request', async () => {
    const clock = new VirtualClock();
    const rig = new ListenRig(clock, []);
    await rig.enter('ccy30', { address: 1, line: line(9600, '8N1') });
    rig.plc({ line: line(19200, '8E1'), requests: [plcRead(7, 3, 0, 2)], periodMs: 200, timeoutMs: 100 });
    await rig.connect();
    await clock.advance(5000);
    expect(rig.lineUses.get('main')).toMatchObject({ sending: 'yield', line: line(19200, '8E1') });
    expect(rig.requests).toEqual([]);
  });
});

test('a search stops for a master at settings that it would not have tried', async () => {
  const clock = new VirtualClock();
  const settings = line(57600, '8E1');
  const rig = new ListenRig(clock, [new It21(clock, { line: settings })]);
  await rig.connect();
  rig.bus.startSearch('quick');
  const plc = rig.plc({ line: settings, requests: [POLL] });
  await clock.until(() => rig.sending, 30_000);
  expect(rig.lineUses.get('main')).toMatchObject({ sending: 'yield', line: settings });
  expect(plc.sent - plc.answered).toBeLessThanOrEqual(3);
});

test('noise costs no poll while an instrument answers', async () => {
  const { clock, rig, id } = await polling({ leadingJunk: [9, 8, 7, 6, 5, 4, 3, 2, 1, 0] });
  const before = rig.logged(id, 'ph').length;
  await clock.advance(20_000);
  expect(rig.logged(id, 'ph').length - before).toBe(20);
});

test('Listen only can be chosen and left on a line with no other master', async () => {
  const { clock, rig, id } = await polling();
  const sent = rig.requests.length;
  await rig.choose('never');
  await clock.advance(600_000);
  expect(rig.requests).toHaveLength(sent);
  await rig.choose(undefined);
  await clock.advance(1000);
  expect([rig.sending, rig.isFresh(id)]).toEqual([undefined, true]);
});

test('a use that a restore brings is in force before the next request', async () => {
  const { clock, rig } = await polling();
  rig.bench.setInterval(0);
  await clock.advance(100);
  const sent = rig.requests.length;
  rig.lineUses.set('main', { sending: 'never' });
  await clock.advance(5000);
  expect([rig.requests.length, rig.hearing.phase]).toEqual([sent, 'quiet']);
});

test('Listen only is refused in the middle of a calibration', async () => {
  const { rig, id } = await polling();
  rig.bench.hold(id, true);
  await expect(rig.choose('never')).rejects.toThrow('under-calibration');
});

test.each([
  ['just before it is sent', 'before', []],
  ['while it is on the line', 'during', ['unknown']],
  ['before it is read back', 'after', ['unknown']],
])('a write with another master heard %s is recorded only if it was sent', async (_name, when, outcomes) => {
  const { clock, rig, id, probe } = await polling();
  const intrude = () => rig.plc({ line: LINE, requests: [plcRead(9, 3, 0, 1)] });
  const put = rig.changes.put.bind(rig.changes);
  rig.changes.put = (record) => {
    if (when === 'before' && !rig.line.plc) intrude();
    return put(record);
  };
  rig.line.onRequest = (request) => {
    rig.requests.push(request);
    if (request.frame[1] !== 16) return;
    probe.turnaroundMs = 50;
    clock.after(when === 'during' ? 25 : 100, intrude);
  };
  const result = await rig.write(id, 'filters', { emfFilter: 3, temperatureFilter: 0 }, { sameUnit: true });
  const records = await rig.changes.between();
  expect(records.map(({ outcome }) => outcome)).toEqual(outcomes);
  expect(records.flatMap(({ frames }) => frames)).toEqual(rig.writes);
  expect(result.ok ? result.value.record.problem : result.problem).toMatchObject({ code: 'listening-only' });
  expect(probe.settings.emfFilter).toBe(when === 'before' ? 0 : 3);
});

describe('listening first', () => {
  async function listen(plc: SimulatedPlc | undefined, expected = [LINE].slice(1)) {
    const clock = new VirtualClock();
    const wire = new SimulatedLine(clock, []);
    wire.plc = plc;
    const port = new OpenPort(wire, clock);
    await clock.run(port.listen(line(9600, '8N1'), expected));
    return { tookMs: clock.now(), found: port.otherMaster };
  }

  test('takes a quarter of a second on a quiet line, and three where a master is expected', async () => {
    expect(await listen(undefined)).toEqual({ tookMs: 250, found: undefined });
    expect(await listen(undefined, [LINE])).toEqual({ tookMs: 3000, found: undefined });
  });

  test('gives every address that an expected master asks', async () => {
    const requests = [5, 2, 8].map((address) => plcRead(address, 3, 0, 1));
    const { tookMs, found } = await listen(new SimulatedPlc({ line: LINE, requests }), [LINE]);
    expect(found).toEqual({ line: LINE, addresses: [2, 5, 8] });
    expect(tookMs).toBeLessThan(1200);
  });
});

describe('Probebook is never silenced by', () => {
  test.each<[string, LineFaults]>([
    ['an echo', { echo: true }],
    [
      'an echo byte by byte, with zeros around',
      { echo: true, byteByByte: true, leadingJunk: [0], trailingJunk: [0] },
    ],
    ['babble', { babble: true, echo: true, packetMs: 16 }],
    [
      'late and damaged replies',
      { lateRate: 0.3, lateMs: [100, 2500], corruptRate: 0.3, echo: true, busyRate: 0.1 },
    ],
  ])('%s, while it polls, writes and searches', async (_name, faults) => {
    const { clock, rig, id } = await polling(faults);
    rig.bench.setInterval(0);
    await rig.write(id, 'address', { address: 2 }, { sameUnit: true });
    rig.bus.startSearch('quick');
    await clock.advance(30_000);
    expect(rig.sending).toBeUndefined();
  });

  /** An adapter that hears whatever the test says. */
  async function scripted(
    respond: (sent: Uint8Array, hear: (afterMs: number, bytes: Uint8Array) => void) => void,
  ) {
    const clock = new VirtualClock();
    let listener: LinkListener;
    const done = () => Promise.resolve({ ok: true, value: undefined } as const);
    const hear = (afterMs: number, bytes: Uint8Array) =>
      void clock.after(afterMs, () => listener.data(bytes));
    const port = new OpenPort(
      {
        listen: (each) => (listener = each),
        configure: done,
        write: (sent) => (respond(sent, hear), done()),
        close: async () => undefined,
      },
      clock,
    );
    await clock.run(port.listen(LINE));
    const ask = async (request = readHoldingRegisters(0, 1), times = 30) => {
      for (let each = 0; each < times; each++)
        await clock.run(
          port.master.transact({ address: 1, line: LINE }, request, { probing: true, attempts: 1 }),
        );
      await clock.advance(20_000);
    };
    return { clock, port, ask, hear };
  }

  const REPLY = withCrc([1, 3, 2, 0, 7]);
  const zeroAfter = (frame: Uint8Array) => Uint8Array.of(...frame, 0);

  test.each<[string, (sent: Uint8Array) => [number, Uint8Array][]]>([
    ['an echo that is ten seconds late', (sent) => [[10_000, sent]]],
    [
      'an echo that is split by a long pause',
      (sent) => [
        [5, sent.slice(0, 3)],
        [900, sent.slice(3)],
      ],
    ],
    [
      'an echo that lacks its last byte',
      (sent) => [
        [5, sent.slice(0, -1)],
        [9, REPLY],
      ],
    ],
    [
      'a second reply ahead of the echo',
      (sent) => [
        [1, REPLY],
        [5, sent],
        [9, REPLY],
      ],
    ],
    [
      'a bystander’s refusals',
      (sent) => [
        [5, sent],
        [9, withCrc([7, 0x83, 2])],
        [12, REPLY],
      ],
    ],
    [
      'a reply that is a read with its stray zero',
      () => [
        [9, zeroAfter(withCrc([1, 3, 2, 1, 0]))],
        [20, zeroAfter(withCrc([1, 3, 2, 5, 0]))],
      ],
    ],
    ['a reply with a wide byte count', () => [[9, withCrc([1, 3, 0, 2, 0, 7])]]],
    ['a reply with no byte count, and a stray zero', () => [[9, hex('01 03 00 00 00 19 84 00')]]],
  ])('%s', async (_name, script) => {
    const { port, ask } = await scripted((sent, hear) => script(sent).forEach((each) => hear(...each)));
    await ask();
    expect(port.otherMaster).toBeUndefined();
  });

  test.each(Object.keys(DAMAGE) as Damage[])('an echo with damage of the kind %s', async (damage) => {
    const random = new Random(3);
    const { port, ask } = await scripted((sent, hear) => {
      hear(5, random.chance(0.7) ? DAMAGE[damage](sent, random) : sent);
      hear(9, REPLY);
    });
    await ask(undefined, 300);
    expect(port.otherMaster).toBeUndefined();
  });

  test.each([
    ['late', 2500, [1, 6, 0, 15, 0, 9]],
    ['from the new address', 9, [9, 6, 0, 15, 0, 9]],
    ['with another value', 9, [1, 6, 0, 15, 0, 8]],
  ])('a single write’s acknowledgement that comes %s', async (_name, afterMs, reply) => {
    const { port, ask } = await scripted((sent, hear) => {
      hear(5, sent);
      hear(afterMs, withCrc(reply));
    });
    await ask(writeRegister(15, 9), 2);
    expect(port.otherMaster).toBeUndefined();
  });

  test('a valid CRC by luck in the middle of noise, but is by a master that goes on', async () => {
    const { clock, port, hear } = await scripted(() => undefined);
    const random = new Random(5);
    const amidNoise = async (request: number[]) => {
      hear(0, Uint8Array.of(...random.bytes(100), ...withCrc(request), ...random.bytes(100)));
      await clock.advance(1000);
    };
    await amidNoise(plcRead(4, 3, 0, 1));
    await amidNoise(plcWrite(77, 3, [1]));
    expect(port.otherMaster).toBeUndefined();
    await amidNoise(plcRead(4, 3, 0, 1));
    expect(port.otherMaster.addresses).toEqual([4]);
  });
});
