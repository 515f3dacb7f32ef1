import { describe, expect, test, vi } from 'vitest';
import { OpenPort } from '../../../src/bus/listen/open-port';
import { line, type LineSettings } from '../../../src/model/line';
import { Ccy30 } from '../../../src/simulator/ccy30';
import { GenericDevice } from '../../../src/simulator/generic-device';
import type { SimulatedInstrument } from '../../../src/simulator/instrument';
import { It21 } from '../../../src/simulator/it21';
import { SimulatedLine } from '../../../src/simulator/line';
import { plcRead, SimulatedPlc, type PlcOptions } from '../../../src/simulator/plc';
import { Sinomeasure8002 } from '../../../src/simulator/sinomeasure-8002';
import { TurbidityProbe } from '../../../src/simulator/turbidity-probe';
import { VisiFerm } from '../../../src/simulator/visiferm';
import { ListenRig } from '../../support/listen-rig';
import { VirtualClock } from '../../support/virtual-clock';

const LINE = line(19200, '8N1');
const POLL = plcRead(1, 3, 1, 4);

async function listening<T extends SimulatedInstrument>(
  model: string | undefined,
  build: (clock: VirtualClock) => T,
  plc: Omit<PlcOptions, 'line'>,
) {
  const clock = new VirtualClock();
  const probe = build(clock);
  const rig = new ListenRig(clock, [probe]);
  const id = model && (await rig.enter(model, probe));
  rig.plc({ line: probe.line, ...plc });
  await rig.connect('never');
  const kinds = (from = 0) =>
    [
      ...new Set(
        rig
          .logged(id)
          .slice(from)
          .map(({ channel, value, quality }) => `${channel} ${+value.toFixed(2)} ${quality}`),
      ),
    ].sort();
  return { clock, probe, rig, id, kinds };
}

const it21 = (clock: VirtualClock) => new It21(clock, { process: { ph: 6.5, temperature: 20 } });
/** An IT21's registers, under both functions. */
const registers = (clock: VirtualClock) => {
  const words = [0x1001, 650, 40, 200, 0, 700, 65281, 98];
  return new GenericDevice(clock, { line: LINE, holding: words, input: words });
};

