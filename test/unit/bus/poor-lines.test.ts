import { describe, expect, test } from 'vitest';
import { It21 } from '../../../src/simulator/it21';
import { Sinomeasure8002 } from '../../../src/simulator/sinomeasure-8002';
import { staleAfterMs } from '../../../src/rules/live-state';
import { altered, registerOf } from '../../support/altered';
import { BusRig } from '../../support/bus-rig';
import { besideSlow, delivered, FIVE, logOf, MAPS, powerLoss, timesOf, WORK } from '../../support/poor-lines';
import { VirtualClock } from '../../support/virtual-clock';

const LOSSY = { dropRate: 0.1 };

const spacings = (times: number[]) => times.slice(1).map((time, index) => time - times[index]);

async function loneIt21(alter: Parameters<typeof altered>[1] = (_, reply) => reply) {
  const clock = new VirtualClock();
  const sim = altered(new It21(clock), alter);
  const rig = new BusRig(clock, [sim]);
  return { clock, sim, rig, id: await rig.add('it21', sim) };
}

describe('with one reply in ten lost', () => {
  test.each([...FIVE, ...Object.keys(MAPS)])(
    'a %s gets 98 %% of its polls, with no new kind of read',
    async (kind) => {
      const { rig, from, percent } = await delivered([kind], LOSSY, 200, 1);
      expect(percent).toBeGreaterThanOrEqual(98);
      const reads = (requests: typeof rig.requests) => new Set(requests.map(({ frame }) => frame.join()));
      const clean = rig.requests.filter(({ time }) => time + rig.clock.wallOffset < from);
      expect(reads(rig.requests)).toEqual(reads(clean));
    },
  );

  test('five makes get 98 % of theirs together, each at no less than its shortest interval', async () => {
    const { rig, ids, percent, least } = await delivered(FIVE, LOSSY, 600);
    expect(percent).toBeGreaterThanOrEqual(98);
    // The two that are read every 2 and 3 s, as often as they allow, can never make up for a late poll.
    expect(least).toBeGreaterThanOrEqual(97);
    // A reading's time is in whole milliseconds.
    expect(Math.min(...spacings(timesOf(rig, ids[1])))).toBeGreaterThanOrEqual(2999);
    expect(Math.min(...spacings(timesOf(rig, ids[3])))).toBeGreaterThanOrEqual(1999);
    const pressures = rig.requests.filter(({ frame }) => frame[0] === 5 && registerOf(frame) === 0);
    expect(Math.min(...spacings(pressures.map(({ time }) => time)))).toBeGreaterThan(199.99);
  });
});

test('40 of 64 losing power leave no hole in the others’ logs, and are back soon after the power', async () => {
  const { rig, dead, holeBefore, hole, noticed, back } = await powerLoss((index) => index % 8 >= 3, 550);
  expect(hole).toBeLessThanOrEqual(3);
  expect(holeBefore).toBeLessThan(2);
  expect(noticed).toBeLessThan(8);
  expect(back).toBeLessThan(15);
  expect(rig.gaps.map(({ instrument, reason }) => `${instrument} ${reason}`).sort()).toEqual(
    dead.map((id) => `${id} no-reply`).sort(),
  );
});

describe.each(FIVE)('beside a %s that answers in 450 ms', (model) => {
  test.each(Object.keys(WORK) as (keyof typeof WORK)[])('%s leaves no hole over 3 s', async (work) => {
    const { hole, percent } = await besideSlow(model, work);
    expect(hole).toBeLessThanOrEqual(3);
    if (work === 'search') expect(percent).toBeGreaterThanOrEqual(80);
  });

  test.each(['write', 'console write'] as const)(
    'no poll comes between the last check and a %s',
    async (work) => {
      const identityRead = {
        'ph-8002': 0x1003,
        'visiferm-do': 1311,
        it21: 0,
        turbidity: 0x0900,
        ccy30: 0x0f,
      };
      for (const afterMs of [0, 350, 700]) {
        const { rig } = await besideSlow(model, work, afterMs);
        const frames = rig.requests.map(({ frame }) => frame);
        expect(rig.writes).not.toEqual([]);
        for (const [index, write] of frames.entries()) {
          if (write[1] === 3) continue;
          const since = frames.slice(
            frames.slice(0, index).findLastIndex(([address]) => address === 2),
            index,
          );
          expect(since.filter((it) => it[0] === write[0] && it[1] === 3).map(registerOf)).toContain(
            identityRead[model],
          );
        }
      }
    },
  );
});

