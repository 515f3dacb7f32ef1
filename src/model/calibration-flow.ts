/** What the page and a running calibration say to each other. */
import type {
  CalibrationRecord,
  Caution,
  ReadingDoubt,
  Figure,
  Label,
  Medium,
  Refusal,
  StabilityChoice,
  StabilityRule,
  Standard,
  TracePoint,
} from './calibration';
import type { SettingValues } from './change';
import type { Field } from './field';
import type { Instrument } from './instrument';
import type { Problem } from './problem';
import type { Condition, Sample } from './reading';

/** What a procedure knows when it is set up. */
export interface Situation {
  readonly instrument: Instrument;
  readonly samples: readonly Sample[];
  readonly conditions: readonly Condition[];
  /** Read from the instrument a moment ago. */
  readonly facts: SettingValues;
  /** This instrument's records, oldest first. */
  readonly history: readonly CalibrationRecord[];
}

export const INTERVAL_LIMITS = { min: 1, max: 3660, whole: true } as const;
export const STABILITY_LIMITS = {
  windowMs: { min: 3000, max: 1_800_000 },
  band: { min: 0.000001, max: 1_000_000 },
  percent: { min: 0.001, max: 50 },
  celsiusBand: { min: 0.01, max: 10 },
} as const;
export const MAX_TEXT_LENGTH = 80;
export const MAX_REMARK_LENGTH = 300;

export interface CalibrationSetup {
  readonly procedure: string;
  readonly checkOnly: boolean;
  readonly values: SettingValues;
  readonly operator: string;
  readonly location: string;
  readonly remark: string;
  readonly intervalDays: number;
  readonly stability?: StabilityChoice;
  readonly method?: string;
  /** One for each point of the plan. */
  readonly labels: readonly Label[];
}

/** A write that waits for the user's confirmation. */
export interface Confirmation {
  /** A word: what confirming will do. */
  readonly action: string;
  /** The operator level whose password it needs, unless that has been given already. */
  readonly level?: string;
  readonly proposed?: readonly Figure[];
}

/** A write that a procedure expects to ask for. It has no `proposed` if its values depend on the readings. */
export interface PlannedWrite extends Confirmation {
  /** The index of the point at whose reading it is made. Absent for one that is reviewed by itself. */
  readonly point?: number;
}

/** What is still to come if all goes well, from the present step on. */
export interface Ahead {
  /** Indexes of points. */
  readonly dips: readonly number[];
  readonly writes: readonly PlannedWrite[];
}

export type Step =
  | {
      readonly kind: 'dip';
      readonly point: number;
      /** A word, absent if the probe is already where it should be. */
      readonly instruction?: string;
      readonly confirmation?: Confirmation;
    }
  | { readonly kind: 'review'; readonly confirmation: Confirmation }
  /** With `text`, a word, the instrument is at work by itself. */
  | { readonly kind: 'busy'; readonly text?: string; readonly elapsedMs?: number; readonly limitMs?: number }
  | { readonly kind: 'refused'; readonly refusal: Refusal }
  | { readonly kind: 'ended' };

/** The probe's reading during a step. */
export interface Watching {
  /** Absent while there is no reading that could be taken. */
  readonly value?: number;
  readonly celsius?: number;
  readonly reference?: number;
  readonly tolerance?: number;
  readonly uncorrected?: boolean;
  readonly tabled?: number;
  readonly doubt?: ReadingDoubt;
  readonly rule: StabilityRule;
  readonly stable: boolean;
  /** How much of the rule's window the reading has kept within it, from 0 to 1. */
  readonly progress: number;
  readonly drift: number;
  readonly trace: readonly TracePoint[];
}

/** Its `initial` is the value that it has now. */
export type TypedValue = Extract<Field, { kind: 'number' }>;

/** What the user can go back to from a step. */
export interface WaysBack {
  /** Each group of points can be read again by itself. */
  readonly redo: readonly (readonly number[])[];
  readonly retype: readonly TypedValue[];
}

export interface FlowView {
  readonly record: CalibrationRecord;
  /** Counts the steps, so that a second tap cannot answer the next one. */
  readonly turn: number;
  readonly step: Step;
  readonly watching?: Watching;
  /** Reasons to doubt the write that the step would make. */
  readonly cautions?: readonly Caution[];
  readonly waysBack?: WaysBack;
  readonly ahead?: Ahead;
  /** Why the last confirmation wrote nothing. */
  readonly problem?: Problem;
  /** The record is held in memory only. */
  readonly notStored?: Problem;
  /** In the demo: where the simulated probe is, and how much faster its waits run. */
  readonly demo?: { readonly medium?: Medium; readonly speed: number };
}

export interface Answer {
  readonly turn: number;
  /** Take the reading although it is unsettled or in doubt. */
  readonly anyway?: boolean;
  /** Used for this calibration, and never stored. */
  readonly password?: number;
  readonly sameUnit?: boolean;
  /** With either of these nothing is taken or written, and the flow goes back. */
  readonly redo?: readonly number[];
  readonly retype?: { readonly key: string; readonly value: number };
}

/** What an amendment can put right. Readings, coefficients and frames cannot be amended. */
export interface AmendmentRequest {
  readonly by: string;
  readonly reason: string;
  readonly withdrawn: boolean;
  readonly operator: string;
  /** If absent, it stays. */
  readonly nameplate?: string;
  readonly location: string;
  readonly remark: string;
  readonly intervalDays: number;
  readonly labels: readonly Label[];
}

/** Without an id, it is added to the shelf. */
export type StandardEntry = Pick<Standard, 'kind' | 'value' | 'retired' | keyof Label> & {
  readonly id?: string;
};
