/** Finds a table's header, and what its columns hold, by their titles and their contents. */
import type { Role, Sheet, SheetRow, TablePlan } from '../../model/map-table';
import { COLUMNS } from '../../model/register-map';
import { looksLikeReference } from '../numbers';
import { accessOf, orderOf, squeezed, tableOf } from '../spellings';
import { typeOf } from '../type-names';
import { addressNumber, isBlank, isUnit, placingIn, tableInHeading, typeAndAccessIn } from './cells';
import { roleOfTitle, statedBy } from './titles';

/** So many of a column's cells are looked at, and so many of a row's. */
const SAMPLE = 60;
export const HEADER_WITHIN = 100;

const startsLikeNumber = (cell: string): boolean => /^[\d$#&]/.test(cell);
const isAddress = (cell: string): boolean =>
  cell.length < 30 && addressNumber(placingIn(cell, /^\d[\da-f]{3}$/i.test(cell)).address) !== undefined;

/** The contents by which a column is known. */
const CONTENTS: readonly (readonly [Role, (cell: string) => boolean])[] = [
  ['table', (cell) => tableOf(cell) !== undefined],
  ['type', (cell) => (typeOf(cell) ?? typeAndAccessIn(cell)) !== undefined],
  ['access', (cell) => accessOf(cell) !== undefined],
  ['order', (cell) => orderOf(cell) !== undefined],
  ['unit', (cell) => /\D/.test(cell) && isUnit(cell)],
];

/** More than one column can have these. The first cell that is filled counts. */
export const SHARED_ROLES: readonly (Role | undefined)[] = ['name', 'remarks', 'nothing'];

function share(cells: readonly string[], test: (cell: string) => boolean): number {
  return cells.filter(test).length / Math.max(cells.length, 1);
}

function variety(cells: readonly string[]): number {
  return new Set(cells).size / Math.max(cells.length, 1);
}

/** A row of a register called `Address` has a number too. */
export function isHeader({ cells }: SheetRow): boolean {
  const filled = cells.filter((cell) => cell !== '').slice(0, SAMPLE);
  if (filled.length < 2 || filled.some((cell) => startsLikeNumber(cell) && isAddress(cell))) return false;
  const roles = new Set(filled.slice(0, 20).map(roleOfTitle));
  roles.delete(undefined);
  return roles.has('address') ? roles.size >= 2 : roles.size >= 3;
}

function headerIn({ rows }: Sheet): number {
  const known = rows.findIndex(isHeader);
  if (known >= 0) return known;
  // In another language: the last row without a number, before the first row with one.
  const filled = (row: SheetRow): number => row.cells.filter((cell) => !isBlank(cell)).length;
  const first = rows.slice(0, HEADER_WITHIN).findIndex((row) => filled(row) > 1 && row.cells.some(isAddress));
  return rows.slice(0, Math.max(first, 0)).findLastIndex((row) => filled(row) > 1);
}

/** What `b` adds to `a`, if that is the same in every row: then both say where the register is. */
function distance(
  rows: readonly SheetRow[],
  titles: readonly string[],
  a: number,
  b: number,
): number | undefined {
  const number = ({ cells }: SheetRow, at: number): number =>
    addressNumber(placingIn(cells[at] ?? '', statedBy(titles[at] ?? '').hex).address) ?? NaN;
  const steps = rows.map((row) => number(row, b) - number(row, a)).filter((step) => !Number.isNaN(step));
  const [first = NaN] = steps;
  // From 0 or 1, and perhaps under the first digit of a table, which may differ from row to row.
  const agree = steps.every((step) => Math.abs(step % 10_000) <= 1 && step % 10_000 === first % 10_000);
  return agree && steps.length > rows.length / 2 ? first : undefined;
}

/** Of several ways to write one address, 40001 says the most, and otherwise the lowest is the wire's. */
function settleAddresses(
  roles: (Role | undefined)[],
  rows: readonly SheetRow[],
  titles: readonly string[],
): void {
  const [first, ...others] = roles.flatMap((role, at) => (role === 'address' ? at : []));
  if (first === undefined) return;
  const isRelative = (at: number): boolean =>
    roles[at] === 'offset' && rows.length > 1 && variety(rows.map(({ cells }) => cells[at] ?? '')) === 1;
  let chosen = first;
  for (const other of [...others, ...[...roles.keys()].filter(isRelative)].slice(0, 8)) {
    const ahead = distance(rows, titles, chosen, other);
    if (ahead === undefined) {
      if (roles[other] === 'address') roles[other] = undefined;
    } else if (ahead === -1 || ahead >= 10_000)
      [roles[chosen], roles[other], chosen] = ['nothing', 'address', other];
    else roles[other] = 'nothing';
  }
}

/** A title is believed, unless the cells are plainly something else. */
function checked(role: Role | undefined, cells: readonly string[], twoTypes: boolean): Role | undefined {
  if (cells.length === 0) return role ?? 'nothing';
  const found = CONTENTS.find(([, test]) => share(cells, test) > 0.6)?.[0];
  if (role === 'type') return found === 'table' && (twoTypes || !cells.every(typeOf)) ? found : role;
  // `Item` or `Quantity` over numbers.
  if (role === 'name' && cells.every((cell) => /^\d+$/.test(cell))) return undefined;
  if (role === 'decimals' && cells.some((cell) => /^0[.,]\d*1/.test(cell))) return 'scale';
  if (role === 'table') return cells.some((cell) => tableOf(cell) ?? /^\d+$/.test(cell)) ? role : found;
  if (role === 'address' && !cells.some((cell) => startsLikeNumber(cell) || /^[\da-f]{1,4}$/i.test(cell)))
    return found ?? 'name';
  return role ?? found;
}

function rolesIn({ rows, exact }: Sheet, headerAt: number): (Role | undefined)[] {
  const titles = rows[headerAt]?.cells ?? [];
  if (exact) return titles.map(roleOfTitle);
  const below = rows
    .slice(headerAt + 1)
    .filter(({ cells }) => cells.filter((cell) => !isBlank(cell)).length > 1);
  const width = Math.max(titles.length, ...(headerAt < 0 ? below.map(({ cells }) => cells.length) : []));
  const columns = Array.from({ length: width }, (_, at) =>
    below
      .map(({ cells }) => cells[at] ?? '')
      .filter((cell) => !isBlank(cell))
      .slice(0, SAMPLE),
  );
  const ours = titles.every((title) => COLUMNS.some((column) => squeezed(column) === squeezed(title)));
  const twoTypes = titles.filter((title) => roleOfTitle(title) === 'type').length > 1;
  const roles = columns.map((cells, at) => {
    const role = roleOfTitle(titles[at] ?? '');
    // Another program's ids and kinds are not a map's.
    return checked(!ours && (role === 'id' || role === 'kind') ? undefined : role, cells, twoTypes);
  });
  const best = (among: Role | undefined, score: (cells: readonly string[]) => number): number => {
    const scores = columns.map((cells, at) => (roles[at] === among ? score(cells) : 0));
    return Math.max(...scores) > 0.4 ? scores.indexOf(Math.max(...scores)) : -1;
  };
  const counts = (cells: readonly string[]): boolean => cells.every((cell, at) => cell === String(at + 1));
  const placed = (cells: readonly string[]): number =>
    share(cells, isAddress) * variety(cells) * (counts(cells) ? 0.5 : 1);
  const worded = (cells: readonly string[]): number =>
    share(cells, (cell) => /\p{L}/u.test(cell) && !isAddress(cell)) * variety(cells);
  const fill = (role: Role, ...candidates: number[]): void => {
    const at = candidates.find((each) => each >= 0);
    if (at !== undefined && !roles.includes(role)) roles[at] = role;
  };
  fill('address', roles.indexOf('offset'), best(undefined, placed));
  fill('name', roles.indexOf('remarks'), best(undefined, worded));
  settleAddresses(roles, below.slice(0, SAMPLE), titles);
  return roles.map((role, at) =>
    role && (SHARED_ROLES.includes(role) || roles.indexOf(role) === at) ? role : undefined,
  );
}

/** Whether a second column shows that 40001 is the first register. */
export function numberingShown({ rows }: Sheet, { headerAt, roles }: TablePlan): string {
  const titles = rows[headerAt]?.cells ?? [];
  const at = roles.indexOf('address');
  const below = rows.slice(headerAt + 1, headerAt + SAMPLE).filter(({ cells }) => isAddress(cells[at] ?? ''));
  const isShown =
    below.some(({ cells }) => looksLikeReference(cells[at] ?? '', undefined)) &&
    titles.some(
      (title, other) =>
        roleOfTitle(title) === 'address' && (distance(below, titles, other, at) ?? 0) % 10_000 === 1,
    );
  return statedBy(titles[at] ?? '').numbering || (isShown ? '4xxxx' : '');
}

/** `name` is the file's, which may say which registers these are. */
export function planFor(sheets: readonly Sheet[], at: number, name: string, header?: number): TablePlan {
  const sheet = sheets[at] ?? { name: '', rows: [] };
  const headerAt = header ?? (sheet.exact ? 0 : headerIn(sheet));
  const table = tableInHeading(sheet.name) ?? tableInHeading(name);
  return { sheet: at, headerAt, roles: rolesIn(sheet, headerAt), table, answers: {}, dropped: [] };
}

/** The first that has a header, since a workbook may begin with a cover. */
export function likeliestSheet(sheets: readonly Sheet[]): number {
  return Math.max(
    sheets.findIndex(({ rows }) => rows.slice(0, HEADER_WITHIN).some(isHeader)),
    0,
  );
}

/** A text may hold several tables. One with other titles than the last begins a new sheet, with its heading. */
export function splitTables(sheet: Sheet): Sheet[] {
  const { rows } = sheet;
  const starts: number[] = [];
  let titles: string | undefined;
  let last = { at: -1, isHeader: false };
  rows.forEach((row, at) => {
    if (row.cells.filter(Boolean).length < 2) return;
    const before = last;
    last = { at, isHeader: isHeader(row) };
    if (!last.isHeader || before.isHeader || row.cells.join() === titles) return;
    starts.push(titles === undefined ? 0 : before.at + 1);
    titles = row.cells.join();
  });
  if (starts.length < 2) return [sheet];
  return starts.map((from, at) => {
    const part = rows.slice(from, starts[at + 1]);
    const lines = `${part[0]?.line ?? ''}–${part.at(-1)?.line ?? ''}`;
    return { ...sheet, name: `${sheet.name} ${lines}`.trim(), rows: part };
  });
}
