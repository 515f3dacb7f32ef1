/** The part of a driver that setting an instrument up needs. It is loaded on demand. */
import type { Request } from '../modbus/request';
import type { SettingValue, SettingValues } from '../model/change';
import type { Field } from '../model/field';
import type { Identity, Options } from '../model/instrument';
import type { Place } from '../model/line';
import type { Problem } from '../model/problem';
import type { SettingState } from '../model/setting';
import type { Device } from './device';

/** Handed out only by the guarded write path, once the instrument's identity has been confirmed. */
export interface WritableDevice extends Device {
  /** Sent once. Throws if it is refused or its reply is lost, which ends the write: a read then settles it. */
  write(request: Request): Promise<void>;
  /** Keeps, among the instrument's options, an effect of a write that no register shows. Gives the old value. */
  remember(key: string, value: SettingValue | undefined): Promise<SettingValue | undefined>;
}

/** How a write is known to have taken. */
export type WriteCheck =
  /** The setting's `read` gives what was written. */
  | 'read-back'
  /** It cannot be checked, and is recorded as unverified. */
  | 'none'
  | ((device: Device, wanted: SettingValues, before: SettingValues) => Promise<boolean>);

export interface Write {
  /** Sends the frames. `before` was read a moment ago. What it returns is shown to the user. */
  readonly send: (
    device: WritableDevice,
    wanted: SettingValues,
    before: SettingValues,
  ) => Promise<SettingState | undefined> | Promise<void>;
  readonly check: WriteCheck;
  /** Rules between the fields, or beyond their limits. */
  readonly validate?: (wanted: SettingValues, before: SettingValues) => Problem | undefined;
  /** The operator level that it needs, from the configuration's `access`. */
  readonly level?: string;
  /** The password is sent even if the instrument is at that level already. */
  readonly testsPassword?: boolean;
  /** A word that says what can go wrong. With one, the write needs a deliberate confirmation. */
  readonly danger?: string;
  /** Where the instrument may listen afterwards. The app looks for it both there and where it was. */
  readonly moves?: (wanted: SettingValues, from: Place) => Place;
  /** With `moves`: the values that a write from the console sets, given its words by register. Undefined if none. */
  readonly decode?: (written: ReadonlyMap<number, number>) => SettingValues | undefined;
  /** A factory reset goes ahead, after a warning, even if the place that it leads to is taken. */
  readonly resets?: boolean;
  /** It is a step of a sequence that the manual prescribes, so it is sent even if the value is already set. */
  readonly prescribed?: boolean;
  /** It changes the calibration by other means than a calibration. */
  readonly endsCalibration?: boolean;
  /** For this long afterwards the readings cannot be trusted, and have the quality `check`. */
  readonly unsettlesMs?: number;
  /** Writing the old values back is not possible, or would not restore anything. */
  readonly irreversible?: boolean;
}

/**
 * What an instrument holds or does: with only `read`, a fact; with only `write`, an action.
 *
 * Two keys mean the same for every model: `address` (a number field `address`) and `baudRate` (a choice field
 * `baudRate`, in decimal digits).
 */
export interface Setting {
  /** Stable, because change records and snapshots hold it. It also names the title in the model's words. */
  readonly key: string;
  /** A word: the heading that it stands under. */
  readonly group: string;
  /** A word: a line of help. */
  readonly help?: string;
  readonly fields: readonly Field[];
  /** For a setting that only some variants or firmware have. */
  readonly offered?: (identity: Identity) => boolean;
  /** Undefined if the instrument refuses it. */
  readonly read?: (device: Device) => Promise<SettingState | undefined>;
  readonly write?: Write;
  /** It may be applied to a replacement probe: it is no identity, address or calibration value. */
  readonly copied?: boolean;
}

/** Operator levels that guard an instrument's writes. */
export interface Access {
  /** Words, lowest first. The instrument is returned to the first after each write. */
  readonly levels: readonly [string, ...string[]];
  readonly current: (device: Device) => Promise<string>;
  /** The lowest level has the password 0. */
  readonly enter: (level: string, password: number) => Request;
}

/** For the frame monitor. */
export interface RegisterName {
  /** The wire address. */
  readonly start: number;
  readonly count: number;
  /** A word. */
  readonly name: string;
  /** What is written there is masked wherever frames are shown or stored. */
  readonly secret?: boolean;
}

/** How a channel's values under new options relate to those under the old. */
export interface Conversion {
  readonly channel: string;
  readonly from: string;
  readonly to: string;
  /** How many of the new unit make one of the old. */
  readonly factor: number;
  /** Only if the options mean the same as before: new value = gain × old value + offset. */
  readonly same?: { readonly gain: number; readonly offset: number };
}

/** Among its words, `exception.<code>` gives the maker's meaning of that exception. */
export interface Configuration {
  /** In the order in which a snapshot applies them. */
  readonly settings: readonly Setting[];
  readonly registers: readonly RegisterName[];
  /** The registers that take its passwords must be among `registers`, as `secret`. */
  readonly access?: Access;
  /** The maker's own broadcast address, beside the standard's 0. */
  readonly broadcast?: number;
  /** For a model with options. Undefined if the two units cannot be converted. */
  readonly conversion?: (before: Options, after: Options) => Conversion | undefined;
}
