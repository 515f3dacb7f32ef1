import { expect, test } from 'vitest';
import { identifyAs } from '../../../src/instruments/family';
import { ccy30 } from '../../../src/instruments/ccy30/manifest';
import { findReply } from '../../../src/modbus/reply';
import { requestFrame } from '../../../src/modbus/request';
import type { Options } from '../../../src/model/instrument';
import { hex, toHex } from '../../support/hex';
import { CONTACT, scripted, sealed, summary } from './script';

const reader = await ccy30.reader();

const counts = (word: string) => scripted(sealed({ '01 03 0000 0001': `01 03 02 ${word}` }));
const TWO_SIDED = { low: -500, high: 500, unit: 'Pa', fullScale: 2000 };

test('the manual’s reading is 0.342 kPa, and percent of span until the range is entered', async () => {
  const device = scripted({ '01 03 00 00 00 01 84 0A': '01 03 02 02 AC B9 59' });
  const read = async (options: Options) => summary(await reader.begin(CONTACT)(device, options)).pressure;
  expect(await read({ low: 0, high: 1, unit: 'kPa', fullScale: 2000 })).toBe('0.342 kPa good');
  expect(await read({})).toBe('34.2 % good');
});

test('the manual’s address query', async () => {
  const { address, request, addressIn } = ccy30.family.query;
  expect(toHex(requestFrame(address, request))).toBe('FF 03 00 0F 00 01 A1 D7');
  expect(addressIn(findReply(hex('FF 03 02 00 01 50 50'), { request, from: address }, true))).toBe(1);
});

test('the manual’s address change', async () => {
  const frame = '01 06 00 0F 00 09 79 CF';
  const device = scripted({ [frame]: frame });
  await (await ccy30.configuration()).settings[0].write.send(device, { address: 9 }, {});
  expect(device.sent).toEqual([frame]);
});

test.each<[string, Options, string]>([
  ['0000', TWO_SIDED, '-500 Pa good'],
  ['03E8', TWO_SIDED, '0 Pa good'],
  ['07D0', TWO_SIDED, '500 Pa good'],
  ['07D1', TWO_SIDED, '500.5 Pa out-of-spec'],
  ['FFFE', TWO_SIDED, '-501 Pa out-of-spec'],
  ['1388', { ...TWO_SIDED, fullScale: 10_000 }, '0 Pa good'],
])('counts %s', async (word, options, expected) => {
  expect(summary(await reader.begin(CONTACT)(counts(word), options)).pressure).toBe(expected);
});

test('it is probable only with its address in 0x000F and plausible counts', async () => {
  const kind = async (word: string) =>
    (await identifyAs(ccy30, scripted(sealed({ '01 03 000F 0001': `01 03 02 ${word}` })))).kind;
  expect([await kind('0001'), await kind('0062')]).toEqual(['match', 'other']);
  expect(await ccy30.family.corroborate(counts('02AC'))).toBe(true);
  // An IT21's register 0.
  expect(await ccy30.family.corroborate(counts('1001'))).toBe(false);
});
