import type { LineSettings } from './line';
import type { LineProblem } from './problem';

/** What a request asks for. */
export interface Ask {
  readonly code: number;
  readonly start: number;
  readonly count: number;
  /** The registers' names, as words of the model that is on the bench at that address. */
  readonly names: readonly string[];
  readonly model?: string;
}

export type FrameMeaning =
  | { readonly kind: 'request'; readonly ask: Ask; readonly values?: readonly number[] }
  | {
      readonly kind: 'reply';
      readonly ask: Ask;
      readonly values?: readonly number[];
      readonly latencyMs: number;
      readonly strayBytes: number;
    }
  | { readonly kind: 'problem'; readonly ask: Ask; readonly problem: LineProblem }
  /** Another master's frame of a function that reads and writes no registers, and a reply that was dropped. */
  | { readonly kind: 'other-function'; readonly code: number }
  | { readonly kind: 'unpaired' }
  | { readonly kind: 'late-reply' | 'second-reply' | 'other-master' | 'bystander' | 'stray' };

/** One line of the frame monitor. */
export interface Frame {
  /** Rises with each frame. */
  readonly number: number;
  readonly time: number;
  readonly address?: number;
  readonly line: LineSettings;
  /** With secrets masked. */
  readonly hex: string;
  readonly meaning: FrameMeaning;
  /** It is of another master's exchange. */
  readonly overheard?: true;
}

/** How many frames the monitor keeps. */
export const MONITOR_FRAMES = 4000;
