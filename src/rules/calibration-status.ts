/** What the records mean: whether a reading or a standard is in order, and what is due. */
import type {
  CalibrationPoint,
  CalibrationRecord,
  Capture,
  Figure,
  Label,
  StagedCapture,
} from '../model/calibration';
import type { ChangeRecord } from '../model/change';
import type { Instrument } from '../model/instrument';
import type { RecordOutline, RecordSet } from '../model/record';
import { DAY_MS } from '../model/time';
import { localDay } from './local-text';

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

/** Whether every as-found reading was within its limit. Undefined while those not taken could decide it. */
export function wasFoundWithin({ points }: CalibrationRecord): boolean | undefined {
  const found = points.map(({ asFound }) => asFound && isWithin(asFound));
  if (found.includes(false)) return false;
  return found.length === 0 || found.includes(undefined) ? undefined : true;
}

/** Whether it counts as found within limits only because a typed value was changed after the reading. */
export function isWithinByRetyping(record: CalibrationRecord): boolean {
  return wasFoundWithin(record) === true && (record.retyped ?? []).some(({ foundOutside }) => foundOutside);
}

export function isExpired({ expiry }: Label, time: number): boolean {
  return expiry !== '' && expiry < localDay(time);
}

/** The reading that a point's adjustment rests on. */
export function lastReading({ adjusted, asFound }: CalibrationPoint): Capture | undefined {
  return adjusted ?? asFound;
}

/** A point's readings, oldest first. */
export function readingsOf({ asFound, earlier = [], adjusted, asLeft }: CalibrationPoint): StagedCapture[] {
  const staged = (stage: StagedCapture['stage'], capture: Capture | undefined): StagedCapture[] =>
    capture ? [{ stage, capture }] : [];
  return [
    ...staged('as-found', asFound),
    ...[...earlier, adjusted].flatMap((capture) => staged('adjust', capture)),
    ...staged('as-left', asLeft),
  ];
}

/** The settings that it wrote and left changed. Such a write has the key of the figure that shows it. */
export function changedSettings({ writes, before, after }: CalibrationRecord): [from: Figure, to: Figure][] {
  return before.flatMap((from): [Figure, Figure][] => {
    const to = after.find(({ key }) => key === from.key);
    const written = writes.some(({ setting, outcome }) => setting === from.key && outcome !== 'not-applied');
    return written && to && to.value !== from.value ? [[from, to]] : [];
  });
}

/** Whether it may have changed the instrument's own calibration, and not only a setting. */
export function mayHaveAdjusted({ holds, writes }: CalibrationRecord): boolean {
  return holds === 'unknown' || writes.some(({ effect, preparatory }) => effect !== 'none' && !preparatory);
}

/** It adjusted the instrument, and its procedure takes no as-left reading. */
export function wasLeftUnchecked({ ending, holds, points }: CalibrationRecord): boolean {
  return ending === 'completed' && holds !== 'unchanged' && !points.some(({ asLeft }) => asLeft);
}

/** Whether something remains to be done or found out about a record. */
export function isOpen({ ending, holds, returnedAt, closedAt, amendment }: CalibrationRecord): boolean {
  return !amendment && closedAt === undefined && (!ending || holds === 'unknown' || returnedAt === undefined);
}

/** It is open, or was closed by a removal with the probe perhaps still in a standard. */
export function isUnsettled(record: CalibrationRecord): boolean {
  return isOpen(record) || (!record.amendment && record.returnedAt === undefined);
}

export function originalId({ id, amendment }: RecordOutline): string {
  return amendment?.of ?? id;
}

/** Each calibration as last amended, oldest first. It counts as altered if any of its versions is. */
export function currentVersions(records: readonly CalibrationRecord[]): CalibrationRecord[] {
  const inOrder = records.toSorted((a, b) => (a.amendment?.time ?? 0) - (b.amendment?.time ?? 0));
  const latest = new Map(inOrder.map((record) => [originalId(record), record]));
  for (const { altered, ...version } of records.filter((record) => record.altered)) {
    const current = latest.get(originalId(version));
    if (current && !current.altered) latest.set(originalId(version), { ...current, altered });
  }
  return [...latest.values()].sort((a, b) => a.time - b.time);
}

