/** The contract between an instrument's folder and the rest of the app. */
import type { Request } from '../modbus/request';
import type { Field, NumberLimits } from '../model/field';
import type { Identity, Options } from '../model/instrument';
import type { LineSettings } from '../model/line';
import type { Problem } from '../model/problem';
import type { Condition, Quality, Sample } from '../model/reading';
import type { Device } from './device';
import type { Configuration } from './configuration';
import type { Procedures } from './procedure';

export type { Device };

export type Identification =
  | { readonly kind: 'match'; readonly identity: Identity }
  /** It has this model's registers, and says that it is something else. */
  | { readonly kind: 'relative'; readonly identity: Identity }
  | { readonly kind: 'other' };

/** The variant of a unit that does not answer its model's identity read. See `Driver.mayBeAnonymous`. */
export const ANONYMOUS = 'anonymous';

/** What is worth knowing about an instrument, and does not decide which one it is. */
export interface Description {
  readonly firmware?: string;
  /** As it is configured, which answering a request does not show. */
  readonly stopBits?: 1 | 2;
}

export interface Measurement {
  /** In the order of the driver's channels. */
  readonly samples: readonly Sample[];
  readonly conditions: readonly Condition[];
}

/** An unbroken spell of contact with one instrument. */
export interface Contact {
  readonly identity: Identity;
  /** It had gone silent and has come back, so it may have just been powered up. */
  readonly returned: boolean;
  readonly now: () => number;
}

/** Takes one measurement. It may keep state for as long as the contact lasts. */
export type Reader = (device: Device, options: Options) => Promise<Measurement>;

export interface Bounds {
  readonly min: number;
  readonly max: number;
}

export interface Channel {
  /** A stable id, such as `ph`: the `channel` column of an export. The word `channel.<id>` can name it. */
  readonly id: string;
  /** The decimals shown on screen, where the value does not carry its own. Stored values keep them all. */
  readonly decimals: (unit: string, options: Options) => number;
  /** The limit that a value is past, if any. The app asks this of a value that it has corrected. */
  readonly breach?: (value: number) => Condition | undefined;
  /** What the value can physically be. Outside that, or in a unit with no bounds, it is a failure. */
  readonly possible?: (unit: string, options: Options) => Bounds | undefined;
  /** The channels it is worked out from, each with the best quality it can have while that one is impossible. */
  readonly sources?: Readonly<Record<string, Quality>>;
}

export type BoundedChannel = Channel & Required<Pick<Channel, 'possible'>>;

/** Facts that no register holds, which the user enters and the app keeps. All are set together. */
export interface OptionForm {
  /** Keys into the driver's words: the form's title, its help, and the card's prompt while it is unfilled. */
  readonly title: string;
  readonly help: string;
  readonly prompt: string;
  readonly fields: readonly Field[];
  /** Checks the values against each other. */
  check(options: Options): Problem | undefined;
}

export interface Driver {
  /** A stable id. It is stored with each instrument. */
  readonly model: string;
  /** In English, for an instrument's default name. The page shows the word `model` instead. */
  readonly name: string;
  /** Only a register map has them: the user's name for each register, retired ones too, by id. */
  readonly registerNames?: ReadonlyMap<string, string>;
  readonly maker?: string;
  /** The main measurement first. */
  readonly channels: readonly [Channel, ...Channel[]];
  readonly options?: OptionForm;

  /** Every line setting it can be given, the factory's first. */
  readonly lines: readonly [LineSettings, ...LineSettings[]];
  readonly addresses: NumberLimits;
  shortestIntervalMs(identity: Identity): number;

  /** A harmless read that this model always answers. A search sends it to every address. Without one, the
   * model cannot be told from others, and is only ever added by hand. */
  readonly probe?: Request;
  /** The start of a long probe, for an instrument that ignores long reads. Sent to the common addresses only. */
  readonly shortProbe?: Request;
  /** It answers any other model's probe too, with an exception, so a fast search can spare its own. */
  readonly refusesUnknownRegisters: boolean;
  /** The fewest reads that tell the model and then the serial number. The last is repeated while logging. */
  identify(device: Device): Promise<Identification>;
  /** For a model with no identity register: a further check, after which it is still only probable. */
  readonly corroborate?: (device: Device) => Promise<boolean>;
  /** Some units ignore or refuse `identify`. One that is added by hand is read all the same. */
  readonly mayBeAnonymous?: true;
  describe?(device: Device): Promise<Description>;

  reader(contact: Contact): Reader;

  /** Loaded on demand, to keep the first screen small. */
  configuration(): Promise<Configuration>;
  procedures(): Promise<Procedures>;
}

/** Only a register map may leave a channel unbounded, since it can be of any quantity. */
export interface BuiltInDriver extends Driver {
  readonly channels: readonly [BoundedChannel, ...BoundedChannel[]];
}

export function fixedDecimals(id: string, decimals: number): Channel {
  return { id, decimals: () => decimals };
}
