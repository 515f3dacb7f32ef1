/** What a visit found. docs/visits.md gives the formulas. */
import { meanBy } from 'es-toolkit';
import type { Grade, TotalError } from '../model/review';
import type { SiteVisit, VisitedChannel } from '../model/site-visit';
import { gradeOf, isWithinLimit } from './log-correction';

/** The per cent is infinite where there is an error and nothing to take it of. */
export interface SignedError {
  readonly amount: number;
  readonly percent: number;
}

interface VisitErrors {
  readonly fouling?: SignedError;
  readonly drift?: SignedError;
  readonly total?: TotalError;
  readonly grade?: Grade;
}

/** Whether it may be relied on. */
export function counts({ endedAt, withdrawn, altered }: SiteVisit): boolean {
  return endedAt !== undefined && !withdrawn && !altered;
}

function errorOf(amount: number, base: number): SignedError {
  return { amount, percent: amount && (100 * amount) / Math.abs(base) };
}

function sizeOf({ amount, percent }: SignedError): TotalError {
  return { amount: Math.abs(amount), percent: Math.abs(percent) };
}

function meanOf(errors: readonly SignedError[]): SignedError {
  return {
    amount: meanBy(errors, ({ amount }) => amount),
    percent: meanBy(errors, ({ percent }) => percent),
  };
}

/** With the sign of the correction. An adjustment between the two readings would pass for fouling. */
export function foulingError({
  dirty,
  clean,
  adjustedAt = Infinity,
}: VisitedChannel): SignedError | undefined {
  if (!dirty || !clean || adjustedAt < clean.time) return undefined;
  const water = dirty.meter === undefined || clean.meter === undefined ? 0 : clean.meter - dirty.meter;
  return errorOf(clean.value - dirty.value - water, dirty.value);
}

/** Reading less standard, in each. A zero standard's per cent is of the water's reading. */
export function driftErrors({ asFound, clean, dirty }: VisitedChannel): SignedError[] {
  const water = (clean ?? dirty)?.value ?? 0;
  return asFound.map(({ standard, value }) => errorOf(value - standard, standard || water));
}

/** Whether it was beyond the criteria in any standard. */
export function needsRecalibrating(channel: VisitedChannel): boolean {
  const { criteria } = channel;
  return !!criteria && driftErrors(channel).some((error) => !isWithinLimit(sizeOf(error), criteria.action));
}

/** Errors of opposite sign do not cancel in the total, whether of two causes or in two standards. */
export function errorsOf(channel: VisitedChannel): VisitErrors {
  const [fouling, drifts] = [foulingError(channel), driftErrors(channel)];
  const isChecked = drifts.length > 0;
  if (!fouling && !isChecked) return {};
  const none = { amount: 0, percent: 0 };
  const [a, b] = [sizeOf(fouling ?? none), isChecked ? meanOf(drifts.map(sizeOf)) : none];
  const total = { amount: a.amount + b.amount, percent: a.percent + b.percent };
  return {
    fouling,
    drift: isChecked ? meanOf(drifts) : undefined,
    total,
    grade: channel.criteria && gradeOf(total, channel.criteria),
  };
}
