import { expect, test } from 'vitest';
import { lineLabel } from '../../../src/model/line';
import type { LineFaults } from '../../../src/simulator/faults';
import { BusRig } from '../../support/bus-rig';
import { five } from '../../support/five';
import { VirtualClock } from '../../support/virtual-clock';

async function fiveMakes(faults: LineFaults) {
  const clock = new VirtualClock();
  const sims = five(clock);
  const rig = new BusRig(clock, Object.values(sims), { reopenMs: 30, ...faults });
  const ids: Record<string, string> = {};
  for (const [model, sim] of Object.entries(sims)) ids[model] = await rig.add(model, sim);
  await clock.advance(10_000 - (clock.now() % 1000) - 1);
  rig.requests.length = rig.readings.length = 0;
  return { clock, rig, ids };
}

test.each([
  [false, 1.5],
  [true, 2.5],
])(
  'with strict stop bits %s, five makes reopen the port at most %d times a second, and keep their grid',
  async (strictStopBits, most) => {
    const { clock, rig, ids } = await fiveMakes({ strictStopBits });
    await clock.advance(60_000);
    const lines = rig.requests.map(({ line }) => lineLabel(line));
    expect(lines.filter((line, index) => line !== lines[index - 1]).length / 60).toBeLessThanOrEqual(most);
    const seconds = (model: string) =>
      new Set(
        rig.readings.filter((it) => it.instrument === ids[model]).map(({ time }) => Math.floor(time / 1000)),
      ).size;
    expect(['ph-8002', 'it21', 'ccy30'].map(seconds)).toEqual([60, 60, 60]);
    expect(seconds('turbidity')).toBeGreaterThanOrEqual(29);
    expect(seconds('visiferm-do')).toBeGreaterThanOrEqual(19);
    expect(rig.gaps).toEqual([]);
  },
);

test('an instrument that turns strict goes back to its own stop bits', async () => {
  const { clock, rig, ids } = await fiveMakes({});
  rig.line.faults.strictStopBits = true;
  await clock.advance(15_000);
  expect(Object.values(ids).map((id) => rig.live(id).gap)).toEqual(Array(5).fill(undefined));
});

test('a write goes out with the instrument’s own stop bits', async () => {
  const { rig, ids } = await fiveMakes({});
  await rig.write(ids.turbidity, 'address', { address: 9 });
  expect(rig.requests.filter(({ frame }) => frame[1] === 16).map(({ line }) => lineLabel(line))).toEqual([
    '9600 8N2',
  ]);
});
