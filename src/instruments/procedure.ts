/** The part of a driver that calibration needs. It is loaded on demand. */
import type {
  CalibrationRecord,
  Capture,
  Caution,
  ReadingDoubt,
  Effect,
  Figure,
  Medium,
  Refusal,
  StabilityRule,
} from '../model/calibration';
import type { PlannedWrite, Situation } from '../model/calibration-flow';
import type { SettingValues } from '../model/change';
import type { Field } from '../model/field';
import type { Correction, Instrument } from '../model/instrument';
import type { WriteReport } from '../model/setting';
import type { Device } from './device';
import type { Setting } from './configuration';

export type { Situation };

/** Its label is the word `<key>`, and a word `<key>.help` is shown under it. */
export type ProcedureField = Field & {
  /** An acceptance limit, which the record lists. */
  readonly limit?: boolean;
  /** It belongs to this one occasion, so the last calibration's answer is not offered again. */
  readonly fresh?: boolean;
};

export interface PlannedPoint {
  readonly medium: Medium;
  /** A word: what to do with the probe. */
  readonly instruction: string;
  readonly rule: StabilityRule;
  /** What the instrument should read. A sample of the process has nothing to be compared with. */
  readonly expect?: (celsius: number | undefined) => ExpectedReading;
  /** The field in which its value was typed, and how far from the reading that can be without a warning. */
  readonly typed?: { readonly key: string; readonly usualChange: number };
}

export interface ExpectedReading {
  readonly reference: number;
  readonly tolerance: number;
  readonly uncorrected?: boolean;
  readonly tabled?: Capture['tabled'];
  /** Whether a reading is so far off that the probe is likely to be in something else. */
  readonly doubt: (value: number) => ReadingDoubt | undefined;
}

/** One calibration, as the user has set it up. */
export interface ProcedurePlan {
  readonly channel: string;
  readonly unit: string;
  readonly decimals: number;
  /** In the order in which they are adjusted. */
  readonly points: readonly PlannedPoint[];
  /** The instrument applies each point at once, so every as-found reading is taken before `adjust` runs. */
  readonly foundFirst?: boolean;
  /** The probe stays in the process, and there is no as-left check. */
  readonly inPlace?: boolean;
  /** With no as-left check, it passes if the instrument takes it. */
  readonly passesIfTaken?: boolean;
  /** A write whose effect nothing else shows counts as applied once every as-left reading is within its limit. */
  readonly provedAsLeft?: boolean;
  readonly pressureMbar?: number;
  /** Typed fields that belong to no one point. They can be put right until a point has been adjusted. */
  readonly typed?: readonly string[];
  readonly follows?: string;
  /** It takes a sample, whose lab value is entered in a later sitting. The card says so. */
  readonly awaitsLab?: boolean;
  /** Words: what the user should know before starting. The record keeps them. */
  readonly notes?: readonly string[];
  /** Words: what an adjustment would bring about. They are shown in the set-up, and not recorded. */
  readonly warnings?: readonly string[];
  /**
   * What `adjust` will ask to have confirmed, in order, for a round to list beforehand. With `foundFirst` it is
   * `cal.take` at each point unless stated. A write that is missing here costs the round another confirmation.
   */
  readonly writes?: readonly PlannedWrite[];
  /** The acceptance limits of figures, by key. */
  readonly bounds?: Readonly<Record<string, Pick<Figure, 'min' | 'max'>>>;
  /** Coefficients that are worked out from the readings. */
  readonly figures?: (record: CalibrationRecord) => Pick<CalibrationRecord, 'before' | 'after'>;
  /**
   * It is run again if it throws `Refused` and the user tries again, or if the user goes back to a point or a
   * value. What still stands is then not asked for twice.
   */
  adjust(run: ProcedureContext): Promise<void>;
}

/** A write that waits for the user's confirmation. */
export interface ProposedWrite {
  /** A word: what confirming will do. A word `<action>.button` names the button. */
  readonly action: string;
  /** The operator level that it needs. */
  readonly level?: string;
  readonly proposed?: readonly Figure[];
  readonly cautions?: readonly Caution[];
}

