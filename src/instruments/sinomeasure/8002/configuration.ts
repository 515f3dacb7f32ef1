import { writeRegister } from '../../../modbus/request';
import { line, type Framing } from '../../../model/line';
import type { Configuration, RegisterName, Setting } from '../../configuration';
import { addressSetting, choiceSetting, decodeRegister } from '../../register-setting';
import { calibratedPoints, faults, identification } from './facts';
import { ADDRESSES, REGISTER } from '../registers';
import { temperatureSettings } from './temperature';

// Every write uses function 6, which a turbidity probe at the same address ignores.

const filter: Setting = {
  key: 'filter',
  group: 'measurementGroup',
  copied: true,
  fields: [{ key: 'filter', kind: 'number', min: 0, max: 9, whole: true }],
  async read(device) {
    const block = await device.readIfPresent(REGISTER.filter, 1);
    return block && { values: { filter: block.uint16(REGISTER.filter) } };
  },
  write: {
    send: (device, wanted) => device.write(writeRegister(REGISTER.filter, Number(wanted.filter))),
    check: 'read-back',
  },
};

const bufferSet = choiceSetting(
  { key: 'bufferSet', group: 'calibrationGroup', help: 'bufferSetHelp', copied: true },
  REGISTER.bufferSet,
  { usa: 1, nist: 2 },
);

const communication: readonly Setting[] = [
  addressSetting(
    ADDRESSES,
    async (device) => (await device.read(REGISTER.address, 1)).uint16(REGISTER.address),
    (address) => writeRegister(REGISTER.address, address),
    decodeRegister(REGISTER.address, (address) => ({ address })),
  ),
  choiceSetting(
    { key: 'baudRate', group: 'busGroup' },
    REGISTER.baudRate,
    { 2400: 1, 9600: 2, 14400: 3, 19200: 4, 38400: 5 },
    {
      danger: 'lineDanger',
      moves: ({ baudRate }, from) => ({ ...from, line: { ...from.line, baudRate: Number(baudRate) } }),
    },
  ),
  choiceSetting(
    { key: 'framing', group: 'busGroup' },
    REGISTER.framing,
    { '8N1': 1, '8N2': 2, '8E1': 3, '8O1': 4 },
    {
      danger: 'lineDanger',
      moves: ({ framing }, from) => ({ ...from, line: line(from.line.baudRate, framing as Framing) }),
    },
  ),
];

const factoryReset: Setting = {
  key: 'factoryReset',
  group: 'resetGroup',
  help: 'factoryResetHelp',
  fields: [],
  write: {
    send: (device) => device.write(writeRegister(REGISTER.factoryReset, 1)),
    // The manual does not say what a reset restores, so no read can prove one.
    check: 'none',
    danger: 'factoryResetDanger',
    moves: () => ({ address: 1, line: line(9600, '8N1') }),
    decode: decodeRegister(REGISTER.factoryReset, (word) => (word === 1 ? {} : undefined)),
    resets: true,
    endsCalibration: true,
    irreversible: true,
  },
};

const REGISTERS: readonly RegisterName[] = (
  [
    [REGISTER.deviceType, 1, 'deviceType'],
    [REGISTER.makerCode, 1, 'makerCode'],
    [REGISTER.modelCode, 1, 'modelCode'],
    [REGISTER.serial, 2, 'serialRegister'],
    [REGISTER.softwareMajor, 2, 'softwareVersion'],
    [REGISTER.hardwareMajor, 2, 'hardwareVersion'],
    [REGISTER.revision, 2, 'revision'],
    [REGISTER.buildDate, 2, 'buildDate'],
    [REGISTER.address, 1, 'address'],
    [REGISTER.baudRate, 1, 'baudRate'],
    [REGISTER.framing, 1, 'framing'],
    [REGISTER.type, 1, 'typeRegister'],
    [REGISTER.ph, 2, 'phRegister'],
    [REGISTER.temperature, 1, 'temperatureRegister'],
    [REGISTER.temperatureFormat, 1, 'temperatureUnit'],
    [REGISTER.millivolts, 2, 'emfRegister'],
    [REGISTER.orp, 2, 'orpRegister'],
    [REGISTER.orp + 2, 3, 'reservedRegister'],
    [REGISTER.temperatureMode, 1, 'temperatureMode'],
    [REGISTER.faults, 2, 'faultCode'],
    [REGISTER.phPoints, 1, 'phPointsRegister'],
    [REGISTER.orpPoints, 1, 'orpPointsRegister'],
    [REGISTER.filter, 1, 'filter'],
    [REGISTER.factoryReset, 1, 'factoryReset'],
    [REGISTER.bufferSet, 1, 'bufferSet'],
    [REGISTER.calibrationState, 1, 'calibrationStateRegister'],
    [REGISTER.startPoint, 1, 'startPointRegister'],
    [REGISTER.orpStandard, 1, 'orpStandardRegister'],
    [REGISTER.cancelCalibration, 1, 'cancelCalibrationRegister'],
  ] as const
).map(([start, count, name]) => ({ start, count, name }));

function configuration(calibration: readonly Setting[]): Configuration {
  return {
    settings: [
      ...temperatureSettings,
      filter,
      ...calibration,
      faults,
      ...communication,
      identification,
      factoryReset,
    ],
    registers: REGISTERS,
    broadcast: 255,
  };
}

export const configurations = {
  ph: configuration([
    bufferSet,
    calibratedPoints(REGISTER.phPoints, ['lowPoint', 'middlePoint', 'highPoint']),
  ]),
  orp: configuration([calibratedPoints(REGISTER.orpPoints, ['firstPoint', 'secondPoint'])]),
};
