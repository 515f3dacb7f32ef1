import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Writer } from '../../../src/bus/writes/writer';
import { RECORDS } from '../archive/backup-files';
import { CORRECTION, Tour } from './rig';

let tour: Tour;

beforeEach(async () => {
  tour = await Tour.begin();
});

afterEach(() => vi.restoreAllMocks());

const correct = (name: string) => tour.bench.roster.correct(tour.entry(name).id, CORRECTION);
const thisIs = (card: string, name: string) =>
  tour.done(tour.repairs.merge(tour.entry(card).id, tour.entry(name).id));

test.each(['a Disconnect', 'a replug', 'no break'])(
  'other coefficients after %s are logged apart',
  async (after) => {
    await tour.setUp('A', [tour.it21(7, { ks: 97 })]);
    const other = [tour.it21(4, { ks: 99 })];
    if (after !== 'a Disconnect') await tour.connect();
    if (after === 'a Disconnect') await tour.connect(other);
    else if (after === 'a replug') await tour.replug(other);
    else {
      await tour.tab.session.setInterval(5000);
      await tour.clock.advance(6000);
      tour.laptop.line.instruments = other;
    }
    await tour.clock.advance(40_000);
    expect(tour.cards).toEqual(['IT21 #1 4 A1?']);
    expect(tour.state.alarms).toEqual([]);
    expect(await tour.exported()).toEqual(['A: A1 7', 'A: IT21 #1 4']);
  },
);

test('the question outlasts a reload, and “This is” brings back the name, the limits and one log', async () => {
  const probe = tour.it21(7, { ks: 97 });
  await tour.setUp('A', [probe]);
  const limits = [{ channel: 'ph', unit: 'pH', high: 6, hysteresis: 0, delayMs: 0 }];
  await tour.bench.edit(tour.entry('A1').id, { logging: { limits } });
  await tour.connect([tour.it21(8, { ks: 99 })]);
  await tour.reload();
  expect([tour.cards, tour.state.alarms]).toEqual([['IT21 #1 8 A1?'], []]);
  await thisIs('IT21 #1', 'A1');
  expect(tour.cards).toEqual(['A1 8']);
  expect(tour.state).toMatchObject({ alarms: [{ kind: 'high' }], siteNotice: undefined });
  expect(await tour.exported()).toEqual(['A: A1 7', 'A: A1 8']);
});

test('two units that take turns keep an entry each', async () => {
  const [first, second] = [tour.it21(7, { ks: 97 }), tour.it21(4, { ks: 99 })];
  await tour.setUp('A', [first]);
  await tour.connect([second]);
  await tour.bench.doubts.dismiss(tour.entry('IT21 #1').id);
  expect(tour.cards).toEqual(['IT21 #1 4']);
  for (const probe of [first, second, first]) await tour.replug([probe]);
  expect(tour.cards).toEqual(['A1 7']);
  expect(await tour.exported()).toEqual(['A: A1 7', 'A: IT21 #1 4']);
});

test('coefficients that Probebook has written itself raise no question, even at a long interval', async () => {
  await tour.setUp('A', [tour.it21(7)]);
  await tour.connect();
  await tour.tab.session.setInterval(600_000);
  await tour.clock.advance(3000);
  const intent = {
    values: { pHi: 7, ei: -25, ks: 0.95 },
    operator: 'Li',
    dangerAccepted: true,
    sameUnit: true,
  };
  await tour.done(tour.tab.settings.write(tour.entry('A1').id, 'electrode', intent));
  await tour.disconnect();
  await tour.connect();
  expect(tour.cards).toEqual(['A1 7']);
  expect(tour.entry('A1').coefficients.text).toBe('700,-250,95');
});

test('a correction is not applied after a Disconnect, and is after a replug or a reload', async () => {
  await tour.setUp('A', [tour.gauge()]);
  await tour.connect();
  const [plain] = tour.cards;
  await correct('A3');
  await tour.replug();
  await tour.reload();
  const [corrected] = tour.cards;
  expect(Number(corrected.slice(3))).toBeCloseTo(1.1 * Number(plain.slice(3)));
  await tour.disconnect();
  await tour.connect();
  expect(tour.cards).toEqual([`CCY30 #3 ${plain.slice(3)} A3?`]);
  await thisIs('CCY30 #3', 'A3');
  expect(tour.cards).toEqual([corrected]);
});

