/** Section 2.7, as far as it is read or preset. Calibrating is in the procedures. */
import type { Field } from '../../../model/field';
import type { Setting } from '../../configuration';
import { POINT_BLOCKS, POINTS, type ArcPoint } from '../calibration-blocks';
import { fact, numberField, rule, shownNumber, unitName, type FactRow } from '../fields';
import { readPairs } from '../pairs';
import { block } from '../registers';
import { rawPoints, storedStatus, writeVisical } from '../stored-calibration';

export const CALIBRATION_BLOCKS = {
  ...POINT_BLOCKS,
  /** Unit, pressure, unit, salinity. */
  cp1Medium: block(5172, 8),
  cp2Medium: block(5204, 8),
  cp6Medium: block(5332, 8),
};

export const CAP_QUALITY = block(5472, 2);

const AT = CALIBRATION_BLOCKS;
const group = 'storedCalibration';

function storedPoint(point: ArcPoint): Setting {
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
const REFUSALS = [
  'ValueLow',
  'ValueHigh',
  'TooCold',
  'TooWarm',
  'TemperatureUnsteady',
  'PhaseLow',
  'PhaseHigh',
  'PhaseUnsteady',
] as const;

const RAW = POINTS.flatMap((point): FactRow[] => [
  [`${point}RawOxygen`, AT[`${point}Raw`], 0, 'float', 'mbar', 2],
  [`${point}RawPhase`, AT[`${point}Raw`], 1, 'float', '°', 2],
  [`${point}RawTemperature`, AT[`${point}Raw`], 2, 'float', '°C', 2],
  [`${point}RawPressure`, AT[`${point}Raw`], 3, 'float', 'mbar', 0],
]);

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
    ...writeVisical,
    validate: ({ visicalHigh }, { visicalHighMin }) =>
      visicalHigh === 0 || Number(visicalHigh) >= Number(visicalHighMin)
        ? undefined
        : rule('visiferm-do', 'visicalTooLow'),
  },
};

export const storedCalibrationSettings: readonly Setting[] = [
  storedStatus(REFUSALS),
  ...POINTS.map(storedPoint),
  rawPoints(RAW),
  visical,
];