describe('a known instrument', () => {
  test.each([
    ['in one read', [POLL]],
    ['with function 4', [plcRead(1, 4, 0, 5)]],
    ['a register at a time', [1, 2, 3, 4].map((start) => plcRead(1, 3, start, 1))],
    ['status first', [plcRead(1, 4, 4, 1), plcRead(1, 3, 1, 3)]],
  ])('is logged when it is read %s', async (_name, requests) => {
    const { clock, rig, id, kinds } = await listening('it21', registers, { requests });
    await clock.advance(9900);
    await rig.disconnect();
    expect(kinds()).toEqual(['emf 4 good', 'ph 6.5 good', 'temperature 20 good']);
    expect(rig.readings).toHaveLength(30);
    expect(rig.live(id).latest.samples.map(({ channel }) => channel)).toEqual(['ph', 'temperature', 'emf']);
    expect(rig.requests).toEqual([]);
  });

  test('has each value dated by its own reply', async () => {
    const requests = [1, 3, 4].map((start) => plcRead(1, 3, start, 1));
    const { clock, rig, id } = await listening('it21', registers, { requests, gapMs: 200 });
    await clock.advance(5000);
    const [ph, temperature] = ['ph', 'temperature'].map(
      (channel) => rig.logged(id, channel)[1].time - clock.wallOffset,
    );
    expect([ph, temperature]).toEqual([1013, 1226]);
  });

  test('is not good without its status, and names the channels that are never asked for', async () => {
    const { clock, rig, id, kinds } = await listening('it21', it21, { requests: [plcRead(1, 3, 1, 1)] });
    await clock.advance(5000);
    expect(kinds()).toEqual(['ph 6.5 check']);
    expect(rig.live(id).latest.conditions).toEqual([
      { key: 'statusNotRead', quality: 'check' },
      { key: 'notAsked', quality: 'good', channels: ['temperature', 'emf'] },
    ]);
  });

  test('is not good by a status from long ago, or from before the fault that the next one shows', async () => {
    const [value, status] = [plcRead(1, 3, 1, 1), plcRead(1, 3, 4, 1)];
    const { clock, rig, id, probe } = await listening('it21', registers, { requests: [value, status] });
    await clock.advance(4500);
    Object.assign(probe.holding, { 1: 1200, 4: 0xffff });
    await clock.advance(3000);
    const faulty = rig.logged(id).filter((each) => each.value !== 6.5);
    expect(new Set(faulty.map(({ quality }) => quality))).toEqual(new Set(['failure']));
    Object.assign(probe.holding, { 1: 700, 4: 0 });
    await clock.advance(4000);
    expect(rig.logged(id).at(-1).quality).toBe('good');
    rig.line.plc.requests = [value];
    await clock.advance(9000);
    expect(rig.logged(id).at(-1).quality).toBe('check');
  });

  test('no longer shows a channel that is no longer read', async () => {
    const { clock, rig, id } = await listening('it21', registers, { requests: [POLL] });
    await clock.advance(4000);
    rig.line.plc.requests = [plcRead(1, 3, 3, 2)];
    await clock.advance(10_000);
    const { samples, conditions } = rig.live(id).latest;
    expect(samples.map(({ channel }) => channel)).toEqual(['temperature']);
    expect(conditions).toMatchObject([{ key: 'notHeardLately', channels: ['ph', 'emf'] }]);
  });

  test('is judged and corrected as a poll is', async () => {
    const { clock, rig, id, probe, kinds } = await listening('it21', registers, { requests: [POLL] });
    await rig.bench.roster.correct(id, { channel: 'temperature', unit: '°C', gain: 1, offset: 0.5 });
    probe.holding[1] = 0x7fff;
    await clock.advance(4000);
    expect(kinds()).toEqual(['emf 4 good', 'ph NaN failure', 'temperature 20.5 good']);
  });

  test('raises an alarm with a delay, though its channels come one by one', async () => {
    const requests = [1, 3, 4].map((start) => plcRead(1, 3, start, 1));
    const { rig, id } = await listening('it21', registers, { requests });
    const limits = [{ channel: 'ph', unit: 'pH', high: 6, hysteresis: 0, delayMs: 5000 }];
    await rig.bench.edit(id, { logging: { limits } });
    await rig.watch(10);
    expect(rig.state.alarms).toMatchObject([{ kind: 'high' }]);
  });

  test('is not logged while paused', async () => {
    const { clock, rig, id } = await listening('it21', it21, { requests: [POLL] });
    await clock.advance(4500);
    await rig.bench.edit(id, { state: 'paused' });
    const count = rig.readings.length;
    await clock.advance(200_000);
    expect([rig.readings.length, rig.live(id).gap, rig.hearing.others]).toEqual([count, 'paused', []]);
    await rig.bench.edit(id, { state: 'active' });
    await clock.advance(1000);
    expect(rig.isFresh(id)).toBe(true);
  });

  test('an 8002 is read with its numbers apart from their formats', async () => {
    const requests = [0x2001, 0x2002, 0x200c].map((start, index) => plcRead(1, 3, start, index < 2 ? 1 : 3));
    const build = (clock: VirtualClock) => new Sinomeasure8002(clock, { process: { ph: 7.43 } });
    const { clock, rig, kinds } = await listening('ph-8002', build, { requests });
    await clock.advance(4900);
    expect([kinds(), rig.readings.length]).toEqual([['ph 7.43 good'], 5]);
  });

  test('a VisiFerm is read from its two blocks', async () => {
    const requests = [plcRead(1, 3, 2089, 10), plcRead(1, 4, 2409, 10)];
    const build = (clock: VirtualClock) =>
      new VisiFerm(clock, { process: { oxygen: 96.3, temperature: 21 } });
    const { clock, kinds } = await listening('visiferm-do', build, { requests });
    await clock.advance(5000);
    expect(kinds()).toEqual(['oxygen 96.3 good', 'temperature 21 good']);
  });

  test('a turbidity probe that has just been powered is not good until it has warmed up', async () => {
    const build = (clock: VirtualClock) =>
      new TurbidityProbe(clock, { settled: false, process: { turbidity: 12.7 } });
    const { clock, rig, id } = await listening('turbidity', build, {
      requests: [plcRead(1, 3, 0x2600, 4)],
      periodMs: 200,
    });
    await clock.advance(60_000);
    const good = rig.logged(id, 'turbidity').filter(({ quality }) => quality === 'good');
    expect(good[0].time - clock.wallOffset).toBeGreaterThan(20_000);
    expect(good.filter(({ value }) => Math.abs(value - 12.7) > 0.3)).toEqual([]);
  });
});

