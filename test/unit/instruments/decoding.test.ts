/** Every decoder on pairs of frames, as they would be overheard. There is no line and no `Device`. */
import { describe, expect, test } from 'vitest';
import { BUILT_IN } from '../../../src/instruments/built-in';
import { layoutOf, mapDriver } from '../../../src/instruments/map';
import { RegisterImage, type RegisterBlock } from '../../../src/instruments/register-image';
import { withCrc } from '../../../src/modbus/crc';
import { unwrap } from '../../../src/model/problem';
import type { ReadFunction } from '../../../src/model/register-map';
import { hex, toHex } from '../../support/hex';
import { sealed, summary, type Script } from './script';

/** DFRobot's SEN0708, and a coil. */
const MAP = mapDriver(
  'ph',
  layoutOf({
    name: 'pH probe',
    lines: ['4800 8N1'],
    numbering: '0-based',
    registers: [
      { name: 'pH', address: 0, type: 'uint16', scale: 0.01, unit: 'pH' },
      { name: 'Temperature', address: 1, type: 'int16', scale: 0.1, unit: '°C' },
      { name: 'Relay', address: 9, function: 1, type: 'bit', kind: 'channel' },
    ],
  }),
);

function blocksOf(frames: Script): RegisterBlock[] {
  return Object.entries(frames).map((pair) => {
    for (const frame of pair) expect(toHex(withCrc(hex(frame).subarray(0, -2)))).toBe(frame);
    const [request, reply] = pair.map((frame) => Buffer.from(hex(frame)));
    const span = { start: request.readUint16BE(2), count: request.readUint16BE(4) };
    return { function: request[1] as ReadFunction, ...span, data: reply.subarray(3, -2) };
  });
}

const readerOf = (model: string) => [...BUILT_IN, MAP].find((each) => each.model === model).reader();

async function decode(model: string, frames: Script, known = {}) {
  const image = new RegisterImage(blocksOf(frames));
  return (await readerOf(model)).decode(image, { identity: {}, options: {}, ...known });
}

const values = async (...asked: Parameters<typeof decode>) => summary(unwrap(await decode(...asked)));

const OXYGEN = {
  '01 03 08 29 00 0A 16 65': '01 03 14 00 10 00 00 7B C4 41 A8 00 00 00 00 00 00 00 00 CF 8D 42 7B C0 30',
};
const TEMPERATURE = {
  '01 03 09 69 00 0A 16 4D': '01 03 14 00 04 00 00 2A E0 41 D1 00 00 00 00 00 00 C2 20 00 00 43 02 70 E5',
};
const TURBIDITY = { '01 03 26 00 00 04 4F 41': '01 03 08 00 00 8D 41 00 00 8D 41 12 65' };
const electrode = (type: string, ph: string, orp: string) =>
  sealed({
    '01 03 2000 0012': `01 03 24 01${type} ${ph} 00FB 0100 FFE7 0002 ${orp} 0000 0000 0000 0001 0000 0000 0007 0000 0000`,
  });
const PH_8002 = electrode('31', '02E7 0203', '0000 0000');
const WIPER = { identity: { variant: 'wiper' } };

