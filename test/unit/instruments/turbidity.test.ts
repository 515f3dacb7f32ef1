import { describe, expect, test } from 'vitest';
import type { Device } from '../../../src/instruments/device';
import type { TakeMeasurement } from '../../../src/instruments/reader';
import { identifyAs } from '../../../src/instruments/family';
import { turbidityProbe as driver } from '../../../src/instruments/yosemitech/turbidity/manifest';
import { withCrc } from '../../../src/modbus/crc';
import { findReply } from '../../../src/modbus/reply';
import { readHoldingRegisters, requestFrame, writeRegisters } from '../../../src/modbus/request';
import type { SettingValues } from '../../../src/model/change';
import type { Identity } from '../../../src/model/instrument';
import { hex, toHex } from '../../support/hex';
import { CONTACT, scripted, sealed, summary, type Script } from './script';

const reader = await driver.reader();

const MANUAL = {
  '01 03 09 00 00 07 07 94': '01 03 0E 00 59 4C 31 30 31 34 30 31 30 30 32 32 00 4C 5F',
  '01 03 26 00 00 04 4F 41': '01 03 08 00 00 8D 41 00 00 8D 41 12 65',
  '01 03 07 00 00 02 C5 7F': '01 03 04 01 00 01 00 FA 5F',
  '01 03 11 00 00 04 41 35': '01 03 08 00 00 80 3F 00 00 00 00 9E 12',
};
const OLD_START = '01 03 25 00 00 00 4E C6';

const setting = async (key: string) =>
  (await driver.configuration()).settings.find((each) => each.key === key);
const contact = (identity: Identity, now = () => 0, returned = false) => ({ identity, now, returned });

describe('published frames', () => {
  test('serial number, versions, values, K and B', async () => {
    const device = scripted(MANUAL);
    expect(await identifyAs(driver, device)).toEqual({ kind: 'match', identity: { serial: 'YL1014010022' } });
    expect(await driver.family.describe(device)).toEqual({ firmware: '1.00' });
    expect(summary(await reader.begin(CONTACT)(device, {}))).toEqual({
      turbidity: '17.625 NTU check',
      temperature: '17.625 °C good',
    });
    expect((await (await setting('coefficients')).read(device)).values).toEqual({ k: 1, b: 0 });
    expect((await (await setting('identification')).read(device)).values).toEqual({
      serial: 'YL1014010022',
      hardwareVersion: '1.00',
      softwareVersion: '1.00',
    });
  });

  test('versions from a real probe', async () => {
    const device = scripted({ '03 03 07 00 00 02 C4 9D': '03 03 04 01 03 02 01 E8 AF' }, 3);
    expect(await driver.family.describe(device)).toEqual({ firmware: '2.01' });
  });

  test.each<[string, SettingValues, string, string]>([
    ['address', { address: 0x14 }, '01 10 30 00 00 01 02 14 00 99 53', '01 10 30 00 00 01 0E C9'],
    ['address', { address: 3 }, '05 10 30 00 00 01 02 03 00 A4 63', '05 10 30 00 00 01 0F 4D'],
    [
      'coefficients',
      { k: 1, b: 0 },
      '01 10 11 00 00 04 08 00 00 80 3F 00 00 00 00 81 AE',
      '01 10 11 00 00 04 C4 F6',
    ],
    ['wipe', {}, '01 10 31 00 00 00 00 74 94', '01 10 31 00 00 00 CE F5'],
  ])('a write of %s', async (key, values, request, reply) => {
    const device = scripted({ [request]: reply }, hex(request)[0]);
    await (await setting(key)).write.send(device, values, {});
    expect(device.sent).toEqual([request]);
  });

  test('the address query', async () => {
    const { address, request, addressIn } = driver.family.query;
    expect(toHex(requestFrame(address, request))).toBe('FF 03 30 00 00 01 9E D4');
    expect(addressIn(findReply(hex('FF 03 02 03 00 91 60'), { request, from: address }, true))).toBe(3);
  });

  test('the general examples of functions 3 and 16', async () => {
    const device = scripted(
      sealed({
        '01 03 006B 0003': '01 03 06 022B 0000 0064',
        '01 10 0001 0002 04 000A 0102': '01 10 0001 0002',
      }),
    );
    expect(toHex(await device.ask(readHoldingRegisters(0x6b, 3)))).toBe('02 2B 00 00 00 64');
    await expect(device.write(writeRegisters(1, [0x000a, 0x0102]))).resolves.toBeUndefined();
  });
});

