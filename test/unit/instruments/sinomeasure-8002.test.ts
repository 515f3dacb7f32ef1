import { describe, expect, test } from 'vitest';
import { identifyAs } from '../../../src/instruments/family';
import { orp8002, ph8002 } from '../../../src/instruments/sinomeasure/8002/manifest';
import { findReply } from '../../../src/modbus/reply';
import {
  readHoldingRegisters,
  requestFrame,
  writeRegister,
  writeRegisters,
} from '../../../src/modbus/request';
import { hex, toHex } from '../../support/hex';
import { CONTACT, scripted, sealed, summary } from './script';

describe('the manual’s frames, which use registers outside its map', () => {
  const READ = '01 03 00 00 00 02 C4 0B';
  const WRITE = '01 06 00 01 00 02 59 CB';
  const WRITE_TWO = '01 10 00 01 00 02 04 00 02 00 03 D3 A2';
  const DATA = '01 03 04 00 01 00 02 2A 32';
  const refusal = (exception: number) => ({ problem: { code: 'refused', exception } });

  test('7.2.1, a read', async () => {
    expect(toHex((await scripted({ [READ]: DATA }).read(0, 2)).bytes)).toBe('00 01 00 02');
    await expect(scripted({ [READ]: '01 83 01 80 F0' }).read(0, 2)).rejects.toMatchObject(refusal(1));
  });

  test('7.2.2, a write', async () => {
    await expect(scripted({ [WRITE]: WRITE }).write(writeRegister(1, 2))).resolves.toBeUndefined();
    await expect(scripted({ [WRITE]: '01 86 02 C3 A1' }).write(writeRegister(1, 2))).rejects.toMatchObject(
      refusal(2),
    );
  });

  test('7.2.3, a write of two registers', async () => {
    const write = (reply: string) => scripted({ [WRITE_TWO]: reply }).write(writeRegisters(1, [2, 3]));
    await expect(write('01 10 00 01 00 02 10 08')).resolves.toBeUndefined();
    await expect(write('01 90 03 0C 01')).rejects.toMatchObject(refusal(3));
  });

  test('7.2.4, the address query', async () => {
    const { query } = ph8002.family;
    const request = readHoldingRegisters(0, 2);
    expect(toHex(requestFrame(query.address, request))).toBe('00 03 00 00 00 02 C5 DA');
    expect(query.addressIn(findReply(hex(DATA), { request, from: undefined }, true))).toBe(1);
  });
});

describe('identification', () => {
  const probe = (type: string, serial = '01 03 04 2101 1208') =>
    scripted(sealed({ '01 03 2000 0001': `01 03 02 01${type}`, '01 03 1003 0002': serial }));

  test('tells pH from ORP and from the maker’s other sensors', async () => {
    expect(await identifyAs(ph8002, probe('31'))).toEqual({
      kind: 'match',
      identity: { serial: '21011208' },
    });
    expect((await identifyAs(orp8002, probe('32'))).kind).toBe('match');
    expect((await identifyAs(ph8002, probe('32'))).kind).toBe('other');
    expect((await identifyAs(orp8002, probe('33'))).kind).toBe('other');
  });

  test.each(['01 03 04 0000 0000', '01 03 04 FFFF FFFF', '01 83 01'])(
    'takes %s for no serial number',
    async (reply) => {
      expect(await identifyAs(ph8002, probe('31', reply))).toEqual({ kind: 'match', identity: {} });
    },
  );

  test('gives the manual’s unique id and build date, and does without the optional registers', async () => {
    const { read } = (await ph8002.configuration()).settings.find(({ key }) => key === 'identification');
    const values = async (build: string) => {
      const script = {
        '01 03 1000 0009': '01 03 12 0031 0001 0120 2101 1208 00C8 0001 0064 0000',
        '01 03 1009 0004': build,
      };
      return (await read(scripted(sealed(script)))).values;
    };
    const required = {
      deviceType: 'ph',
      makerCode: '01',
      modelCode: '120',
      uniqueId: '3101012021011208',
      softwareVersion: '200.1',
      hardwareVersion: '100.0',
    };
    expect(await values('01 03 08 0000 00C8 2014 0102')).toEqual({
      ...required,
      revision: '200',
      buildDate: '2014-01-02',
    });
    expect(await values('01 03 08 0000 0000 0000 0000')).toEqual(required);
    expect(await values('01 83 01')).toEqual(required);
  });
});

describe('measurement', () => {
  const HEALTHY = {
    type: '0131',
    ph: '02E7 0203',
    temperature: '00FB 0100',
    emf: 'FFE7 0002',
    orp: '0000 0000',
    reserved: '0000 0000 0000',
    mode: '0001',
    faults: '0000 0000',
    rest: '0007 0000 0000',
  };

  async function measure(changes: Partial<typeof HEALTHY>, driver = ph8002) {
    const block = Object.values({ ...HEALTHY, ...changes }).join(' ');
    return (await driver.reader()).begin(CONTACT)(
      scripted(sealed({ '01 03 2000 0012': `01 03 24 ${block}` })),
      {},
    );
  }

  test.each<[string, Partial<typeof HEALTHY>, object]>([
    ['a healthy electrode', {}, { ph: '7.43 pH good', temperature: '25.1 °C good', emf: '-25 mV good' }],
    [
      'values below zero',
      { ph: 'FFCE 0203', temperature: 'FFC9 0100' },
      { ph: '-0.5 pH good', temperature: '-5.5 °C good' },
    ],
    ['°F', { temperature: '0304 0101' }, { temperature: '77.2 °F good' }],
    ['other decimals', { ph: '1D08 0303' }, { ph: '7.432 pH good' }],
    [
      'a unit that makes no sense',
      { ph: '02E7 0210' },
      { ph: 'NaN pH failure', temperature: '25.1 °C good' },
    ],
    ['manual temperature', { mode: '0002' }, { ph: '7.43 pH good', temperature: '25.1 °C check' }],
    ['a memory fault', { faults: '0000 0001' }, { ph: '7.43 pH maintenance' }],
    [
      'a temperature fault',
      { faults: '0000 0002' },
      { ph: '7.43 pH out-of-spec', temperature: '25.1 °C failure' },
    ],
    ['an electrode fault', { faults: '0000 0004' }, { ph: '7.43 pH failure', temperature: '25.1 °C good' }],
    ['no calibration', { faults: '0000 0008' }, { ph: '7.43 pH maintenance', emf: '-25 mV good' }],
  ])('%s', async (_, changes, expected) => {
    expect(summary(await measure(changes))).toMatchObject(expected);
  });

  test('an unexplained bit is shown by its number', async () => {
    expect((await measure({ faults: '8000 0000' })).conditions).toEqual([
      { key: 'unknownBit', quality: 'maintenance', bit: { word: 'faultCode', number: 31 } },
    ]);
  });

  test('an ORP electrode gives no value for what it fills with zeros', async () => {
    const zeros = '0000 0000';
    const orp = { type: '0132', ph: zeros, temperature: zeros, emf: zeros, orp: 'FE0C 0002' };
    expect(summary(await measure(orp, orp8002))).toEqual({ orp: '-500 mV good' });
    await expect(measure(orp)).rejects.toMatchObject({ problem: { code: 'replaced' } });
  });
});
