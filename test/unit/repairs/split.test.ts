import { expect, test } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import { Ccy30 } from '../../../src/simulator/ccy30';
import { expectConsistent, ignore } from '../archive/support';
import { CORRECTION, RANGE, RepairRig } from './rig';

const NEW = 'CCY30 #1';

async function mixedUp(seconds = 100) {
  const rig = await RepairRig.open();
  await rig.add('a', { state: 'active', options: RANGE, correction: CORRECTION, nameplate: 'N-1' });
  await rig.calibrated('CAL-1', 'a', 0, { correction: CORRECTION });
  await rig.log(rig.readings('a', 0, seconds));
  return rig;
}

const SPLIT = [
  ['Tank a|good|CAL-1', 40],
  [`${NEW}|check|`, 60],
];

test('readings with the other unit’s correction keep their values, and are no longer good', async () => {
  const rig = await mixedUp();
  const before = await rig.stored();
  expect(unwrap(await rig.repairs.splitOutlook('a', rig.at(40)))).toEqual({
    readings: 60,
    calibrations: 0,
    miscorrected: true,
    scaled: true,
  });
  const id = unwrap(await rig.repairs.split('a', rig.at(40)));
  expect(await rig.runs()).toEqual(SPLIT);
  expect((await rig.stored()).map(({ time, value }) => [time, value])).toEqual(
    before.map(({ time, value }) => [time, value]),
  );
  const { state, options, correction, nameplate } = rig.entry(id);
  expect([state, options, correction, nameplate]).toEqual(['active', {}, undefined, undefined]);
  expect(rig.entry('a')).toMatchObject({ state: 'removed', correction: CORRECTION, nameplate: 'N-1' });
  expect([await rig.changes('a'), await rig.changes(id)]).toEqual([['splitAway'], ['splitOff']]);
  expect([(await rig.due('a')).state, (await rig.due(id)).state]).toEqual(['passed', 'never']);
  await expectConsistent(rig.db);
});

test('a later calibration goes with the new entry, and its correction with it', async () => {
  const rig = await mixedUp();
  const correction = { ...CORRECTION, gain: 0.9 };
  await rig.calibrated('CAL-2', 'a', 70, { correction });
  await rig.bench.roster.correct('a', correction);
  const id = unwrap(await rig.repairs.split('a', rig.at(40)));
  expect(await rig.runs()).toEqual([SPLIT[0], [`${NEW}|check|`, 30], [`${NEW}|good|CAL-2`, 30]]);
  expect(rig.entry(id)).toMatchObject({ options: RANGE, correction });
  expect(rig.entry('a').correction).toEqual(CORRECTION);
});

test.each([
  [false, 'check', {}],
  [true, 'good', RANGE],
])(
  'readings with the other unit’s range stay good only if it is the same: %s',
  async (same, quality, options) => {
    const rig = await RepairRig.open();
    await rig.add('a', { state: 'active', options: RANGE });
    await rig.log(rig.readings('a', 0, 100));
    const id = unwrap(await rig.repairs.split('a', rig.at(40), '', same));
    expect(await rig.runs()).toEqual([
      ['Tank a|good|', 40],
      [`${NEW}|${quality}|`, 60],
    ]);
    expect(rig.entry(id).options).toEqual(options);
  },
);

test('a split entry’s serial number and coefficients are the later unit’s, and its readings keep their sites', async () => {
  const rig = await mixedUp();
  const seen = { serial: '7', coefficients: { text: '1', individual: true } };
  const stays = [
    { site: 'weir', until: rig.at(20) },
    { site: 'river', until: rig.at(60) },
  ];
  await rig.bench.roster.replace([{ ...rig.entry('a'), ...seen, stays }]);
  const id = unwrap(await rig.repairs.split('a', rig.at(40)));
  expect(rig.entry(id)).toMatchObject({ ...seen, stays: stays.slice(1) });
  expect(rig.entry('a')).toMatchObject({ serial: undefined, coefficients: undefined, stays });
});

test.each([NaN, Infinity, -1, 4e12])('%d is no time to split at', async (time) => {
  const rig = await mixedUp(1);
  expect(await rig.repairs.split('a', time)).toMatchObject({ problem: { code: 'split-time' } });
});