test('a write is refused if another unit has taken the place since the last poll', async () => {
  await tour.setUp('A', [tour.it21(7, { ks: 97 })]);
  await tour.tab.session.setInterval(60_000);
  await tour.connect();
  const other = tour.it21(4, { ks: 99 });
  tour.laptop.line.instruments = [other];
  const before = { ...other.settings };
  const intent = { values: { temperatureCorrection: 1.5 }, operator: 'Li', sameUnit: true };
  const write = tour.tab.settings.write(tour.entry('A1').id, 'temperatureCorrection', intent);
  expect(await tour.clock.run(write)).toMatchObject({ problem: { code: 'identity-differs' } });
  expect(other.settings).toEqual(before);
});

test('coefficients that change with nobody there do not switch the alarms off', async () => {
  await tour.setUp('A', [tour.it21(7, { ks: 97 })]);
  const limits = [{ channel: 'ph', unit: 'pH', high: 8, hysteresis: 0, delayMs: 0 }];
  await tour.bench.edit(tour.entry('A1').id, { logging: { limits } });
  await tour.connect();
  await tour.replug([tour.it21(10, { ks: 99 })]);
  expect(tour.state.alarms).toMatchObject([{ kind: 'high', instrument: tour.entry('IT21 #1').id }]);
});

test('reading a setting finds such a swap too, and the card then asks', async () => {
  await tour.setUp('A', [tour.it21(7, { ks: 97 })]);
  await tour.tab.session.setInterval(60_000);
  await tour.connect();
  tour.laptop.line.instruments = [tour.it21(4, { ks: 99 })];
  const writer = new Writer(tour.clock, tour.bench, tour.tab.session.records('changes'));
  const read = writer.read(tour.entry('A1').id, (device) => device.read(5, 3));
  expect(await tour.clock.run(read)).toMatchObject({ problem: { code: 'replaced' } });
  await tour.clock.advance(2000);
  expect(tour.cards).toEqual(['IT21 #1 4 A1?']);
});