export const OUTCOMES = ['pass', 'fail', 'done', 'incomplete', 'running', 'withdrawn', 'altered'] as const;

export type Outcome = (typeof OUTCOMES)[number];

export function outcomeOf({ verdict, ending, amendment, altered }: CalibrationRecord): Outcome {
  if (altered) return 'altered';
  if (amendment?.withdrawn) return 'withdrawn';
  return verdict ?? (ending === 'completed' ? 'done' : ending ? 'incomplete' : 'running');
}

/** From `from` until the instrument's next span, readings were taken under this record, or under none. */
export interface CalibrationSpan {
  readonly instrument: string;
  readonly from: number;
  readonly record?: string;
  /** Of the record as last amended. It is `unknown` where a record from a newer Probebook has the last word. */
  readonly outcome?: Outcome | 'unknown';
  /** The id of the newer record that began this span. */
  readonly newer?: string;
}

/** The records from a newer Probebook that may have begun, amended or ended a calibration of this instrument. */
function newerWord(
  instrument: string,
  calibrations: RecordSet<CalibrationRecord>,
  changes: RecordSet<ChangeRecord>,
): RecordOutline[] {
  const ending = changes.newer.filter(({ endsCalibration }) => endsCalibration !== false);
  // One that names no instrument may be about any.
  return [...calibrations.newer, ...ending].filter((each) => (each.instrument ?? instrument) === instrument);
}

/** Oldest first. */
export function calibrationSpans(
  calibrations: RecordSet<CalibrationRecord>,
  changes: RecordSet<ChangeRecord>,
): CalibrationSpan[] {
  const records = calibrations.readable;
  const outcomes = new Map<string, CalibrationSpan['outcome']>([
    ...currentVersions(records).map((each) => [originalId(each), outcomeOf(each)] as const),
    ...calibrations.newer.map((each) => [originalId(each), 'unknown'] as const),
  ]);
  const begun = records.flatMap(({ id, instrument, inForceFrom }) =>
    inForceFrom === undefined
      ? []
      : [{ instrument, from: inForceFrom, record: id, outcome: outcomes.get(id) }],
  );
  const ended = endings(changes).map(({ instrument, time }) => ({ instrument, from: time }));
  const instruments = new Set([...records, ...calibrations.newer].flatMap((each) => each.instrument ?? []));
  const unknown = [...instruments].flatMap((instrument) =>
    newerWord(instrument, calibrations, changes)
      .filter(({ amendment }) => !amendment)
      .map(({ id, time, inForceFrom: from = time }): CalibrationSpan => ({
        instrument,
        from,
        outcome: 'unknown',
        newer: id,
      })),
  );
  const spans = [...ended, ...begun, ...unknown].sort((a, b) => a.from - b.from);
  return changes.readable.reduce(withLapse, spans);
}

/** An altered change may have ended a calibration, whatever it says now. */
function endings({ readable }: RecordSet<ChangeRecord>): ChangeRecord[] {
  const overruled = new Set(readable.flatMap(({ overrules = [], altered }) => (altered ? [] : overrules)));
  return readable.flatMap((change) => {
    const { id, endsCalibration, outcome, altered } = change;
    if (altered) return { ...change, time: altered.time };
    return endsCalibration && outcome !== 'not-applied' && !overruled.has(id) ? change : [];
  });
}

