/** What the calibrations in several standards share. */
import type { StandardKind } from '../../model/calibration';
import type { SettingValues } from '../../model/change';
import type { NumberLimits } from '../../model/field';
import type { Procedure, ProcedureField, ProcedurePlan, Situation } from '../procedure';
import { expecting, requireDistinct, type OnePoint } from './line';

const LEAST_KEY = 'cal.leastLimit';

export const standardKey = (index: number): string => `cal.standard${index + 1}`;

interface ErrorLimits {
  readonly unit: string;
  /** Of the standard's value. */
  readonly percent: number;
  /** Allowed however small the standard is. */
  readonly least: number;
  /** For a procedure whose records have another key for `least`. */
  readonly leastKey?: string;
}

export function errorLimits({ unit, percent, least, leastKey = LEAST_KEY }: ErrorLimits): ProcedureField[] {
  const [min, max] = [least / 50, least * 200].map((end) => Number(end.toPrecision(6))) as [number, number];
  return [
    { key: 'cal.percentLimit', kind: 'number', unit: '%', initial: percent, min: 0.1, max: 50, limit: true },
    { key: leastKey, kind: 'number', unit, initial: least, min, max, limit: true },
  ];
}

export function toleranceAt(nominal: number, values: SettingValues, leastKey = LEAST_KEY): number {
  return Math.max((Math.abs(nominal) * Number(values['cal.percentLimit'])) / 100, Number(values[leastKey]));
}

/** The part of a procedure that says which standards are used, and what is expected in each. */
export interface StandardsForm extends Pick<Procedure, 'fields'> {
  plan(
    situation: Situation,
    values: SettingValues,
  ): Pick<ProcedurePlan, 'points' | 'pressureMbar' | 'typed' | 'notes' | 'warnings'>;
  readonly onePoint: OnePoint;
}

export interface StandardValues {
  readonly unit: string;
  /** What the form starts with, one for each point that it can have. */
  readonly usual: readonly (number | undefined)[];
  /** How many points it starts with. */
  readonly count: number;
  readonly range: NumberLimits;
}

const countOf = ({ count }: StandardValues, values: SettingValues): number =>
  Number(values['cal.count'] ?? count);

export function standardFields(standards: StandardValues, chosen: SettingValues): ProcedureField[] {
  const { unit, usual, count, range } = standards;
  return [
    {
      key: 'cal.count',
      kind: 'choice',
      choices: usual.map((_, index) => String(index + 1)),
      initial: String(count),
    },
    ...usual.slice(0, countOf(standards, chosen)).map((initial, index): ProcedureField => ({
      key: standardKey(index),
      kind: 'number',
      unit,
      initial,
      ...range,
    })),
  ];
}

/** From weak to strong, so that what is carried over matters least. */
export function chosenStandards(
  standards: StandardValues,
  { instrument }: Situation,
  values: SettingValues,
): { key: string; nominal: number }[] {
  const chosen = Array.from({ length: countOf(standards, values) }, (_, index) => standardKey(index))
    .map((key) => ({ key, nominal: Number(values[key]) }))
    .sort((a, b) => a.nominal - b.nominal);
  requireDistinct(
    instrument.model,
    chosen.map(({ nominal }) => nominal),
  );
  return chosen;
}

interface TypedStandards extends StandardValues {
  readonly kind: StandardKind;
  /** A word. */
  readonly instruction: string;
  readonly limits: Omit<ErrorLimits, 'unit'>;
  /** A stable reading keeps within the larger of `band` and this share of the standard. */
  readonly steady: { readonly band: number; readonly share: number };
  /** How far a probe can have drifted in the weakest standard without a warning. */
  readonly drift: number;
  readonly onePoint: OnePoint;
}

/** Standards whose values are typed in, and do not depend on the temperature. */
export function typedStandards(standards: TypedStandards): StandardsForm {
  const { kind, unit, instruction, limits, steady, drift, onePoint } = standards;
  return {
    onePoint,
    fields: (_situation, chosen) => [
      ...standardFields(standards, chosen),
      ...errorLimits({ ...limits, unit }),
    ],
    plan: (situation, values) => ({
      points: chosenStandards(standards, situation, values).map(({ key, nominal }) => {
        const size = Math.abs(nominal);
        const tolerance = toleranceAt(nominal, values, limits.leastKey);
        return {
          medium: { kind, nominal, unit },
          instruction,
          typed: { key, usualChange: Math.max(drift, 0.15 * size) },
          rule: { windowMs: 30_000, band: Math.max(steady.band, steady.share * size), celsiusBand: 0.5 },
          expect: () => expecting(nominal, tolerance, Math.max(drift, 0.3 * size)),
        };
      }),
    }),
  };
}
