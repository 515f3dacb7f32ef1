import type { ChangeRecord } from './change';

/** Readings and records of one entry that have turned out to be another's. */
export interface Handover {
  readonly to: string;
  /** Both are absent for all of them. `from` is included and `until` is not. */
  readonly from?: number;
  readonly until?: number;
  /** When it was made. Along a chain of handovers it always rises. */
  readonly at?: number;
  /** What an entry that was merged away used to be called in files. */
  readonly name?: string;
  /** Readings that had the other unit's correction applied. They are handed over as `check`. */
  readonly miscorrected?: { readonly channel: string; readonly until: number };
  /** Until then, readings were worked out with the other unit's range. They are handed over as `check` too. */
  readonly misscaledUntil?: number;
  /** A later merge may have put other readings in its range, so it now applies only to those that a file brings. */
  readonly closed?: boolean;
  /** Its change records. They are stored from here, so that a kill cannot part them from the repair. */
  readonly records?: readonly ChangeRecord[];
}

/** What a merge would do. */
export interface MergeOutlook {
  /** The id of the entry that stays. */
  readonly kept: string;
  readonly readings: number;
  readonly calibrations: number;
  /** The id of the entry whose place it takes. */
  readonly placeOf: string;
  /** Some readings lack the correction or range of the calibration of their time. */
  readonly uncorrected: boolean;
  readonly endsCalibration: boolean;
}

/** What a split would do. */
export interface SplitOutlook {
  readonly readings: number;
  readonly calibrations: number;
  readonly miscorrected: boolean;
  /** Some were worked out with the first unit's range, which the second may not have. */
  readonly scaled: boolean;
}

/** The entry that a split has made. */
export interface Successor extends Pick<SplitOutlook, 'miscorrected' | 'scaled'> {
  readonly id: string;
  readonly from: number;
}

export const MAX_NAMEPLATE_LENGTH = 40;

/** A stretch in which only this one of two entries logged. `until` is not included. */
export interface Stint {
  readonly instrument: string;
  readonly from: number;
  readonly until: number;
}
