import { scaled } from '../../modbus/codec';
import { writeRegister, writeRegisters } from '../../modbus/request';
import type { Field } from '../../model/field';
import { ProblemError } from '../../model/problem';
import type { Device } from '../device';
import type { Configuration, Setting, Write } from '../configuration';
import { addressSetting, choiceOf, decodeRegister, signedWord, type Codes } from '../register-setting';
import { decodeStatus } from '../status';
import { ADDRESSES, REGISTER } from './registers';
import { STATUS } from './status-bits';

const CHECKSUM_ERROR = 0x80;

const PH25_MODES: Codes = { off: 0, pureWater: 1, ammoniaWater: 2 };

/** Registers 40006 to 40013, in order. Only Ks has limits in the manual; the others are inferred. */
const BLOCK: readonly Field[] = [
  { key: 'pHi', kind: 'number', unit: 'pH', decimals: 2, min: -2, max: 14 },
  { key: 'ei', kind: 'number', unit: 'mV', decimals: 1, min: -2500, max: 2500 },
  { key: 'ks', kind: 'number', decimals: 2, min: 0.9, max: 1.04 },
  { key: 'enteredTemperature', kind: 'number', unit: '°C', decimals: 1, min: -10, max: 150 },
  { key: 'temperatureCorrection', kind: 'number', unit: '°C', decimals: 1, min: -10, max: 10 },
  { key: 'ph25Mode', kind: 'choice', choices: Object.keys(PH25_MODES) },
  { key: 'emfFilter', kind: 'number', min: 0, max: 255, whole: true },
  { key: 'temperatureFilter', kind: 'number', min: 0, max: 255, whole: true },
];

const registerOf = (field: Field): number => REGISTER.settings + BLOCK.indexOf(field);

function decode(field: Field, count: number): number | string {
  return field.kind === 'number' ? scaled(count, field.decimals ?? 0) : choiceOf(PH25_MODES, count);
}

function encode(field: Field, value: number | string | undefined): number {
  return field.kind === 'number'
    ? signedWord(Number(value), field.decimals ?? 0)
    : (PH25_MODES[String(value)] ?? NaN);
}

async function statusBits(device: Device): Promise<number> {
  return (await device.read(REGISTER.status, 1)).uint16(REGISTER.status);
}

/** Some values of the block. The others are sent back exactly as they were read a moment before. */
function blockSetting(
  heading: Pick<Setting, 'key' | 'group' | 'help' | 'copied'>,
  keys: readonly string[] = [heading.key],
  write: Partial<Write> = {},
): Setting {
  const fields = BLOCK.filter(({ key }) => keys.includes(key));
  return {
    ...heading,
    fields,
    async read(device) {
      const block = await device.read(REGISTER.settings, BLOCK.length);
      const entries = fields.map(
        (field) => [field.key, decode(field, block.int16(registerOf(field)))] as const,
      );
      return { values: Object.fromEntries(entries) };
    },
    write: {
      async send(device, wanted) {
        // Sending damaged coefficients back could clear the error, and the pH would then pass as good.
        if (!write.endsCalibration && (await statusBits(device)) & CHECKSUM_ERROR)
          throw new ProblemError({ code: 'instrument-rule', model: 'it21', key: 'checksumFirst' });
        const block = await device.read(REGISTER.settings, BLOCK.length);
        const words = BLOCK.map((field) =>
          fields.includes(field) ? encode(field, wanted[field.key]) : block.uint16(registerOf(field)),
        );
        await device.write(writeRegisters(REGISTER.settings, words));
      },
      check: 'read-back',
      ...write,
    },
  };
}

const status: Setting = {
  key: 'statusBits',
  group: 'statusGroup',
  fields: [],
  async read(device) {
    return { values: {}, conditions: decodeStatus(STATUS, await statusBits(device)) };
  },
};

const lastCalculation: Setting = {
  key: 'lastCalculation',
  group: 'electrodeGroup',
  help: 'lastCalculationHelp',
  fields: [
    {
      key: 'calculatedEi',
      kind: 'number',
      unit: 'mV',
      decimals: 1,
      min: -3276.8,
      max: 3276.7,
      readOnly: true,
    },
    { key: 'calculatedKs', kind: 'number', decimals: 2, min: -327.68, max: 327.67, readOnly: true },
  ],
  async read(device) {
    const block = await device.read(REGISTER.calibratedEi, 2);
    return {
      values: {
        calculatedEi: scaled(block.int16(REGISTER.calibratedEi), 1),
        calculatedKs: scaled(block.int16(REGISTER.calibratedKs), 2),
      },
    };
  },
};

export const configuration: Configuration = {
  settings: [
    blockSetting({ key: 'ph25Mode', group: 'measurementGroup', help: 'ph25ModeHelp', copied: true }),
    blockSetting({ key: 'filters', group: 'measurementGroup', help: 'filtersHelp', copied: true }, [
      'emfFilter',
      'temperatureFilter',
    ]),
    blockSetting({
      key: 'enteredTemperature',
      group: 'temperatureGroup',
      help: 'enteredTemperatureHelp',
      copied: true,
    }),
    blockSetting({
      key: 'temperatureCorrection',
      group: 'temperatureGroup',
      help: 'temperatureCorrectionHelp',
    }),
    blockSetting({ key: 'electrode', group: 'electrodeGroup', help: 'electrodeHelp' }, ['pHi', 'ei', 'ks'], {
      danger: 'electrodeDanger',
      endsCalibration: true,
    }),
    lastCalculation,
    status,
    addressSetting(
      ADDRESSES,
      async (device) => (await device.read(REGISTER.id, 1)).low(REGISTER.id),
      (address) => writeRegister(REGISTER.id, address),
      decodeRegister(REGISTER.id, (word) => ({ address: word & 0xff })),
    ),
  ],
  registers: [
    { start: REGISTER.id, count: 1, name: 'idRegister' },
    { start: REGISTER.ph, count: 1, name: 'phRegister' },
    { start: REGISTER.emf, count: 1, name: 'emfRegister' },
    { start: REGISTER.temperature, count: 1, name: 'temperatureRegister' },
    { start: REGISTER.status, count: 1, name: 'status' },
    ...BLOCK.map((field) => ({ start: registerOf(field), count: 1, name: field.key })),
    { start: REGISTER.calibration, count: 1, name: 'calibrationRegister' },
    { start: REGISTER.calibratedEi, count: 1, name: 'calculatedEi' },
    { start: REGISTER.calibratedKs, count: 1, name: 'calculatedKs' },
  ],
  broadcast: 127,
};
