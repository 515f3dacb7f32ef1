import { describe, expect, test } from 'vitest';
import { withCrc } from '../../../src/modbus/crc';
import { unwrap } from '../../../src/model/problem';
import type { SettingsSnapshot } from '../../../src/model/snapshot';
import type { SimulatedInstrument } from '../../../src/simulator/instrument';
import { It21 } from '../../../src/simulator/it21';
import { Sinomeasure8002 } from '../../../src/simulator/sinomeasure-8002';
import { VisiFerm } from '../../../src/simulator/visiferm';
import { VirtualClock } from '../../support/virtual-clock';
import { goOn, PASSWORDS, SettingsRig } from './rig';

type Build = (clock: VirtualClock, options: { address: number; serial: string }) => SimulatedInstrument;

/** An instrument and its replacement, on one line. */
async function pair(model: string, build: Build) {
  const clock = new VirtualClock();
  const sims = [3, 4].map((address) => build(clock, { address, serial: `2101120${address}` }));
  const rig = new SettingsRig(clock, sims);
  const [old, spare] = [await rig.add(model, sims[0]), await rig.add(model, sims[1])];
  const differing = async ({ id }: SettingsSnapshot) =>
    unwrap(await clock.run(rig.service.compareWithInstrument(id, spare, goOn))).map(({ key }) => key);
  const apply = async (
    { id }: SettingsSnapshot,
    keys: string[],
    passwords = PASSWORDS,
    wanted: (done: number) => boolean = goOn,
  ) => {
    const intent = { operator: 'Day shift', dangerAccepted: true, sameUnit: true, passwords };
    const stop = new AbortController();
    const onStep = (done: number) => wanted(done) || stop.abort();
    const steps = unwrap(
      await clock.run(rig.service.applySnapshot(id, spare, keys, intent, onStep, stop.signal)),
    );
    return steps.map(({ key, result }) => [
      key,
      'problem' in result ? result.problem.code : result.value.record.outcome,
    ]);
  };
  return { clock, rig, sims, old, spare, differing, apply };
}

async function electrodes() {
  const bench = await pair('ph-8002', (clock, options) => new Sinomeasure8002(clock, options));
  const { rig, old } = bench;
  await rig.change(old, 'temperatureUnit', { temperatureUnit: '°F' });
  await rig.change(old, 'temperatureMode', { temperatureMode: 'manual' });
  await rig.change(old, 'enteredTemperature', { enteredTemperature: 98.6, temperatureUnit: '°F' });
  await rig.change(old, 'filter', { filter: 5 });
  return { ...bench, snapshot: await rig.snapshot(old) };
}