test.each([
  ['YL1014010022', { kind: 'match', identity: { serial: 'YL1014010022' } }],
  ['YL2914010022', { kind: 'match', identity: { serial: 'YL2914010022', variant: 'wiper' } }],
  ...['01', '09', '48'].map((code) => [
    `YL${code}14010022`,
    { kind: 'relative', identity: { serial: `YL${code}14010022` } },
  ]),
  ['AB1014010022', { kind: 'other' }],
])('serial number %s after a junk byte', async (serial: string, expected) => {
  const device = scripted(sealed({ '01 03 0900 0007': `01 03 0E 29 ${toHex(Buffer.from(serial))} 00` }));
  expect(await identifyAs(driver, device)).toEqual(expected);
});

describe('measurement', () => {
  const reading = (turbidity: string): Script =>
    sealed({ '01 03 2600 0004': `01 03 08 00008D41 ${turbidity}` });
  const turbidity = async (read: TakeMeasurement, device: Device) =>
    summary(await read(device, {})).turbidity;
  const NEW = { firmware: '2.01' };

  test.each([
    ['66667B42', '62.85 NTU good'],
    ['CDCCCCBD', '-0.1 NTU good'],
    ['00000000', '0 NTU check'],
    ['0000C07F', 'NaN NTU failure'],
  ])('%s reads as %s, once two readings agree', async (bytes, expected) => {
    const [read, device] = [reader.begin(contact(NEW)), scripted(reading(bytes))];
    expect(await turbidity(read, device)).not.toMatch(/good/);
    expect(await turbidity(read, device)).toBe(expected);
  });

  test('firmware before 1.7 is started once, and then needs 22 s', async () => {
    let time = 0;
    const read = reader.begin(contact({ firmware: '1.04' }, () => time));
    const device = scripted({ ...MANUAL, [OLD_START]: '01 03 00 20 F0' });
    expect(await turbidity(read, device)).toBe('17.625 NTU check');
    time = 21_999;
    expect(await turbidity(read, device)).toBe('17.625 NTU check');
    time = 22_000;
    expect(await turbidity(read, device)).toBe('17.625 NTU good');
    expect(device.sent.filter((frame) => frame.startsWith('01 03 25'))).toEqual([OLD_START]);
  });

  test('newer firmware is started only after it reads zero, and its filler bytes are taken', async () => {
    const start = toHex(withCrc(hex('01 03 2500 0001')));
    const read = reader.begin(contact(NEW));
    const device = scripted({ ...reading('00000000'), ...sealed({ '01 03 2500 0001': '01 03 00 0000' }) });
    await turbidity(read, device);
    expect(device.sent).toHaveLength(1);
    await turbidity(read, device);
    expect(device.sent.slice(1)).toEqual([start, '01 03 26 00 00 04 4F 41']);
  });

  test('a wiper fault puts the temperature in doubt too, and the value needs 20 s after it', async () => {
    let time = 0;
    const read = reader.begin(contact({ ...NEW, variant: 'wiper' }, () => time));
    const device = (flag: string) =>
      scripted(sealed({ '01 03 2600 0005': `01 03 0A 00008D41 00008D41 ${flag}` }));
    time = 100_000;
    expect(summary(await read(device('FF00'), {})).temperature).toBe('17.625 °C out-of-spec');
    time = 119_999;
    expect(await turbidity(read, device('0000'))).toBe('17.625 NTU check');
    time = 120_000;
    expect(await turbidity(read, device('0000'))).toBe('17.625 NTU good');
  });

  test('the wiper model needs 48 s after it returns, and fails on a wiper fault', async () => {
    let time = 0;
    const read = reader.begin(contact({ ...NEW, variant: 'wiper' }, () => time, true));
    const device = (flag: string) =>
      scripted(sealed({ '01 03 2600 0005': `01 03 0A 00008D41 00008D41 ${flag}` }));
    time = 47_999;
    expect(await turbidity(read, device('0000'))).toBe('17.625 NTU check');
    time = 48_000;
    expect(await turbidity(read, device('0000'))).toBe('17.625 NTU good');
    expect(await turbidity(read, device('FF00'))).toBe('17.625 NTU failure');
    expect((await (await setting('wiperStatus')).read(device('FF00'))).conditions).toMatchObject([
      { key: 'wiperFault' },
    ]);
  });
});