test.each([
  [9600, 16],
  [115200, 16],
  [115200, undefined],
])(
  'on a full line at %i baud, in packets of %s ms, replies that look alike are all logged',
  async (baudRate, packetMs) => {
    const clock = new VirtualClock();
    const probe = Object.assign(registers(clock), { line: line(baudRate, '8N1'), turnaroundMs: 1 });
    const rig = new ListenRig(clock, [probe], { packetMs });
    const id = await rig.enter('it21', { address: 1, line: LINE });
    await rig.bench.roster.on('main').relocate(id, probe);
    rig.bench.setInterval(0);
    const plc = rig.plc({
      line: probe.line,
      requests: [1, 2, 3, 4].map((start) => plcRead(1, 3, start, 1)),
      periodMs: 0,
    });
    await rig.connect('never');
    await clock.until(() => plc.answered >= 2000);
    await rig.disconnect();
    const times = new Set(rig.readings.map(({ channel, time }) => `${channel} ${time}`));
    expect(times.size).toBe(rig.readings.length);
    expect(times.size).toBeGreaterThanOrEqual(0.99 * 1500);
  },
);

describe('the interval', () => {
  test.each([
    [0, 100, 600],
    [1000, 100, 60],
    [1000, 1000, 60],
    [1000, 990, 60],
    [1000, 700, 60],
    [10_000, 3000, 6],
    [1000, 5000, 12],
  ])('of %i ms, with a scan of %i ms, logs %i values a minute', async (intervalMs, periodMs, count) => {
    const { rig, id } = await listening('it21', it21, { requests: [POLL], periodMs });
    rig.bench.setInterval(intervalMs);
    await rig.watch(15);
    const before = rig.logged(id, 'ph').length;
    await rig.watch(60, () => expect(rig.isFresh(id)).toBe(true));
    expect(Math.abs(rig.logged(id, 'ph').length - before - count)).toBeLessThanOrEqual(count > 20 ? 1 : 0);
  });
});

