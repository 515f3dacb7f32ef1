import { hexBytes, scaled } from '../../../modbus/codec';
import { fail, ok, type Result } from '../../../model/problem';
import { plainReader, type Reader } from '../../reader';
import { holding, type RegisterImage } from '../../register-image';
import {
  decodeStatus,
  measurement,
  STATUS_NOT_READ,
  type Finding,
  type Value,
  type Measurement,
} from '../../status';
import { MANUAL_TEMPERATURE, MEASUREMENT_COUNT, REGISTER, TYPE, UNITS, type Electrode } from '../registers';
import { FAULTS } from './status-bits';
import type { Word } from './words';

const MAX_DECIMALS = 4;

const CHANNELS = {
  ph: { register: REGISTER.ph, units: ['pH'], optional: false },
  orp: { register: REGISTER.orp, units: ['mV'], optional: false },
  temperature: { register: REGISTER.temperature, units: ['°C', '°F'], optional: true },
  emf: { register: REGISTER.millivolts, units: ['mV'], optional: true },
} as const;

function valueIn(image: RegisterImage, channel: keyof typeof CHANNELS): Value | undefined {
  const { register, units, optional } = CHANNELS[channel];
  // Another master may read a number apart from its format.
  const [number, format] = [image.registers(register, 1), image.registers(register + 1, 1)];
  if (!number || !format) return undefined;
  // What an electrode does not support is filled with zeros, which would otherwise read as 0 °C.
  if (optional && number.uint16(register) === 0 && format.uint16(register + 1) === 0) return undefined;
  const decimals = format.high(register + 1);
  const unit = units.find((each) => each === UNITS[format.low(register + 1)]);
  if (unit === undefined || decimals > MAX_DECIMALS) return { channel, value: NaN, unit: units[0] };
  return { channel, value: scaled(number.int16(register), decimals), unit };
}

function decode(image: RegisterImage, electrode: Electrode): Result<Measurement> {
  const type = image.registers(REGISTER.type, 1)?.low(REGISTER.type);
  if (type !== undefined && type !== TYPE[electrode]) return fail({ code: 'replaced' });
  const values = ([electrode, 'temperature', 'emf'] as const).flatMap((each) => valueIn(image, each) ?? []);

  const faults = image.registers(REGISTER.faults, 2)?.uint32(REGISTER.faults, 'ABCD');
  const mode = image.registers(REGISTER.temperatureMode, 1)?.uint16(REGISTER.temperatureMode);
  const findings: Finding<Word>[] = decodeStatus(FAULTS, faults ?? 0);
  if (faults === undefined) findings.push(STATUS_NOT_READ);
  else if (mode === undefined) findings.push({ ...STATUS_NOT_READ, affects: { temperature: 'check' } });
  if (mode === MANUAL_TEMPERATURE) {
    findings.push({ key: 'manualTemperature', quality: 'good', affects: { temperature: 'check' } });
  }
  if (values.some((each) => Number.isNaN(each.value))) {
    findings.push({ key: 'unreadableFormat', quality: 'failure', affects: {} });
  }
  return ok(measurement(values, findings));
}

export function readerOf(electrode: Electrode): Reader {
  return plainReader({
    reads: () => [holding(REGISTER.type, MEASUREMENT_COUNT)],
    decode: (image) => decode(image, electrode),
    overheard: {
      numbers: Object.fromEntries(
        ([electrode, 'temperature', 'emf'] as const).map((each) => [
          each,
          holding(CHANNELS[each].register, 1),
        ]),
      ),
      calibratedBy: [holding(REGISTER.factoryReset, 1), holding(REGISTER.startPoint, 1)],
      serials(image) {
        const registers = image.registers(REGISTER.serial, 2);
        return registers && [hexBytes(registers.bytes).replaceAll(' ', '')];
      },
    },
  });
}
