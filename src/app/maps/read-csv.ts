/** Finds a map's table in a spreadsheet's text. Its cells are judged elsewhere. */
import Papa from 'papaparse';
import { columnsOf } from '../../maps/columns';
import { EMPTY_DRAFT } from '../../maps/file';
import { clipped, draftRow, MAX_COLUMNS, MAX_ROWS } from '../../maps/limits';
import { columnOf } from '../../maps/spellings';
import { ProblemError } from '../../model/problem';
import type { MapColumn, DraftRow, MapDraft } from '../../model/register-map';

const DELIMITERS = [',', ';', '\t', '|', '，'];

interface Table {
  readonly delimiter: string;
  readonly records: readonly string[][];
  readonly headerAt: number;
  /** The records in which a quote was left open, or closed too soon. */
  readonly misquoted: ReadonlySet<number | undefined>;
}

/** Without what a spreadsheet puts around text to keep it from becoming a number or a formula. */
function bare(cell: string): string {
  if (!/["']/.test(cell)) return cell.trim();
  return cell
    .trim()
    .replace(/^=?"(.*)"$/su, '$1')
    .replace(/^'(.*)'$|^'/su, '$1')
    .trim();
}

function isHeader(record: readonly string[]): boolean {
  // Both titles have two letters or more in every language, and most cells can so be passed over quickly.
  const columns = record
    .slice(0, MAX_COLUMNS)
    .filter((cell) => cell.length > 1)
    .map(columnOf);
  return columns.includes('name') && columns.includes('address');
}

function widthOf(record: readonly string[]): number {
  return record.findLastIndex((cell) => cell !== '') + 1;
}

/** Without the empty rows that a spreadsheet leaves at the end. */
function filledLines(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  return lines.slice(0, lines.findLastIndex((line) => /[^\s,;|，]/.test(line)) + 1);
}

/** The delimiter is whichever makes a header appear. Counting commas would be fooled by decimal commas. */
function findTable(typed: string): Table {
  const lines = filledLines(typed);
  if (lines.length > MAX_ROWS) throw new ProblemError({ code: 'map-too-many-rows', max: MAX_ROWS });
  // The parser looks back over the padding of a cell once for every stray quote in it.
  const text = lines
    .join('\n')
    .replace(/[^\S\t\n]{2,}/g, ' ')
    .replace(/[^\S\n]{3,}/g, clipped);
  const tooWide = new ProblemError({ code: 'map-too-many-columns', max: MAX_COLUMNS });
  let anyTooWide = false;
  for (const delimiter of DELIMITERS.filter((each) => text.includes(each))) {
    const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
    const records = data.map((record) => record.map(bare));
    const headerAt = records.findIndex(isHeader);
    if (widthOf(records[headerAt] ?? []) > MAX_COLUMNS) throw tooWide;
    if (headerAt >= 0)
      return { delimiter, records, headerAt, misquoted: new Set(errors.map(({ row }) => row)) };
    anyTooWide ||= records.some((record) => widthOf(record) > MAX_COLUMNS);
  }
  throw anyTooWide ? tooWide : new ProblemError({ code: 'map-no-header' });
}

/** What `Address (hex)` or `Address (1-based)` states. */
function statedBy(heading: string): { hex: boolean; numbering: string } {
  return {
    hex: /hex|十六|16进/i.test(heading),
    numbering: /[01][- ]?based|4xxxx/i.exec(heading)?.[0] ?? '',
  };
}

export function readCsv(text: string, name: string): MapDraft {
  const { delimiter, records, headerAt, misquoted } = findTable(text);
  const width = widthOf(records[headerAt] ?? []);
  const header = records[headerAt]?.slice(0, width).map(clipped) ?? [];
  const columns = columnsOf(header, (index) =>
    records.slice(headerAt + 1).map((record) => record[index] ?? ''),
  );
  columns.forEach((column, index) => {
    const first = columns.indexOf(column);
    if (column && first < index)
      throw new ProblemError({
        code: 'map-column-twice',
        first: header[first] ?? '',
        second: header[index] ?? '',
      });
  });
  const { hex, numbering } = statedBy(header[columns.indexOf('address')] ?? '');

  const rows = records.flatMap((record, at): DraftRow[] => {
    const cells: Partial<Record<MapColumn, string>> = {};
    columns.forEach((column, index) => {
      if (column) cells[column] = record[index] ?? '';
    });
    const isComment = /^#(\s|$)/.test(record[0] ?? '') || (record[0]?.startsWith('#') && !cells.address);
    const isEmpty = record.every((cell) => /^[-:=_]*$/.test(cell));
    if (at <= headerAt || isEmpty || isHeader(record) || (isComment && !misquoted.has(at))) return [];
    if (hex && /^[\da-f]+$/i.test(cells.address ?? '')) cells.address = `0x${cells.address ?? ''}`;
    // Only an unquoted delimiter, such as a decimal comma, makes a row longer than the header.
    const spills = record.slice(width).some((cell) => cell !== '');
    const fault = misquoted.has(at) ? 'open-quote' : spills ? 'extra-cells' : undefined;
    return [draftRow(at + 1, cells, fault)];
  });
  const ignoredColumns = header.filter((heading, index) => heading !== '' && !columns[index]);
  return { ...EMPTY_DRAFT, name, numbering, rows, file: { ignoredColumns, semicolons: delimiter === ';' } };
}
