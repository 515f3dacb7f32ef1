import type { LineSettings, Place } from '../model/line';
import type { LineProblem } from '../model/problem';
import type { Request } from './request';

/** One request and whatever came back. */
export interface Exchange {
  readonly kind: 'exchange';
  readonly time: number;
  readonly place: Place;
  readonly request: Request;
  readonly sent: Uint8Array;
  /** Everything heard, less the echo. */
  readonly heard: Uint8Array;
  /** The valid reply or exception in it. */
  readonly reply?: Uint8Array;
  readonly problem?: LineProblem;
  readonly echoed: boolean;
  /** How long the instrument took to start its reply, unless the computer stalled meanwhile. */
  readonly latencyMs?: number;
  /** How long the exchange kept the line. */
  readonly durationMs: number;
}

/** Bytes that answered no current request. */
export interface Overheard {
  readonly kind: 'late-reply' | 'second-reply' | 'other-master' | 'bystander' | 'stray';
  readonly time: number;
  readonly line: LineSettings;
  readonly bytes: Uint8Array;
  /** Of another master's frame, while Probebook only listens. A reply with no `request` was dropped. */
  readonly role?:
    | { readonly is: 'request' }
    | { readonly is: 'reply'; readonly request?: Uint8Array; readonly latencyMs?: number };
}

export type Traffic = Exchange | Overheard;
