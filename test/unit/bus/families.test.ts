import { describe, expect, test } from 'vitest';
import { atFactoryAddress, byQueryAddress } from '../../../src/bus/tools/set-up';
import type { Driver } from '../../../src/instruments/driver';
import { visifermDo } from '../../../src/instruments/hamilton-arc/visiferm-do/manifest';
import { onDemand } from '../../../src/instruments/on-demand';
import { turbidityProbe } from '../../../src/instruments/yosemitech/turbidity/manifest';
import { unwrap } from '../../../src/model/problem';
import type { SimulatedInstrument } from '../../../src/simulator/instrument';
import { TurbidityProbe } from '../../../src/simulator/turbidity-probe';
import { VisiFerm } from '../../../src/simulator/visiferm';
import { BusRig } from '../../support/bus-rig';
import { toHex } from '../../support/hex';
import { VirtualClock } from '../../support/virtual-clock';

function sibling(of: Driver, code: string): Driver {
  return { ...of, model: `dummy-${code}`, name: `Dummy ${code}`, codes: { [code]: {} } };
}

const ARCS = [...'ABCDEFGHI'].map((letter) => `XX${letter}UM`).concat('EPHUM');
const PROBES = Array.from({ length: 10 }, (_, index) => `7${index}`);
const TWENTY = [
  ...ARCS.map((code) => sibling(visifermDo, code)),
  ...PROBES.map((code) => sibling(turbidityProbe, code)),
];
/** The last of each family, which are the two that are on the line. */
const TWO = [TWENTY[9], TWENTY[19]];

type Build = (clock: VirtualClock) => SimulatedInstrument[];

const probe = (clock: VirtualClock, code: string, options = {}) =>
  new TurbidityProbe(clock, { serial: `YL${code}14010022`, ...options });
const lastOfEach: Build = (clock) => [
  probe(clock, '79'),
  new VisiFerm(clock, { address: 2, firmware: 'EPHUM034' }),
];

function rigWith(models: readonly Driver[], build: Build = lastOfEach) {
  const clock = new VirtualClock();
  return new BusRig(clock, build(clock), {}, models);
}

const frames = ({ requests }: BusRig) => requests.map(({ frame }) => toHex(frame));
const bench = ({ state }: BusRig) =>
  state.instruments.map(({ instrument: { address, model, serial } }) => `${address} ${model} ${serial}`);
const FOUND = ['1 dummy-79 YL7914010022', '2 dummy-EPHUM 2076'];

describe('twenty models in two families', () => {
  test.each(['quick', 'deep'] as const)('cost a %s search no request and no time', async (depth) => {
    const [two, twenty] = [rigWith(TWO), rigWith(TWENTY)];
    expect(await twenty.search(depth)).toBe(await two.search(depth));
    expect(frames(twenty)).toEqual(frames(two));
    expect(bench(twenty)).toEqual(FOUND);
  });

  test.each([atFactoryAddress, byQueryAddress])('cost Set up a bus nothing: %o', async (look) => {
    const [two, twenty] = [rigWith(TWO), rigWith(TWENTY)];
    for (const { clock, bus } of [two, twenty]) {
      const { found } = unwrap(await clock.run(bus.command((master) => look(bus, master))));
      expect(found.map(({ model }) => model)).toEqual(['dummy-79']);
    }
    expect(frames(twenty)).toEqual(frames(two));
  });

  test('leave a code that none has, or that two have, an unknown device with its serial number', async () => {
    const models = [...TWENTY, { ...sibling(turbidityProbe, '79'), model: 'rival' }];
    const rig = rigWith(models, (clock) => [probe(clock, '79'), probe(clock, '55', { address: 2 })]);
    await rig.search();
    expect(bench(rig)).toEqual(['1 unknown YL7914010022', '2 unknown YL5514010022']);
  });
});

describe('a model that is listed after its relatives', () => {
  async function found() {
    const rig = rigWith([visifermDo, turbidityProbe, ...TWENTY]);
    await rig.search();
    const [yosemitech, arc] = rig.state.instruments.map(({ instrument }) => instrument.id);
    return { rig, arc, write: () => rig.write(yosemitech, 'coefficients', { k: 2, b: 0 }) };
  }

  test('is found, and can be written to', async () => {
    const { rig, arc, write } = await found();
    expect(bench(rig)).toEqual(FOUND);
    expect(unwrap(await write()).record.outcome).toBe('verified');
    expect(unwrap(await rig.write(arc, 'returnToUser', {})).record.outcome).toBe('verified');
  });

  test.each([
    ['together with it', 20],
    ['after it', 70],
  ])('is not written to while a sibling at its address answers %s', async (_, turnaroundMs) => {
    const { rig, write } = await found();
    rig.line.instruments.push(probe(rig.clock, '70', { turnaroundMs }));
    expect(await write()).toMatchObject({ problem: { code: 'two-instruments' } });
    expect(rig.writes).toEqual([]);
  });

  test('is not written to once a sibling has taken its place', async () => {
    const { rig, write } = await found();
    await rig.bench.roster.edit(rig.state.instruments[0].instrument.id, { state: 'paused' });
    rig.line.instruments = [probe(rig.clock, '70')];
    expect(await write()).toMatchObject({ problem: { code: 'identity-differs' } });
    expect(rig.writes).toEqual([]);
  });
});

test('a reader that will not load is reported, does not blame the line, and is tried again', async () => {
  let online = false;
  const reader = onDemand(async () => {
    if (!online) throw new TypeError('Failed to fetch');
    return turbidityProbe.reader();
  });
  const rig = rigWith([{ ...turbidityProbe, reader }, visifermDo], (clock) => [
    probe(clock, '10'),
    new VisiFerm(clock, { address: 2 }),
  ]);
  await rig.search();
  const [{ instrument, gap, problem, latest }, neighbour] = rig.state.instruments;
  expect([gap, problem, latest]).toEqual([
    'crashed',
    { code: 'internal', detail: 'TypeError: Failed to fetch' },
    undefined,
  ]);
  expect(neighbour.latest).toBeDefined();
  rig.bench.reviewAlarms();
  await rig.clock.advance(31_000);
  rig.bench.reviewAlarms();
  expect(rig.state.alarms).toMatchObject([{ instrument: instrument.id, kind: 'lost-contact' }]);

  online = true;
  await rig.clock.until(() => rig.live(instrument.id).latest, 10_000);
  expect(rig.live(instrument.id).problem).toBeUndefined();
});
