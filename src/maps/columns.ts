/** What the columns of a CSV file, or the keys of a JSON one, stand for. */
import type { MapColumn } from '../model/register-map';
import { columnOf, isTableHeading, tableOf } from './spellings';

/**
 * A column such as `Register type` gives the function, if no other does and it names a table. Left out, it would
 * turn every coil into a holding register.
 */
export function columnsOf(
  headings: readonly string[],
  cellsUnder: (index: number) => readonly string[],
): (MapColumn | undefined)[] {
  const columns = headings.map(columnOf);
  const at = headings.findIndex(isTableHeading);
  const namesTables = at >= 0 && !columns.includes('function') && cellsUnder(at).some(tableOf);
  return namesTables ? columns.with(at, 'function') : columns;
}
