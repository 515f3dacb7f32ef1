import type { Problem } from './problem';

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
