/** The contract between an instrument's folder and the rest of the app. */
import { COMPUTED_IDS, isComputable, type Computing } from '../model/computed';
import type { Field } from '../model/field';
import type { Identity, Options } from '../model/instrument';
import type { Problem } from '../model/problem';
import type { Condition, Quality } from '../model/reading';
import type { Configuration } from './configuration';
import type { FamilyMember } from './family';
import type { Procedures } from './procedure';
import type { Reader } from './reader';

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
  /** For a code: the name of its state, or of each bit that is set. */
  readonly names?: (value: number) => readonly string[];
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

/** A model's manifest: what the first screen and a search need, and the way to the rest. */
export interface Driver extends FamilyMember {
  /** A stable id. It is stored with each instrument. */
  readonly model: string;
  /** In English, for an instrument's default name. The page shows the word `model` instead. */
  readonly name: string;
  /** Only a register map has them: the user's name for each register, retired ones too, by id. */
  readonly registerNames?: ReadonlyMap<string, string>;
  /** And for its states and bits, as `<id>.<code>`. */
  readonly codeNames?: ReadonlyMap<string, string>;
  readonly maker?: string;
  /** The main measurement first. */
  readonly channels: readonly [Channel, ...Channel[]];
  /** The instrument names its main channel: one of `channels` but the last, or a name of its own. */
  readonly namesMainChannel?: true;
  /** Nothing of it can be set or calibrated, so it has no snapshots either. */
  readonly readOnly?: true;
  /** What is computed for it until the user says otherwise. A released model's must never gain a channel. */
  readonly computed?: Computing;
  readonly options?: OptionForm;
  shortestIntervalMs(identity: Identity): number;

  /** These three are loaded on demand, and reject if that fails. Only the bus worker has readers. */
  reader(): Promise<Reader>;
  configuration(): Promise<Configuration>;
  procedures(): Promise<Procedures>;
}

/** Only a register map may leave a channel unbounded, since it can be of any quantity. */
export interface BuiltInDriver extends Driver {
  readonly channels: readonly [BoundedChannel, ...BoundedChannel[]];
}

/** An instrument's channels in the order in which they are shown, given those that it has been seen to have. */
export function channelIds({ channels, namesMainChannel }: Driver, seen: readonly string[]): string[] {
  const main = namesMainChannel ? seen.filter((id) => id !== 'temperature' && !isComputable(id)) : [];
  const declared = channels.map(({ id }) => id).filter((id) => !namesMainChannel || seen.includes(id));
  return [...new Set([...main, ...declared, ...COMPUTED_IDS.filter((id) => seen.includes(id))])];
}

export function fixedDecimals(id: string, decimals: number): Channel {
  return { id, decimals: () => decimals };
}