test('a slow probe that is swapped while its neighbour is polled gets no write', async () => {
  const clock = new VirtualClock();
  const [first, second] = ['11111111', '22222222'].map(
    (serial) => new Sinomeasure8002(clock, { serial, turnaroundMs: 450 }),
  );
  const quick = new It21(clock, { address: 2 });
  const rig = new BusRig(clock, [quick, first]);
  await rig.add('it21', quick);
  const id = await rig.add('ph-8002', first);
  await clock.advance(3000);
  // A first write shows after how many polls of the neighbour the frame goes out.
  const polls = () => rig.requests.filter(({ frame }) => frame[0] === 2).length;
  const write = async (filter: number) => {
    await clock.advance(10_000 - (clock.now() % 10_000));
    rig.requests.length = 0;
    return rig.write(id, 'filter', { filter });
  };
  await write(3);
  rig.requests.length = rig.requests.findIndex(({ frame }) => frame[1] === 6);
  const lastPoll = polls();
  rig.requests.length = 0;
  let armed = false;
  altered(quick, (_, reply) => {
    if (armed && polls() >= lastPoll) rig.line.instruments = [quick, second];
    return reply;
  });
  clock.after(10_001 - (clock.now() % 10_000), () => (armed = true));
  expect(await write(4)).toMatchObject({ ok: false, problem: { code: 'identity-differs' } });
  expect(rig.writes).toEqual([]);
});

describe('a hole that outlasts a fresh value', () => {
  test('is stored as “line busy”, and is no loss of contact', async () => {
    const { clock, rig, id, sim } = await loneIt21();
    await clock.advance(2500);
    const last = timesOf(rig, id).at(-1);
    const held = rig.bus.command((master) => master.listen(sim.line, 8000));
    await clock.advance(6000);
    expect(rig.gaps).toEqual([{ instrument: id, time: last + 1000, reason: 'line-busy' }]);
    expect(rig.live(id)).toMatchObject({ gap: undefined, mayBeSwapped: false });
    await clock.run(held);
    await clock.advance(5000);
    expect(rig.gaps).toHaveLength(1);
    expect(logOf(rig, id, last).hole).toBeGreaterThan(8);
  });

  test('has a gap in it on a line with 30 % bad frames, and a shorter one has none that says busy', async () => {
    const faults = { dropRate: 0.1, corruptRate: 0.1, lateRate: 0.1, lateMs: [200, 2500] } as const;
    const { rig, ids } = await delivered(FIVE, faults, 300);
    let holes = 0;
    for (const id of ids) {
      const times = timesOf(rig, id);
      for (const [index, ms] of spacings(times).entries()) {
        const reasons = rig.gaps
          .filter(
            ({ instrument, time }) => instrument === id && time > times[index] && time <= times[index + 1],
          )
          .map(({ reason }) => reason);
        if (ms <= staleAfterMs(rig.live(id).periodMs)) expect(reasons).not.toContain('line-busy');
        else {
          expect(reasons).not.toEqual([]);
          holes++;
        }
      }
    }
    expect(holes).toBeGreaterThan(10);
  });

  test('is not made up by a change of interval', async () => {
    const { clock, rig } = await loneIt21();
    for (const intervalMs of [60_000, 1000]) {
      rig.bench.setInterval(intervalMs);
      await clock.advance(100_000);
    }
    expect(rig.gaps).toEqual([]);
  });
});

test('an IT21 that ignores the read of its coefficients is logged without them', async () => {
  const { clock, rig, id } = await loneIt21((request, reply) =>
    registerOf(request) === 5 ? undefined : reply,
  );
  const from = clock.wallTime();
  await clock.advance(700_000);
  expect(logOf(rig, id, from).percent).toBeGreaterThan(99);
  expect(rig.gaps).toEqual([]);
});
