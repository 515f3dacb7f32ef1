import { expect, test } from 'vitest';
import { VisiFerm } from '../../../src/simulator/visiferm';
import { BusRig } from '../../support/bus-rig';
import { VirtualClock } from '../../support/virtual-clock';

test('an instrument that was added by hand is not called a different one before its first poll', async () => {
  const clock = new VirtualClock();
  const sim = new VisiFerm(clock);
  const rig = new BusRig(clock, [sim]);
  rig.line.instruments = [];
  const { id } = await rig.bench.roster.add({ model: 'visiferm-do', address: sim.address, line: sim.line });
  await clock.run(rig.bench.edit(id, { state: 'paused' }));
  await clock.advance(5000);
  rig.line.instruments = [sim];

  const notYet = { problem: { code: 'not-read-yet' } };
  expect(await rig.read(id, 'address')).toMatchObject(notYet);
  expect(
    await rig.write(id, 'address', { address: 9 }, { sameUnit: true, password: 16021966 }),
  ).toMatchObject(notYet);
  expect(rig.writes).toEqual([]);

  await clock.run(rig.bench.edit(id, { state: 'active' }));
  await clock.until(() => rig.readings.length > 0, 10_000);
  expect((await rig.read(id, 'address')).ok).toBe(true);
});
