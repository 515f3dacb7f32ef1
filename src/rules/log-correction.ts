/**
 * The arithmetic of fouling and drift. docs/review.md gives its sources.
 * It runs for every reading, where `for … of` would make it almost twice as slow.
 */
import {
  CORRECTION_CAUSES,
  GRADES,
  type Criteria,
  type ErrorLimit,
  type Grade,
  type LogCorrection,
  type OffsetPair,
  type TotalError,
} from '../model/review';

type Ramp = Pick<LogCorrection, 'time' | 'until' | 'start' | 'end' | 'cause'>;

/** An error exactly at its limit is within it, whatever binary arithmetic makes of the two. */
const ROUNDING = 1 + 1e-9;

/** Interpolated between the pairs, and constant beyond the outer ones. */
export function offsetOfValue(pairs: readonly OffsetPair[], value: number): number {
  let below = pairs[0];
  if (!below) return 0;
  for (let at = 1; at < pairs.length && value > below[0]; at++) {
    const pair: OffsetPair = pairs[at] ?? below;
    if (value <= pair[0])
      return below[1] + ((pair[1] - below[1]) * (value - below[0])) / (pair[0] - below[0]);
    below = pair;
  }
  return below[1];
}

/** The time must be within the correction's period. */
export function offsetAt({ time: from, until, start, end }: Ramp, time: number, value: number): number {
  const share = (time - from) / (until - from);
  return (1 - share) * offsetOfValue(start, value) + share * offsetOfValue(end, value);
}

export function inOrderOfUse<T extends Ramp>(corrections: readonly T[]): T[] {
  const rank = ({ cause }: Ramp): number => CORRECTION_CAUSES.indexOf(cause);
  return corrections.toSorted((a, b) => rank(a) - rank(b) || a.time - b.time);
}

/** The corrections must be in force at that time, and in their order of use. Errors of opposite sign do not cancel. */
export function correctedValue(
  corrections: readonly Ramp[],
  time: number,
  logged: number,
): TotalError & { readonly value: number } {
  let value = logged;
  let amount = 0;
  let percent = 0;
  for (let at = 0; at < corrections.length; at++) {
    const correction = corrections[at];
    const offset = correction ? offsetAt(correction, time, value) : 0;
    amount += Math.abs(offset);
    if (offset !== 0) percent += Math.abs((100 * offset) / value);
    value += offset;
  }
  return { value, amount, percent };
}

export function isWithinLimit(error: TotalError, { amount = -1, percent = -1 }: ErrorLimit): boolean {
  return error.amount <= amount * ROUNDING || error.percent <= percent * ROUNDING;
}

export function gradeOf(error: TotalError, { grades }: Criteria): Grade {
  return GRADES[grades.findIndex((limit) => isWithinLimit(error, limit))] ?? 'unusable';
}