describe('applying', () => {
  test('sets a replacement up in order, and never gives it the address', async () => {
    const { rig, spare, snapshot, differing, apply } = await electrodes();
    const keys = await differing(snapshot);
    expect(keys).toEqual(['temperatureUnit', 'temperatureMode', 'enteredTemperature', 'filter', 'address']);
    expect(await apply(snapshot, keys.toReversed())).toEqual(
      keys.slice(0, 4).map((key) => [key, 'verified']),
    );
    expect(await differing(snapshot)).toEqual(['address']);
    expect(unwrap(await rig.service.changes(spare))).toHaveLength(4);
  });

  test('stops at a value whose unit was left out', async () => {
    const { snapshot, apply } = await electrodes();
    expect(await apply(snapshot, ['temperatureMode', 'enteredTemperature', 'filter'])).toEqual([
      ['temperatureMode', 'verified'],
      ['enteredTemperature', 'snapshot-unit-differs'],
    ]);
  });

  test('stops when it is told to, and refuses a value past the limits', async () => {
    const { rig, snapshot, apply } = await electrodes();
    expect(
      await apply(snapshot, ['temperatureMode', 'filter'], PASSWORDS, (done) => done === 0),
    ).toHaveLength(1);
    await rig.snapshots.put({ ...snapshot, settings: { filter: { values: { filter: 10 } } } });
    expect(await apply(snapshot, ['filter'])).toEqual([['filter', 'snapshot-not-accepted']]);
  });

  test('leaves an IT21’s calibration values alone', async () => {
    const { rig, sims, old, differing, apply } = await pair(
      'it21',
      (clock, options) => new It21(clock, options),
    );
    Object.assign((sims[0] as It21).settings, { ei: -310, ks: 97, temperatureCorrection: 4, ph25: 2 });
    await rig.bench.roster.replace([{ ...rig.bench.roster.entry(old), coefficients: undefined }]);
    const snapshot = await rig.snapshot(old);
    expect(await apply(snapshot, await differing(snapshot))).toEqual([['ph25Mode', 'verified']]);
    expect(await differing(snapshot)).toEqual(['temperatureCorrection', 'electrode', 'address']);
  });

  test('tries a wrong password once, and with the right one copies a unit before its scaling', async () => {
    const { rig, old, differing, apply } = await pair(
      'visiferm-do',
      (clock, options) => new VisiFerm(clock, options),
    );
    await rig.change(old, 'oxygenUnit', { oxygenUnit: 'mg/L' });
    await rig.change(old, 'scaling', {
      ...(await rig.state(old, 'scaling')).values,
      at4mA: 0,
      at12mA: 5,
      at20mA: 12.5,
    });
    const snapshot = await rig.snapshot(old);
    const keys = await differing(snapshot);
    expect(await apply(snapshot, keys, { levelA: 1, levelS: 1 })).toEqual([['oxygenUnit', 'not-applied']]);
    expect(await apply(snapshot, keys)).toEqual([
      ['oxygenUnit', 'verified'],
      ['scaling', 'verified'],
    ]);
    expect(await differing(snapshot)).not.toContain('scaling');
  });

  test.each([
    ['levelS', false],
    ['levelA', false],
    ['levelA', true],
  ])('sets nothing if the password of %s is wrong (level left raised: %s)', async (level, raised) => {
    const { rig, sims, old, spare, differing, apply } = await pair(
      'visiferm-do',
      (clock, options) => new VisiFerm(clock, options),
    );
    for (const key of ['textsU', 'textsA', 'textsS']) {
      const { values } = await rig.state(old, key);
      await rig.change(old, key, { ...values, [Object.keys(values)[0]]: 'Tank 2' });
    }
    const snapshot = await rig.snapshot(old);
    const keys = await differing(snapshot);
    const logIn = [4, 0x10, 0x10, 0xbf, 0, 4, 8, 0, 0x30, 0, 0, 0x79, 0xce, 0, 0xf4];
    if (raised) sims[1].receive(withCrc(logIn));
    expect(await apply(snapshot, keys, { ...PASSWORDS, [level]: 1 })).toEqual([
      [level.replace('level', 'texts'), 'not-applied'],
    ]);
    expect(await differing(snapshot)).toEqual(keys);
    expect(unwrap(await rig.clock.run(rig.service.level(spare)))).toBe('levelU');
    expect(await apply(snapshot, keys)).toHaveLength(3);
    expect(await differing(snapshot)).toEqual(['measuringPoint', 'address']);
  });
});

test('polling goes on while a snapshot is taken', async () => {
  const { clock, rig, old, spare } = await pair(
    'visiferm-do',
    (clock, options) => new VisiFerm(clock, options),
  );
  const start = clock.wallTime();
  for (let round = 0; round < 5; round++) await rig.snapshot(old);
  const polls = rig.readings.filter(
    ({ instrument, time, channel }) => instrument === spare && time > start && channel === 'oxygen',
  );
  expect(polls.length).toBeGreaterThanOrEqual(Math.max(Math.floor((clock.wallTime() - start) / 3000) - 1, 1));
});

