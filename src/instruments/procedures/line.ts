/** What the procedures share that fit a straight line: reading = slope × raw + intercept. */
import { fitLine, spread, type FittedLine, type Pair } from '../../chemistry/fit';
import type { Capture, Caution, Figure } from '../../model/calibration';
import type { SettingValues } from '../../model/change';
import { ProblemError } from '../../model/problem';
import type { Configuration, Setting } from '../configuration';
import type { Device } from '../device';
import { Refused, type ExpectedReading, type PlannedPoint, type ProcedureContext } from '../procedure';

const SLOPE_LIMITS = { min: 0.2, max: 5 };
const USUAL_SLOPE_CHANGE = 0.2;

export function figure(key: string, value: number, unit: string, decimals: number, ages = false): Figure {
  return { key, value, unit, decimals, ...(ages && { ages }) };
}

export function ruleBroken(model: string, key: string): ProblemError {
  return new ProblemError({ code: 'instrument-rule', model, key });
}

export function requireDistinct(model: string, values: readonly number[]): void {
  if (new Set(values).size < values.length) throw ruleBroken(model, 'cal.sameValues');
}

/** A reading more than `far` from the reference is in doubt. */
export function expecting(reference: number, tolerance: number, far: number): ExpectedReading {
  return {
    reference,
    tolerance,
    doubt: (value) => (Math.abs(value - reference) > Math.max(far, tolerance) ? { code: 'far' } : undefined),
  };
}

/** If a point's value was typed, and is further from its reading than an instrument usually drifts. */
export function largeChange(
  { typed }: PlannedPoint,
  point: number,
  { value, reference = value }: Capture,
): Caution[] {
  return typed && Math.abs(reference - value) > typed.usualChange
    ? [{ code: 'large-change', point, value: reference, against: value }]
    : [];
}

interface Fit {
  readonly line: FittedLine;
  readonly cautions: readonly Caution[];
}

/** What a single standard moves. `slope` scales every reading and keeps the zero; a standard of 0 moves the intercept. */
export type OnePoint = 'intercept' | 'slope';

function tilt({ slope }: FittedLine, old: FittedLine): Caution[] {
  return Math.abs(slope / old.slope - 1) > USUAL_SLOPE_CHANGE
    ? [{ code: 'gain', value: slope, against: old.slope }]
    : [];
}

function requireSound({ slope }: FittedLine): void {
  if (!(slope >= SLOPE_LIMITS.min && slope <= SLOPE_LIMITS.max)) throw Refused.because('cal.fitWild');
}

/**
 * Dips each point and fits against the raw signal, so that the old line stays in force until the new one is
 * accepted.
 */
export async function dipAndFit(
  run: ProcedureContext,
  old: FittedLine,
  onePoint: OnePoint = 'intercept',
): Promise<Fit> {
  run.readingUnder({ ...old });
  const captures: Capture[] = [];
  const changes: Caution[] = [];
  for (const [index, point] of run.points.entries()) {
    const capture = await run.dip(index);
    captures.push(capture);
    changes.push(...largeChange(point, index, capture));
  }
  const pairs = captures.map(({ value, reference = NaN }): Pair => [
    (value - old.intercept) / old.slope,
    reference,
  ]);
  const [[raw, reference] = [NaN, NaN]] = pairs;
  if (pairs.length === 1 && onePoint === 'slope' && reference !== 0) {
    const factor = reference / (old.slope * raw + old.intercept);
    const line = { slope: factor * old.slope, intercept: factor * old.intercept };
    requireSound(line);
    return { line, cautions: changes.length > 0 ? changes : tilt(line, old) };
  }
  if (pairs.length === 1)
    return { line: { slope: old.slope, intercept: reference - old.slope * raw }, cautions: changes };

  const line = fitLine(pairs);
  const noise = Math.min(...run.points.map(({ rule }) => rule.band));
  if (!line || spread(captures.map(({ value }) => value)) <= 2 * noise) throw Refused.because('cal.fitFlat');
  requireSound(line);
  const residuals = pairs.map(([x, y]) => line.slope * x + line.intercept - y);
  run.note({ points: run.record.points.map((point, index) => ({ ...point, residual: residuals[index] })) });

  const misses = residuals.flatMap((value, point): Caution[] => {
    const against = captures[point]?.tolerance ?? Infinity;
    return Math.abs(value) > against ? [{ code: 'residual', point, value, against }] : [];
  });
  const cautions = [...misses, ...changes];
  // Points that lie close together can each be near enough, and still tilt the line.
  return { line, cautions: cautions.length > 0 ? cautions : tilt(line, old) };
}

export async function readValues(setting: Setting, device: Device): Promise<SettingValues> {
  const state = await setting.read?.(device);
  if (!state) throw new ProblemError({ code: 'setting-unavailable' });
  return state.values;
}

/** One of a manual's settings that a procedure writes too. */
export function settingOf({ settings }: Configuration, key: string): Setting {
  const setting = settings.find((each) => each.key === key);
  if (!setting) throw new ProblemError({ code: 'setting-unavailable' });
  return setting;
}
