/** What the procedures for pH electrodes share. */
import { labelledBuffer } from '../../chemistry/buffers';
import { electrodeLine } from '../../chemistry/electrode';
import type { CalibrationRecord, Capture, ReadingDoubt, Figure } from '../../model/calibration';
import { lastReading } from '../../rules/calibration-status';
import type { SettingValues } from '../../model/change';
import type { ProcedurePlan, PlannedPoint, ProcedureField } from '../procedure';
import { figure, ruleBroken } from './line';

export const PH_LIMIT: ProcedureField = {
  key: 'cal.phLimit',
  kind: 'number',
  unit: 'pH',
  initial: 0.1,
  min: 0.01,
  max: 1,
  limit: true,
};

export const PH_LIMITS: readonly ProcedureField[] = [
  PH_LIMIT,
  { key: 'cal.slopeMin', kind: 'number', unit: '%', initial: 95, min: 50, max: 120, limit: true },
  { key: 'cal.slopeMax', kind: 'number', unit: '%', initial: 102, min: 50, max: 120, limit: true },
];

const COMMON_BUFFERS = [1.68, 4.01, 7, 9.18, 10.01, 12.45];

/** An electrode can have drifted this far. Buffers closer together than this cannot be told apart. */
const DRIFT_PH = 0.3;
const FAR_PH = 0.7;

function doubtOf(
  value: number,
  reference: number,
  celsius: number,
  known: readonly number[],
): ReadingDoubt | undefined {
  const error = Math.abs(value - reference);
  if (error <= DRIFT_PH) return undefined;
  const distance = (nominal: number, ph: number): number =>
    Math.abs(labelledBuffer(nominal, celsius).ph - ph);
  const nominal = [...known, ...COMMON_BUFFERS].find(
    (each) => distance(each, reference) > DRIFT_PH && distance(each, value) <= DRIFT_PH,
  );
  if (nominal !== undefined) return { code: 'other-buffer', nominal };
  return error > FAR_PH ? { code: 'far' } : undefined;
}

function electrodeFigures(captures: readonly (Capture | undefined)[], of: 'value' | 'reference'): Figure[] {
  const { percent, offset } = electrodeLine(
    captures.flatMap((capture) => {
      const [ph, millivolts] = [capture?.[of], capture?.millivolts];
      return ph === undefined || millivolts === undefined
        ? []
        : [{ ph, millivolts, celsius: capture?.celsius ?? 25 }];
    }),
  );
  return [
    ...(percent === undefined ? [] : [figure('cal.slope', percent, '%', 1, true)]),
    ...(offset === undefined ? [] : [figure('cal.offset', offset, 'mV', 1, true)]),
  ];
}

/** Millivolts against the pH shown give the line that was in force; against the buffers, the electrode's own. */
function figures({ points }: CalibrationRecord): Pick<CalibrationRecord, 'before' | 'after'> {
  return {
    before: electrodeFigures(
      points.map(({ asFound }) => asFound),
      'value',
    ),
    after: electrodeFigures(points.map(lastReading), 'reference'),
  };
}

interface BufferChoice {
  readonly model: string;
  /** The buffers that are used, and all that the instrument knows. */
  readonly chosen: readonly number[];
  readonly known: readonly number[];
  readonly instruction: string;
}

export function bufferPoint(
  nominal: number,
  { known, instruction }: Pick<BufferChoice, 'known' | 'instruction'>,
  values: SettingValues,
): PlannedPoint {
  return {
    medium: { kind: 'buffer', nominal, unit: 'pH' },
    instruction,
    rule: { windowMs: 30_000, band: 0.02, celsiusBand: 0.2 },
    expect(celsius) {
      const { ph, covered } = labelledBuffer(nominal, celsius ?? 25);
      return {
        reference: ph,
        tolerance: Number(values['cal.phLimit']),
        uncorrected: !covered || celsius === undefined,
        doubt: (value) => doubtOf(value, ph, celsius ?? 25, known),
      };
    },
  };
}

export function phPlan(
  { model, chosen, known, instruction }: BufferChoice,
  values: SettingValues,
): Omit<ProcedurePlan, 'adjust'> {
  const slope = { min: Number(values['cal.slopeMin']), max: Number(values['cal.slopeMax']) };
  if (slope.max <= slope.min) throw ruleBroken(model, 'cal.slopeLimitsReversed');
  const points = chosen.map((nominal) => bufferPoint(nominal, { known, instruction }, values));
  return {
    channel: 'ph',
    unit: 'pH',
    decimals: 2,
    points,
    figures,
    ...(points.length > 1 ? { bounds: { 'cal.slope': slope } } : { notes: ['cal.noSlope'] }),
  };
}
