import type { ChangeOutcome, SettingValues } from './change';
import type { Correction } from './instrument';
import type { Problem } from './problem';
import type { Condition } from './reading';
import type { StoredRecord } from './record';
import type { Sealable } from './seal';

/** What a probe can be put in, or compared with. */
export type StandardKind = ShelfKind | 'air' | 'oxygen-given' | 'depth' | 'process';

export const SHELF_KINDS = [
  'buffer',
  'orp',
  'conductivity',
  'turbidity',
  'oxygen-zero',
  'chlorophyll',
  'algae',
  'cod',
  'ammonium',
  'ammonia-n',
  'reference',
] as const;

export type ShelfKind = (typeof SHELF_KINDS)[number];

/** What is printed on a bottle, or on a reference instrument's certificate. */
export interface Label {
  readonly maker: string;
  readonly lot: string;
  /** The last day on which it may be used, as `2026-03-31`. Empty if it is not known. */
  readonly expiry: string;
}

/** A buffer or other standard on the shelf. */
export interface Standard extends StoredRecord, Label {
  readonly kind: ShelfKind;
  /** Absent for the kinds that have no value of their own. */
  readonly value?: number;
  /** Taken off the shelf. It is kept, so that a restored backup does not bring it back. */
  readonly retired?: boolean;
}

/** Something to put the probe in. */
export interface Medium {
  readonly kind: StandardKind;
  /** As it is known: a buffer or a KCl standard by its value at 25 °C. Absent where the kind says it all. */
  readonly nominal?: number;
  readonly unit: string;
  /** Its place in the instrument's span, or its share of air saturation, where the unit does not tell. */
  readonly share?: number;
}

/** A reading is stable when, over the last `windowMs`, its highest and lowest values are this close. */
export interface StabilityRule {
  readonly windowMs: number;
  readonly band: number;
  readonly celsiusBand: number;
}

/** The user's own rule. What is left out stays as the procedure has it. */
export interface StabilityChoice extends Partial<StabilityRule> {
  /** Of the standard's value. The larger of this and `band` counts. */
  readonly percent?: number;
}

export type ReadingDoubt =
  { readonly code: 'other-buffer'; readonly nominal: number } | { readonly code: 'far' };

/** Seconds before the reading was taken, the value, and the temperature if there is one. */
export type TracePoint = readonly [secondsBefore: number, value: number, celsius?: number];

/** One reading taken in a standard. */
export interface Capture {
  readonly time: number;
  /** The mean over the rule's window if it was stable, and otherwise the last value. */
  readonly value: number;
  readonly celsius?: number;
  readonly millivolts?: number;
  /** What it should have read, at that temperature. Absent for a sample of the process. */
  readonly reference?: number;
  readonly tolerance?: number;
  /** The standard's table does not cover the temperature, or no temperature was measured. */
  readonly uncorrected?: boolean;
  /** What the standard's table gives at that temperature, where the instrument reports as at 25 °C. */
  readonly tabled?: number;
  readonly stable: boolean;
  readonly rule: StabilityRule;
  readonly drift: number;
  /** The user took it in spite of this warning. */
  readonly doubt?: ReadingDoubt;
  readonly trace: readonly TracePoint[];
  /** From 2, where the point had to be read again. */
  readonly attempt?: number;
}

export interface CalibrationPoint {
  readonly standard: Medium & Label;
  /** The first reading. No later attempt replaces it. */
  readonly asFound?: Capture;
  /** Readings for the adjustment that a later attempt replaced, oldest first. */
  readonly earlier?: readonly Capture[];
  /** At the moment of the adjustment, where that was not the as-found reading. */
  readonly adjusted?: Capture;
  readonly asLeft?: Capture;
  /** The fitted line's value less the standard's. */
  readonly residual?: number;
}

/** A coefficient or a limit. Its `key` names it in the instrument's words. */
export interface Figure {
  readonly key: string;
  readonly value: number;
  readonly unit: string;
  readonly decimals: number;
  /** A word to show in place of the number. */
  readonly text?: string;
  /** It shows the probe's ageing, so it is charted. */
  readonly ages?: boolean;
  /** It can change with no write. */
  readonly drifts?: boolean;
  readonly min?: number;
  readonly max?: number;
}

/** What a write did to the calibration that the instrument measures with. */
export type Effect = 'none' | 'applied' | 'unknown';

export interface CalibrationWrite {
  readonly time: number;
  readonly setting: string;
  /** The index of the point whose standard the probe was in. */
  readonly point?: number;
  /** The id of its change record. A correction that the app applies has none, and no frames. */
  readonly change?: string;
  readonly outcome: ChangeOutcome;
  readonly effect: Effect;
  /** It changed a setting that moves the readings, and is not itself a point of the adjustment. */
  readonly preparatory?: boolean;
  /** In hex, with passwords masked. */
  readonly frames: readonly string[];
}

export const STAGES = ['as-found', 'adjust', 'as-left', 'verdict'] as const;

export type Stage = (typeof STAGES)[number];

export interface StagedCapture {
  readonly stage: Exclude<Stage, 'verdict'>;
  readonly capture: Capture;
}

/** What the user can do elsewhere in the app that a calibration cannot outlast. */
export const INTERRUPTIONS = ['paused', 'removed', 'disconnected'] as const;

export type Interruption = (typeof INTERRUPTIONS)[number];

export const ENDINGS = [
  'completed',
  'given-up',
  'cancelled',
  'contact-lost',
  'app-closed',
  'range-changed',
  'moved',
  /** The user has said that what answers is another unit. */
  'replaced',
  'error',
  ...INTERRUPTIONS,
] as const;

