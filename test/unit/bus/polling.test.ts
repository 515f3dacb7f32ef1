import { describe, expect, test } from 'vitest';
import { t35Ms, wireMs } from '../../../src/modbus/timing';
import { isFresh, isLagging } from '../../../src/rules/live-state';
import { lineLabel } from '../../../src/model/line';
import { Ccy30 } from '../../../src/simulator/ccy30';
import { DAMAGE, type Damage } from '../../../src/simulator/damage';
import type { LineFaults } from '../../../src/simulator/faults';
import { It21 } from '../../../src/simulator/it21';
import { Sinomeasure8002 } from '../../../src/simulator/sinomeasure-8002';
import { TurbidityProbe } from '../../../src/simulator/turbidity-probe';
import { VisiFerm } from '../../../src/simulator/visiferm';
import { BusRig } from '../../support/bus-rig';
import { five } from '../../support/five';
import { VirtualClock } from '../../support/virtual-clock';

async function fiveOnALine(faults: LineFaults = {}) {
  const clock = new VirtualClock();
  const sims = five(clock);
  const rig = new BusRig(clock, Object.values(sims), faults);
  const ids: Record<string, string> = {};
  for (const [model, sim] of Object.entries(sims)) ids[model] = await rig.add(model, sim);
  // To the end of an interval, so that what is watched next cuts no round in two.
  await clock.advance(5999 - (clock.now() % 1000));
  return { clock, rig, sims, ids };
}

async function it21s(count: number, intervalMs: number) {
  const clock = new VirtualClock();
  const sims = Array.from(
    { length: count },
    (_, index) => new It21(clock, { address: index + 1, turnaroundMs: 5 }),
  );
  const rig = new BusRig(clock, [...sims]);
  rig.bench.setInterval(intervalMs);
  const ids = [];
  for (const sim of sims) ids.push(await rig.add('it21', sim));
  return { clock, rig, sims, ids };
}

/** The times of each poll of an instrument during the next stretch of time. */
async function watch(rig: BusRig, ms: number) {
  const from = rig.readings.length;
  await rig.clock.advance(ms);
  const readings = rig.readings.slice(from);
  return (id: string) => [
    ...new Set(readings.filter(({ instrument }) => instrument === id).map(({ time }) => time)),
  ];
}

const spacings = (times: number[]) => times.slice(1).map((time, index) => time - times[index]);

describe('the schedule', () => {
  test('keeps the interval without drift, and reopens the port once a round', async () => {
    const { rig, ids } = await fiveOnALine({ reopenMs: 30 });
    rig.bench.setInterval(10_000);
    await rig.clock.advance(25_000);
    rig.requests.length = 0;
    const polls = await watch(rig, 3_600_000);
    for (const id of Object.values(ids)) expect(polls(id)).toHaveLength(360);
    const lines = rig.requests.map(({ line }) => lineLabel(line));
    expect(lines.filter((line, index) => line !== lines[index - 1])).toHaveLength(1 + 360);
  });

  test('never polls an instrument faster than its shortest interval', async () => {
    const { rig } = await fiveOnALine({ reopenMs: 30 });
    rig.bench.setInterval(0);
    await rig.clock.advance(60_000);
    for (const [address, register, shortest] of [
      [2, 0x08, 3000],
      [4, 0x26, 2000],
      [5, 0x00, 200],
    ]) {
      const measuring = rig.requests.filter(
        ({ frame }) => frame[0] === address && frame[2] === register && frame[3] !== 0x0f,
      );
      const gaps = spacings(measuring.map(({ time }) => time));
      expect(Math.min(...gaps)).toBeGreaterThanOrEqual(shortest);
      expect(gaps.length).toBeGreaterThan(15);
    }
  });

  test('at interval 0 leaves no more than t3.5 between frames', async () => {
    const { rig, ids, sims } = await it21s(10, 0);
    const polls = await watch(rig, 30_000);
    const limit = 30_000 / (wireMs(sims[0].line, 8 + 13) + 5 + t35Ms(sims[0].line));
    expect(ids.flatMap(polls).length / limit).toBeGreaterThan(0.995);
  });

  test('says when it cannot keep the interval, and what it reaches', async () => {
    const { rig, ids, clock } = await it21s(10, 100);
    await clock.advance(5000);
    expect(isLagging(rig.live(ids[0]))).toBe(true);
    expect(rig.live(ids[0]).achievedMs).toBeCloseTo(179, -1);
    rig.bench.setInterval(500);
    await clock.advance(5000);
    expect(isLagging(rig.live(ids[0]))).toBe(false);
  });

  test('puts the user’s command ahead of the polls that are due', async () => {
    const { rig, clock } = await it21s(32, 0);
    const start = clock.now();
    const began = await clock.run(rig.bus.command(async () => clock.now()));
    expect(began.ok && began.value - start).toBeLessThan(40);
  });

  test('follows an instrument’s own interval', async () => {
    const { rig, ids } = await it21s(2, 1000);
    await rig.bench.roster.edit(ids[1], { logging: { intervalMs: 5000 } });
    const polls = await watch(rig, 100_000);
    expect([polls(ids[0]).length, polls(ids[1]).length]).toEqual([100, 20]);
  });
});

