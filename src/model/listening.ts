import type { LineSettings } from './line';
import type { Span } from './register-map';

/** Whether Probebook may send on a line. With none kept, it sends until it hears another master. */
export interface LineUse {
  /** `yield` lasts until the other master has long gone. The others are the user's choice. */
  readonly sending: 'yield' | 'never' | 'always';
  /** The settings at which the other master was last heard. */
  readonly line?: LineSettings;
  /** The longest that it has lately been quiet. */
  readonly pauseMs?: number;
}

/** One of another master's reads, with its latest answer. */
export interface HeardRead extends Span {
  /** When it was last answered, or asked if it never was. */
  readonly time: number;
  readonly words?: readonly number[];
  readonly exception?: number;
}

/** An address that another master asks, where the bench has no instrument that it can read. */
export interface HeardAddress {
  readonly address: number;
  readonly reads: readonly HeardRead[];
}

export interface Hearing {
  /** The settings in force. */
  readonly line: LineSettings;
  /** `hunting`: there is traffic that it cannot read, and it is trying other settings. */
  readonly phase: 'quiet' | 'hunting' | 'hearing';
  readonly replies: number;
  /** Replies whose request was not certain. */
  readonly dropped: number;
  readonly others: readonly HeardAddress[];
}

/** What the page is told of a line on which Probebook is not the only master. */
export interface Listening {
  readonly sending: LineUse['sending'];
  /** While it has a port, and sends nothing. */
  readonly hearing?: Hearing;
}

export type ListeningProblem = {
  readonly code: 'listening-only';
  /** Sending was stopped while a write was on the line. Without this, the request was not sent. */
  readonly during?: 'write';
};

/** Why nothing is overheard of an instrument. */
export type OverhearingProblem =
  | { readonly code: 'never-asked' | 'values-not-asked' | 'replies-uncertain' }
  | { readonly code: 'other-line'; readonly line: string };
