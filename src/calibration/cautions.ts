/** What is doubtful about a write, beside what its procedure has found. */
import type { ProcedurePlan } from '../instruments/procedure';
import { largeChange } from '../instruments/procedures/line';
import type { CalibrationRecord, Capture, Caution } from '../model/calibration';
import { isInBounds } from '../rules/calibration-status';

/** A slope that the readings so far already put outside its limits. */
export function slopeCautions(plan: ProcedurePlan, record: CalibrationRecord): Caution[] {
  return (plan.figures?.(record).after ?? []).flatMap((figure): Caution[] => {
    const { min = -Infinity, max = Infinity } = plan.bounds?.[figure.key] ?? {};
    if (isInBounds({ ...figure, min, max })) return [];
    return [{ code: 'slope', value: figure.value, against: figure.value < min ? min : max }];
  });
}

/** For an instrument that applies this point at once, if it were taken at this reading. */
export function pointCautions(
  plan: ProcedurePlan,
  record: CalibrationRecord,
  index: number,
  capture: Capture,
): Caution[] {
  const planned = plan.points[index];
  if (!plan.foundFirst || !planned) return [];
  const points = record.points.map((point, at) => (at === index ? { ...point, adjusted: capture } : point));
  return [...largeChange(planned, index, capture), ...slopeCautions(plan, { ...record, points })];
}
