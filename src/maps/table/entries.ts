/** Sorts a sheet's rows into registers and the rest, and a register's cells by what they stand for. */
import type { Role, Sheet, TablePlan } from '../../model/map-table';
import type { ReadFunction, RowFault } from '../../model/register-map';
import { isBlank, tableInHeading, typeAndAccessIn } from './cells';
import { isHeader } from './guess';

export interface TableEntry {
  readonly line: number;
  readonly cells: Readonly<Partial<Record<Role, string>>>;
  readonly fault?: RowFault;
  /** What the last heading above it names. */
  readonly table?: ReadFunction;
  /** The lines of plain text under it, which may be the rest of a wrapped cell. */
  readonly below: string[];
}

/** `skipped` has the lines of plain text among the registers. */
export function entriesIn(
  { rows, exact }: Sheet,
  { headerAt, roles }: TablePlan,
): { entries: TableEntry[]; skipped: number[] } {
  const entries: TableEntry[] = [];
  const skipped: number[] = [];
  let table: ReadFunction | undefined;
  rows.forEach((row, at) => {
    const filled = row.cells.filter((cell) => !isBlank(cell));
    const [first = ''] = filled;
    const heading = filled.length === 1 && !exact ? tableInHeading(first) : undefined;
    table = heading ?? table;
    if (at <= headerAt || filled.length === 0 || heading) return;
    const cells: Partial<Record<Role, string>> = {};
    roles.forEach((role, index) => {
      const text = row.cells[index] ?? '';
      if (!role || isBlank(text)) return;
      cells[role] = role === 'remarks' && cells.remarks ? `${cells.remarks}\n${text}` : (cells[role] ?? text);
    });
    if (!row.fault && !exact) {
      if (/^#+(\s|$)/.test(row.cells[0] ?? '') || (first.startsWith('#') && !cells.address) || isHeader(row))
        return;
      if (row.cells.length === 1 && roles.length > 1) {
        entries.at(-1)?.below.push(first);
        return void skipped.push(row.line);
      }
      Object.assign(cells, !cells.access && typeAndAccessIn(cells.type ?? ''));
    }
    // Only an unquoted delimiter, such as a decimal comma, makes a row longer than the header.
    const spills = row.cells.slice(roles.length).some((cell) => cell !== '');
    entries.push({
      line: row.line,
      cells,
      table,
      below: [],
      fault: row.fault ?? (spills ? { code: 'extra-cells' } : undefined),
    });
  });
  return { entries, skipped };
}
