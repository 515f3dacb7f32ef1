/** The rules for what may stand in an instrument's entry. */
import type { Driver, OptionForm } from '../instruments/driver';
import { checkField, checkNumber } from '../rules/fields';
import {
  MAX_NAME_LENGTH,
  TIMING_LIMITS,
  UNKNOWN_MODEL,
  type Instrument,
  type Logging,
  type Options,
  type Timing,
} from '../model/instrument';
import { sameName } from '../rules/names';
import { mayBeOneProbe } from '../rules/identity';
import { entriesAt } from '../rules/places';
import { sameLine, samePlace, type Place } from '../model/line';
import { ProblemError, unwrap } from '../model/problem';
import { MAX_INTERVAL_MS } from '../model/settings';

export function checkedName(typed: string, others: readonly Instrument[]): string {
  const name = typed.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (name === '') throw new ProblemError({ code: 'name-empty' });
  if (name.length > MAX_NAME_LENGTH) throw new ProblemError({ code: 'name-too-long', max: MAX_NAME_LENGTH });
  if (others.some((other) => sameName(other.name, name)))
    throw new ProblemError({ code: 'name-taken', name });
  return name;
}

export function checkPlace(driver: Driver, place: Place): void {
  unwrap(checkNumber(place.address, driver.family.addresses));
  if (!driver.family.lines.some((line) => sameLine(line, place.line)))
    throw new ProblemError({ code: 'not-a-choice' });
}

/** An entry on the bench that stands in the way of this change to another, if there is one. */
export function rivalOf(
  before: Instrument | undefined,
  after: Instrument,
  all: readonly Instrument[],
): Instrument | undefined {
  if (after.state === 'removed') return undefined;
  const here = entriesAt(after, all).filter((other) => other.id !== after.id);
  // Its address has been given to another since. An unknown device there is likely to be itself.
  if (before?.state === 'removed')
    return here.find(({ model }) => model !== UNKNOWN_MODEL || after.model === UNKNOWN_MODEL);
  const twins = here.filter((other) => mayBeOneProbe(other, after));
  if (!before || !samePlace(before, after)) return twins[0];
  const resumes = before.state === 'paused' && after.state === 'active';
  return resumes ? twins.find(({ state }) => state === 'active') : undefined;
}

/** Either none of the options, or all of them. */
export function checkOptions(form: OptionForm | undefined, options: Options): void {
  if (Object.keys(options).length === 0) return;
  if (!form) throw new ProblemError({ code: 'not-a-choice' });
  for (const field of form.fields) unwrap(checkField(field, options[field.key]));
  const problem = form.check(options);
  if (problem) throw new ProblemError(problem);
}

export function checkTiming({ allowanceMs, gapMs }: Timing): void {
  if (allowanceMs !== undefined) unwrap(checkNumber(allowanceMs, TIMING_LIMITS.allowanceMs));
  if (gapMs !== undefined) unwrap(checkNumber(gapMs, TIMING_LIMITS.gapMs));
}

export function checkLogging({
  intervalMs,
  archivePeriodMs,
  lostContactMs,
  limits = [],
}: Logging = {}): void {
  for (const ms of [intervalMs, archivePeriodMs, lostContactMs, ...limits.map(({ delayMs }) => delayMs)]) {
    unwrap(checkNumber(ms ?? 0, { min: 0, max: MAX_INTERVAL_MS }));
  }
  if (limits.some(({ low = -Infinity, high = Infinity }) => low >= high))
    throw new ProblemError({ code: 'limits-reversed' });
}
