import { expect, test } from 'vitest';
import { findWord } from '../../../src/i18n/describe';
import { useLanguage } from '../../../src/i18n/language';
import { decode, encode } from '../../../src/instruments/map/values';
import { checkMap } from '../../../src/maps/check';
import { layoutOf } from '../../../src/maps/file';
import { damagedField, isNewerRecord } from '../../../src/storage/formats/upgrade';
import { csv, MapRig, registersOf } from './map-rig';

await useLanguage('en');

test('a no-value code is a failure with no number, in any type', async () => {
  const rig = new MapRig({ holding: [0xd8f1, 0xd8f2, 0xc479, 0xf99a, 9999] });
  const id = await rig.mapped(
    'name,address,type,scale,noValue\nA,0,int16,0.1,-9999\nB,1,int16,0.1,-9999\nC,2,float,,-999.9\nD,4,uint16,,0x270F; 5',
  );
  const none = { value: NaN, quality: 'failure' };
  expect(await rig.samples(id)).toMatchObject({
    a: none,
    b: { value: -999.8, quality: 'good' },
    c: none,
    d: none,
  });
});

test.each([
  ['float64', 'ABCD', [0x4009, 0x21fb, 0x5444, 0x2d18], Math.PI],
  ['uint64', 'CDAB', [4, 3, 2, 1], 0x0001_0002_0003_0004],
  ['uint64', 'BADC', [0x100, 0x200, 0x300, 0x400], 0x0001_0002_0003_0004],
  ['int64', 'DCBA', [0xfeff, 0xffff, 0xffff, 0xffff], -2],
])('%s in the order %s is read and written', (type, order, words, value) => {
  const [register] = registersOf(`name,address,type,order\nA,0,${type},${order}`);
  expect(decode(register, words)).toBe(value);
  expect(encode(register, value)).toEqual(words);
});

test('a count that loses digits is not good, and the end of its range is no value', async () => {
  const rig = new MapRig({ holding: [0x1f, 0xffff, 0xffff, 0xffff, 0x20, 0, 0, 1, 0x8000, 0, 0, 0] });
  const id = await rig.mapped('name,address,type\nA,0,uint64\nB,4,uint64\nC,8,int64');
  expect(await rig.samples(id)).toMatchObject({
    a: { value: Number.MAX_SAFE_INTEGER, quality: 'good' },
    b: { quality: 'out-of-spec' },
    c: { quality: 'failure' },
  });
});

test('states and bits are logged as numbers and named on screen, and a setting becomes a choice', async () => {
  const rig = new MapRig({ holding: [0x7fff, 9, 1] });
  const id = await rig.mapped(
    'name,address,type,access,states,bits\nMode,0,int16,R,0=Off; 0x7FFF=Wiping,\nAlarms,1,u16,R,,0=Low; 1=High; 3=Dry\nRange,2,u16,RW,0=Fine; 1=Coarse,',
  );
  expect(await rig.samples(id)).toMatchObject({
    mode: { value: 32767, quality: 'good' },
    alarms: { value: 9 },
  });
  const { model } = rig.live(id).instrument;
  const driver = rig.bus.catalogue.driverFor(model);
  const [mode, alarms] = driver.channels;
  expect([mode.names(32767), mode.names(5), alarms.names(9)]).toEqual([['Wiping'], [], ['Low', 'Dry']]);
  expect((await driver.configuration()).settings[0].fields).toEqual([
    { key: 'register.range', kind: 'choice', choices: ['0', '1'] },
  ]);
  expect(findWord(model, 'register.range.1')).toBe('Coarse');
});

test.each([
  ['int16,,70000,,', 'no-value'],
  ['float,,"-999,9",,', 'no-value'],
  ['int16,,,0=Off; 0=On,', 'names'],
  ['uint16,,,,16=High', 'names'],
  ['int16,0.1,,0=Off,', 'names-type'],
])('the cells %s are the mistake %s', (cells, code) => {
  const { mistakes } = checkMap(csv(`name,address,type,scale,noValue,states,bits\nA,0,${cells}`));
  expect(mistakes).toMatchObject([{ row: 2, code }]);
});

test.each([
  ['unit', 'cm', 1],
  ['type', 'int64', 2],
  ['noValue', '0x8000', 2],
  ['states', '0=Off', 2],
  ['bits', '0=Low', 2],
])('a map with the %s "%s" is stored as version %i', async (column, cell, version) => {
  const rig = new MapRig({});
  const text = `name,address,${column}\nA,0,${cell}`;
  const stored = await rig.maps.get((await rig.save(text)).id);
  expect([stored.version, isNewerRecord('maps', stored), damagedField('maps', stored)]).toEqual([
    version,
    false,
    undefined,
  ]);
  expect(layoutOf(stored).registers).toEqual(registersOf(text));
});