test('a probe that was carried along vouches for no correction where another neighbour has changed', async () => {
  const probe = tour.electrode('11111111', 7);
  await tour.setUp('A', [tour.it21(7, { ks: 97 }), probe, tour.gauge()]);
  await correct('A3');
  await tour.connect([tour.it21(4, { ks: 99 }), probe, tour.gauge()]);
  expect(tour.cards).toContainEqual(expect.stringMatching(/^CCY30 #3 .* A3\?$/));
});

test('a corrected unit that was set aside for another is offered again after a Disconnect', async () => {
  await tour.setUp('A', [tour.gauge()]);
  await correct('A3');
  await tour.connect();
  await tour.bench.doubts.dismiss(tour.entry('CCY30 #3').id);
  await tour.disconnect();
  await tour.connect();
  expect(tour.cards).toEqual([expect.stringContaining(' A3?')]);
});

test('an open question takes in no later visit, so its answer brings back only that visit’s readings', async () => {
  const [own, other] = [tour.gauge(), tour.gauge()];
  other.process.pressure = own.process.pressure / 2;
  await tour.setUp('A', [own]);
  await correct('A3');
  for (const gauge of [other, own]) {
    await tour.disconnect();
    await tour.connect([gauge]);
  }
  await thisIs(tour.state.instruments[0].instrument.name, 'A3');
  const rows = await tour.exported();
  const [stranger] = rows.filter((row) => row.includes('CCY30 #3'));
  expect(rows.filter((row) => row.endsWith(` ${stranger.split(' ').at(-1)}`))).toEqual([stranger]);
});

test('that doubt still stands if the unit gets power only after a reload', async () => {
  await tour.setUp('A', [tour.gauge()]);
  await correct('A3');
  await tour.connect([]);
  await tour.reload();
  tour.laptop.line.instruments = [tour.gauge()];
  await tour.clock.advance(8000);
  expect(tour.cards).toEqual([expect.stringMatching(/^CCY30 #3 .* A3\?$/)]);
});

test.each([true, false])(
  'a neighbour’s serial number vouches for it (with power from the start: %s)',
  async (powered) => {
    const probes = [tour.electrode('11111111', 7, 4), tour.gauge()];
    await tour.setUp('A', probes);
    await correct('A3');
    await tour.connect(powered ? probes : []);
    tour.laptop.line.instruments = probes;
    await tour.clock.advance(8000);
    expect(tour.cards).toEqual([expect.stringMatching(/^A3 [\d.]+$/), 'A4 7']);
  },
);

test('when its neighbours have all changed it is in doubt, and when they have only lost power it is not', async () => {
  const probe = tour.it21(7);
  await tour.setUp('A', [probe, tour.electrode('11111111', 7)]);
  await tour.connect();
  await tour.replug([probe]);
  expect(tour.cards).toEqual(['A1 7', 'A2 no-reply']);
  await tour.replug([tour.it21(4), tour.electrode('22222222', 5)]);
  expect(tour.cards).toEqual(['IT21 #1 4 A1?', 'A2 replaced', 'pH 8002 #2 5']);
  expect(await tour.exported()).not.toContain('A: A1 4');
});

test('if the new neighbours show only in a search, what was logged meanwhile is taken back', async () => {
  await tour.setUp('A', [tour.it21(7), tour.electrode('11111111', 7)]);
  await tour.connect();
  await tour.replug([tour.it21(4), tour.electrode('22222222', 5, 4)]);
  expect(tour.cards[0]).toBe('A1 4');
  await tour.find(15);
  expect(tour.cards[0]).toBe('IT21 #1 4 A1?');
  expect(tour.state.siteNotice).toMatchObject({ kind: 'looks-new' });
  expect(await tour.exported()).toEqual(['A: A1 7', 'A: A2 7', 'A: IT21 #1 4', 'A: pH 8002 #4 5']);
});

test('a removed unit that a search finds again is offered its old entry, with its range', async () => {
  await tour.setUp('A', [tour.gauge()]);
  await tour.connect();
  const options = { low: 0, high: 1000, unit: 'Pa', fullScale: 2000 };
  await tour.bench.edit(tour.entry('A3').id, { options });
  await tour.bench.edit(tour.entry('A3').id, { state: 'removed' });
  await tour.find();
  expect(tour.cards).toEqual([expect.stringMatching(/^CCY30 #3 .* A3\?$/)]);
  expect(tour.state.siteNotice).toBeUndefined();
  await thisIs('CCY30 #3', 'A3');
  expect(tour.state.instruments).toMatchObject([
    { instrument: { name: 'A3', options }, latest: { samples: [{ unit: 'Pa' }] } },
  ]);
});

test('under test its readings are never good, and the doubt comes up when it is freed', async () => {
  await tour.setUp('A', [tour.it21(7, { ks: 97 })]);
  await tour.connect();
  tour.bench.hold(tour.entry('A1').id, true);
  await tour.replug([tour.it21(4, { ks: 99 })]);
  expect(tour.state.instruments).toMatchObject([
    { instrument: { name: 'A1' }, latest: { samples: { 0: { quality: 'check' } } } },
  ]);
  tour.bench.hold(tour.entry('A1').id, false);
  await tour.clock.advance(1500);
  expect(tour.cards).toEqual(['IT21 #1 4 A1?']);
});

test.each([
  [97, 'A1 4'],
  [99, 'IT21 #1 4 A1?'],
])('an entry of the first release is held to its calibration record (Ks %d)', async (ks, card) => {
  await tour.setUp('A', [tour.it21(7, { ks: 97 })]);
  const entry = tour.entry('A1');
  await tour.bench.roster.replace([{ ...entry, coefficients: undefined }]);
  const after = [
    { key: 'cal.ei', value: -25, unit: 'mV', decimals: 1 },
    { key: 'cal.ks', value: 0.97, unit: '', decimals: 2 },
  ];
  const ended = { ending: 'completed', holds: 'new', inForceFrom: entry.addedAt, returnedAt: entry.addedAt };
  await tour.tab.session
    .records('calibrations')
    .put({ ...RECORDS.calibrations, ...ended, instrument: entry.id, after });
  await tour.connect([tour.it21(4, { ks })]);
  expect(tour.cards).toEqual([card]);
});
