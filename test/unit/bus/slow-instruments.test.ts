import { describe, expect, test } from 'vitest';
import { atFactoryAddress } from '../../../src/bus/tools/set-up';
import { unwrap } from '../../../src/model/problem';
import { It21 } from '../../../src/simulator/it21';
import { five } from '../../support/five';
import { toHex } from '../../support/hex';
import { VirtualClock } from '../../support/virtual-clock';
import { SettingsRig } from '../settings/rig';

/** A slow instrument at address 1, beside a quick one that is being logged. */
async function setUp(model: string, turnaroundMs: number) {
  const clock = new VirtualClock();
  const sim = Object.assign(five(clock, [1, 1, 1, 1, 1])[model], { turnaroundMs });
  const quick = new It21(clock, { address: 2 });
  const rig = new SettingsRig(clock, [quick, sim]);
  return { clock, sim, rig, neighbour: await rig.add('it21', quick) };
}

describe.each([250, 450, 600])('at %i ms', (ms) => {
  test.each(Object.keys(five(new VirtualClock())))(
    'a %s is followed to its new address, while its neighbour is logged',
    async (model) => {
      const { clock, sim, rig, neighbour } = await setUp(model, ms);
      const id = await rig.add(model, sim);
      const { record } = unwrap(await rig.change(id, 'address', { address: 3 }));
      await clock.advance(10_000);
      expect(record.outcome).toBe('verified');
      expect(rig.live(id)).toMatchObject({ instrument: { address: 3 }, gap: undefined });
      const times = rig.readings.filter((it) => it.instrument === neighbour).map(({ time }) => time);
      expect(Math.max(...times.slice(1).map((time, index) => time - times[index]))).toBeLessThan(7000);
    },
  );

  test('a VisiFerm is locked again after a write', async () => {
    const { sim, rig } = await setUp('visiferm-do', ms);
    unwrap(await rig.change(await rig.add('visiferm-do', sim), 'salinity', { salinity: 12.5 }));
    expect(sim).toMatchObject({ level: 0x03 });
    // From the last read of the serial number to the setting's write, the line is this sensor's alone.
    const frames = rig.requests.map(({ frame }) => toHex(frame));
    const write = frames.indexOf(rig.writes[1]);
    const check = frames.slice(0, write).findLastIndex((frame) => frame.startsWith('01 03 05 1F'));
    expect(new Set(frames.slice(check, write).map((frame) => frame.slice(0, 2)))).toEqual(new Set(['01']));
  });
});

describe('a VisiFerm’s firmware name, come late, is never taken for its serial number', () => {
  const delays = Array.from({ length: 30 }, (_, index) => 80 + 20 * index);
  const identity = { serial: '2076', firmware: 'ODOUM040' };

  test('when a bus is set up', async () => {
    for (const ms of delays) {
      const { clock, rig } = await setUp('visiferm-do', ms);
      const { found } = unwrap(
        await clock.run(rig.bus.command((master) => atFactoryAddress(rig.bus, master))),
      );
      expect(found, `${ms} ms`).toMatchObject([{ identity }]);
    }
  });

  test('in a search', async () => {
    for (const ms of delays.flatMap((each) => [each, each + 10])) {
      const { clock, rig } = await setUp('visiferm-do', ms);
      rig.bus.startSearch('quick');
      await clock.until(() => rig.bench.roster.all.length > 1);
      expect(rig.bench.roster.all[1], `${ms} ms`).toMatchObject(identity);
    }
  });
});
