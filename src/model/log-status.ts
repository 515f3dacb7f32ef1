import type { Instrument } from './instrument';
import type { Problem } from './problem';
import type { Reading } from './reading';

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

/** The readings that wait in memory, with the entries of their instruments, which may not be stored either. */
export interface HeldReadings {
  readonly readings: readonly Reading[];
  readonly instruments: readonly Instrument[];
}
