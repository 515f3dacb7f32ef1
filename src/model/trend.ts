/** What a chart asks of the archive, and what it gets. */
import type { AlarmEvent } from './alarm';
import type { Instrument } from './instrument';
import { QUALITIES, type GapReason, type Quality } from './reading';
import type { Note, Run } from './record';
import type { Exclusion, RangeFlag, ReviewDraft } from './review';
import type { SeriesName } from './series-name';

/** `from` is included and `to` is not. */
export interface TimeRange {
  readonly from: number;
  readonly to: number;
}

/** Something that can be charted, with the times of its earliest and latest readings. */
export interface StoredTrace extends SeriesName {
  readonly first: number;
  readonly last: number;
}

export interface TrendQuery extends TimeRange {
  readonly traces: readonly SeriesName[];
  /** Only the readings that were taken there. */
  readonly site?: string;
  /** About the width of the chart in pixels. */
  readonly columns: number;
  /** Bears on the statistics, and not on the columns. */
  readonly leaveOut?: readonly Exclusion[];
  /** Applied as if they had just been stored. */
  readonly preview?: readonly ReviewDraft[];
  readonly withLogged?: boolean;
}

/** Of the values that did not fail. With a count of 0 the other numbers mean nothing. */
export interface Statistics {
  readonly count: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  /** The sum of squared deviations from the mean. */
  readonly squares: number;
  /** Bit n is set if some reading, failed or not, has the quality QUALITIES[n]. */
  readonly qualities: number;
}

export interface Counted {
  /** Of exactly the range, and of corrected values. */
  readonly statistics: Statistics;
  /** The values that did not fail, and that `leaveOut` has kept from the statistics. */
  readonly leftOut: number;
}

export interface ExactStatistics extends Counted {
  /** Readings in damaged chunks that they needed. */
  readonly unreadable: number;
}

export function qualityBit(quality: Quality): number {
  return 1 << QUALITIES.indexOf(quality);
}

export function qualitiesOf({ qualities }: Statistics): Quality[] {
  return QUALITIES.filter((quality) => qualities & qualityBit(quality));
}

/** The sample standard deviation. One value has none. */
export function deviationOf({ count, squares }: Statistics): number | undefined {
  return count > 1 ? Math.sqrt(squares / (count - 1)) : undefined;
}

/** The readings of one slice of time, all of which lie from `first` to `last`. */
export interface TraceColumn extends Statistics {
  readonly first: number;
  readonly last: number;
  /** Whether a line may be drawn to it from the column before. */
  readonly joined: boolean;
}

/** `other-unit`: the channel was logged meanwhile, in a unit that is a trace of its own. */
export type TraceGapReason = GapReason | 'other-unit';

export interface TraceGap extends TimeRange {
  /** Empty if readings are missing and nothing says why. */
  readonly reasons: readonly TraceGapReason[];
  /** No reading has followed it, so `to` is only the end of the range. */
  readonly open: boolean;
}

export type FlaggedPeriod = Pick<RangeFlag, 'time' | 'until' | 'level'>;

export interface Trace extends SeriesName, Counted {
  readonly columnMs: number;
  /** Of corrected values, in time order. A few lie outside the range, so that a line can reach the chart's edge. */
  readonly columns: readonly TraceColumn[];
  readonly gaps: readonly TraceGap[];
  /** With `withLogged`, if a correction bears on the range: the same columns as logged. */
  readonly logged?: readonly TraceColumn[];
  /** Those in force that touch the range. A computed channel has its sources' flags too, and is suspect where `outdated`. */
  readonly flags: readonly FlaggedPeriod[];
  /** A correction bears on the range. */
  readonly isCorrected: boolean;
  /** Where it is suspect, because it was computed from values that have since been corrected. */
  readonly outdated: readonly TimeRange[];
  /** Summaries could not give what was asked, so the statistics are of all values as logged. See `readStatistics`. */
  readonly pending: boolean;
  /** Some values in the range are means over an archive period. */
  readonly averaged: boolean;
  /** Readings in damaged chunks that this range needed. */
  readonly unreadable: number;
  /** There are more recorded gaps than were read. */
  readonly moreGaps: boolean;
}

export type Marker = { readonly time: number } & (
  | { readonly kind: 'note'; readonly note: Note }
  | { readonly kind: 'calibration'; readonly instrument: string; readonly checkOnly: boolean }
  | { readonly kind: 'alarm'; readonly instrument: string; readonly alarm: AlarmEvent }
  | {
      readonly kind: 'change';
      readonly instrument: string;
      readonly model: string;
      readonly setting: string;
      readonly outcome: 'applied' | 'not-applied' | 'unconfirmed';
    }
);

export interface Trend extends TimeRange {
  readonly traces: readonly Trace[];
  /** The notes, and the records of the charted instruments. Oldest first. */
  readonly markers: readonly Marker[];
  /** All there is to choose from, whatever was asked for. */
  readonly stored: readonly StoredTrace[];
  readonly instruments: readonly Instrument[];
  readonly runs: readonly Run[];
}