export interface WriteOptions {
  /** It can change the calibration that the instrument measures with. */
  readonly alters?: boolean;
  /** It moves the readings, and is not itself a point of the adjustment. */
  readonly preparatory?: boolean;
  /** From this write until `resolve`, the instrument is in its calibration mode. */
  readonly entersMode?: boolean;
  /** Nothing is written if the instrument no longer holds these. */
  readonly shown?: SettingValues;
}

/** The instrument, through the guarded path. A failure throws a `ProblemError`. */
export interface RecordedAccess {
  readonly record: CalibrationRecord;
  read<T>(reads: (device: Device) => Promise<T>): Promise<T>;
  /** The intent is stored first. Gives nothing if the instrument already holds the values. */
  write(setting: Setting, values: SettingValues, options?: WriteOptions): Promise<WriteReport | undefined>;
  /** The calibration mode has ended, and this is what came of the write that began it. */
  resolve(effect: Effect): Promise<void>;
}

/** What a procedure can ask of the flow. Each call throws once the flow has been cancelled or cut off. */
export interface ProcedureContext extends RecordedAccess {
  /** In the record's order. */
  readonly points: readonly PlannedPoint[];
  /** The coefficients that the next readings are taken under. Readings taken under others no longer stand. */
  readingUnder(coefficients: SettingValues): void;
  /** Takes a point's reading, unless one still stands. The first is the as-found one. */
  dip(point: number): Promise<Capture>;
  /** Waits for a stable reading and for the user's confirmation, and then runs `send`. */
  adjustAt(
    point: number,
    proposal: ProposedWrite & { readonly rule?: StabilityRule },
    send: (capture: Capture) => Promise<unknown>,
  ): Promise<Capture>;
  /** Waits for the user's confirmation, and then runs `send`. */
  review(proposal: ProposedWrite, send: () => Promise<unknown>): Promise<void>;
  /** If the steps throw `Refused`, the user is told why, and may have them run again. */
  retrying(steps: () => Promise<unknown>): Promise<void>;
  /** Calls `poll`, with the time so far, until it gives something or `limitMs` is up. `text` is a word. */
  waitFor<T>(
    text: string,
    limitMs: number,
    poll: (ms: number) => Promise<T | undefined>,
  ): Promise<T | undefined>;
  /** Has the app apply a correction to the readings. */
  correct(correction: Correction): Promise<void>;
  /** Ends the app's correction before `send` runs, and puts it back if the instrument is known to be unchanged. */
  endingCorrection(send: () => Promise<void>): Promise<void>;
  /** Adds to the record. */
  note(more: Partial<Pick<CalibrationRecord, 'before' | 'after' | 'notes' | 'points'>>): void;
}

export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super('refused');
  }

  /** With reasons from the instrument's words. */
  static because(...keys: string[]): Refused {
    return new Refused({ conditions: keys.map((key) => ({ key, quality: 'failure' })) });
  }
}

export interface Procedure {
  /** Stable, because records hold it. */
  readonly key: string;
  /** A word. A word `<title>.help` says what it is for. */
  readonly title: string;
  /** Shown beside the title, where there is one procedure for each of several channels. */
  readonly channel?: string;
  /** It can be run as "check only". */
  readonly checkable?: boolean;
  /** The usual time to the next calibration. Without it, the procedure sets no due date. */
  readonly intervalDays?: number;
  readonly offered?: (situation: Situation) => boolean;
  /** Given what has been chosen so far, since one choice can change the other fields. */
  fields(situation: Situation, chosen: SettingValues): readonly ProcedureField[];
  /** Each value is within its field's limits. Throws a `ProblemError` if they do not go together. */
  plan(situation: Situation, values: SettingValues): ProcedurePlan;
  /** The coefficients in force. After an interruption, a change in them shows that the last write took. */
  readonly held?: (device: Device, instrument: Instrument, unit: string) => Promise<Figure[]>;
  /** Takes the instrument out of its calibration mode, after a cancel or an interruption. */
  readonly leave?: (line: RecordedAccess) => Promise<void>;
}

export interface Procedures {
  /** Its keys start with `cal.`, to keep them apart from the driver's and the manual's. */
  /** The first that is offered is the default. */
  readonly list: readonly Procedure[];
  /** Reads what the forms need to know: the situation's `facts`. */
  readonly survey?: (device: Device) => Promise<SettingValues>;
  /** By operator level. One is tried only if the user leaves the password empty. */
  readonly factoryPasswords?: Readonly<Record<string, number>>;
}
