import { expect, test } from 'vitest';
import type { CalibrationRecord } from '../../../src/model/calibration';
import type { ChangeRecord } from '../../../src/model/change';
import { unwrap } from '../../../src/model/problem';
import { Ccy30 } from '../../../src/simulator/ccy30';
import { VirtualClock } from '../../support/virtual-clock';
import { SettingsRig } from './rig';

const RANGE = { low: -500, high: 1000, unit: 'Pa', fullScale: 2000 };
const CORRECTION = { channel: 'pressure', unit: 'Pa', gain: 1.02, offset: -7 };

/** It measures 400 Pa, which the correction makes 401. */
async function setUp() {
  const clock = new VirtualClock();
  const sim = new Ccy30(clock, { range: [-500, 1000], process: { pressure: 400 } });
  const rig = new SettingsRig(clock, [sim]);
  const id = await rig.add('ccy30', sim);
  await rig.service.setOptions(id, RANGE, '');
  const save = async (change: object, keepCalibration = true) => {
    await clock.advance(10);
    return rig.service.setOptions(id, { ...RANGE, ...change }, 'Tester', { keepCalibration });
  };
  const calibrate = async () => {
    await clock.advance(10);
    const time = clock.wallTime();
    const record = { id: `c${time}`, instrument: id, time, inForceFrom: time, ending: 'completed' };
    await rig.calibrations.put(record as CalibrationRecord);
  };
  const endings = async () => unwrap(await rig.service.calibrationEndings(id));
  return { clock, rig, id, save, calibrate, endings };
}

test.each([
  [{ low: -0.5, high: 1, unit: 'kPa' }, 0.401],
  [{ low: -5, high: 10, unit: 'mbar' }, 4.01],
  [{ low: -0.0725, high: 0.145, unit: 'psi' }, 0.0581601],
  [{ low: -51, high: 102, unit: 'mmH2O' }, 40.8906],
])('the same range as %j keeps the correction and the calibration', async (range, expected) => {
  const { clock, rig, id, save, calibrate, endings } = await setUp();
  await calibrate();
  await rig.bench.roster.correct(id, CORRECTION);
  expect(await save(range)).toMatchObject({ ok: true });
  await clock.advance(1500);
  const { value, unit } = rig.readings.at(-1);
  expect(unit).toBe(range.unit);
  expect(value / expected).toBeCloseTo(1, 5);
  expect(await endings()).toEqual([]);
  await save({});
  expect(rig.stored.get(id).correction).toEqual({
    ...CORRECTION,
    gain: expect.closeTo(1.02, 9),
    offset: expect.closeTo(-7, 6),
  });
});

test.each([{ high: 1000.1 }, { unit: 'kPa' }, { fullScale: 4000 }, { low: 0, high: 1, unit: 'kPa' }])(
  'a real change, %j, is not saved before the user is warned',
  async (change) => {
    const { rig, id, save } = await setUp();
    await rig.bench.roster.correct(id, CORRECTION);
    expect(await save(change)).toMatchObject({ problem: { code: 'deletes-correction' } });
    expect(rig.stored.get(id)).toMatchObject({ options: RANGE, correction: CORRECTION });
    expect(rig.changes.records.size).toBe(1);
    await save(change, false);
    expect(rig.stored.get(id)).toMatchObject({ options: change, correction: undefined });
  },
);

test('alarm limits follow the unit', async () => {
  const { rig, id, save } = await setUp();
  const limit = { channel: 'pressure', unit: 'Pa', high: 700, hysteresis: 20, delayMs: 5000 };
  await rig.bench.roster.edit(id, { logging: { limits: [limit] } });
  await save({ low: 0, high: 2, unit: 'kPa' });
  expect(rig.stored.get(id).logging.limits).toEqual([{ ...limit, unit: 'kPa', high: 0.7, hysteresis: 0.02 }]);
});

test('only a change that found a calibration in force has ended one', async () => {
  const { clock, save, calibrate, endings } = await setUp();
  expect(await save({ high: 2000 })).toMatchObject({ ok: true });
  await calibrate();
  expect(await save({ high: 3000 })).toMatchObject({ problem: { code: 'ends-calibration' } });
  await save({ high: 3000 }, false);
  const time = clock.wallTime();
  expect(await save({ high: 4000 })).toMatchObject({ ok: true });
  expect(await endings()).toEqual([time]);
});

test('an incomplete record is counted, and hides no other', async () => {
  const { rig, id } = await setUp();
  await rig.changes.put({ id: 'cut', time: 1, updatedAt: 1, instrument: id } as ChangeRecord);
  expect(unwrap(await rig.service.changes(id))).toMatchObject([{ wanted: RANGE }]);
  expect(unwrap(await rig.service.countDamaged('changes', id))).toBe(1);
});