/** The manuals of the IT21 and the 8002 print no measurement, so theirs are built from the register tables. */
const POLLS: [string, Script, object, object?][] = [
  [
    'ccy30',
    { '01 03 00 00 00 01 84 0A': '01 03 02 02 AC B9 59' },
    { pressure: '0.342 kPa good' },
    { options: { low: 0, high: 1, unit: 'kPa', fullScale: 2000 } },
  ],
  ['turbidity', TURBIDITY, { turbidity: '17.625 NTU good', temperature: '17.625 °C good' }],
  [
    'turbidity',
    { '01 03 26 00 00 05 8E 81': '01 03 0A 00 00 8D 41 00 00 8D 41 00 00 C7 33' },
    { turbidity: '17.625 NTU good', temperature: '17.625 °C good' },
    WIPER,
  ],
  [
    'visiferm-do',
    { ...OXYGEN, ...TEMPERATURE },
    { oxygen: '21.060432 %-vol good', temperature: '26.145935 °C good' },
  ],
  [
    'it21',
    sealed({ '01 03 0001 0004': '01 03 08 02E7 FE0C 00FB 0000' }),
    { ph: '7.43 pH good', temperature: '25.1 °C good', emf: '-50 mV good' },
  ],
  ['ph-8002', PH_8002, { ph: '7.43 pH good', temperature: '25.1 °C good', emf: '-25 mV good' }],
  [
    'orp-8002',
    electrode('32', '0000 0000', 'FF6A 0002'),
    { orp: '-150 mV good', temperature: '25.1 °C good', emf: '-25 mV good' },
  ],
  [
    MAP.model,
    {
      ...sealed({ '01 01 0009 0001': '01 01 01 01' }),
      '01 03 00 00 00 02 C4 0B': '01 03 04 03 16 01 09 DA 25',
    },
    { ph: '7.9 pH good', temperature: '26.5 °C good', relay: '1  good' },
  ],
];

test.each(POLLS)(
  '%s declares these reads, and decodes their replies',
  async (model, frames, expected, known) => {
    const spanOf = ({ function: code, start, count }) => [code, start, count];
    const declared = (await readerOf(model)).reads({ identity: {}, ...known }.identity);
    expect(declared.map(spanOf)).toEqual(blocksOf(frames).map(spanOf));
    expect(await values(model, frames, known)).toEqual(expected);
  },
);

test.each([...BUILT_IN, MAP].map(({ model }) => model))(
  '%s makes no value of other registers',
  async (model) => {
    expect(await values(model, sealed({ '01 03 7000 0001': '01 03 02 02E7' }))).toEqual({});
  },
);

describe('registers in another grouping', () => {
  test('are found in a wider read, and in several, where the latest counts', async () => {
    const frames = sealed({
      '01 03 0000 0003': '01 03 06 1001 0100 FE0C',
      '01 03 0001 0001': '01 03 02 02E7',
      '01 03 0004 0001': '01 03 02 0008',
    });
    expect(await values('it21', frames)).toEqual({ ph: '7.43 pH out-of-spec', emf: '-50 mV good' });
    const coils = sealed({ '01 01 0000 0010': '01 01 02 00 02' });
    expect(await values(MAP.model, coils)).toEqual({ relay: '1  good' });
  });

  test('are not joined into one value, nor taken from another kind of read', async () => {
    const halves = sealed({ '01 03 2602 0001': '01 03 02 0000', '01 03 2603 0001': '01 03 02 8D41' });
    expect(await values('turbidity', halves)).toEqual({});
    expect(await values(MAP.model, sealed({ '01 04 0000 0002': '01 04 04 0316 0109' }))).toEqual({});
  });

  test.each<[string, Script, object?]>([
    ['it21', sealed({ '01 03 0001 0001': '01 03 02 02E7' })],
    ['ph-8002', sealed({ '01 03 2001 0002': '01 03 04 02E7 0203' })],
    ['turbidity', TURBIDITY, WIPER],
  ])('leave the values of %s unchecked without its status', async (model, frames, known) => {
    const { samples, conditions } = unwrap(await decode(model, frames, known));
    expect(new Set(samples.map(({ quality }) => quality))).toEqual(new Set(['check']));
    expect(conditions).toEqual([{ key: 'statusNotRead', quality: 'check' }]);
  });

  test('give one channel of an Arc sensor, whose block has its own status', async () => {
    expect(await values('visiferm-do', OXYGEN)).toEqual({ oxygen: '21.060432 %-vol good' });
  });
});

test('registers that cannot be the model’s give no measurement', async () => {
  expect(await decode('orp-8002', PH_8002)).toEqual({ ok: false, problem: { code: 'replaced' } });
  const crossed = { [Object.keys(OXYGEN)[0]]: Object.values(TEMPERATURE)[0] };
  expect(await decode('visiferm-do', crossed)).toEqual({ ok: false, problem: { code: 'implausible' } });
});