test('two snapshots compare with no instrument, and none is saved with a setting missing', async () => {
  const { clock, rig, spare, snapshot } = await electrodes();
  const other = await rig.snapshot(spare);
  const unplug = (done: number) => (done < 3 ? true : ((rig.line.instruments = []), true));
  expect(await clock.run(rig.service.takeSnapshot(spare, 'Cut short', unplug))).toMatchObject({
    problem: { code: 'no-reply' },
  });
  expect(rig.snapshots.records.size).toBe(2);
  expect(unwrap(await rig.service.compareWithSnapshot(snapshot.id, other.id))).toContainEqual({
    key: 'filter',
    saved: { values: { filter: 5 } },
    other: { values: { filter: 0 } },
  });
});

describe('importing', () => {
  /** Version 1, which every later release must go on reading. */
  const FILE = `{
    "format": "probebook-settings", "version": 1, "name": "Бак 2", "model": "ph-8002",
    "time": "2026-01-15T12:00:00.000Z",
    "source": { "name": "Intake pH", "serial": "21011208" },
    "settings": { "filter": { "values": { "filter": 5 } } }
  }`;

  function importer() {
    const rig = new SettingsRig(new VirtualClock(), []);
    const run = (file: string | Uint8Array) => rig.service.importSnapshot('ph-8002', Buffer.from(file));
    return { rig, run };
  }

  test('takes the file as Windows saves it too, and keeps it once', async () => {
    const { rig, run } = importer();
    const utf16 = Buffer.from(`\uFEFF${FILE}`, 'utf16le');
    for (const file of [FILE, `\uFEFF${FILE.replaceAll('\n', '\r\n')}`, utf16, Buffer.from(utf16).swap16()]) {
      expect(unwrap(await run(file))).toMatchObject({
        name: 'Бак 2',
        time: Date.UTC(2026, 0, 15, 12),
        settings: { filter: { values: { filter: 5 } } },
      });
    }
    expect(rig.snapshots.records.size).toBe(1);
  });

  const damaged = (path: string) => ({ code: 'snapshot-damaged', path });

  test.each<[string, string | Uint8Array, object]>([
    ['nothing', ' \n', { code: 'snapshot-empty' }],
    ['half a file', FILE.slice(0, 120), { code: 'snapshot-not-json' }],
    ['a CSV file', 'time,value\n1,2\n', { code: 'snapshot-not-json' }],
    ['another code page', Buffer.from(FILE.replace('Бак', 'Kübel'), 'latin1'), { code: 'snapshot-not-json' }],
    ['other JSON', '{"format":"probebook-map"}', { code: 'snapshot-wrong-kind' }],
    ['null', 'null', { code: 'snapshot-wrong-kind' }],
    ['a huge file', FILE.padEnd(1_000_001), { code: 'snapshot-too-large' }],
    ['a newer version', FILE.replace('"version": 1', '"version": 2'), { code: 'snapshot-newer' }],
    ['another model', FILE.replace('ph-8002', 'it21'), { code: 'snapshot-other-model', model: 'it21' }],
    ['an action', FILE.replace('"filter": {', '"factoryReset": {'), { code: 'snapshot-unknown-setting' }],
    ['a bad time', FILE.replace('2026-01', '2026-13'), damaged('time')],
    ['a number as text', FILE.replace(': 5', ': "5"'), damaged('settings.filter.values.filter')],
    ['an infinite number', FILE.replace(': 5', ': 1e999'), damaged('settings.filter.values.filter')],
    ['a lost value', FILE.replace('"filter": 5', '"filtre": 5'), damaged('settings.filter.values.filter')],
    ['no settings', FILE.replace(/"settings": .*/, '"settings": {}'), damaged('settings')],
  ])('refuses %s, with the reason', async (_, file, problem) => {
    const { rig, run } = importer();
    expect(await run(file)).toMatchObject({ ok: false, problem });
    expect(rig.snapshots.records.size).toBe(0);
  });
});