test('"Another unit" splits where contact first broke since the user last vouched, and writes nothing', async () => {
  const rig = await mixedUp();
  const { instruments } = rig.laptop.line;
  const plugIn = async (pressure: number) => {
    instruments.length = 0;
    await rig.clock.until(() => !rig.bench.station('a').isLive);
    instruments.push(new Ccy30(rig.clock, { address: 1, process: { pressure } }));
    await rig.clock.until(() => rig.bench.station('a').isLive);
    await rig.clock.advance(3000);
  };
  // Without a correction, nothing puts it in doubt by itself.
  await rig.bench.roster.correct('a', undefined);
  unwrap(await rig.tab.connect());
  await plugIn(100);
  rig.bench.station('a').vouchFor();
  await plugIn(500);
  await plugIn(500);
  const { id } = unwrap(await rig.repairs.anotherUnit('a'));
  await rig.clock.advance(3000);
  await rig.tab.session.flush();
  const live = (await rig.stored()).filter(({ time, unit }) => time > rig.at(100) && unit === 'Pa');
  expect(new Set(live.map(({ instrument, value }) => `${instrument} ${Math.round(value / 100)}`))).toEqual(
    new Set(['a 1', `${id} 5`]),
  );
  expect(rig.bench.station(id)).toMatchObject({ isLive: true, mayBeSwapped: false });
  expect((await rig.db.getAll('changes')).flatMap((it) => it['frames'])).toEqual([]);
});

test('a kill at any step loses and doubles nothing, and the rest is moved afterwards', async () => {
  const rig = await mixedUp(40_000);
  const id = unwrap(await rig.repairs.split('a', rig.at(40)));
  const moved = async () => (await rig.stored()).filter(({ instrument }) => instrument === id).length;
  await rig.clock.advance(0);
  await rig.reopen();
  expect(await moved()).toBeLessThan(39_960);
  await expectConsistent(rig.db);
  expect(await rig.stored()).toHaveLength(40_000);
  await rig.repairs.resume();
  await rig.clock.advance(100);
  expect(await moved()).toBe(39_960);
  await expectConsistent(rig.db);
});

test('a kill just after the entries were stored still leaves the change records', async () => {
  const rig = await mixedUp();
  rig.laptop.disk.refuses = (stores) => stores.length > 1;
  const id = unwrap(await rig.repairs.split('a', rig.at(40)));
  await rig.clock.advance(0);
  await rig.reopen();
  rig.laptop.disk.refuses = () => false;
  expect(await rig.changes(id)).toEqual([]);
  expect(await rig.runs()).toEqual(SPLIT);
  expect(await rig.changes(id)).toEqual(['splitOff']);
});

test('on a full disk no export passes the mix-up on, a backup works, and held readings follow later', async () => {
  const rig = await mixedUp();
  rig.laptop.line.instruments.push(new Ccy30(rig.clock, { address: 1 }));
  // Connecting would put a unit with a correction in doubt.
  await rig.bench.roster.correct('a', undefined);
  unwrap(await rig.tab.connect());
  await rig.bench.roster.correct('a', CORRECTION);
  await rig.clock.until(() => rig.bench.findStation('a')?.isLive);
  rig.laptop.disk.refuses = (stores) => stores.includes('journal') || stores.includes('chunks');
  await rig.clock.advance(3000);
  const id = unwrap(await rig.repairs.split('a', rig.at(40)));
  const { readings } = rig.tab.session.held;
  expect(new Set(readings.map((it) => `${it.instrument} ${it.quality}`))).toEqual(new Set([`${id} check`]));
  await expect(rig.csv()).rejects.toMatchObject({ problem: { code: 'storage-failed' } });
  expect((await rig.tab.archive.backup({}, undefined, ignore)).ok).toBe(true);
  rig.laptop.disk.refuses = () => false;
  await rig.clock.advance(21_000);
  const stored = await rig.stored();
  expect(stored.filter(({ instrument }) => instrument === 'a')).toHaveLength(40);
  expect(stored).toEqual(expect.arrayContaining(readings));
});

test('the nameplate is cleaned and limited', async () => {
  const rig = await mixedUp(1);
  unwrap(await rig.repairs.setNameplate('a', ' 00\u202e12\n<b>  '));
  expect(await rig.repairs.setNameplate('a', 'x'.repeat(41))).toMatchObject({ ok: false });
  expect(rig.entry('a').nameplate).toBe('0012 <b>');
  unwrap(await rig.repairs.setNameplate('a', ' '));
  expect(rig.entry('a').nameplate).toBeUndefined();
});
