import { expect, test, vi } from 'vitest';
import { AlarmWatch } from '../../../src/bench/alarm-watch';
import type { AlarmLimit } from '../../../src/model/alarm';
import { It21 } from '../../../src/simulator/it21';
import { BusRig } from '../../support/bus-rig';
import { VirtualClock } from '../../support/virtual-clock';

async function setUp(limit: Partial<AlarmLimit> = {}) {
  const clock = new VirtualClock();
  const sim = new It21(clock);
  const rig = new BusRig(clock, [sim]);
  const id = await rig.add('it21', sim);
  const limits = [{ channel: 'ph', unit: 'pH', low: 6, high: 8, hysteresis: 0.1, delayMs: 0, ...limit }];
  await rig.bench.roster.edit(id, { logging: { limits } });
  /** Holds a pH for some seconds, and gives the kinds of alarm that are on at the end. */
  async function hold(ph: number, seconds = 2) {
    sim.process.ph = ph;
    sim.settle();
    for (let second = 0; second < seconds; second++) {
      await clock.advance(1000);
      rig.bench.reviewAlarms();
    }
    return rig.state.alarms.filter(({ endedAt }) => endedAt === undefined).map(({ kind }) => kind);
  }
  return { clock, rig, id, hold, sim };
}

test('an alarm is raised past its limit, and ends only past the hysteresis', async () => {
  const { hold, rig } = await setUp();
  expect(await hold(8)).toEqual([]);
  expect(await hold(8.01)).toEqual(['high']);
  expect(await hold(7.95)).toEqual(['high']);
  expect(await hold(7.9)).toEqual([]);
  expect(await hold(5.9)).toEqual(['low']);
  expect((await rig.alarms.between()).map(({ breach }) => breach.value)).toEqual([8.01, 5.9]);
});

test('the delay must pass without a break', async () => {
  const { hold } = await setUp({ delayMs: 10_000 });
  expect([await hold(9, 8), await hold(7.95), await hold(9, 8), await hold(9, 4)]).toEqual([
    [],
    [],
    [],
    ['high'],
  ]);
});

test('an alarm that has ended stays until it is acknowledged, also across a reload', async () => {
  const { hold, rig, clock } = await setUp();
  await hold(9);
  await hold(7);
  const reloaded = new AlarmWatch(clock, rig.alarms);
  await reloaded.load();
  expect(reloaded.events).toHaveLength(1);
  await reloaded.acknowledge(reloaded.events.map(({ id }) => id));
  expect(reloaded.events).toEqual([]);
  expect(await rig.alarms.between()).toMatchObject([{ acknowledgedAt: clock.wallTime() }]);
});

test('a calibration raises no alarm, and its readings have the quality check', async () => {
  const { hold, rig, id } = await setUp();
  rig.bench.station(id).underTest = true;
  expect(await hold(4)).toEqual([]);
  expect(rig.readings.at(-1).quality).toBe('check');
});

test('a limit in another unit does not apply', async () => {
  expect(await (await setUp({ unit: 'mV' })).hold(9)).toEqual([]);
});

test('an alarm ends when the channel changes its unit', async () => {
  const { hold, rig, id } = await setUp();
  await hold(9);
  rig.bench.alarms.measured(rig.live(id).instrument, [
    { ...rig.readings.findLast(({ channel }) => channel === 'ph'), unit: 'mV' },
  ]);
  expect(rig.bench.alarms.events).toMatchObject([
    { kind: 'high', endedAt: expect.any(Number), endedBy: 'unit-changed' },
  ]);
});

test('a poll that began during a calibration has the quality check, although it ends after', async () => {
  const { rig, id, clock } = await setUp();
  const station = rig.bench.station(id);
  station.underTest = true;
  await clock.advance(1500);
  const [sent, logged] = [rig.requests.length, rig.readings.length];
  while (rig.requests.length === sent) await clock.advance(1);
  station.underTest = false;
  await clock.advance(1500);
  expect([rig.readings[logged].quality, rig.readings.at(-1).quality]).toEqual(['check', 'good']);
});

test('lost contact is an alarm after its delay, and a pause is not', async () => {
  const { hold, rig, id, sim } = await setUp();
  rig.line.instruments = [];
  expect([await hold(7, 25), await hold(7, 10)]).toEqual([[], ['lost-contact']]);
  rig.line.instruments = [sim];
  expect(await hold(7, 6)).toEqual([]);
  await rig.bench.roster.edit(id, { state: 'paused' });
  expect(await hold(7, 60)).toEqual([]);
});

