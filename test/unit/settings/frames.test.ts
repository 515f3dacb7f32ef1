import { expect, test } from 'vitest';
import { problemText, loadWords } from '../../../src/i18n/describe';
import { useLanguage } from '../../../src/i18n/language';
import type { SettingValues } from '../../../src/model/change';
import { unwrap } from '../../../src/model/problem';
import { SIMULATORS } from '../../../src/simulator/registry';
import { VirtualClock } from '../../support/virtual-clock';
import { SettingsRig } from './rig';

await useLanguage('en');

const WITH_WIPER = { serial: 'YL2914010022' };

async function setUp<Model extends keyof typeof SIMULATORS>(model: Model) {
  const clock = new VirtualClock();
  const sim = SIMULATORS[model].build(clock, model === 'turbidity' ? WITH_WIPER : {}) as ReturnType<
    (typeof SIMULATORS)[Model]['build']
  >;
  const rig = new SettingsRig(clock, [sim]);
  return { clock, sim, rig, id: await rig.add(model, sim) };
}

test.each<[keyof typeof SIMULATORS, string, SettingValues, string]>([
  ['ph-8002', 'address', { address: 200 }, '01 06 11 00 00 C8 8D 60'],
  ['ph-8002', 'baudRate', { baudRate: '14400' }, '01 06 11 01 00 03 9D 37'],
  ['ph-8002', 'framing', { framing: '8O1' }, '01 06 11 02 00 04 2C F5'],
  ['ph-8002', 'temperatureMode', { temperatureMode: 'manual' }, '01 06 20 0C 00 02 C3 C8'],
  ['ph-8002', 'temperatureUnit', { temperatureUnit: '°F' }, '01 06 20 04 01 01 03 9B'],
  ['ph-8002', 'filter', { filter: 9 }, '01 06 20 11 00 09 12 09'],
  ['ph-8002', 'bufferSet', { bufferSet: 'usa' }, '01 06 30 00 00 01 47 0A'],
  ['ph-8002', 'factoryReset', {}, '01 06 20 20 00 01 42 00'],
  ['it21', 'address', { address: 126 }, '01 06 00 00 00 7E 09 EA'],
  [
    'it21',
    'electrode',
    { pHi: 4.25, ei: -31.4, ks: 0.98 },
    '01 10 00 05 00 08 10 01 A9 FE C6 00 62 00 FA 00 00 00 00 00 00 00 00 05 92',
  ],
  [
    'it21',
    'enteredTemperature',
    { enteredTemperature: -2.5 },
    '01 10 00 05 00 08 10 02 BC FF 06 00 64 FF E7 00 00 00 00 00 00 00 00 2F 87',
  ],
  [
    'it21',
    'temperatureCorrection',
    { temperatureCorrection: -0.3 },
    '01 10 00 05 00 08 10 02 BC FF 06 00 64 00 FA FF FD 00 00 00 00 00 00 EC EF',
  ],
  [
    'it21',
    'ph25Mode',
    { ph25Mode: 'ammoniaWater' },
    '01 10 00 05 00 08 10 02 BC FF 06 00 64 00 FA 00 00 00 02 00 00 00 00 F6 E4',
  ],
  [
    'it21',
    'filters',
    { emfFilter: 3, temperatureFilter: 12 },
    '01 10 00 05 00 08 10 02 BC FF 06 00 64 00 FA 00 00 00 00 00 03 00 0C 7F 21',
  ],
  ['turbidity', 'address', { address: 0x14 }, '01 10 30 00 00 01 02 14 00 99 53'],
  ['turbidity', 'coefficients', { k: 17.625, b: -0.5 }, '01 10 11 00 00 04 08 00 00 8D 41 00 00 00 BF E9 09'],
  ['turbidity', 'wiperInterval', { wiperInterval: 300 }, '01 10 32 00 00 01 02 2C 01 68 93'],
  ['turbidity', 'wipe', {}, '01 10 31 00 00 00 00 74 94'],
  ['ccy30', 'address', { address: 9 }, '01 06 00 0F 00 09 79 CF'],
])('%s: %s is this one frame', async (model, key, values, frame) => {
  const { rig, id } = await setUp(model);
  const { record } = unwrap(await rig.change(id, key, values));
  expect(rig.writes).toEqual([frame]);
  expect(record.frames).toEqual([frame]);
});

test('the 8002 takes a manual temperature only in manual mode, signed, in its own unit', async () => {
  const { rig, id } = await setUp('ph-8002');
  const enter = (enteredTemperature: number, temperatureUnit: string) =>
    rig.change(id, 'enteredTemperature', { enteredTemperature, temperatureUnit });
  expect(await enter(20, '°C')).toMatchObject({ problem: { code: 'setting-unavailable' } });
  await rig.change(id, 'temperatureMode', { temperatureMode: 'manual' });
  await enter(-5.5, '°C');
  expect(rig.writes.at(-1)).toBe('01 06 20 03 FF C9 F3 AC');
  expect(await enter(20.25, '°C')).toMatchObject({ problem: { code: 'too-many-decimals' } });

  await rig.change(id, 'temperatureUnit', { temperatureUnit: '°F' });
  expect(await enter(25, '°C')).toMatchObject({ problem: { code: 'not-a-choice' } });
  await enter(212, '°F');
  expect(rig.writes.at(-1)).toBe('01 06 20 03 08 48 75 FC');
});

test('an IT21 block keeps the other values, also those that are outside the limits or have just changed', async () => {
  const { sim, rig, id } = await setUp('it21');
  Object.assign(sim.settings, { ks: 85, ei: -19760 });
  await rig.bench.roster.replace([{ ...rig.bench.roster.entry(id), coefficients: undefined }]);
  const shown = (await rig.state(id, 'ph25Mode')).values;
  sim.settings.emfFilter = 1000;
  const before = { ...sim.settings };
  await rig.change(id, 'ph25Mode', { ph25Mode: 'pureWater' }, { shown });
  expect(sim.settings).toEqual({ ...before, ph25: 1 });
});

test('readings are a function check for 20 s after a wipe', async () => {
  const { clock, sim, rig, id } = await setUp('turbidity');
  await clock.until(
    () => rig.readings.some(({ channel, quality }) => channel === 'turbidity' && quality === 'good'),
    5000,
  );
  await rig.change(id, 'wipe', {});
  rig.readings.length = 0;
  await clock.advance(19_000);
  expect(sim.wipes).toBe(1);
  expect(new Set(rig.readings.map(({ quality }) => quality))).toEqual(new Set(['check']));
  await clock.advance(60_000);
  expect(rig.readings.at(-2)).toMatchObject({ channel: 'turbidity', quality: 'good' });
});

test('a refusal is explained in the maker’s meaning', async () => {
  await loadWords('ph-8002');
  expect(problemText({ code: 'refused', exception: 2 }, 'ph-8002')).toContain('cannot be written');
  expect(problemText({ code: 'refused', exception: 2 }, 'it21')).toContain('illegal data address');
});