describe('contact', () => {
  test('is not lost between the scans of a slow PLC, and is when the instrument stops answering', async () => {
    const { rig, id } = await listening('it21', it21, { requests: [POLL], periodMs: 90_000 });
    await rig.watch(100);
    await rig.watch(400, () => expect(rig.isFresh(id)).toBe(true));
    expect([rig.gaps, rig.state.alarms]).toEqual([[], []]);
    rig.line.instruments = [];
    await rig.watch(100);
    expect(rig.isFresh(id)).toBe(false);
    await rig.watch(150);
    expect(rig.gaps).toMatchObject([{ reason: 'no-reply' }]);
    expect(rig.state.alarms).toMatchObject([{ kind: 'lost-contact' }]);
  });

  test('is not lost in each rest of a logger that reads in bursts, once two have been seen', async () => {
    const bursts = { requests: Array(10).fill(POLL), periodMs: 60_000, gapMs: 1000 };
    const { rig, id } = await listening('it21', it21, bursts);
    await rig.watch(125);
    await rig.watch(400, () => expect(rig.live(id).gap).toBeUndefined());
  });

  test('is lost when the PLC stops, and comes back with it', async () => {
    const { rig, id } = await listening('it21', it21, { requests: [POLL] });
    await rig.watch(5);
    const { plc } = rig.line;
    rig.line.plc = undefined;
    await rig.watch(40);
    expect(rig.gaps).toMatchObject([{ reason: 'not-heard' }]);
    expect([rig.state.alarms.length, rig.hearing.phase]).toEqual([1, 'quiet']);
    rig.line.plc = plc;
    await rig.watch(2);
    expect([rig.isFresh(id), rig.state.alarms[0].endedAt > 0]).toEqual([true, true]);
  });

  test.each([
    [plcRead(2, 3, 1, 4), 'never-asked'],
    [plcRead(1, 3, 8, 2), 'values-not-asked'],
  ])('with a master that reads %j, the card says why it has no value', async (request, code) => {
    const { rig, id } = await listening('it21', it21, { requests: [request] });
    await rig.watch(10);
    expect(rig.live(id)).toMatchObject({ gap: 'listening', problem: { code } });
    await rig.watch(120);
    expect(rig.live(id)).toMatchObject({ gap: 'not-heard', problem: { code } });
  });

  test('an instrument that falls one reply behind for good is not logged', async () => {
    const requests = [1, 3, 4].map((register) => plcRead(1, 3, register, 1));
    const slow = (clock: VirtualClock) => Object.assign(it21(clock), { turnaroundMs: 90 });
    const { rig, probe, id } = await listening('it21', slow, { requests, timeoutMs: 100, periodMs: 0 });
    await rig.watch(10);
    probe.turnaroundMs = 120;
    await rig.watch(5);
    const before = rig.logged(id).length;
    await rig.watch(90);
    expect([before > 0, rig.logged(id).length, rig.live(id).gap]).toEqual([true, before, 'not-heard']);
  });

  test('what waited through a stall is not logged under a later time', async () => {
    const clock = new VirtualClock();
    let waiting: (() => void)[] | undefined;
    const stallable = (event: () => void) => (waiting ? void waiting.push(event) : event());
    const app: VirtualClock = Object.create(clock, {
      after: { value: (ms: number, event: () => void) => clock.after(ms, () => stallable(event)) },
    });
    const rig = new ListenRig(app, []);
    const wire = new SimulatedLine(clock, [it21(clock)]);
    const listen = wire.listen.bind(wire);
    wire.listen = (listener) =>
      listen({ ...listener, data: (bytes) => stallable(() => listener.data(bytes)) });
    wire.plc = new SimulatedPlc({ line: LINE, requests: [POLL] });
    const id = await rig.enter('it21', { address: 1, line: LINE });
    await rig.role.choose('never');
    rig.role.attach(new OpenPort(wire, app), () => undefined);
    await clock.advance(4500);
    const events = (waiting = []);
    await clock.advance(3000);
    waiting = undefined;
    for (const event of events) event();
    await clock.advance(2000);
    const seconds = rig.logged(id, 'ph').map(({ time }) => +((time - clock.wallOffset) / 1000).toFixed(1));
    expect(seconds).toEqual([0, 1, 2, 3, 4, 8, 9]);
  });

  test('a sleep is a gap', async () => {
    const { clock, rig } = await listening('it21', it21, { requests: [POLL] });
    await clock.advance(4500);
    const asleepAt = clock.wallTime();
    clock.wallOffset += 3_600_000;
    await clock.advance(3000);
    expect(rig.gaps).toMatchObject([{ reason: 'asleep', time: expect.closeTo(asleepAt, -3) }]);
    expect(rig.readings.filter(({ time }) => time > asleepAt && time < asleepAt + 3_600_000)).toEqual([]);
  });
});

