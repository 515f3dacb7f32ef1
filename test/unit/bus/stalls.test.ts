import { describe, expect, test } from 'vitest';
import { isFresh } from '../../../src/rules/live-state';
import { altered } from '../../support/altered';
import { BusRig } from '../../support/bus-rig';
import { five } from '../../support/five';
import { VirtualClock } from '../../support/virtual-clock';

/** Time passes and nothing runs, as in a thread that is stopped. */
const freeze = (clock: VirtualClock, ms: number) => void (clock['time'] += ms);

/** Stalls of `ms` that begin when a request has reached the instrument. */
const STALLS: Record<string, (rig: BusRig, ms: number) => void> = {
  worker: ({ clock }, ms) => freeze(clock, ms),
  // The clock of deadlines stands still.
  computer: ({ clock }, ms) => void (clock.wallOffset += ms),
  port: ({ line, clock }, ms) => {
    const [sim] = line.instruments;
    sim.turnaroundMs += ms;
    clock.after(0, () => (sim.turnaroundMs -= ms));
  },
};

/** Notes when each request reaches the instrument, and stalls at the chosen ones. */
async function setUp(model: string, intervalMs = 1000) {
  const clock = new VirtualClock();
  const asked: number[] = [];
  const hook = { onRequest: () => undefined };
  const sim = altered(five(clock)[model], (_request, reply) => {
    asked.push(clock.wallTime());
    hook.onRequest();
    return reply;
  });
  const rig = new BusRig(clock, [sim]);
  rig.bench.setInterval(intervalMs);
  const id = await rig.add(model, sim);
  // So that no deadline hides the stall.
  await rig.bench.roster.edit(id, { timing: { allowanceMs: 6000 } });
  await clock.advance(1500);
  const times = () => [...new Set(rig.readings.map(({ time }) => time))];
  return { clock, rig, id, asked, hook, times, sim };
}

describe.each(Object.keys(STALLS))('a stall of the %s', (kind) => {
  const cases = [
    ['it21', 1],
    ['visiferm-do', 1],
    ['visiferm-do', 2],
    ['visiferm-do', 3],
  ].flatMap(([model, nth]) => [1500, 3900].map((ms) => [model, nth, ms] as [string, number, number]));

  test.each(cases)('in a %s’s request %d, for %d ms, misdates nothing', async (model, nth, ms) => {
    const { clock, rig, asked, hook, times } = await setUp(model);
    const before = times().length;
    const stalled = asked.length + nth;
    hook.onRequest = () => void (asked.length === stalled && STALLS[kind](rig, ms));
    const lags: number[] = [];
    for (let seen = before; seen < before + 3; seen++) {
      await clock.until(() => times().length > seen, 20_000);
      // The values came from the last one or two requests.
      for (const at of asked.slice(model === 'it21' ? -1 : -2)) lags.push(Math.abs(times().at(-1) - at));
    }
    expect(Math.max(...lags)).toBeLessThan(300);
  });
});

test('a stalled poll is repeated at once, however long the interval', async () => {
  const { clock, hook, times } = await setUp('it21', 60_000);
  let stalls = 0;
  hook.onRequest = () => void (++stalls === 2 && freeze(clock, 3000));
  await clock.until(() => stalls === 2);
  const before = times().length;
  await clock.advance(500);
  expect(times()).toHaveLength(before + 1);
});

test('an instrument that has become that slow is logged, dated by the request, and not shown as fresh', async () => {
  const { clock, rig, id, asked, times, sim } = await setUp('it21');
  sim.turnaroundMs = 4000;
  const before = times().length;
  await clock.until(() => times().length === before + 2, 60_000);
  expect(Math.min(...asked.map((at) => Math.abs(at - times().at(-1))))).toBeLessThan(20);
  expect(isFresh(rig.live(id), clock.wallTime())).toBe(false);
});
