import { expect, test } from 'vitest';
import { line } from '../../../src/model/line';
import { attempt } from '../../../src/model/problem';
import { BusRig } from '../../support/bus-rig';
import { five } from '../../support/five';
import { VirtualClock } from '../../support/virtual-clock';
import { instrument } from '../storage/fixtures';

async function setUp(model: string) {
  const clock = new VirtualClock();
  const sim = five(clock)[model];
  const rig = new BusRig(clock, [sim]);
  return { clock, sim, rig, roster: rig.bench.roster, id: await rig.add(model, sim) };
}

test('history follows a probe to a new address', async () => {
  const { rig, sim, id } = await setUp('ph-8002');
  sim.address = 9;
  await rig.search();
  expect(rig.state.instruments).toMatchObject([{ instrument: { id, address: 9 }, gap: undefined }]);
});

test('a removed probe comes back as itself, found or added by hand', async () => {
  const { rig, roster, sim, id, clock } = await setUp('visiferm-do');
  await roster.edit(id, { name: 'Tank 2', state: 'removed' });
  expect(rig.state.instruments).toEqual([]);
  await roster.add({ model: 'visiferm-do', address: sim.address, line: sim.line });
  await clock.advance(5000);
  expect(rig.state.instruments).toMatchObject([{ instrument: { id, name: 'Tank 2' }, gap: undefined }]);
});

test('with no serial number, a removed entry is not taken for the next unit at its address', async () => {
  const { rig, roster, id } = await setUp('it21');
  await roster.edit(id, { state: 'removed' });
  await rig.search();
  expect(roster.all.map(({ name, state }) => [name, state])).toEqual([
    ['IT21 #3', 'removed'],
    ['IT21 #3 (2)', 'active'],
  ]);
});

test('a paused instrument is left alone, and the gap says why', async () => {
  const { rig, roster, id, clock } = await setUp('it21');
  await roster.edit(id, { state: 'paused' });
  rig.requests.length = 0;
  await clock.advance(10_000);
  expect(rig.requests).toEqual([]);
  expect(rig.gaps).toMatchObject([{ instrument: id, reason: 'paused' }]);
  await roster.edit(id, { state: 'active' });
  expect(await clock.until(() => !rig.live(id).gap)).toBeLessThan(200);
});

test('an instrument added as the wrong model is never logged as that model', async () => {
  const clock = new VirtualClock();
  const sim = five(clock)['ph-8002'];
  const rig = new BusRig(clock, [sim]);
  const { id } = await rig.bench.roster.add({ model: 'orp-8002', address: sim.address, line: sim.line });
  await clock.advance(10_000);
  expect(rig.live(id).gap).toBe('replaced');
  expect(rig.readings.filter(({ instrument }) => instrument === id)).toEqual([]);
});

test('a new range applies from the next reading, and drops the correction made for the old one', async () => {
  const { rig, roster, id, clock } = await setUp('ccy30');
  await roster.correct(id, { channel: 'pressure', unit: '%', gain: 2, offset: 0.1 });
  await clock.advance(1500);
  await roster.edit(id, { options: { low: -500, high: 500, unit: 'Pa', fullScale: 2000 } });
  await clock.advance(1500);
  expect([...new Set(rig.readings.map(({ value, unit }) => `${value} ${unit}`))]).toEqual([
    '34.2 %',
    '68.5 %',
    '-158 Pa',
  ]);
  expect(rig.stored.get(id).correction).toBeUndefined();
});

test.each([
  [{ name: ' \n' }, 'name-empty'],
  [{ name: 'x'.repeat(61) }, 'name-too-long'],
  [{ name: 'it21 #7' }, 'name-taken'],
  [{ address: 255 }, 'not-whole'],
  [{ address: 6 }, 'place-taken'],
  [{ line: line(19200, '8N1') }, 'not-a-choice'],
  [{ options: { low: 5, high: 5, unit: 'Pa', fullScale: 2000 } }, 'range-reversed'],
  [{ options: { low: 5 } }, 'not-a-number'],
  [{ timing: { allowanceMs: 0 } }, 'not-whole'],
  [
    { logging: { limits: [{ channel: 'pressure', unit: '%', low: 2, high: 1, hysteresis: 0, delayMs: 0 }] } },
    'limits-reversed',
  ],
])('refuses %j as %s, and changes nothing', async (edit, code) => {
  const { rig, roster, id } = await setUp('ccy30');
  await roster.add({ model: 'it21', address: 7, line: line(19200, '8N1') });
  await roster.add({ model: 'ccy30', address: 6, line: line(9600, '8N1') });
  const before = rig.stored.get(id);
  expect(await attempt(() => roster.edit(id, edit))).toMatchObject({ ok: false, problem: { code } });
  expect(rig.stored.get(id)).toBe(before);
});

test('a name is taken however its accent is encoded', async () => {
  const { roster, id } = await setUp('ccy30');
  const other = await roster.add({ model: 'it21', address: 7, line: line(19200, '8N1') });
  await roster.edit(other.id, { name: 'Бассейн'.normalize('NFC') });
  expect(await attempt(() => roster.edit(id, { name: 'Бассейн'.normalize('NFD') }))).toMatchObject({
    problem: { code: 'name-taken' },
  });
});

test.each([
  [{}, ['Tank ph-8002 active']],
  [{ rounded: 1 }, ['Tank imported removed', 'pH 8002 #1 ph-8002 active']],
])('a probe that is found continues what a CSV file brought, unless that is %j', async (rounded, entries) => {
  const clock = new VirtualClock();
  const rig = new BusRig(clock, [five(clock)['ph-8002']]);
  const options = { model: 'ph-8002', ...rounded };
  const imported = {
    model: 'imported',
    name: 'Tank',
    serial: '21011208',
    state: 'removed',
    options,
  } as const;
  rig.stored.set('csv', instrument('csv', imported));
  await rig.bench.roster.load();
  await rig.search();
  expect(rig.bench.roster.all.map(({ name, model, state }) => `${name} ${model} ${state}`)).toEqual(entries);
  expect(rig.readings.some((reading) => reading.instrument === 'csv')).toBe(entries.length === 1);
});
