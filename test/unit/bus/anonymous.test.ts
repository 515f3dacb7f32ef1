import { describe, expect, test } from 'vitest';
import { withCrc } from '../../../src/modbus/crc';
import { Ccy30 } from '../../../src/simulator/ccy30';
import { Sinomeasure8002 } from '../../../src/simulator/sinomeasure-8002';
import { altered, registerOf } from '../../support/altered';
import { BusRig } from '../../support/bus-rig';
import { VirtualClock } from '../../support/virtual-clock';

const ccy30 = (clock: VirtualClock, toAddressRead: Uint8Array | undefined) =>
  altered(new Ccy30(clock), (request, reply) =>
    request[1] === 3 && registerOf(request) === 0x0f ? toAddressRead : reply,
  );

describe.each([
  ['ignores', undefined],
  ['refuses', withCrc([1, 0x83, 2])],
])('a CCY30 that %s register 0x000F at its own address', (_how, reply) => {
  async function setUp() {
    const clock = new VirtualClock();
    const sim = ccy30(clock, reply);
    const rig = new BusRig(clock, [sim]);
    return { clock, rig, sim, id: await rig.add('ccy30', sim) };
  }

  test('is logged at every interval once added by hand, and again after lost contact', async () => {
    const { clock, rig, sim, id } = await setUp();
    await clock.advance(2000);
    rig.readings.length = 0;
    await clock.advance(120_000);
    expect(rig.readings.map(({ value }) => value)).toEqual(Array(120).fill(34.2));
    expect(rig.gaps).toEqual([]);
    expect(rig.bus.state.line.diagnoses).toEqual([]);

    rig.line.instruments = [];
    await clock.until(() => rig.live(id).gap === 'no-reply', 5000);
    rig.line.instruments = [sim];
    await clock.until(() => rig.live(id).gap === undefined, 15_000);
  });

  test('is never reported as a fault of the line', async () => {
    const clock = new VirtualClock();
    const sim = ccy30(clock, reply);
    const rig = new BusRig(clock, [sim]);
    await rig.bench.roster.add({ model: 'ccy30', address: 1, line: sim.line });
    await clock.until(() => rig.readings.length > 0 || rig.bus.state.line.diagnoses.length > 0, 10_000);
    expect(rig.bus.state.line.diagnoses).toEqual([]);
  });

  test('has no setting written', async () => {
    const { rig, id } = await setUp();
    expect(await rig.write(id, 'address', { address: 9 })).toMatchObject({ problem: { key: 'anonymous' } });
    expect(rig.writes).toEqual([]);
  });

  test('can be calibrated, which needs no read of its own', async () => {
    const { clock, rig, id } = await setUp();
    expect((await clock.run(rig.writer.read(id, async () => []))).ok).toBe(true);
  });

  test('is not taken for an entry that has reported its address before', async () => {
    const clock = new VirtualClock();
    const rig = new BusRig(clock, [new Ccy30(clock)]);
    const id = await rig.add('ccy30', rig.line.instruments[0]);
    rig.line.instruments = [ccy30(clock, reply)];
    await clock.advance(12_000);
    rig.readings.length = 0;
    await clock.advance(20_000);
    expect(rig.readings.filter(({ instrument }) => instrument === id)).toEqual([]);
  });
});

test.each([0, 1])(
  'of two CCY30s at one address, only one reporting it, neither is moved (%i)',
  async (known) => {
    const clock = new VirtualClock();
    const pair = [ccy30(clock, undefined), new Ccy30(clock)];
    const rig = new BusRig(clock, [pair[known]]);
    const id = await rig.add('ccy30', pair[known]);
    await clock.advance(2000);
    rig.line.instruments = pair;
    expect(await rig.write(id, 'address', { address: 9 }, { sameUnit: true })).toMatchObject({
      problem: { code: 'two-instruments' },
    });
    expect(rig.writes).toEqual([]);
  },
);

test.each<[string, (clock: VirtualClock) => Ccy30 | Sinomeasure8002]>([
  ['a transmitter with something else in 0x000F', (clock) => ccy30(clock, withCrc([1, 3, 2, 0, 7]))],
  [
    'another make that answers register 0',
    (clock) =>
      altered(new Sinomeasure8002(clock), (request, reply) =>
        registerOf(request) === 0 ? withCrc([1, 3, 2, 2, 0xae]) : reply,
      ),
  ],
])('%s is not logged as a CCY30', async (_what, make) => {
  const clock = new VirtualClock();
  const sim = make(clock);
  const rig = new BusRig(clock, [sim]);
  const { id } = await rig.bench.roster.add({ model: 'ccy30', address: 1, line: sim.line });
  await clock.advance(20_000);
  expect(rig.live(id).gap).toBe('replaced');
  expect(rig.readings.filter(({ channel }) => channel === 'pressure')).toEqual([]);
});
