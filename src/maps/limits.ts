/** How much a map's file may hold. Within these, reading and checking it take time in proportion to its size. */
import type { Cells, DraftRow } from '../model/register-map';

export const MAX_FILE_BYTES = 1_000_000;
/** With the reserved ones, and for CSV the comments and blank lines too. */
export const MAX_ROWS = 5000;
export const MAX_COLUMNS = 256;
export const MAX_CELL_LENGTH = 300;
export const MAX_LINE_SETTINGS = 100;

/** Keeps one character too many, so that what was too long still is. */
export function clipped(text: string): string {
  return text.slice(0, MAX_CELL_LENGTH + 1);
}

export function draftRow(row: number, typed: Cells, fault?: DraftRow['fault']): DraftRow {
  const cells = Object.fromEntries(
    Object.entries(typed).map(([column, text]) => [column, clipped(text.trim())]),
  );
  return { row, cells, ...(fault && { fault }) };
}
