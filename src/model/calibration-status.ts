/** What the records mean: whether a reading or a standard is in order, and what is due. */
import type { CalibrationRecord, Capture, Figure, Label, Medium, Standard } from './calibration';
import type { ChangeRecord } from './change';
import type { Instrument } from './instrument';

export const DAY_MS = 86_400_000;

/** A value exactly at its limit is within it, whatever binary arithmetic makes of the two. */
const ROUNDING = 1e-9;

/** Undefined if there is nothing to compare it with. */
export function isWithin({
  value,
  reference,
  tolerance,
}: Partial<Pick<Capture, 'value' | 'reference' | 'tolerance'>>): boolean | undefined {
  if (value === undefined || reference === undefined || tolerance === undefined) return undefined;
  return Math.abs(value - reference) <= tolerance * (1 + ROUNDING);
}

/** Judged as it is printed. */
export function isInBounds({ value, decimals, min = -Infinity, max = Infinity }: Figure): boolean {
  const printed = Number(value.toFixed(decimals));
  return printed >= min - ROUNDING && printed <= max + ROUNDING;
}

/** Whether every as-found reading was within its limit. Undefined unless all were taken. */
export function wasFoundWithin({ points }: CalibrationRecord): boolean | undefined {
  const found = points.map(({ asFound }) => asFound && isWithin(asFound));
  return found.length === 0 || found.includes(undefined) ? undefined : found.every(Boolean);
}

/** The local day, as `2026-03-31`. */
export function localDay(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function isExpired({ expiry }: Label, time: number): boolean {
  return expiry !== '' && expiry < localDay(time);
}

/** The bottle or instrument on the shelf that a medium comes from, if it comes from one. */
export function shelfEntryFor({ kind, nominal }: Medium): Pick<Standard, 'kind' | 'value'> | undefined {
  if (kind === 'air' || kind === 'process') return undefined;
  if (kind === 'oxygen-given' || kind === 'reference') return { kind: 'reference' };
  return kind === 'oxygen-zero' ? { kind } : { kind, value: nominal };
}

/** Whether something remains to be done or found out about a record. */
export function isOpen({ ending, holds, returnedAt, closedAt, amendment }: CalibrationRecord): boolean {
  return !amendment && closedAt === undefined && (!ending || holds === 'unknown' || returnedAt === undefined);
}

export function originalId({ id, amendment }: CalibrationRecord): string {
  return amendment?.of ?? id;
}

/** Each calibration as last amended, oldest first. */
export function currentVersions(records: readonly CalibrationRecord[]): CalibrationRecord[] {
  const inOrder = records.toSorted((a, b) => (a.amendment?.time ?? 0) - (b.amendment?.time ?? 0));
  const latest = new Map(inOrder.map((record) => [originalId(record), record]));
  return [...latest.values()].sort((a, b) => a.time - b.time);
}

export const OUTCOMES = ['pass', 'fail', 'done', 'incomplete', 'running', 'withdrawn'] as const;

export type Outcome = (typeof OUTCOMES)[number];

export function outcomeOf({ verdict, ending, amendment }: CalibrationRecord): Outcome {
  if (amendment?.withdrawn) return 'withdrawn';
  return verdict ?? (ending === 'completed' ? 'done' : ending ? 'incomplete' : 'running');
}

/** From `from` until the instrument's next span, readings were taken under this record, or under none. */
export interface CalibrationSpan {
  readonly instrument: string;
  readonly from: number;
  readonly record?: string;
  /** Of the record as last amended. */
  readonly outcome?: Outcome;
}

/** Oldest first. */
export function calibrationSpans(
  records: readonly CalibrationRecord[],
  changes: readonly ChangeRecord[],
): CalibrationSpan[] {
  const outcomes = new Map(currentVersions(records).map((each) => [originalId(each), outcomeOf(each)]));
  const begun = records.flatMap(({ id, instrument, inForceFrom }) =>
    inForceFrom === undefined
      ? []
      : [{ instrument, from: inForceFrom, record: id, outcome: outcomes.get(id) }],
  );
  const ended = changes
    .filter(({ endsCalibration, outcome }) => endsCalibration && outcome !== 'not-applied')
    .map(({ instrument, time }) => ({ instrument, from: time }));
  return [...ended, ...begun].sort((a, b) => a.from - b.from);
}

export interface Due {
  readonly state:
    | 'never'
    /** It passed, and the next calibration is due at `dueAt`. */
    | 'passed'
    | 'failed'
    /** The calibration has been changed, and not checked since. */
    | 'unchecked'
    /** A calibration was cut off, and the instrument has not been confirmed since. */
    | 'unknown';
  readonly dueAt?: number;
  /** The id of the record that says so. */
  readonly record?: string;
  readonly awaitsLab?: boolean;
}

function stateAfter({ holds, verdict, amendment }: CalibrationRecord): Due['state'] | undefined {
  if (holds === 'unknown') return 'unknown';
  if (verdict && !amendment?.withdrawn) return verdict === 'pass' ? 'passed' : 'failed';
  return holds === 'unchanged' ? undefined : 'unchecked';
}

/** A coefficient that failed stays failed until it is measured again: one buffer says nothing of a slope. */
function standingFailure(records: readonly CalibrationRecord[]): CalibrationRecord | undefined {
  const judged = records.filter(({ verdict, amendment }) => verdict && !amendment?.withdrawn);
  const latest = new Map(
    judged.flatMap((record) =>
      record.after.filter(({ min }) => min !== undefined).map((figure) => [figure.key, { record, figure }]),
    ),
  );
  return [...latest.values()].find(({ figure }) => !isInBounds(figure))?.record;
}

export function dueOf(
  instrument: Instrument,
  records: readonly CalibrationRecord[],
  changes: readonly ChangeRecord[],
): Due {
  const own = currentVersions(records.filter((each) => each.instrument === instrument.id && each.ending));
  const last = own.findLast(stateAfter);
  const awaitsLab = own.findLast(
    (each) => each.writes.length > 0 && (each.ending === 'completed' || each.holds !== 'unchanged'),
  )?.awaitsLab;
  if (!last) return { state: 'never', awaitsLab };
  const edited = changes.some(
    ({ instrument: id, endsCalibration, outcome, time }) =>
      id === instrument.id && endsCalibration && outcome !== 'not-applied' && time > last.time,
  );
  // A change of range drops the app's correction.
  const dropped = last.correction !== undefined && instrument.correction === undefined;
  const state = stateAfter(last) ?? 'never';
  const failure = state === 'passed' && standingFailure(own);
  if (failure) return { state: 'failed', record: failure.id, awaitsLab };
  return state === 'passed' && (edited || dropped)
    ? { state: 'unchecked', record: last.id, awaitsLab }
    : { state, dueAt: last.dueAt, record: last.id, awaitsLab };
}

const SOON_MS = 7 * DAY_MS;

export type Urgency = Exclude<Due['state'], 'passed'> | 'overdue' | 'soon' | 'valid';

export function urgencyOf({ state, dueAt = Infinity }: Due, now: number): Urgency {
  if (state !== 'passed') return state;
  return now > dueAt ? 'overdue' : dueAt - now < SOON_MS ? 'soon' : 'valid';
}
