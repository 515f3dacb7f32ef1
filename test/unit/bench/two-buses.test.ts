import { expect, test } from 'vitest';
import { ToolsService } from '../../../src/app/tools/service';
import { MAIN_BUS } from '../../../src/model/instrument';
import { onBus } from '../../../src/model/line';
import { unwrap } from '../../../src/model/problem';
import { modelOfMap } from '../../../src/model/register-map';
import { searchDiagnoses } from '../../../src/rules/live-state';
import { takenOnBench } from '../../../src/rules/moves';
import { GenericDevice } from '../../../src/simulator/generic-device';
import type { SimulatedInstrument } from '../../../src/simulator/instrument';
import { SimulatedLine } from '../../../src/simulator/line';
import { SIMULATORS } from '../../../src/simulator/registry';
import { BusRig } from '../../support/bus-rig';
import { VirtualClock } from '../../support/virtual-clock';
import { MapRig, PLACE } from '../maps/map-rig';

const SECOND = 'second';

/** One bench, with a second bus on a line of its own. */
class TwoBuses extends BusRig {
  readonly secondLine: SimulatedLine;
  readonly secondWrites: Uint8Array[] = [];

  constructor(clock: VirtualClock, main: SimulatedInstrument[], second: SimulatedInstrument[]) {
    super(clock, main);
    this.secondLine = new SimulatedLine(clock, second);
    this.secondLine.onRequest = ({ frame }) => [6, 16].includes(frame[1]) && this.secondWrites.push(frame);
    this.bench.bus(SECOND).attach(this.secondLine, () => undefined);
  }

  async addOn(bus: string, model: string, sim: SimulatedInstrument) {
    const { id } = await this.bench.roster.add({ model, ...onBus(bus, sim) });
    await this.clock.until(() => this.bench.station(id).isLive, 10_000);
    return id;
  }

  /** Searches the first addresses of these buses, all at once. */
  async searchOn(...buses: string[]) {
    for (const bus of buses) this.bench.bus(bus).startSearch('quick');
    await this.clock.advance(15_000);
    for (const bus of buses) this.bench.bus(bus).stopSearch();
  }

  /** The pH values that each instrument logs in the next few seconds. */
  async logged() {
    this.readings.length = 0;
    await this.clock.advance(5000);
    const values: Record<string, number[]> = {};
    for (const { instrument, value } of this.readings.filter(({ channel }) => channel === 'ph'))
      values[instrument] = [...new Set([...(values[instrument] ?? []), value])];
    return values;
  }

  get tools() {
    const context = { bench: this.bench, clock: this.clock, records: () => this.changes };
    return new ToolsService(context as never);
  }
}

/** The same model at address 1 of each line, in pH 4 and in pH 9. */
function setUp(model: 'it21' | 'ph-8002', serials = ['21011208', '21011209']) {
  const clock = new VirtualClock();
  const [a, b] = [4, 9].map((ph, index) =>
    SIMULATORS[model].build(clock, { address: 1, noise: 0, process: { ph }, serial: serials[index] }),
  );
  return { clock, a, b, rig: new TwoBuses(clock, [a], [b]) };
}

async function setUpLogging(model: 'it21' | 'ph-8002') {
  const { clock, a, b, rig } = setUp(model);
  const [first, second] = [await rig.addOn(MAIN_BUS, model, a), await rig.addOn(SECOND, model, b)];
  return { clock, a, b, rig, first, second };
}

const MODELS = ['it21', 'ph-8002'] as const;

test.each(MODELS)('a %s found at one address of two buses is two instruments', async (model) => {
  const { rig } = setUp(model);
  await rig.searchOn(MAIN_BUS, SECOND);
  expect(rig.bench.roster.all).toHaveLength(2);
  const [first, second] = [MAIN_BUS, SECOND].map((bus) => rig.bench.bus(bus).entries.present[0].id);
  expect(await rig.logged()).toEqual({ [first]: [4], [second]: [9] });
  expect(rig.gaps).toEqual([]);
  for (const bus of [MAIN_BUS, SECOND]) expect(rig.bench.busState(bus).line.diagnoses).toEqual([]);
});

test.each(MODELS)(
  'a %s is added, paused, removed and put back beside its like on another bus',
  async (model) => {
    const { rig, first, second } = await setUpLogging(model);
    for (const state of ['paused', 'active', 'removed', 'active'] as const)
      await rig.bench.edit(second, { state });
    expect(await rig.logged()).toEqual({ [first]: [4], [second]: [9] });
  },
);