describe('on a bad line', () => {
  test.each<[LineFaults, number]>([
    [{ echo: true }, 1],
    [{ leadingJunk: [0], trailingJunk: [0xff] }, 1],
    [{ leadingJunk: Array(12).fill(0x55), trailingJunk: Array(12).fill(0xaa) }, 1],
    [{ packetMs: 16 }, 1],
    [{ echo: true, leadingJunk: [0], trailingJunk: [0xff], packetMs: 16 }, 1],
    ...(Object.keys(DAMAGE) as Damage[]).flatMap((damage): [LineFaults, number][] => [
      [{ corruptRate: 0.1, damage }, 0.99],
      [
        {
          corruptRate: 0.1,
          damage,
          echo: true,
          leadingJunk: [0],
          trailingJunk: [0xff],
          packetMs: 16,
          seed: damage === 'extra-byte' ? 2 : 1,
        },
        0.99,
      ],
    ]),
    [{ busyRate: 0.1 }, 0.99],
    [{ minGapMs: 40 }, 0.99],
    [{ lateRate: 0.1, lateMs: [200, 1500] }, 0.4],
    [{ dropRate: 0.1 }, 0.98],
  ])('%j delivers a share of %d, and no wrong value', async (faults, share) => {
    const { rig, ids } = await fiveOnALine(faults);
    const polls = await watch(rig, 600_000);
    for (const model of ['ph-8002', 'it21', 'ccy30'])
      expect(polls(ids[model]).length / 600).toBeGreaterThanOrEqual(share);
    const values = new Set(
      rig.readings
        .filter(({ channel }) => channel !== 'emf')
        .map(({ channel, value }) => `${channel} ${value}`),
    );
    expect([...values].sort()).toEqual([
      'oxygen 100',
      'ph 6.5',
      'ph 7.43',
      'pressure 34.2',
      'temperature 17.625',
      'temperature 25',
      'turbidity 17.625',
    ]);
  });

  test.each<[string, LineFaults]>([
    ['silence', { dropRate: 1 }],
    ['echo-only', { dropRate: 1, echo: true }],
    ['garbage', { corruptRate: 1 }],
    ['babble', { babble: true }],
    ['other-master', { otherMaster: 700 }],
    ['stray-bytes', { leadingJunk: [0] }],
    ['stray-bytes', { trailingJunk: [0xff] }],
  ])('diagnoses %s from %j, and forgets it once cured', async (code, faults) => {
    const { rig, clock } = await fiveOnALine();
    expect(rig.bus.state.line.diagnoses).toEqual([]);
    rig.line.faults = faults;
    await clock.advance(20_000);
    expect(rig.bus.state.line.diagnoses).toEqual([{ code }]);
    rig.line.faults = {};
    await clock.advance(60_000);
    expect(rig.bus.state.line.diagnoses).toEqual([]);
  });

  test.each([52, 60, 65, 70, 75, 80, 85, 90, 95, 100, 110, 125, 150])(
    'a twin that answers after %i ms never makes up a value, and is diagnosed',
    async (turnaroundMs) => {
      const clock = new VirtualClock();
      const first = new Ccy30(clock, { turnaroundMs: 40 });
      const rig = new BusRig(clock, [first, new Ccy30(clock, { turnaroundMs, process: { pressure: 900 } })]);
      await rig.bench.roster.add({ model: 'ccy30', address: 1, line: first.line });
      await clock.advance(60_000);
      expect(rig.readings.filter(({ value }) => value !== 34.2 && value !== 90)).toEqual([]);
      expect(rig.readings.length).toBeLessThan(3);
      expect(rig.bus.state.line.diagnoses[0]).toMatchObject({ code: 'shared-address' });
    },
  );

  test('a turbidity probe that was powered just before it was found is not good until it has settled', async () => {
    const clock = new VirtualClock();
    const probe = new TurbidityProbe(clock, { settled: false, process: { turbidity: 100 } });
    await clock.advance(5000);
    const rig = new BusRig(clock, [probe]);
    await rig.add('turbidity', probe);
    await clock.advance(40_000);
    const good = rig.readings.filter(({ channel, quality }) => channel === 'turbidity' && quality === 'good');
    expect(Math.min(...good.map(({ value }) => value))).toBeGreaterThan(97);
    expect(good.length).toBeGreaterThan(5);
  });

  test('diagnoses two instruments at one address', async () => {
    const { rig, clock } = await it21s(3, 1000);
    rig.line.instruments.push(new It21(clock, { address: 2, process: { ph: 4 }, turnaroundMs: 6 }));
    await clock.advance(15_000);
    expect(rig.bus.state.line.diagnoses).toMatchObject([{ code: 'shared-address', place: { address: 2 } }]);
  });
});

