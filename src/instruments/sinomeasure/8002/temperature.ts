import { scaled } from '../../../modbus/codec';
import { writeRegister } from '../../../modbus/request';
import type { Field } from '../../../model/field';
import { ProblemError } from '../../../model/problem';
import type { Device } from '../../device';
import type { Setting } from '../../configuration';
import { choiceOf, choiceSetting, signedWord } from '../../register-setting';
import { MANUAL_TEMPERATURE, MEASUREMENT_COUNT, REGISTER } from '../registers';

const UNIT_CODES = { '°C': 0x00, '°F': 0x01 };
const MAX_DECIMALS = 2;

/** The manual's -100 to 1100 tenths of °C, and the same span in °F (inferred). */
function enteredField(unit: string, decimals: number): Field {
  const limits = unit === '°F' ? { min: 14, max: 230 } : { min: -10, max: 110 };
  return { key: 'enteredTemperature', kind: 'number', unit, decimals, ...limits };
}

interface Temperature {
  readonly count: number;
  readonly decimals: number;
  readonly unit: string;
  readonly manual: boolean;
}

/** Undefined for an electrode with no temperature, which fills its registers with zeros. */
async function readTemperature(device: Device): Promise<Temperature | undefined> {
  const block = await device.read(REGISTER.type, MEASUREMENT_COUNT);
  if (block.uint32(REGISTER.temperature, 'ABCD') === 0) return undefined;
  const decimals = block.high(REGISTER.temperatureFormat);
  if (decimals > MAX_DECIMALS) throw new ProblemError({ code: 'implausible' });
  return {
    count: block.int16(REGISTER.temperature),
    decimals,
    unit: choiceOf(UNIT_CODES, block.low(REGISTER.temperatureFormat)),
    manual: block.uint16(REGISTER.temperatureMode) === MANUAL_TEMPERATURE,
  };
}

const unit: Setting = {
  key: 'temperatureUnit',
  group: 'temperatureGroup',
  help: 'temperatureUnitHelp',
  copied: true,
  fields: [{ key: 'temperatureUnit', kind: 'choice', choices: Object.keys(UNIT_CODES) }],
  async read(device) {
    const now = await readTemperature(device);
    return now && { values: { temperatureUnit: now.unit, decimals: now.decimals } };
  },
  write: {
    // The register's high byte is the number of decimals, which stays.
    send: (device, { temperatureUnit }, { decimals }) =>
      device.write(
        writeRegister(
          REGISTER.temperatureFormat,
          (Number(decimals) << 8) | UNIT_CODES[temperatureUnit as keyof typeof UNIT_CODES],
        ),
      ),
    check: 'read-back',
  },
};

/** One register holds the measured temperature, or in manual mode the entered one. */
const entered: Setting = {
  key: 'enteredTemperature',
  group: 'temperatureGroup',
  help: 'enteredTemperatureHelp',
  copied: true,
  fields: [
    { key: 'enteredTemperature', kind: 'number', min: -10, max: 230 },
    { key: 'temperatureUnit', kind: 'choice', choices: Object.keys(UNIT_CODES) },
  ],
  async read(device) {
    const now = await readTemperature(device);
    if (!now?.manual) return undefined;
    return {
      // With the unit among the values, a snapshot or an undo never takes 77 °F for 77 °C.
      values: {
        enteredTemperature: scaled(now.count, now.decimals),
        temperatureUnit: now.unit,
        decimals: now.decimals,
      },
      fields: [
        enteredField(now.unit, now.decimals),
        { key: 'temperatureUnit', kind: 'choice', choices: [now.unit] },
      ],
    };
  },
  write: {
    send: (device, { enteredTemperature }, { decimals }) =>
      device.write(
        writeRegister(REGISTER.temperature, signedWord(Number(enteredTemperature), Number(decimals))),
      ),
    check: 'read-back',
  },
};

export const temperatureSettings: readonly Setting[] = [
  unit,
  choiceSetting(
    { key: 'temperatureMode', group: 'temperatureGroup', help: 'temperatureModeHelp', copied: true },
    REGISTER.temperatureMode,
    { automatic: 1, manual: MANUAL_TEMPERATURE },
  ),
  entered,
];
