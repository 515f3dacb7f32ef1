/** Section 2.7, as far as it is read or preset. Calibrating is in the procedures. */
import type { Setting } from '../../configuration';
import { POINT_BLOCKS, POINTS, type ArcPoint } from '../calibration-blocks';
import {
  fact,
  figureFields,
  floats,
  numberField,
  readFigures,
  shownChoice,
  shownNumber,
  type FactRow,
} from '../fields';
import { readPairs } from '../pairs';
import { rawPoints, refusal, storedStatus, writeVisical } from '../stored-calibration';
import { readTime } from './clock';
import { PH_BLOCKS } from './registers';

const group = 'storedCalibration';

/** By status bit. */
const REFUSALS = [
  'TooClose',
  'NoBuffer',
  'TooCold',
  'TooWarm',
  'TemperatureUnsteady',
  'LineLow',
  'LineHigh',
  'PhUnsteady',
];

function storedPoint(point: ArcPoint): Setting {
  const occasion = POINT_BLOCKS[`${point}Occasion`];
  const rows: FactRow[] = [
    ['storedPh', POINT_BLOCKS[`${point}Result`], 2, 'float', undefined, 2],
    ['storedTemperature', occasion, 1, 'float', 0, 2],
    ['storedHours', occasion, 3, 'float', 'h', 1],
    ['storedCount', occasion, 2, 'uint'],
  ];
  const time = shownChoice('storedTime', ['unset']);
  return {
    key: `${point}Stored`,
    group,
    fields: [...figureFields(rows), time],
    async read(device) {
      const state = await readFigures(device, rows);
      if (state?.values.storedCount === 0 && point === 'cp6') return { values: { storedCount: 0 } };
      const storedTime = await readTime(device, PH_BLOCKS[`${point}Time`]);
      if (!state || storedTime === undefined) return state;
      return { values: { ...state.values, storedTime }, fields: [...state.fields, time] };
    },
  };
}

const RAW = POINTS.flatMap((point): FactRow[] => [
  [`${point}RawPh`, POINT_BLOCKS[`${point}Raw`], 0, 'float', undefined, 3],
  [`${point}RawPotential`, POINT_BLOCKS[`${point}Raw`], 1, 'float', 'mV', 2],
  [`${point}RawTemperature`, POINT_BLOCKS[`${point}Raw`], 2, 'float', 'K', 2],
]);

/** No register limits it. */
const DRIFT = { min: 0.001, max: 10 };

const allowedDrift: Setting = {
  key: 'allowedDrift',
  group,
  help: 'allowedDriftHelp',
  ...floats(PH_BLOCKS.allowedDrift, [
    numberField('phDrift', 'pH/min', DRIFT),
    numberField('temperatureDrift', 'K/min', DRIFT),
  ]),
  copied: true,
};

/** The sensor ignores the slopes, but the write must carry them. */
const lineLimits: Setting = {
  key: 'lineLimits',
  group,
  help: 'lineLimitsHelp',
  ...floats(PH_BLOCKS.lineLimits, [
    numberField('offsetFrom', 'mV', { min: -40, max: -20 }),
    numberField('offsetTo', 'mV', { min: 20, max: 40 }),
    shownNumber('slopeFrom', 'mV/pH'),
    shownNumber('slopeTo', 'mV/pH'),
  ]),
  copied: true,
};

const visical: Setting = {
  key: 'visical',
  group,
  help: 'visicalHelp',
  fields: ['visicalLow', 'visicalHigh'].map((key) => numberField(key, 'pH', { min: 0, max: 14 })),
  async read(device) {
    const low = await readPairs(device, POINT_BLOCKS.visicalLow);
    const high = await readPairs(device, POINT_BLOCKS.visicalHigh);
    return low && high && { values: { visicalLow: low.float(0), visicalHigh: high.float(0) } };
  },
  write: writeVisical,
};

export const storedCalibrationSettings: readonly Setting[] = [
  storedStatus(REFUSALS, { 30: refusal('cp2WrongUnit'), 31: refusal('cp1WrongUnit') }),
  fact('electrodeLine', group, [
    ['lineOffset', PH_BLOCKS.electrodeLine, 0, 'float', 'mV', 1],
    ['lineSlope', PH_BLOCKS.electrodeLine, 1, 'float', 'mV/pH', 2],
  ]),
  ...POINTS.map(storedPoint),
  rawPoints(RAW),
  allowedDrift,
  lineLimits,
  visical,
];
