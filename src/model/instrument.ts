import type { AlarmLimit } from './alarm';
import type { Computing } from './computed';
import type { BusPlace, Place } from './line';
import type { Handover } from './repair';
import type { Stay } from './site';

/** The model of a device that answers but matches no driver. */
export const UNKNOWN_MODEL = 'unknown';

/** The first site's first bus. No two sites share a bus. */
export const MAIN_BUS = 'main';

/** What an instrument says it is. */
export interface Identity {
  readonly serial?: string;
  readonly firmware?: string;
  /** A build of the model that behaves differently, such as `wiper`. */
  readonly variant?: string;
}

/** Facts that no register holds and the app keeps, such as a nameplate range. */
export type Options = Readonly<Record<string, number | string>>;

/** The user's corrections to the timing that the master learns by itself. */
export interface Timing {
  /** How long the instrument may take to start its reply. */
  readonly allowanceMs?: number;
  /** Silence it needs before a request, beyond t3.5. */
  readonly gapMs?: number;
}

/** Whatever is left out follows the bench: its interval, every reading stored, and the usual lost-contact alarm. */
export interface Logging {
  readonly intervalMs?: number;
  readonly archivePeriodMs?: number;
  /** 0 turns the alarm off. */
  readonly lostContactMs?: number;
  readonly limits?: readonly AlarmLimit[];
}

/** Reported value = gain × measured value + offset. It applies to values of this channel in this unit. */
export interface Correction {
  readonly channel: string;
  readonly unit: string;
  readonly gain: number;
  readonly offset: number;
}

/** The calibration that an instrument holds, as evidence of which unit it is. */
export interface Coefficients {
  /** Only ever compared. */
  readonly text: string;
  /** False for round values, which many units leave the factory with. */
  readonly individual: boolean;
}

export type DoubtReason =
  'coefficients' | 'neighbours' | 'removed' | 'disconnected' | 'lookalike' | 'overheard';

/** An entry that was opened because the unit that answers may or may not be one of some others. */
export interface Doubt {
  readonly reason: DoubtReason;
  /** Their ids, the likeliest first. */
  readonly of: readonly string[];
}

/** The built-in models that a search has taken a mapped instrument for, and where. With two, the user must say. */
export interface Recognised extends BusPlace {
  readonly models: readonly string[];
  /** The user keeps the map. */
  readonly declined?: boolean;
}

/** An instrument is its model and serial number; without a serial number, it is this entry. */
export interface Instrument extends BusPlace, Identity {
  readonly id: string;
  /** Its id on another laptop, if its readings came here as CSV before its backup did. */
  readonly otherId?: string;
  readonly model: string;
  /** Unique at its site, among removed instruments too. */
  readonly name: string;
  /** Set if another site had its name first. See `nameInFiles`. */
  readonly fileName?: string;
  /** Absent for the first site. See `siteOf` and `siteAt`. */
  readonly site?: string;
  /** Where it was before, oldest first. */
  readonly stays?: readonly Stay[];
  /** The serial number that the user has typed, for a unit that reports none. */
  readonly nameplate?: string;
  /** As last seen. */
  readonly coefficients?: Coefficients;
  /** Unless a neighbour vouches for it, whatever next answers for it is in doubt. `rivals` are other buses that fit. */
  readonly unproven?: {
    readonly reason: DoubtReason;
    readonly since: number;
    readonly rivals?: readonly string[];
    /** As many neighbours have changed as have stayed, so those may have been carried here, and vouch for nothing. */
    readonly contested?: boolean;
  };
  readonly doubt?: Doubt;
  /** It is being worked on, so its readings are `check` and it raises no alarm. `visit` is the one that lifted it. */
  readonly inService?: { readonly since: number; readonly visit?: string };
  readonly recognised?: Recognised;
  /** The entry that has its readings and records from when it was read with a map. */
  readonly mappedAs?: string;
  /** It has left the bench only because the unit at its place is in doubt, or is another. */
  readonly setAside?: boolean;
  /** When that last happened. */
  readonly setAsideAt?: number;
  /** From merges and splits. */
  readonly handovers?: readonly Handover[];
  readonly options: Options;
  readonly timing: Timing;
  readonly logging?: Logging;
  /** Left out, the model's defaults apply. */
  readonly computed?: Computing;
  /** Those that have ever been logged as computed, so that their readings stay marked. */
  readonly computedChannels?: readonly string[];
  /** Where else it may be listening, after a change of address or line settings that has not shown yet. */
  readonly elsewhere?: Place;
  /** From a calibration that the app applies, for a model with no calibration of its own. */
  readonly correction?: Correction;
  /** False for an entry made by hand, until the instrument has first said what it is. */
  readonly identified: boolean;
  /** The model is a likely match that the user has yet to confirm. Nothing may be written to it. */
  readonly unconfirmed: boolean;
  /** A removed instrument leaves the bench and keeps its readings. */
  readonly state: 'active' | 'paused' | 'removed';
  readonly addedAt: number;
}

export const MAX_NAME_LENGTH = 60;

export const TIMING_LIMITS = {
  allowanceMs: { min: 20, max: 10_000, whole: true },
  gapMs: { min: 0, max: 1000, whole: true },
} as const;

/** An instrument as the user enters it. Without a name, it is given one. */
export interface NewInstrument extends Place {
  /** The present site's first, unless it names another. */
  readonly bus?: string;
  readonly model: string;
  readonly name?: string;
}

/** What the user can change in an entry. None of it writes to the instrument. */
export type InstrumentEdit = Partial<
  Pick<Instrument, 'name' | 'state' | 'options' | 'timing' | 'logging' | 'address' | 'line' | 'nameplate'>
> & {
  readonly unconfirmed?: false;
};