/** No record is named during a lapse, and whichever is in force at its end is named again from then on. */
function withLapse(
  spans: CalibrationSpan[],
  { instrument, time, lapsesUntil }: ChangeRecord,
): CalibrationSpan[] {
  if (lapsesUntil === undefined) return spans;
  const resumed = spans.findLast((span) => span.instrument === instrument && span.from <= lapsesUntil);
  return [
    ...spans.filter((span) => span.instrument !== instrument || span.from < time || span.from > lapsesUntil),
    { instrument, from: time },
    { ...resumed, instrument, from: lapsesUntil },
  ].sort((a, b) => a.from - b.from);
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
    | 'unknown'
    /** The last word on it is in a record from a newer Probebook. */
    | 'newer'
    /** The last word on it is in a record that does not match its seal. */
    | 'altered';
  readonly dueAt?: number;
  /** The id of the record that says so. */
  readonly record?: string;
  readonly awaitsLab?: boolean;
  /** It passed, but a later sealed record is gone, and may have been about this instrument. */
  readonly beforeLoss?: boolean;
}

function stateAfter(record: CalibrationRecord): Due['state'] | undefined {
  const { holds, verdict, amendment } = record;
  if (holds === 'unknown') return 'unknown';
  if (verdict && !amendment?.withdrawn) return verdict === 'pass' ? 'passed' : 'failed';
  return holds === 'unchanged' && changedSettings(record).length === 0 ? undefined : 'unchecked';
}

/** A coefficient that failed stays failed until it is measured again: one buffer says nothing of a slope. */
function standingFailure(records: readonly CalibrationRecord[]): CalibrationRecord | undefined {
  // A run that was cut short after its adjustment can fail a coefficient, and cannot clear one.
  const counts = ({ verdict, stage }: CalibrationRecord, figure: Figure): boolean =>
    figure.min !== undefined && (verdict !== undefined || (stage === 'as-left' && !isInBounds(figure)));
  const latest = new Map(
    records.flatMap((record) =>
      record.after.filter((each) => counts(record, each)).map((figure) => [figure.key, { record, figure }]),
    ),
  );
  return [...latest.values()].find(({ figure }) => !isInBounds(figure))?.record;
}

/** A run that was cut short puts no failure right, and nor does one of another channel. */
function lastFailure(records: readonly CalibrationRecord[]): CalibrationRecord | undefined {
  const counting = records.filter(
    (record) =>
      outcomeOf(record) === record.verdict || (record.ending === 'completed' && record.holds !== 'unchanged'),
  );
  const lastOfChannel = new Map(counting.map((record) => [record.channel, record]));
  return counting.findLast(
    (record) => lastOfChannel.get(record.channel) === record && outcomeOf(record) === 'fail',
  );
}

export function dueOf(
  instrument: Instrument,
  calibrations: RecordSet<CalibrationRecord>,
  changes: RecordSet<ChangeRecord>,
): Due {
  const all = currentVersions(calibrations.readable.filter((each) => each.instrument === instrument.id));
  const own = all.filter(({ ending, altered }) => ending && !altered);
  const last = own.findLast(stateAfter);
  // An amendment has the time of its original.
  if (newerWord(instrument.id, calibrations, changes).some(({ time }) => time >= (last?.time ?? time)))
    return { state: 'newer' };
  const altered = all.findLast((each) => each.altered && each.altered.time >= (last?.time ?? -Infinity));
  if (altered) return { state: 'altered', record: altered.id };
  const awaitsLab = own.findLast(
    (each) => each.writes.length > 0 && (each.ending === 'completed' || mayHaveAdjusted(each)),
  )?.awaitsLab;
  if (!last) return { state: 'never', awaitsLab };
  const edited = endings(changes).some(
    ({ instrument: id, time }) => id === instrument.id && time > last.time,
  );
  // A change of range drops the app's correction.
  const dropped = last.correction !== undefined && instrument.correction === undefined;
  const state = stateAfter(last) ?? 'never';
  const valid = own.filter(({ amendment }) => !amendment?.withdrawn);
  const failure = (state === 'unknown' ? undefined : lastFailure(own)) ?? standingFailure(valid);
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
