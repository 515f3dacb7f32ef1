import { expect, test } from 'vitest';
import { ToolsService } from '../../../src/app/tools/service';
import { BusRig } from '../../support/bus-rig';
import { five } from '../../support/five';
import { VirtualClock } from '../../support/virtual-clock';

function lone(model: string, address: number, turnaroundMs: number) {
  const clock = new VirtualClock();
  const sim = five(clock, Array(5).fill(address), turnaroundMs)[model];
  const rig = new BusRig(clock, [sim]);
  const tools = new ToolsService({ bench: rig.bench, clock, records: () => rig.changes } as never);
  const bench = () => rig.state.instruments.map(({ instrument }) => [instrument.model, instrument.address]);
  return { clock, sim, rig, tools, bench };
}

const withTurnarounds = (models: string[]) =>
  models.flatMap((model) => [10, 200, 400, 600].map((ms) => [model, ms] as const));

test.each(withTurnarounds(Object.keys(five(new VirtualClock()))))(
  'a new %s that answers after %i ms is found at address 1',
  async (model, ms) => {
    const { clock, tools, bench } = lone(model, 1, ms);
    await clock.run(tools.findNew('main'));
    expect(bench()).toEqual([[model, 1]]);
  },
);

test.each(withTurnarounds(['ph-8002', 'turbidity', 'ccy30']))(
  'a lone %s that answers after %i ms tells its address',
  async (model, ms) => {
    const { clock, tools, bench } = lone(model, 77, ms);
    await clock.run(tools.findLone('main'));
    expect(bench()).toEqual([[model, 77]]);
  },
);

test('a console write that ends a calibration ends its correction too', async () => {
  const { clock, sim, rig, tools } = lone('ccy30', 1, 10);
  const id = await rig.add('ccy30', sim);
  await rig.bench.roster.correct(id, { channel: 'pressure', unit: '%', gain: 1, offset: 5 });
  await clock.run(
    tools.write('main', { address: 1, line: sim.line, code: 6, start: 4, count: 1, values: [1] }, 'Tester'),
  );
  expect(await rig.changes.between()).toMatchObject([{ endsCalibration: true }]);
  expect(rig.stored.get(id).correction).toBeUndefined();
});
