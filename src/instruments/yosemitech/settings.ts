/** The settings that the models share. */
import { decodeText } from '../../modbus/codec';
import { writeRegisters } from '../../modbus/request';
import type { RegisterName, Setting } from '../configuration';
import { addressSetting, decodeRegister, fact } from '../register-setting';
import {
  ADDRESSES,
  command,
  FAULT,
  ORDER,
  SETTLING_AFTER_WIPE_MS,
  SHARED_REGISTER as REGISTER,
  writeFloats,
} from './registers';

export const identification: Setting = {
  key: 'identification',
  group: 'identityGroup',
  fields: [fact('serial'), fact('hardwareVersion'), fact('softwareVersion')],
  async read(device) {
    const { bytes } = await device.read(REGISTER.serial, 7);
    const versions = await device.read(REGISTER.hardwareVersion, 2);
    const version = (register: number): string =>
      `${versions.high(register)}.${String(versions.low(register)).padStart(2, '0')}`;
    return {
      values: {
        serial: decodeText(bytes.subarray(1, 13)),
        hardwareVersion: version(REGISTER.hardwareVersion),
        softwareVersion: version(REGISTER.softwareVersion),
      },
    };
  },
};

export const address: Setting = addressSetting(
  ADDRESSES,
  // The manual reads this register only at address 255. The serial number has just been confirmed here.
  (device) => Promise.resolve(device.address),
  (wanted) => writeRegisters(REGISTER.address, [wanted << 8]),
  decodeRegister(REGISTER.address, (word) => ({ address: word >>> 8 })),
);

/** Where a pair K and B is, and what B can be. */
export interface CoefficientPair extends Pick<Setting, 'key' | 'help'> {
  readonly register: number;
  readonly unit?: string;
  /** No manual gives limits. This only keeps out a B that would ruin every reading. */
  readonly largestB: number;
}

export function coefficientsSetting({
  key,
  help = 'coefficientsHelp',
  register,
  unit,
  largestB,
}: CoefficientPair): Setting {
  return {
    key,
    group: 'measurementGroup',
    help,
    fields: [
      { key: 'k', kind: 'number', min: 0.01, max: 100 },
      { key: 'b', kind: 'number', ...(unit && { unit }), min: -largestB, max: largestB },
    ],
    async read(device) {
      const block = await device.read(register, 4);
      return { values: { k: block.float32(register, ORDER), b: block.float32(register + 2, ORDER) } };
    },
    write: {
      send: (device, { k, b }) => device.write(writeFloats(register, [Number(k), Number(b)])),
      check: 'read-back',
      danger: 'coefficientsDanger',
      endsCalibration: true,
    },
  };
}

/** The flag that follows the temperature and the value. It is read with them, since it cannot be read alone. */
export const wiperStatus: Setting = {
  key: 'wiperStatus',
  group: 'wiperGroup',
  fields: [],
  async read(device) {
    const faulty = (await device.read(0x2600, 5)).high(0x2604) === FAULT;
    return { values: {}, conditions: faulty ? [{ key: 'wiperFault', quality: 'failure' }] : [] };
  },
};

export const wiperControls: readonly Setting[] = [
  {
    key: 'wiperInterval',
    group: 'wiperGroup',
    help: 'wiperIntervalHelp',
    copied: true,
    fields: [{ key: 'wiperInterval', kind: 'number', unit: 'min', min: 1, max: 65535, whole: true }],
    async read(device) {
      const block = await device.read(REGISTER.wiperInterval, 1);
      const minutes = block.high(REGISTER.wiperInterval) + 256 * block.low(REGISTER.wiperInterval);
      return { values: { wiperInterval: minutes } };
    },
    write: {
      send(device, { wiperInterval }) {
        const minutes = Number(wiperInterval);
        return device.write(
          writeRegisters(REGISTER.wiperInterval, [((minutes & 0xff) << 8) | (minutes >>> 8)]),
        );
      },
      check: 'read-back',
    },
  },
  {
    key: 'wipe',
    group: 'wiperGroup',
    help: 'wipeHelp',
    fields: [],
    write: {
      send: (device) => device.write(command(REGISTER.wipe)),
      check: 'none',
      unsettlesMs: SETTLING_AFTER_WIPE_MS,
      irreversible: true,
    },
  },
];

/** For a model that is built with and without one. */
export function ifWiperFitted(settings: readonly Setting[]): Setting[] {
  return settings.map((setting) => ({ ...setting, offered: ({ variant }) => variant === 'wiper' }));
}

export const COMMON_NAMES: readonly RegisterName[] = [
  { start: REGISTER.hardwareVersion, count: 1, name: 'hardwareVersion' },
  { start: REGISTER.softwareVersion, count: 1, name: 'softwareVersion' },
  { start: REGISTER.serial, count: 7, name: 'serial' },
  { start: REGISTER.stop, count: 1, name: 'stopRegister' },
  { start: REGISTER.address, count: 1, name: 'address' },
];

export const WIPER_NAMES: readonly RegisterName[] = [
  { start: REGISTER.wipe, count: 1, name: 'wipe' },
  { start: REGISTER.wiperInterval, count: 1, name: 'wiperInterval' },
];
