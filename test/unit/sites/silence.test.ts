/** Recognising lines must never break the silence of one that a PLC owns. */
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { line } from '../../../src/model/line';
import { plcRead, SimulatedPlc } from '../../../src/simulator/plc';
import { Tour } from './rig';

let tour: Tour;

beforeEach(async () => {
  tour = await Tour.begin();
});

afterEach(() => vi.restoreAllMocks());

const LINE = line(19200, '8N1');
const plc = (periodMs = 1000) => new SimulatedPlc({ line: LINE, requests: [plcRead(1, 3, 1, 4)], periodMs });

async function listenTo(bus: string) {
  await tour.bench.role(bus).choose('never');
  await tour.bench.roster.add({ bus, model: 'it21', address: 1, line: LINE, name: 'Heard' });
  await tour.clock.advance(5000);
}

/** Two identical adapters: the first polls, and the second listens. Gives the second, and all that is sent on it. */
async function polledAndHeard() {
  await tour.connect([tour.it21(7)]);
  await tour.find();
  const second = tour.laptop.plugIn();
  const sent = [];
  second.onRequest = (request) => sent.push(request);
  second.plc = plc();
  await tour.connect([tour.it21(4)], second, 'add');
  await listenTo(tour.state.adapters[1].id);
  expect(tour.cards).toEqual(['IT21 #1 7', 'Heard 4']);
  tour.laptop.granted = new Map([...tour.laptop.granted].reverse());
  return { second, sent };
}

test('after a reload, the twin with the PLC behind it is known by listening', async () => {
  const { sent } = await polledAndHeard();
  await tour.reload();
  expect([tour.cards, sent]).toEqual([['IT21 #1 7', 'Heard 4'], []]);
});

test('while the PLC is stopped neither twin is asked, until the user says which is which', async () => {
  const { second, sent } = await polledAndHeard();
  second.plc = undefined;
  await tour.reload();
  expect(tour.state.connection).toMatchObject({ problem: { code: 'adapter-ambiguous' } });
  expect(await tour.tab.connect(second)).toMatchObject({ problem: { code: 'adapter-unplaced' } });
  await tour.connect(undefined, tour.laptop.line, { bus: 'main' });
  await tour.clock.advance(15_000);
  second.plc = plc();
  await tour.clock.advance(5000);
  expect([tour.cards, sent]).toEqual([['IT21 #1 7', 'Heard 4'], []]);
});

test('a site that a PLC owns is recognised by what is overheard, with nothing sent', async () => {
  const { laptop } = tour;
  const [plant, station] = [[tour.it21(4)], [tour.it21(7)]];
  await tour.setUp('Station', station);
  await tour.addSite('Plant');
  laptop.line.plc = plc();
  await tour.connect(plant);
  await listenTo(tour.state.site);
  await tour.disconnect();
  await tour.switchTo('Station');
  laptop.line.plc = undefined;
  await tour.connect(station);
  expect(tour.cards).toEqual(['Station1 7']);
  await tour.disconnect();

  const sent = [];
  laptop.line.onRequest = (request) => sent.push(request);
  laptop.line.plc = plc(2000);
  await tour.connect(plant);
  expect([tour.siteName, tour.cards, sent]).toEqual(['Plant', ['Heard 4'], []]);

  await tour.switchTo('Station');
  expect([tour.state.siteNotice?.kind, sent]).toEqual(['elsewhere', []]);
  expect(await tour.exported()).toEqual(['Plant: Heard 4', 'Station: Station1 7']);
});

test('a line whose PLC has stopped stays silent through a look at another site', async () => {
  const { laptop } = tour;
  await tour.setUp('Station', [tour.it21(7)]);
  await tour.addSite('Plant');
  laptop.line.plc = plc();
  await tour.connect([tour.it21(4)]);
  await listenTo(tour.state.site);
  const sent = [];
  laptop.line.onRequest = (request) => sent.push(request);
  laptop.line.plc = undefined;
  await tour.clock.advance(60_000);
  await tour.switchTo('Station');
  expect([tour.state.siteNotice?.kind, sent]).toEqual(['elsewhere', []]);
  await tour.switchTo('Plant');
  await tour.addSite('Third');
  await tour.find();
  expect(sent).toEqual([]);
});

/** A plant whose PLC reads an IT21, and a station with a lookalike, where the laptop has been last. */
async function afterStation(periodMs: number) {
  const { laptop } = tour;
  await tour.done(tour.sites.change(tour.state.site, { name: 'Plant', place: '', note: '' }));
  laptop.line.plc = plc(periodMs);
  await tour.bench.role('main').choose('never');
  await tour.connect([tour.it21(4)]);
  await listenTo('main');
  await tour.clock.advance(3 * periodMs);
  await tour.disconnect();
  laptop.line.plc = undefined;
  await tour.setUp('Station', [tour.it21(7)]);
  const sent = [];
  laptop.line.onRequest = (request) => sent.push(request);
  // Its next scan is nearly a whole period away.
  tour.clock.after(periodMs - 500, () => (laptop.line.plc = plc(periodMs)));
  return sent;
}

test('connecting waits for the scan of a slow PLC that some site has', async () => {
  const sent = await afterStation(8000);
  await tour.connect([tour.it21(4)]);
  expect([tour.siteName, sent]).toEqual(['Plant', []]);
});

test.each([1000, 30_000])(
  'Listen only at a lookalike of another site’s line asks (%d ms)',
  async (periodMs) => {
    await afterStation(periodMs);
    await tour.bench.role(tour.state.site).choose('never');
    await tour.connect([tour.it21(4)]);
    await tour.clock.advance(3 * periodMs);
    expect(tour.state.siteNotice?.kind).toBe('which');
    expect(await tour.exported()).not.toContain('Station: Station1 4');
  },
);

test.each(['before', 'after'])(
  'a PLC’s line at a new plant is not logged as the last one’s, with Listen only %s connecting',
  async (when) => {
    const listenOnly = () => tour.bench.role('main').choose('never');
    await tour.setUp('Station', [tour.it21(7)]);
    tour.laptop.line.plc = plc();
    if (when === 'before') await listenOnly();
    await tour.connect([tour.it21(4)]);
    await listenOnly();
    await tour.clock.advance(5000);
    expect([tour.cards, tour.state.siteNotice?.kind]).toEqual([['IT21 #1 4 Station1?'], 'looks-new']);

    await tour.addSite('Plant', true);
    expect(tour.bench.listensOn(tour.state.adapters[0].id)).toBe(true);
    expect(await tour.exported()).toEqual(['Plant: IT21 #1 4', 'Station: Station1 7']);

    await tour.disconnect();
    await tour.switchTo('Station');
    tour.laptop.line.plc = undefined;
    await tour.bench.role('main').choose(undefined);
    await tour.connect([tour.it21(7)]);
    expect(tour.cards).toEqual(['Station1 7']);
  },
);

test('a line that has got a PLC asks nothing, if the user has chosen its site', async () => {
  await tour.setUp('Plant', [tour.it21(4)]);
  await tour.addSite('Station');
  await tour.switchTo('Plant');
  tour.laptop.line.plc = plc();
  await tour.bench.role('main').choose('never');
  await tour.connect();
  expect([tour.cards, tour.state.siteNotice]).toEqual([['Plant1 4'], undefined]);
});
