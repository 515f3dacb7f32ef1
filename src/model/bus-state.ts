/** What the bus worker tells the page. */
import type { AlarmEvent } from './alarm';
import type { StorageState } from './log-status';
import type { Instrument } from './instrument';
import type { Place } from './line';
import type { Listening } from './listening';
import type { Site, SiteNotice } from './site';
import type { Problem } from './problem';
import type { Condition, GapReason, Sample } from './reading';
import type { Run } from './record';

export interface Latest {
  readonly time: number;
  readonly samples: readonly Sample[];
  readonly conditions: readonly Condition[];
}

/** A point of the sparkline. NaN breaks the line. */
export interface TrailPoint {
  readonly time: number;
  readonly value: number;
}

/** Counts of requests since the app was opened, retries included. */
export interface Health {
  readonly replies: number;
  readonly timeouts: number;
  readonly crcErrors: number;
  readonly exceptions: number;
  readonly latencyMs?: number;
  readonly slowestMs?: number;
}

export interface LiveInstrument {
  readonly instrument: Instrument;
  readonly latest?: Latest;
  /** Why `latest` is not being renewed. */
  readonly gap?: GapReason;
  readonly problem?: Problem;
  readonly trail: readonly TrailPoint[];
  /** The interval in force for it, and the one that it gets. */
  readonly periodMs: number;
  readonly achievedMs?: number;
  readonly health: Health;
  /** It is being calibrated. */
  readonly underTest: boolean;
  /** Before the next write, the user must say that it is still the same unit. */
  readonly mayBeSwapped: boolean;
  /** If it is another unit, these are that unit's readings. */
  readonly unvouchedSince?: number;
  /** The entries of its `doubt`. */
  readonly mayBe?: readonly { readonly id: string; readonly name: string }[];
}

export type Diagnosis =
  | {
      readonly code:
        'silence' | 'echo-only' | 'garbage' | 'babble' | 'other-master' | 'stray-bytes' | 'late-replies';
    }
  | {
      readonly code: 'shared-address' | 'silent-instrument' | 'odd-replies' | 'bystander' | 'every-address';
      readonly place: Place;
    };

export type SearchDepth = 'quick' | 'deep';

export type SearchState = { readonly depth: SearchDepth; readonly found: number } & (
  | {
      readonly phase: 'running';
      readonly fraction: number;
      readonly at?: Place;
      readonly remainingMs?: number;
      /** It is trying the first registers at settings that are no model's own. */
      readonly widened?: true;
    }
  | {
      readonly phase: 'finished' | 'stopped' | 'interrupted';
      /** It goes on when the line is back. */
      readonly resumes?: true;
      readonly diagnoses: readonly Diagnosis[];
    }
);

export interface LineState {
  /** The share of the last few seconds in which a request was in progress. */
  readonly load: number;
  readonly echoes?: boolean;
  readonly strayBytes: number;
  readonly lateReplies: number;
  readonly diagnoses: readonly Diagnosis[];
}

export type Connection =
  | { readonly phase: 'disconnected' | 'connecting' | 'connected' | 'other-tab' }
  /** It was in use, and is being looked for. */
  | { readonly phase: 'lost'; readonly problem: Problem };

/** How one bus stands. */
export interface BusState {
  readonly id: string;
  readonly search?: SearchState;
  readonly line: LineState;
  readonly listening?: Listening;
}

/** One of the site's buses, and its adapter. */
export interface AdapterState extends BusState {
  /** From 1, in the order added. */
  readonly number: number;
  readonly connection: Connection;
}

/** Of the present site. */
export interface BenchState {
  readonly intervalMs: number;
  /** Without the removed ones. */
  readonly instruments: readonly LiveInstrument[];
  /** Those that have not ended or have not been acknowledged, newest first. */
  readonly alarms: readonly AlarmEvent[];
}

export interface AppState extends BenchState {
  /** The present site's id. */
  readonly site: string;
  /** Without the merged ones, oldest first. */
  readonly sites: readonly Site[];
  readonly siteNotice?: SiteNotice;
  /** When the first of the adapters that are in use was connected. */
  readonly connectedAt?: number;
  readonly adapters: readonly [AdapterState, ...AdapterState[]];
  /** The best of the adapters' connections. */
  readonly connection: Connection;
  readonly log: StorageState;
  readonly run?: Run;
  /** Of the worker's register maps, from 0 for none. It comes with the state, which names their models. */
  readonly mapsRevision: number;
}
