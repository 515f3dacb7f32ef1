import type { ReadingBatch } from '../model/reading-batch';
import { EXACT_TIME_COLUMN, type Dialect } from './dialect';
import type { Lines } from './line-buffer';

/** Turns readings, given in time order and a batch at a time, into lines. */
export interface CsvWriter {
  header(): string;
  lines(batch: ReadingBatch): Lines;
  /** The lines still held back. */
  end(): Lines;
  /** How many readings are in the lines so far. */
  readonly readings: number;
}

/** `added` are the columns that came after the release. They follow the exact time, so that it keeps its place. */
export function headerLine(
  dialect: Dialect,
  titles: readonly string[],
  added: readonly string[] = [],
): string {
  const all = ['time', ...titles, ...(dialect.exactTime ? [EXACT_TIME_COLUMN] : []), ...added];
  return dialect.preamble + all.map((title) => dialect.text(title)).join(dialect.separator) + dialect.lineEnd;
}

/** What follows a row's own cells. */
export function lineEnding({ exactTime, separator, lineEnd }: Dialect, time: number): string {
  return exactTime ? separator + exactTime(time) + lineEnd : lineEnd;
}