export type Ending = (typeof ENDINGS)[number];

/** What the instrument measures with now. */
export type Holds =
  | 'unchanged'
  | 'adjusted'
  /** Some of the adjustment's writes, and not all, or only a setting that it needed. */
  | 'partial'
  /** It has been confirmed since, and has no way to tell whether the last write took. */
  | 'uncertain'
  /** Until it has been confirmed. */
  | 'unknown';

/** Why the instrument, or the app on its behalf, would not take an adjustment. */
export interface Refusal {
  readonly conditions: readonly Condition[];
  readonly problem?: Problem;
  /** What would have been written. */
  readonly proposed?: readonly Figure[];
}

export const CAUTION_CODES = ['residual', 'large-change', 'gain', 'slope', 'pressure'] as const;

/**
 * A reason to doubt a write that the instrument would take.
 *
 * | `code`         | `value`                      | `against`            |
 * | -------------- | ---------------------------- | -------------------- |
 * | `residual`     | The point's residual         | Its limit            |
 * | `large-change` | The value that was typed     | The reading          |
 * | `gain`         | The fitted slope             | The slope in force   |
 * | `slope`        | The electrode's slope, in %  | The limit it misses  |
 * | `pressure`     | The mbar that were typed     | The sensor's setting |
 */
export interface Caution {
  readonly code: (typeof CAUTION_CODES)[number];
  readonly point?: number;
  readonly value: number;
  readonly against: number;
}

/** A caution that was on screen. Unless it was accepted, the user went back to a point or a value. */
export interface AnsweredCaution extends Caution {
  readonly accepted: boolean;
}

/** A value of the set-up that the user put right in the flow. Its `key` names it in the instrument's words. */
export interface Retyped {
  readonly key: string;
  readonly from: number;
  readonly to: number;
  readonly unit: string;
  /** Until this change, an as-found reading was outside its limit. */
  readonly foundOutside?: boolean;
}

/** An amendment is a whole new record, so that the original stays and no merge can lose either. */
export interface Amendment {
  /** The id of the original. */
  readonly of: string;
  readonly time: number;
  readonly operator: string;
  readonly reason: string;
  /** The record should not be relied on at all. */
  readonly withdrawn: boolean;
  /** It copies a version that had no seal, so its own seal says nothing of the time before it. */
  readonly ofUnsealed?: boolean;
}

export const CALIBRATION_FORMAT = 1;

/**
 * It is stored before the first step and after each one. Once it has ended, only what was not yet known is
 * added: what the instrument holds, and when the probe went back.
 */
export interface CalibrationRecord extends StoredRecord, Sealable {
  readonly format: number;
  readonly instrument: string;
  /** From when readings were taken under it. Absent if it left the instrument as it was. */
  readonly inForceFrom?: number;
  readonly name: string;
  readonly model: string;
  readonly maker?: string;
  readonly serial?: string;
  /** The serial number as the user typed it, for a unit that reports none. */
  readonly nameplate?: string;
  readonly firmware?: string;
  readonly location: string;
  readonly operator: string;
  readonly remark: string;
  readonly demo: boolean;

  /** The procedure's key, and the word that names it. */
  readonly procedure: string;
  readonly title: string;
  readonly checkOnly: boolean;
  /** The procedure's form, as it was filled in. */
  readonly choices: SettingValues;
  readonly channel: string;
  readonly unit: string;
  readonly decimals: number;
  readonly pressureMbar?: number;
  /** The instrument was using a temperature that had been entered, not measured. */
  readonly temperatureEntered: boolean;
  readonly intervalDays: number;
  readonly limits: readonly Figure[];
  readonly stability?: StabilityChoice;
  /** The name of the method that it was set up by, if the set-up kept to it. */
  readonly method?: string;
  /** The id of the round that it was part of. */
  readonly round?: string;
  /** The names of all the round's probes, and its own place among them. One that never starts has no record. */
  readonly rack?: { readonly names: readonly string[]; readonly place: number };
  /** The id of the record that this one completes or undoes, or of the check that gave its as-found readings. */
  readonly follows?: string;
  /** It took a sample, whose lab value is entered in a later sitting. */
  readonly awaitsLab?: boolean;

  readonly points: readonly CalibrationPoint[];
  readonly before: readonly Figure[];
  readonly after: readonly Figure[];
  /** Present if the adjustment is applied by the app, and not by the instrument. */
  readonly correction?: Correction;
  /** How many writes the whole adjustment takes to apply. */
  readonly adjustments: number;
  readonly writes: readonly CalibrationWrite[];
  readonly refusals: readonly Refusal[];
  readonly cautions?: readonly AnsweredCaution[];
  readonly retyped?: readonly Retyped[];
  /** Words. */
  readonly notes: readonly string[];

  /** How far it got. */
  readonly stage: Stage;
  readonly point?: number;
  /** The instrument may be in its calibration mode, or at a raised operator level. */
  readonly inMode: boolean;
  /** Absent while it goes on. */
  readonly ending?: Ending;
  readonly problem?: Problem;
  readonly endedAt?: number;
  readonly holds: Holds;
  readonly confirmedAt?: number;
  /** Until then the probe may be in a standard, so its readings have the quality `check`. */
  readonly returnedAt?: number;
  /** The instrument had left the bench, so what was still unknown stays so. */
  readonly closedAt?: number;
  /** Absent if it was cut short, or measured nothing to judge. */
  readonly verdict?: 'pass' | 'fail';
  readonly dueAt?: number;
  readonly amendment?: Amendment;
  /** It came in the backup of one site, and was made at another. */
  readonly offSite?: boolean;
}
