import { describe, expect, test } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import { Ccy30 } from '../../../src/simulator/ccy30';
import { It21 } from '../../../src/simulator/it21';
import { Sinomeasure8002 } from '../../../src/simulator/sinomeasure-8002';
import { undoable } from '../../../src/ui/instrument/changes/undoable';
import { SettingCache, type CachedSetting } from '../../../src/ui/instrument/settings/setting-cache';
import { VirtualClock } from '../../support/virtual-clock';
import { SettingsRig } from './rig';

describe('before a factory reset', () => {
  async function setUp() {
    const clock = new VirtualClock();
    const [probe, neighbour] = [new Sinomeasure8002(clock, { address: 7 }), new Ccy30(clock)];
    const rig = new SettingsRig(clock, [probe]);
    const id = await rig.add('ph-8002', probe);
    const taken = async () => unwrap(await clock.run(rig.service.outlook(id, 'factoryReset'))).taken;
    return { rig, neighbour, taken };
  }

  test('a free address 1 gives no warning', async () => {
    expect(await (await setUp()).taken()).toBeUndefined();
  });

  test('whatever answers at address 1 is reported, by name if it is on the bench', async () => {
    const { rig, neighbour, taken } = await setUp();
    rig.line.instruments.push(neighbour);
    expect(await taken()).toEqual({ address: 1, collides: true });
    await rig.add('ccy30', neighbour);
    expect(await taken()).toEqual({ address: 1, name: 'CCY30 #1', collides: true });
    expect(rig.writes).toEqual([]);
  });
});

describe('a range that the app keeps', () => {
  const RANGE = { low: -500, high: 500, unit: 'Pa', fullScale: 2000 };

  async function setUp() {
    const clock = new VirtualClock();
    const sim = new Ccy30(clock);
    const rig = new SettingsRig(clock, [sim]);
    return { rig, id: await rig.add('ccy30', sim) };
  }

  test('leaves one record for each real change, and ends the correction', async () => {
    const { rig, id } = await setUp();
    await rig.service.setOptions(id, RANGE, '');
    await rig.bench.roster.correct(id, { channel: 'pressure', unit: 'Pa', gain: 1.01, offset: 0 });
    await rig.service.setOptions(id, { ...RANGE }, 'Day shift');
    expect(rig.live(id).instrument.correction).toBeDefined();

    await rig.clock.advance(10);
    await rig.service.setOptions(id, { ...RANGE, high: 1000 }, 'Day shift');
    expect(rig.live(id).instrument).toMatchObject({ options: { high: 1000 }, correction: undefined });
    await rig.bus.detach('disconnected');
    expect(unwrap(await rig.service.changes(id))).toMatchObject([
      {
        operator: 'Day shift',
        setting: 'range',
        before: RANGE,
        wanted: { high: 1000 },
        endsCalibration: true,
        frames: [],
      },
      { operator: '', before: {}, wanted: RANGE },
    ]);
    expect(rig.writes).toEqual([]);
  });

  test('stays if it is wrong, or cannot be recorded', async () => {
    const { rig, id } = await setUp();
    expect(await rig.service.setOptions(id, { ...RANGE, high: -600 }, '')).toMatchObject({
      problem: { code: 'range-reversed' },
    });
    rig.changes.failing = true;
    expect(await rig.service.setOptions(id, RANGE, '')).toMatchObject({
      problem: { code: 'storage-failed' },
    });
    expect(rig.live(id).instrument.options).toEqual({});
  });
});

test('only the last change to a setting can be undone, and no coefficients from before a calibration', async () => {
  const clock = new VirtualClock();
  const sim = new It21(clock);
  const rig = new SettingsRig(clock, [sim]);
  const id = await rig.add('it21', sim);
  const { settings } = await rig.bus.catalogue.driverFor('it21').configuration();
  await rig.change(id, 'ph25Mode', { ph25Mode: 'pureWater' });
  await rig.change(id, 'ph25Mode', { ph25Mode: 'ammoniaWater' });
  await rig.change(id, 'electrode', { pHi: 7, ei: -20, ks: 0.99 });
  const records = unwrap(await rig.service.changes(id));
  expect(undoable(records, settings)).toEqual(new Set(records.slice(0, 2)));
  const step = { ...records[0], setting: 'accept', calibration: 'c1' };
  expect(undoable([step, ...records], settings)).toEqual(new Set([records[1]]));
});

test('a read that was under way when contact changed is not kept', async () => {
  const answers: ((result: CachedSetting['result']) => void)[] = [];
  const cache = new SettingCache(
    () => new Promise((resolve) => answers.push(resolve)),
    () => undefined,
  );
  const answer = async (filter: number) => answers.shift()({ ok: true, value: { values: { filter } } });
  cache.want(['filter', 'address']);
  expect(answers).toHaveLength(1);
  cache.clear();
  await answer(1);
  expect(cache.get('filter')).toBeUndefined();
  await answer(2);
  expect(cache.states.get('filter').values).toEqual({ filter: 2 });
  cache.doubt(['filter']);
  expect(cache.states.size).toBe(0);
});
