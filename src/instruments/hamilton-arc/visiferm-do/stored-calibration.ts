/** Section 2.7, as far as it is read or preset. Calibrating is in the procedures. */
import type { Field } from '../../../model/field';
import type { Setting } from '../../configuration';
import { decodeStatus, type Finding, type StatusWord } from '../../status';
import { access } from '../access';
import { fact, needed, numberField, readFigures, shownNumber, unitName, type FactRow } from '../fields';
import { float, readPairs, writePairs } from '../pairs';
import { block } from '../registers';
import { rule } from './rule';

export const CALIBRATION_BLOCKS = {
  /** Unit, minimum, maximum. */
  cp1Limits: block(5152, 6),
  cp2Limits: block(5184, 6),
  cp6Limits: block(5312, 6),
  /** Status of all points, unit, value. A write to the value calibrates. */
  cp1Result: block(5158, 6),
  cp2Result: block(5190, 6),
  cp6Result: block(5318, 6),
  /** Unit, temperature, number of calibrations, operating hours. */
  cp1Occasion: block(5164, 8),
  cp2Occasion: block(5196, 8),
  cp6Occasion: block(5324, 8),
  /** Unit, pressure, unit, salinity. */
  cp1Medium: block(5172, 8),
  cp2Medium: block(5204, 8),
  cp6Medium: block(5332, 8),
  /** Oxygen, phase, temperature, pressure. Reading them needs level A. */
  cp1Raw: block(5520, 8),
  cp2Raw: block(5528, 8),
  cp6Raw: block(5560, 8),
  visicalLow: block(5180, 2),
  visicalHigh: block(5212, 2),
  cp6Command: block(5340, 2),
};

const AT = CALIBRATION_BLOCKS;
const POINTS = ['cp1', 'cp2', 'cp6'] as const;
const group = 'storedCalibration';

function storedPoint(point: (typeof POINTS)[number]): Setting {
  return fact(`${point}Stored`, group, [
    ['storedOxygen', AT[`${point}Result`], 2, 'float', 1, 2],
    ['storedTemperature', AT[`${point}Occasion`], 1, 'float', 0, 2],
    ['storedPressure', AT[`${point}Medium`], 1, 'float', 0],
    ['storedSalinity', AT[`${point}Medium`], 3, 'float', 2],
    ['storedHours', AT[`${point}Occasion`], 3, 'float', 'h', 1],
    ['storedCount', AT[`${point}Occasion`], 2, 'uint'],
    ['allowedFrom', AT[`${point}Limits`], 1, 'float', 0, 2],
    ['allowedTo', AT[`${point}Limits`], 2, 'float', 0, 2],
  ]);
}

/** Why CP1 (bits 0-7) or CP2 (bits 8-15) was last refused. */
export const REFUSALS = [
  'ValueLow',
  'ValueHigh',
  'TooCold',
  'TooWarm',
  'TemperatureUnsteady',
  'PhaseLow',
  'PhaseHigh',
  'PhaseUnsteady',
] as const;

const refusal = (key: string): Finding => ({ key, quality: 'maintenance' });

const STATUS: StatusWord<string> = {
  name: 'storedStatus',
  unknown: 'maintenance',
  bits: {
    ...Object.fromEntries(REFUSALS.map((reason, bit) => [bit, refusal(`cp1${reason}`)])),
    ...Object.fromEntries(REFUSALS.map((reason, bit) => [bit + 8, refusal(`cp2${reason}`)])),
    24: refusal('cp6SampleOutside'),
    25: refusal('cp6ValueOutside'),
    26: { key: 'cp6InForce', quality: 'good' },
    27: { key: 'cp6Sampled', quality: 'good' },
    28: { key: 'cp6Kept', quality: 'good' },
  },
};

const storedStatus: Setting = {
  key: 'storedStatus',
  group,
  fields: [],
  async read(device) {
    const pairs = await readPairs(device, AT.cp1Result);
    return pairs && { values: {}, conditions: decodeStatus(STATUS, pairs.uint(0)) };
  },
};

const RAW = POINTS.flatMap((point): FactRow[] => [
  [`${point}RawOxygen`, AT[`${point}Raw`], 0, 'float', 'mbar', 2],
  [`${point}RawPhase`, AT[`${point}Raw`], 1, 'float', '°', 2],
  [`${point}RawTemperature`, AT[`${point}Raw`], 2, 'float', '°C', 2],
  [`${point}RawPressure`, AT[`${point}Raw`], 3, 'float', 'mbar', 0],
]);

/** An action, because the login is a write. */
const rawPoints: Setting = {
  key: 'rawPoints',
  group,
  help: 'rawPointsHelp',
  fields: [],
  write: {
    level: 'levelA',
    async send(device) {
      const state = needed(await readFigures(device, RAW));
      await device.write(access.enter('levelU', 0));
      return state;
    },
    check: async (device) => (await access.current(device)) === 'levelU',
    irreversible: true,
  },
};

/** In %-vol, whatever the channel's unit. The manual's limits of CP2 are 20 and 550 mbar. */
const VISICAL = { unit: '%-vol', lowMax: 0, highMin: 2.045, highMax: 56.242 };

function visicalFields(lowMax: number, highMax: number): Field[] {
  return [
    numberField('visicalLow', VISICAL.unit, { min: 0, max: lowMax }),
    numberField('visicalHigh', VISICAL.unit, { min: 0, max: highMax }),
    shownNumber('visicalHighMin', VISICAL.unit, 3),
  ];
}

const visical: Setting = {
  key: 'visical',
  group,
  help: 'visicalHelp',
  fields: visicalFields(VISICAL.lowMax, VISICAL.highMax),
  async read(device) {
    const [low, high] = [await readPairs(device, AT.visicalLow), await readPairs(device, AT.visicalHigh)];
    if (!low || !high) return undefined;
    // The sensor gives the limits in the channel's unit, so they serve only when that is %-vol too.
    const limits = await readPairs(device, AT.cp2Limits);
    const own = limits && unitName(limits.uint(0)) === VISICAL.unit ? limits : undefined;
    return {
      values: {
        visicalLow: low.float(0),
        visicalHigh: high.float(0),
        visicalHighMin: own?.float(1) ?? VISICAL.highMin,
      },
      fields: visicalFields(VISICAL.lowMax, own?.float(2) ?? VISICAL.highMax),
    };
  },
  write: {
    level: 'levelS',
    validate: ({ visicalHigh }, { visicalHighMin }) =>
      visicalHigh === 0 || Number(visicalHigh) >= Number(visicalHighMin) ? undefined : rule('visicalTooLow'),
    async send(device, wanted, before) {
      for (const key of ['visicalLow', 'visicalHigh'] as const) {
        if (wanted[key] !== before[key]) await device.write(writePairs(AT[key], float(wanted[key])));
      }
    },
    check: 'read-back',
  },
};

export const storedCalibrationSettings: readonly Setting[] = [
  storedStatus,
  ...POINTS.map(storedPoint),
  rawPoints,
  visical,
];