describe('identity', () => {
  const BLOCK = plcRead(1, 3, 0x2000, 18);
  const electrode = (serial: string) => (clock: VirtualClock) => new Sinomeasure8002(clock, { serial });

  test('another model at the address stops the log', async () => {
    const { clock, rig, id, probe } = await listening('it21', registers, {
      requests: [POLL, plcRead(1, 3, 0, 1)],
    });
    await clock.advance(4500);
    expect(rig.live(id).instrument.identified).toBe(true);
    Object.assign(probe.holding, { 0: 5, 1: 800 });
    await clock.advance(200_000);
    expect([rig.live(id).gap, rig.readings.filter(({ value }) => value === 8)]).toEqual(['replaced', []]);
  });

  test('another serial number gets an entry of its own', async () => {
    const requests = [BLOCK, plcRead(1, 3, 0x1003, 2)];
    const { clock, rig, id } = await listening('ph-8002', electrode('21011208'), { requests });
    await clock.advance(4500);
    rig.line.instruments = [electrode('21019999')(clock)];
    const swappedAt = clock.wallTime();
    await clock.advance(4000);
    const [old, next] = rig.state.instruments;
    expect([old.instrument.serial, old.gap, next.instrument.serial]).toEqual([
      '21011208',
      'replaced',
      '21019999',
    ]);
    expect(rig.logged(id).filter(({ time }) => time > swappedAt)).toEqual([]);
    expect(rig.logged(next.instrument.id, 'ph')).toHaveLength(4);

    // With the serial number no longer read, nothing says which of the two is there.
    await rig.disconnect();
    rig.line.plc.requests = [BLOCK];
    const count = rig.readings.length;
    await rig.connect('never');
    await clock.advance(5000);
    expect([rig.readings.length, rig.live(id).problem.code]).toEqual([count, 'place-taken']);
  });

  test('other coefficients, even later in the scan, put every value under a new entry', async () => {
    const { clock, rig, id, probe } = await listening('it21', registers, {
      requests: [POLL, plcRead(1, 3, 5, 3)],
    });
    await clock.advance(4500);
    Object.assign(probe.holding, { 1: 800, 7: 95 });
    await clock.advance(3000);
    const [{ instrument }] = rig.state.instruments;
    expect(instrument.doubt).toMatchObject({ reason: 'coefficients', of: [id] });
    expect(rig.logged(id, 'ph').map(({ value }) => value)).toEqual([6.5, 6.5, 6.5, 6.5, 6.5]);
    expect(rig.logged(instrument.id, 'ph').map(({ value }) => value)).toEqual([8, 8, 8]);
  });

  test('two instruments that both answer are not logged as one', async () => {
    const { clock, rig } = await listening('it21', it21, { requests: [POLL] });
    const twin = new It21(clock, { process: { ph: 9 }, turnaroundMs: 40 });
    rig.line.instruments.push(twin);
    await clock.advance(10_000);
    rig.line.faults.dropRate = 0.2;
    await clock.advance(10_000);
    expect(rig.readings).toEqual([]);
  });

  test('the bench is asked before the first value, with the coefficients of that scan', async () => {
    const { clock, rig, id } = await listening('it21', registers, { requests: [POLL, plcRead(1, 3, 5, 3)] });
    const logged = vi.spyOn(rig.bench.station(id), 'record').mockImplementationOnce(() => {
      expect(rig.live(id).instrument.coefficients.text).toBe('700,-255,98');
    });
    await clock.advance(4000);
    expect([logged.mock.results[0].type, rig.isFresh(id)]).toEqual(['return', true]);
  });
});

describe('the line settings', () => {
  const scanAt = (settings: LineSettings, periodMs = 1000) =>
    listening(undefined, (clock) => new GenericDevice(clock, { line: settings, input: [11, 22] }), {
      requests: [plcRead(1, 4, 0, 2), plcRead(1, 3, 0, 1), plcRead(6, 3, 0, 1)],
      periodMs,
    });

  test.each([
    line(9600, '8N2'),
    line(19200, '8E1'),
    line(115200, '8N1'),
    line(38400, '8O1'),
    line(1200, '8E1'),
  ])('%o are found, and the other addresses shown', async (settings) => {
    const { clock, rig } = await scanAt(settings);
    await clock.until(() => rig.hearing.others.length === 2, 45_000);
    await clock.advance(60_000);
    expect(rig.hearing).toMatchObject({
      phase: 'hearing',
      line: { baudRate: settings.baudRate, parity: settings.parity },
      others: [
        {
          address: 1,
          reads: [
            { function: 3, exception: 2 },
            { function: 4, words: [11, 22] },
          ],
        },
        { address: 6, reads: [{ words: undefined }] },
      ],
    });
  });

  test('are found again when they change, and kept for the next time', async () => {
    const { clock, rig, probe } = await scanAt(LINE, 0);
    await clock.until(() => rig.hearing.phase === 'hearing', 5000);
    probe.line = rig.line.plc.line = line(38400, '8E1');
    await clock.until(() => rig.lineUses.get('main').line.baudRate === 38400, 15_000);
    await rig.disconnect();
    await rig.connect('never');
    await clock.advance(500);
    expect(rig.hearing).toMatchObject({ phase: 'hearing', line: probe.line });
  });

  test('that differ from an entry’s are named on its card', async () => {
    const build = (clock: VirtualClock) => new Ccy30(clock);
    const { clock, rig, id, probe } = await listening('ccy30', build, { requests: [plcRead(1, 3, 0, 1)] });
    probe.line = rig.line.plc.line = LINE;
    await clock.advance(20_000);
    expect([rig.live(id).problem, rig.readings]).toEqual([{ code: 'other-line', line: '19200 8N1' }, []]);
  });
});
