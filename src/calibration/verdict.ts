import type { ProcedurePlan } from '../instruments/procedure';
import type { CalibrationRecord, Ending } from '../model/calibration';
import { DAY_MS } from '../model/time';
import { isInBounds, isWithin } from '../rules/calibration-status';
import { mergeFigures } from './record-keeper';

function verdictOf(
  record: CalibrationRecord,
  plan: ProcedurePlan,
  ending: Ending,
): CalibrationRecord['verdict'] {
  if (ending === 'given-up') return plan.inPlace ? undefined : 'fail';
  if (ending !== 'completed') return undefined;
  if (plan.inPlace) return plan.passesIfTaken ? 'pass' : undefined;
  const finals = record.points.map(({ asFound, asLeft }) => (record.checkOnly ? asFound : asLeft));
  return finals.every((capture) => capture && isWithin(capture)) && record.after.every(isInBounds)
    ? 'pass'
    : 'fail';
}

export function dueAt({ verdict, endedAt, time, intervalDays }: CalibrationRecord): number | undefined {
  return verdict === 'pass' ? (endedAt ?? time) + intervalDays * DAY_MS : undefined;
}

/** The record with its coefficients, its verdict and its due date. */
export function judged(
  running: CalibrationRecord,
  plan: ProcedurePlan,
  ending: Ending,
  endedAt: number,
): CalibrationRecord {
  const worked = plan.figures?.(running);
  // What the electrode would need is not what it holds, unless the adjustment went through or none was meant.
  const whole = running.stage === 'as-left' || running.stage === 'verdict';
  const after = mergeFigures(whole ? (worked?.after ?? []) : [], running.after);
  const record = {
    ...running,
    ending,
    endedAt,
    before: mergeFigures(worked?.before ?? [], running.before),
    after: after.map((figure) => ({ ...figure, ...plan.bounds?.[figure.key] })),
  };
  const verdict = verdictOf(record, plan, ending);
  return { ...record, verdict, dueAt: dueAt({ ...record, verdict }) };
}