test('lost contact dates from the loss, and outlasts a restart of the app', async () => {
  const { hold, rig, clock } = await setUp();
  rig.line.instruments = [];
  const lostAt = clock.wallTime();
  await hold(7, 40);
  expect(rig.state.alarms[0].time - lostAt).toBeLessThan(3000);

  const restarted = new AlarmWatch(clock, rig.alarms);
  await restarted.load();
  const [live] = rig.bench.view;
  restarted.review([{ ...live, gap: 'app-closed' }]);
  expect(restarted.events.map(({ endedAt }) => endedAt)).toEqual([undefined]);
  // An instrument that has not been asked yet has no gap.
  restarted.review([{ ...live, gap: undefined }]);
  expect(restarted.events.map(({ endedAt }) => endedAt)).toEqual([undefined]);
  restarted.measured(live.instrument, []);
  expect(restarted.events.map(({ endedAt }) => endedAt)).toEqual([clock.wallTime()]);
});

test('leaving the site ends its alarms, and says so', async () => {
  const { hold, rig, clock, id } = await setUp();
  await hold(9);
  rig.line.instruments = [];
  expect((await hold(9, 40)).sort()).toEqual(['high', 'lost-contact']);
  const watch = new AlarmWatch(clock, rig.alarms);
  await watch.load();
  const ends = () => Object.fromEntries(watch.events.map(({ kind, endedBy }) => [kind, endedBy]));

  watch.review([{ ...rig.bench.view[0], gap: 'left-site' }]);
  expect(ends()).toEqual({ high: undefined, 'lost-contact': 'left-site' });
  watch.review([], new Set([id]));
  expect(ends()).toEqual({ high: 'left-site', 'lost-contact': 'left-site' });
});

test('an event that cannot be stored is a problem until it is', async () => {
  const { hold, rig } = await setUp();
  rig.alarms.failing = true;
  expect(await hold(9)).toEqual(['high']);
  expect(rig.bench.alarms.problem).toMatchObject({ code: 'storage-failed' });
  rig.alarms.failing = false;
  await hold(9);
  expect(rig.bench.alarms.problem).toBeUndefined();
  expect(await rig.alarms.between()).toHaveLength(1);
});

test.each([
  [{ state: 'paused' }, 'paused'],
  [{ state: 'removed' }, 'removed'],
  [{ logging: {} }, 'turned-off'],
] as const)(
  'after %j, an alarm says that it is no longer watched, not that it is over',
  async (edit, endedBy) => {
    const { hold, rig, id } = await setUp();
    await hold(9);
    await rig.bench.edit(id, edit);
    await hold(9);
    expect(await rig.alarms.between()).toMatchObject([{ kind: 'high', endedBy }]);
  },
);

test('an alarm quotes the limit in force, and only a reading makes it over', async () => {
  const { hold, rig, id } = await setUp();
  await hold(9);
  const [limit] = rig.live(id).instrument.logging.limits;
  await rig.bench.edit(id, { logging: { limits: [{ ...limit, high: 8.5 }] } });
  expect(await hold(9)).toEqual(['high']);
  await hold(7);
  expect((await rig.alarms.between()).map(({ breach, endedBy }) => [breach.limit, endedBy])).toEqual([
    [8, 'limit-changed'],
    [8.5, undefined],
  ]);
});

test('acknowledging 300 alarms is one write, and is stored when it returns', async () => {
  const { rig } = await setUp();
  const ids = Array.from({ length: 300 }, (_, index) => `alarm-${index}`);
  await rig.alarms.putAll(
    ids.map((id) => ({ id, instrument: 'a', kind: 'lost-contact', time: 1, updatedAt: 2, endedAt: 2 })),
  );
  await rig.bench.alarms.load();
  const putAll = vi.spyOn(rig.alarms, 'putAll');
  await rig.bench.alarms.acknowledge(ids);
  expect(putAll.mock.calls.map(([events]) => events.length)).toEqual([300]);
  expect((await rig.alarms.between()).filter(({ acknowledgedAt }) => acknowledgedAt)).toHaveLength(300);
});
