/** The register console's requests, as the user types them and as they are sent. */
import type { Instrument } from './instrument';
import type { Place } from './line';
import type { Taken } from './move';
import type { Problem } from './problem';

/** By function code: the most that one frame can carry. */
export const FUNCTIONS = { 1: 2000, 2: 2000, 3: 125, 4: 125, 5: 1, 6: 1, 15: 1968, 16: 123 } as const;

export type FunctionCode = keyof typeof FUNCTIONS;

/** Each is obeyed by every instrument of some make. */
export const BROADCASTS: readonly number[] = [0, 127, 255];

export const isWrite = (code: number): boolean => code >= 5;
export const isBits = (code: number): boolean => [1, 2, 5, 15].includes(code);

export interface ConsoleRequest extends Place {
  readonly code: FunctionCode;
  /** The wire address. */
  readonly start: number;
  readonly count: number;
  /** For a write. */
  readonly values: readonly number[];
}

/** One register or bit, in every form that it could have. */
export interface ConsoleRow {
  readonly address: number;
  readonly unsigned: number;
  readonly signed: number;
  readonly text: string;
  /** With the next register, by byte order. */
  readonly floats?: Readonly<Record<string, number>>;
}

export interface ConsoleOutcome {
  readonly time: number;
  /** What was read, or read back. */
  readonly rows: readonly ConsoleRow[];
  /** For a write. */
  readonly written?: 'verified' | 'mismatch' | 'unverified' | 'not-applied' | 'unknown';
  readonly problem?: Problem;
  /** The instruments that the write has moved, and whose entries have followed. */
  readonly moved?: readonly { readonly name: string; readonly to: Place }[];
  /** An instrument on the bench has stopped answering. */
  readonly silent?: boolean;
}

/** What a write would do to one instrument on the bench. */
export interface ConsoleEffect {
  readonly instrument: Instrument;
  readonly endsCalibration: boolean;
  /** Where it would listen afterwards, if that is elsewhere. */
  readonly to?: Place;
  readonly taken?: Taken;
  /** It is given an address or line settings that its model cannot have. */
  readonly strands?: boolean;
}
