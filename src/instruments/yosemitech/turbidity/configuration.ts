import { decodeText } from '../../../modbus/codec';
import { writeRegisters, type Request } from '../../../modbus/request';
import type { Identity } from '../../../model/instrument';
import type { Configuration, Setting } from '../../configuration';
import { addressSetting, decodeRegister, fact } from '../../register-setting';
import { ADDRESSES, ORDER } from '../registers';
import { REGISTER, SETTLING_AFTER_WIPE_MS, WIPER_FAULT } from './registers';

/** A write of no registers, which the usual builder refuses. */
const WIPE: Request = {
  pdu: [0x10, 0x31, 0x00, 0x00, 0x00, 0x00],
  writes: true,
  replies: [{ head: [0x10, 0x31, 0x00, 0x00, 0x00], length: 8 }],
};

const hasWiper = ({ variant }: Identity): boolean => variant === 'wiper';

function floatWords(value: number): number[] {
  const view = new DataView(new ArrayBuffer(4));
  view.setFloat32(0, value, true);
  return [view.getUint16(0), view.getUint16(2)];
}

const identification: Setting = {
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

/** The manual gives no limits. These only keep out values that would ruin every reading. */
const coefficients: Setting = {
  key: 'coefficients',
  group: 'measurementGroup',
  help: 'coefficientsHelp',
  fields: [
    { key: 'k', kind: 'number', min: 0.01, max: 100 },
    { key: 'b', kind: 'number', unit: 'NTU', min: -4000, max: 4000 },
  ],
  async read(device) {
    const block = await device.read(REGISTER.k, 4);
    return { values: { k: block.float32(REGISTER.k, ORDER), b: block.float32(REGISTER.b, ORDER) } };
  },
  write: {
    send: (device, { k, b }) =>
      device.write(writeRegisters(REGISTER.k, [...floatWords(Number(k)), ...floatWords(Number(b))])),
    check: 'read-back',
    danger: 'coefficientsDanger',
    endsCalibration: true,
  },
};

const wiper: readonly Setting[] = [
  {
    key: 'wiperStatus',
    group: 'wiperGroup',
    offered: hasWiper,
    fields: [],
    async read(device) {
      const block = await device.read(REGISTER.temperature, 5);
      const faulty = block.high(REGISTER.wiperFlag) === WIPER_FAULT;
      return { values: {}, conditions: faulty ? [{ key: 'wiperFault', quality: 'failure' }] : [] };
    },
  },
  {
    key: 'wiperInterval',
    group: 'wiperGroup',
    help: 'wiperIntervalHelp',
    offered: hasWiper,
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
    offered: hasWiper,
    fields: [],
    write: {
      send: (device) => device.write(WIPE),
      check: 'none',
      unsettlesMs: SETTLING_AFTER_WIPE_MS,
      irreversible: true,
    },
  },
];

export const configuration: Configuration = {
  settings: [
    coefficients,
    ...wiper,
    addressSetting(
      ADDRESSES,
      // The manual reads this register only at address 255. The serial number has just been confirmed here.
      (device) => Promise.resolve(device.address),
      (address) => writeRegisters(REGISTER.address, [address << 8]),
      decodeRegister(REGISTER.address, (word) => ({ address: word >>> 8 })),
    ),
    identification,
  ],
  registers: [
    { start: REGISTER.hardwareVersion, count: 1, name: 'hardwareVersion' },
    { start: REGISTER.softwareVersion, count: 1, name: 'softwareVersion' },
    { start: REGISTER.serial, count: 7, name: 'serial' },
    { start: REGISTER.k, count: 2, name: 'k' },
    { start: REGISTER.b, count: 2, name: 'b' },
    { start: REGISTER.start, count: 1, name: 'startRegister' },
    { start: REGISTER.temperature, count: 2, name: 'temperatureRegister' },
    { start: REGISTER.turbidity, count: 2, name: 'turbidityRegister' },
    { start: REGISTER.wiperFlag, count: 1, name: 'wiperStatus' },
    { start: REGISTER.stop, count: 1, name: 'stopRegister' },
    { start: REGISTER.address, count: 1, name: 'address' },
    { start: REGISTER.wipe, count: 1, name: 'wipe' },
    { start: REGISTER.wiperInterval, count: 1, name: 'wiperInterval' },
  ],
};