test('a write goes to its own line only', async () => {
  const { rig, first, second } = await setUpLogging('ph-8002');
  const verified = { ok: true, value: { record: { outcome: 'verified' } } };
  expect(await rig.write(second, 'filter', { filter: 7 })).toMatchObject(verified);
  expect([rig.writes.length, rig.secondWrites.length]).toEqual([0, 1]);
  expect(await rig.write(first, 'filter', { filter: 3 })).toMatchObject(verified);
  expect([rig.writes.length, rig.secondWrites.length]).toEqual([1, 1]);
  expect(unwrap(await rig.read(second, 'filter')).values).toEqual({ filter: 7 });
});

test.each([1, 0])(
  'a console write to address %i moves and records only what is on its line',
  async (address) => {
    const { clock, rig, a, b, first, second } = await setUpLogging('it21');
    await rig.bench.edit(first, { address: (a.address = 20) });
    const { id: third } = await rig.bench.roster.add({ model: 'it21', ...onBus(MAIN_BUS, b) });
    expect(takenOnBench(rig.stored.get(second), a, rig.bench.roster.all)).toBeUndefined();

    const asked = { address, line: b.line, code: 6, start: 0, count: 1, values: [20] } as const;
    const effects = unwrap(await clock.run(rig.tools.effects(SECOND, asked)));
    expect(effects).toMatchObject([{ instrument: { id: second }, to: { address: 20 }, taken: undefined }]);
    unwrap(await clock.run(rig.tools.write(SECOND, asked, 'Tester')));
    expect(rig.writes).toEqual([]);
    expect(await rig.changes.between()).toMatchObject([{ instrument: second }]);
    expect(rig.stored.get(third).address).toBe(1);
  },
);

test('the loss of one line leaves the other logging, and raises the alarm for its own instrument', async () => {
  const { clock, rig, first, second } = await setUpLogging('it21');
  await rig.bench.edit(second, { logging: { lostContactMs: 1000 } });
  rig.secondLine.unplug();
  await clock.advance(1500);
  rig.bench.reviewAlarms();
  expect(await rig.logged()).toEqual({ [first]: [4] });
  rig.bench.reviewAlarms();
  expect(rig.gaps).toMatchObject([{ instrument: second, reason: 'port-lost' }]);
  expect(rig.state.alarms).toMatchObject([{ instrument: second, kind: 'lost-contact' }]);
  expect(await rig.read(second, 'address')).toMatchObject({ problem: { code: 'not-connected' } });
});

test('an instrument that answers on one bus does not disprove the silence of another', async () => {
  const { rig } = await setUpLogging('it21');
  rig.secondLine.instruments = [];
  await rig.searchOn(SECOND);
  const state = rig.bench.busState(SECOND);
  expect([state.line.diagnoses, searchDiagnoses(state, rig.bench.view)]).toEqual([
    [{ code: 'silence' }],
    [{ code: 'silence' }],
  ]);
  expect(rig.state.line.diagnoses).toEqual([]);
});

test('a probe with a serial number takes its entry to another bus, before any poll has missed it', async () => {
  const { rig, a } = setUp('ph-8002');
  rig.bench.setInterval(3_600_000);
  const id = await rig.addOn(MAIN_BUS, 'ph-8002', a);
  [rig.line.instruments, rig.secondLine.instruments] = [[], [a]];
  await rig.searchOn(SECOND);
  expect(rig.bench.roster.all).toMatchObject([{ id, bus: SECOND }]);

  rig.bench.setInterval(1000);
  rig.requests.length = 0;
  expect(await rig.logged()).toEqual({ [id]: [4] });
  expect(rig.requests).toEqual([]);
});

test('two probes that carry one serial number stay apart, also while the other line is busy', async () => {
  for (const busyMs of [0, 60_000]) {
    const { clock, rig, a } = setUp('ph-8002', ['21011208', '21011208']);
    const id = await rig.addOn(MAIN_BUS, 'ph-8002', a);
    void rig.bus.command(() => clock.pause(busyMs));
    await rig.searchOn(SECOND);
    expect(rig.bench.roster.all).toMatchObject([{ id, bus: MAIN_BUS }, { bus: SECOND }]);
  }
});

test('a register that one mapped unit ignores is still read from its like on another bus', async () => {
  const rig = new MapRig({ holding: { 0: 251 }, unknown: 'silence' });
  const whole = new GenericDevice(rig.clock, { ...PLACE, holding: { 0: 300, 40: 7 } });
  rig.bench.bus(SECOND).attach(new SimulatedLine(rig.clock, [whole]), () => undefined);
  const model = modelOfMap((await rig.save('name,address\nLevel,0\nSpare,40')).id);
  const first = await rig.add(model, PLACE);
  await rig.clock.advance(60_000);
  const { id: second } = await rig.bench.roster.add({ model, ...onBus(SECOND, PLACE) });
  expect(await rig.samples(second)).toMatchObject({
    level: { value: 300 },
    spare: { value: 7, quality: 'good' },
  });
  expect(await rig.samples(first)).toMatchObject({ level: { value: 251 }, spare: { quality: 'failure' } });
});
