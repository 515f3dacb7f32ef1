import type { Instrument } from './instrument';
import type { Problem } from './problem';
import type { Reading } from './reading';
import type { Site } from './site';

/** What has become of the readings handed to one writer. */
export interface LogStatus {
  /** Committed to disk. */
  readonly written: number;
  /** Held in memory after a failed commit. Readings that only await the next flush do not count. */
  readonly backlog: number;
  /** Lost because the backlog was full. */
  readonly dropped: number;
  /** Set while commits fail. */
  readonly problem?: Problem;
}

/** What a worker had read and not stored. The page keeps a note of it, since the worker may end without a word. */
export interface Unstored {
  readonly readings: number;
  /** By instrument, the time of the first such reading. */
  readonly since: Readonly<Record<string, number>>;
}

/** How the last worker that had the bus ended, as far as the page knows. */
export interface LastStop {
  /** It ended while the page stayed. */
  readonly crashed: boolean;
  readonly unstored?: Unstored;
}

/** How storing stands, for the log and everything else that the bus worker keeps. */
export interface StorageState extends LogStatus {
  /** Set while a reload would lose something. */
  readonly unstored?: Unstored;
  /** What the last worker took with it. */
  readonly lost?: Unstored;
  /** When the archive was found to have been erased. */
  readonly erasedAt?: number;
}

/** What a worker that was replaced on purpose knew to be lost. */
export type Losses = Pick<StorageState, 'dropped' | 'erasedAt'>;

/** The readings that wait in memory, with the entries of their instruments, which may not be stored either. */
export interface HeldReadings {
  readonly readings: readonly Reading[];
  readonly instruments: readonly Instrument[];
  readonly sites?: readonly Site[];
}
