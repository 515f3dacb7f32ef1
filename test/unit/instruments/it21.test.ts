import { expect, test } from 'vitest';
import { identifyAs } from '../../../src/instruments/family';
import { it21 } from '../../../src/instruments/it21/manifest';
import { CONTACT, scripted, sealed, summary } from './script';

const reader = await it21.reader();

const measure = (status: string, values = '02E7 FE0C 00FB') =>
  reader.begin(CONTACT)(scripted(sealed({ '01 03 0001 0004': `01 03 08 ${values} ${status}` })), {});

const setting = async (key: string) => (await it21.configuration()).settings.find((each) => each.key === key);

test('register 0 must hold 0x10 and its own address', async () => {
  const kind = async (id: string) =>
    (await identifyAs(it21, scripted(sealed({ '07 03 0000 0001': `07 03 02 ${id}` }), 7))).kind;
  expect([await kind('1007'), await kind('1001'), await kind('0007')]).toEqual(['match', 'other', 'other']);
});

test('values are scaled and signed', async () => {
  expect(summary(await measure('0000'))).toEqual({
    ph: '7.43 pH good',
    emf: '-50 mV good',
    temperature: '25.1 °C good',
  });
  expect(summary(await measure('0000', 'FF9C 0FA1 FFFB'))).toEqual({
    ph: '-1 pH good',
    emf: '400.1 mV good',
    temperature: '-0.5 °C good',
  });
});

test.each([
  ['0001', 'pureWater', 'good good good'],
  ['0002', 'ammoniaWater', 'good good good'],
  ['0004', 'manualTemperature', 'good check good'],
  ['0008', 'phOutOfRange', 'out-of-spec good good'],
  ['0010', 'unknownBit', 'maintenance maintenance maintenance'],
  ['0080', 'checksumError', 'failure failure failure'],
  ['0100', 'sameBuffers', 'maintenance good good'],
  ['0200', 'temperatureError', 'maintenance good good'],
  ['0400', 'slopeLow', 'maintenance good good'],
  ['0800', 'slopeHigh', 'maintenance good good'],
])('status %s is %s, and leaves pH, temperature and EMF %s', async (status, key, qualities) => {
  const { samples, conditions } = await measure(status);
  expect(conditions).toMatchObject([{ key }]);
  expect(samples.map(({ quality }) => quality).join(' ')).toBe(qualities);
});

// The manual gives its frames as patterns, with no CRC.
test('the manual’s read of two registers', async () => {
  const block = await scripted(sealed({ '01 03 0000 0002': '01 03 04 1001 02E7' })).read(0, 2);
  expect([block.uint16(0), block.uint16(1)]).toEqual([0x1001, 743]);
});

test('the manual’s address change is answered with a copy', async () => {
  const device = scripted(sealed({ '01 06 0000 0005': '01 06 0000 0005' }));
  await expect((await setting('address')).write.send(device, { address: 5 }, {})).resolves.toBeUndefined();
});

test('the manual’s settings block goes without its stray byte, and Ks 0.98 is 98', async () => {
  const device = scripted(
    sealed({
      '01 03 0005 0008': '01 03 10 02BC FF06 0064 00FA FFFD 0001 0004 0005',
      '01 10 0005 0008 10 02BC FF06 0062 00FA FFFD 0001 0004 0005': '01 10 0005 0008',
    }),
  );
  const { read, write } = await setting('electrode');
  const { values } = await read(device);
  expect(values).toEqual({ pHi: 7, ei: -25, ks: 1 });
  await expect(write.send(device, { ...values, ks: 0.98 }, values)).resolves.toBeUndefined();
});
