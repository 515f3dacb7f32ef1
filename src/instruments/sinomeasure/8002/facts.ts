/** What the electrode tells, and cannot be told. */
import { hexBytes } from '../../../modbus/codec';
import type { Setting } from '../../configuration';
import { choiceOf, fact } from '../../register-setting';
import { decodeStatus } from '../../status';
import { REGISTER, TYPE } from '../registers';
import { FAULTS } from './status-bits';

const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, '0');

export const identification: Setting = {
  key: 'identification',
  group: 'identityGroup',
  fields: [
    { key: 'deviceType', kind: 'choice', choices: Object.keys(TYPE), readOnly: true },
    ...[
      'makerCode',
      'modelCode',
      'uniqueId',
      'softwareVersion',
      'hardwareVersion',
      'revision',
      'buildDate',
    ].map(fact),
  ],
  async read(device) {
    const block = await device.readIfPresent(REGISTER.deviceType, 9);
    if (!block) return undefined;
    // These two are optional: an electrode may refuse them, or fill them with zeros.
    const build = await device.readIfPresent(REGISTER.revision, 4);
    const revision = build?.uint32(REGISTER.revision, 'ABCD');
    const date = build?.uint32(REGISTER.buildDate, 'ABCD');
    const version = (major: number): string => `${block.uint16(major)}.${block.uint16(major + 1)}`;
    const id = [
      block.low(REGISTER.deviceType),
      block.low(REGISTER.makerCode),
      ...block.bytes.subarray(4, 10),
    ];
    return {
      values: {
        deviceType: choiceOf(TYPE, block.low(REGISTER.deviceType)),
        makerCode: hex(block.uint16(REGISTER.makerCode), 2),
        // The model and the date are in binary-coded decimal.
        modelCode: hex(block.uint16(REGISTER.modelCode), 1),
        uniqueId: hexBytes(id).replaceAll(' ', ''),
        softwareVersion: version(REGISTER.softwareMajor),
        hardwareVersion: version(REGISTER.hardwareMajor),
        ...(revision && { revision: String(revision) }),
        ...(date && { buildDate: hex(date, 8).replace(/(....)(..)(..)/, '$1-$2-$3') }),
      },
    };
  },
};

export const faults: Setting = {
  key: 'faults',
  group: 'statusGroup',
  fields: [],
  async read(device) {
    const bits = (await device.read(REGISTER.faults, 2)).uint32(REGISTER.faults, 'ABCD');
    return { values: {}, conditions: decodeStatus(FAULTS, bits) };
  },
};

/** One bit for each point, lowest first. */
export function calibratedPoints(register: number, points: readonly string[]): Setting {
  return {
    key: 'calibratedPoints',
    group: 'calibrationGroup',
    fields: points.map((key) => ({ key, kind: 'choice', choices: ['no', 'yes'], readOnly: true })),
    async read(device) {
      const bits = (await device.read(register, 1)).uint16(register);
      return {
        values: Object.fromEntries(points.map((key, bit) => [key, (bits >>> bit) & 1 ? 'yes' : 'no'])),
      };
    },
  };
}
