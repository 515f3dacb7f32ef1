import type { LineSettings } from './line';

/** Whether Probebook may send on a line. With none kept, it sends until it hears another master. */
export interface LineUse {
  /** `yield` lasts until the other master has long gone. The others are the user's choice. */
  readonly sending: 'yield' | 'never' | 'always';
  /** The settings at which the other master was last heard. */
  readonly line?: LineSettings;
}

/** What the page is told of a line on which Probebook is not the only master. */
export interface Listening {
  readonly sending: LineUse['sending'];
}

export type ListeningProblem = { readonly code: 'listening-only' };