describe('lost contact', () => {
  test.each([1, 3])('%i dead leave the others 0.9 of their rate, and are picked up again', async (dead) => {
    const { rig, ids, sims, clock } = await it21s(10, 0);
    const before = (await watch(rig, 60_000))(ids[9]).length;
    rig.line.instruments = sims.slice(dead);
    const after = (await watch(rig, 60_000))(ids[9]).length;
    // Against what the living could have had with the dead taken off the bench.
    expect(after / ((before * 10) / (10 - dead))).toBeGreaterThan(0.9);
    expect(rig.gaps.map(({ instrument, reason }) => `${instrument} ${reason}`).sort()).toEqual(
      ids
        .slice(0, dead)
        .map((id) => `${id} no-reply`)
        .sort(),
    );
    expect(isFresh(rig.live(ids[0]), clock.wallTime())).toBe(false);
    rig.line.instruments = sims;
    expect(await clock.until(() => isFresh(rig.live(ids[0]), clock.wallTime()))).toBeLessThan(5000 * dead);
  });

  test('an unplugged adapter is a gap, and identities are confirmed before logging resumes', async () => {
    const { rig, clock, ids } = await fiveOnALine();
    rig.line.unplug();
    await clock.advance(10_000);
    expect(rig.gaps.map(({ reason }) => reason)).toEqual(Array(5).fill('port-lost'));
    rig.line.plug();
    rig.requests.length = 0;
    rig.attach();
    expect(await clock.until(() => Object.values(ids).every((id) => !rig.live(id).gap))).toBeLessThan(1500);
    expect(rig.requests.filter(({ frame }) => frame[0] === 4).map(({ frame }) => frame[2])).toEqual([
      0x09, 0x26,
    ]);
  });

  test('a sleep is a gap from when it began, with no burst of missed polls', async () => {
    const { rig, clock, ids } = await it21s(1, 1000);
    await clock.advance(5500);
    const asleepAt = clock.wallTime();
    clock.wallOffset += 3_600_000;
    const polls = await watch(rig, 3000);
    expect(rig.gaps).toEqual([
      { instrument: ids[0], reason: 'asleep', time: expect.closeTo(asleepAt, -3.4) },
    ]);
    expect(polls(ids[0]).length).toBeGreaterThanOrEqual(2);
    expect(polls(ids[0]).length).toBeLessThanOrEqual(4);
  });

  test('a clock that is set back loses no poll', async () => {
    const { rig, clock, ids } = await it21s(1, 1000);
    await clock.advance(5500);
    clock.wallOffset -= 3_600_000;
    expect((await watch(rig, 10_000))(ids[0])).toHaveLength(10);
    expect(rig.gaps).toEqual([]);
  });
});

describe('a swapped probe', () => {
  async function swap(next: (clock: VirtualClock) => unknown, unpluggedMs: number) {
    const clock = new VirtualClock();
    const first = new Sinomeasure8002(clock, { process: { ph: 7 } });
    const rig = new BusRig(clock, [first]);
    const id = await rig.add('ph-8002', first);
    rig.line.instruments = [];
    await clock.advance(unpluggedMs);
    rig.line.instruments = [next(clock) as never];
    await clock.advance(20_000);
    return { clock, rig, id, first };
  }

  test.each<[string, (clock: VirtualClock) => unknown]>([
    [
      'ph-8002',
      (clock) => new Sinomeasure8002(clock, { serial: '22020202', process: { ph: 4, temperature: 11 } }),
    ],
    ['orp-8002', (clock) => new Sinomeasure8002(clock, { electrode: 'orp', process: { temperature: 11 } })],
    [
      'visiferm-do',
      (clock) =>
        new VisiFerm(clock, {
          line: { baudRate: 9600, parity: 'none', stopBits: 2 },
          process: { temperature: 11 },
        }),
    ],
  ])('a new %s gets its own entry, and nothing is logged under the old name', async (model, next) => {
    for (const unpluggedMs of [0, 3000]) {
      const { rig, id } = await swap(next, unpluggedMs);
      expect(rig.state.instruments.map(({ instrument, gap }) => [instrument.model, gap])).toEqual([
        ['ph-8002', 'replaced'],
        [model, undefined],
      ]);
      const warm = rig.readings.filter(({ value }) => value === 11);
      expect(warm.length).toBeGreaterThan(0);
      expect(warm.filter(({ instrument }) => instrument === id)).toEqual([]);
    }
  });

  test('the old one takes up its history when it is put back', async () => {
    const { rig, id, first, clock } = await swap(
      (clock) => new Sinomeasure8002(clock, { serial: '22020202' }),
      3000,
    );
    rig.line.instruments = [first];
    await clock.advance(20_000);
    expect(rig.state.instruments.map(({ instrument, gap }) => [instrument.id === id, gap])).toEqual([
      [true, undefined],
      [false, 'replaced'],
    ]);
  });
});
