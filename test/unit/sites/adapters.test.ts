import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { SimulatedInstrument } from '../../../src/simulator/instrument';
import { Tour } from './rig';

let tour: Tour;

beforeEach(async () => {
  tour = await Tour.begin();
});

afterEach(() => vi.restoreAllMocks());

async function twoAdapters(first: SimulatedInstrument[], second: SimulatedInstrument[]) {
  await tour.connect(first);
  const line = tour.laptop.plugIn();
  await tour.connect(second, line, 'add');
  await tour.find();
  const { adapters, instruments } = tour.state;
  for (const { instrument } of instruments) {
    const { number } = adapters.find(({ id }) => id === instrument.bus);
    await tour.bench.edit(instrument.id, { name: `L${number}-${instrument.address}` });
  }
  return line;
}

/** The browser keeps no order. */
function reverse() {
  tour.laptop.granted = new Map([...tour.laptop.granted].reverse());
}

const phases = () => tour.state.adapters.map(({ connection }) => connection.phase);

test('one address on two adapters is two instruments, and the loss of one leaves the other alone', async () => {
  const second = await twoAdapters([tour.it21(7)], [tour.it21(4)]);
  expect(tour.cards).toEqual(['L1-1 7', 'L2-1 4']);
  second.unplug();
  await tour.clock.advance(5000);
  expect([phases(), tour.cards]).toEqual([
    ['connected', 'lost'],
    ['L1-1 7', 'L2-1 port-lost'],
  ]);
  second.plug();
  await tour.clock.advance(3000);
  expect(tour.cards).toEqual(['L1-1 7', 'L2-1 4']);
  expect(await tour.tab.archive.gaps(tour.entry('L1-1').id, 1)).toEqual({ ok: true, value: [] });
  expect(await tour.tab.connect(second, 'add')).toMatchObject({ problem: { code: 'adapter-in-use' } });
});

test('a search beside a slow instrument on one adapter costs the other no poll', async () => {
  const slow = tour.it21(4);
  await twoAdapters([tour.it21(7)], [slow]);
  slow.turnaroundMs = 450;
  const other = tour.bench.bus(tour.entry('L2-1').bus);
  const sentAt = [];
  tour.laptop.line.onRequest = ({ frame, time }) => frame[0] === 1 && frame[5] === 4 && sentAt.push(time);
  other.startSearch('quick');
  await tour.clock.advance(30_000);
  expect([other.searching, sentAt.length]).toEqual([true, 30]);
});

test('after two cables are crossed, each card offers the unit whose coefficients it has first', async () => {
  const [one, other] = [[tour.it21(7, { ks: 97 })], [tour.it21(4, { ks: 99 })]];
  const second = await twoAdapters(one, other);
  [tour.laptop.line.instruments, second.instruments] = [other, one];
  await tour.clock.advance(15_000);
  expect(tour.cards).toEqual(
    expect.arrayContaining([expect.stringMatching(/ 4 L2-1\?/), expect.stringMatching(/ 7 L1-1\?/)]),
  );
});

test.each([
  ['serial numbers', () => [[tour.electrode('11111111', 7, 1)], [tour.electrode('22222222', 4, 1)]]],
  ['coefficients', () => [[tour.it21(7)], [tour.it21(4, { ks: 97 })]]],
  ['one more instrument', () => [[tour.it21(7)], [tour.it21(4), tour.it21(4, { address: 2 })]]],
  ['one having nothing behind it', () => [[tour.it21(7)], []]],
])('identical adapters are told apart after a reload by %s', async (_, lines) => {
  const [first, second] = lines();
  await twoAdapters(first, second);
  const { cards } = tour;
  for (let round = 0; round < 2; round++) {
    reverse();
    await tour.reload();
    expect([phases(), tour.cards]).toEqual([['connected', 'connected'], cards]);
  }
});

test('where nothing tells them apart, both are logged under new entries until the user says', async () => {
  await twoAdapters([tour.it21(7)], [tour.it21(4)]);
  reverse();
  await tour.reload();
  expect(tour.cards).toEqual([
    expect.stringMatching(/^IT21 #1.* 4 L1-1\? L2-1\?$/),
    expect.stringMatching(/^IT21 #1.* 7 L2-1\? L1-1\?$/),
  ]);
  const [four, seven] = tour.state.instruments.map(({ instrument }) => instrument.id);
  await tour.done(tour.repairs.merge(four, tour.entry('L2-1').id));
  await tour.done(tour.repairs.merge(seven, tour.entry('L1-1').id));
  expect(await tour.exported()).toEqual(['Site 1: L1-1 7', 'Site 1: L2-1 4']);
});

test('with one of the two missing at a reload, the other goes on', async () => {
  const second = await twoAdapters([tour.electrode('11111111', 7, 1)], [tour.electrode('22222222', 4, 1)]);
  tour.laptop.granted.delete(tour.laptop.line);
  await tour.reload();
  expect([phases(), tour.cards[1], second.instruments.length]).toEqual([['lost', 'connected'], 'L2-1 4', 1]);
});

test('after a Disconnect each adapter finds its own line, in either order', async () => {
  const second = await twoAdapters([tour.it21(7, { ks: 96 })], [tour.it21(4, { ks: 97 })]);
  await tour.disconnect();
  await tour.connect(undefined, second);
  expect([phases(), tour.cards]).toEqual([
    ['disconnected', 'connected'],
    ['L1-1 disconnected', 'L2-1 4'],
  ]);
  await tour.connect(undefined, tour.laptop.line, 'add');
  expect(tour.cards).toEqual(['L1-1 7', 'L2-1 4']);
});
