import { afterEach, expect, test, vi } from 'vitest';
import { MAIN_BUS } from '../../../src/model/instrument';
import { It21 } from '../../../src/simulator/it21';
import type { BusRig } from '../../support/bus-rig';
import { five } from '../../support/five';
import { Laptop } from '../../support/laptop';
import { searching } from '../../support/search-cases';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

async function loseAdapter({ line, clock, bus }: BusRig) {
  line.unplug();
  await clock.advance(2000);
  await clock.run(bus.detach('disconnected'));
  line.plug();
}

test('misses nothing, whenever the adapter is lost', async () => {
  for (let ms = 100; ms < 16_000; ms += 830) {
    const rig = searching((clock) => Object.values(five(clock, [1, 9, 20, 4, 14], 60)));
    await rig.clock.advance(ms);
    await loseAdapter(rig);
    expect(rig.bus.state.search).toMatchObject({ phase: 'interrupted', resumes: true });
    rig.attach();
    await rig.clock.until(() => rig.stored.size === 5 || !rig.bus.searching);
    expect(new Set(rig.bench.roster.all.map(({ model }) => model)), `${ms} ms`).toEqual(
      new Set(Object.keys(five(rig.clock))),
    );
  }
});

test('goes on where it was, after giving the line up to another master', async () => {
  const rig = searching((clock) => [1, 120].map((address) => new It21(clock, { address })));
  await rig.clock.advance(30_000);
  await rig.clock.run(rig.bus.detach('other-master', { code: 'listening-only' }));
  rig.requests.length = 0;
  await rig.clock.advance(5000);
  expect(rig.requests).toEqual([]);
  rig.attach();
  expect(await rig.clock.until(() => !rig.bus.searching)).toBeLessThan(35_000);
  expect(rig.bus.state.search).toMatchObject({ phase: 'finished', found: 2, diagnoses: [] });
});

test.each<[string, (rig: BusRig) => unknown, (rig: BusRig) => unknown]>([
  ['it was stopped', ({ bus }) => bus.stopSearch(), () => undefined],
  ['it was stopped while it waited', () => undefined, ({ bus }) => bus.stopSearch()],
  ['it was dismissed', () => undefined, ({ bus }) => bus.forgetSearch()],
  ['the site was left', () => undefined, ({ bus }) => bus.detach('left-site')],
  ['the adapter was disconnected', ({ bus }) => bus.detach('disconnected'), () => undefined],
])('does not resume once %s', async (_, before, meanwhile) => {
  const rig = searching(() => []);
  await rig.clock.advance(3000);
  before(rig);
  await loseAdapter(rig);
  meanwhile(rig);
  rig.requests.length = 0;
  rig.attach();
  await rig.clock.advance(3000);
  expect(rig.requests).toEqual([]);
  expect(rig.bus.state.search ?? {}).not.toHaveProperty('resumes');
});

test.each([
  ['resumes when the adapter is back', false],
  ['does not after Disconnect', true],
])('in the app, a search that has lost its adapter %s', async (_, disconnects) => {
  const laptop = new Laptop();
  const { clock, line } = laptop;
  const tab = await laptop.openTab();
  await clock.run(tab.connect());
  const bus = tab.session.bench.bus(MAIN_BUS);
  bus.startSearch('quick');
  await clock.advance(2000);
  line.unplug();
  await clock.advance(2000);
  if (disconnects) await clock.run(tab.session.connector.disconnect());
  line.plug();
  if (disconnects) await clock.run(tab.connect());
  await clock.advance(3000);
  expect([tab.state.connection.phase, bus.searching]).toEqual(['connected', !disconnects]);
  tab.kill();
});
