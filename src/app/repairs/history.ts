import type { CalibrationRecord } from '../../model/calibration';
import type { AppChange, ChangeRecord } from '../../model/change';
import type { Instrument } from '../../model/instrument';
import { ProblemError } from '../../model/problem';
import { calibrationSpans, type CalibrationSpan } from '../../rules/calibration-status';
import { appChangeRecord } from '../../rules/changes';
import { usableStores } from '../calibration/stores';
import type { BusContext } from '../context';

/** The records of the entries that a repair is about, oldest first. */
export interface History {
  readonly calibrations: readonly CalibrationRecord[];
  readonly changes: readonly ChangeRecord[];
}

/** Throws a `ProblemError` if one of them is from a newer Probebook, since that could not be moved. */
export async function historyOf(context: BusContext, ids: readonly string[]): Promise<History> {
  const calibrations = await usableStores(context).records.all();
  const changes = await context.records('changes').all();
  const isTheirs = ({ instrument = '' }: { instrument?: string }): boolean => ids.includes(instrument);
  if ([...calibrations.newer, ...changes.newer].some(isTheirs))
    throw new ProblemError({ code: 'record-newer' });
  return { calibrations: calibrations.readable.filter(isTheirs), changes: changes.readable.filter(isTheirs) };
}

interface Span extends CalibrationSpan {
  readonly until: number;
  readonly calibration?: CalibrationRecord;
}

/** As if all the records were of one entry. */
export function spansIn({ calibrations, changes }: History): Span[] {
  const asOne = <T>(records: readonly T[]): { readable: T[]; newer: [] } => ({
    readable: records.map((record) => ({ ...record, instrument: '' })),
    newer: [],
  });
  return calibrationSpans(asOne(calibrations), asOne(changes)).map((span, index, all) => ({
    ...span,
    until: all[index + 1]?.from ?? Infinity,
    calibration: calibrations.find(({ id }) => id === span.record),
  }));
}

/** It changed only how the app works out an entry's values. `title` is that of the model's form for this. */
export function isOptionsChange({ setting, frames }: ChangeRecord, title: string | undefined): boolean {
  return setting === title && frames.length === 0;
}

export function repairRecord(
  entry: Instrument,
  time: number,
  change: Pick<AppChange, 'setting'> & Partial<AppChange>,
): ChangeRecord {
  return appChangeRecord(entry, time, {
    operator: '',
    before: {},
    wanted: {},
    endsCalibration: false,
    ...change,
  });
}

export function countOriginals(calibrations: readonly CalibrationRecord[]): number {
  return calibrations.filter(({ amendment }) => !amendment).length;
}

/** Later than every handover so far, even after the clock was set back. */
export function nextHandoverTime(entries: readonly Instrument[], now: number): number {
  return entries
    .flatMap(({ handovers = [] }) => handovers)
    .reduce((time, { at = 0 }) => Math.max(time, at + 1), now);
}
