/** Reads an .xlsx workbook as rows of text. Load it on demand. */
import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/web-worker';
import type { ByteSource } from '../../csv/read/encoding';
import { ProblemError } from '../../model/problem';
import { HOUR_MS } from '../../model/time';
import { zipEntries } from './zip-entries';

/** The whole workbook is in memory at once, several times over. */
const MAX_UNPACKED_MB = 40;
/** Empty cells count too, if they lie above or to the left of a filled one. */
const MAX_CELLS = 3_000_000;

/** Day 0 in each of Excel's two calendars. A time of day or a duration comes as a date soon after it. */
const EPOCHS = [Date.UTC(1904, 0, 1), Date.UTC(1899, 11, 30)];
const FIRST_REAL_DATE = Date.UTC(1908, 0, 1);

export interface Worksheet {
  readonly name: string;
  readonly isHidden?: true;
  /** From row 1 on, with the empty ones. Numbers have a decimal point, and dates read `2026-03-14 09:00:00`. */
  readonly rows: readonly (readonly string[])[];
}

const tooLarge = (): ProblemError =>
  new ProblemError({ code: 'import-large-workbook', megabytes: MAX_UNPACKED_MB, cells: MAX_CELLS });
const damaged = (): ProblemError => new ProblemError({ code: 'import-bad-workbook' });

/** The sheets that hold something, with the hidden ones last. Undefined for a zip that is no .xlsx workbook. */
export async function readWorkbook(zip: Blob): Promise<Worksheet[] | undefined> {
  const entries = await zipEntries(zip);
  if (!entries.some(({ name }) => name === 'xl/workbook.xml')) return undefined;
  const parts = entries.filter(({ name }) => /^xl\/.*\.(xml|rels)$/.test(name));
  if (parts.reduce((sum, { size }) => sum + size, 0) > MAX_UNPACKED_MB * 1e6) throw tooLarge();
  const files = await unpacked(parts);
  // The library would unpack with no limit, in workers that our policy forbids.
  const stored = new Blob([zipSync(files, { level: 0 })]);
  const sheets = await readXlsxFile(stored).catch(() => Promise.reject(damaged()));
  const tags = new TextDecoder().decode(files['xl/workbook.xml']).match(/<(\w+:)?sheet\s[^<>]*>/g) ?? [];
  // A sheet that is only a chart has no `data`.
  return sheets
    .flatMap(({ sheet, data }: { sheet: string; data?: unknown[][] }, at) => {
      const isHidden = /\sstate=["'](hidden|veryHidden)/.test(tags[at] ?? '');
      return data?.length
        ? { name: sheet, ...(isHidden && { isHidden }), rows: data.map((row) => row.map(cellText)) }
        : [];
    })
    .sort((a, b) => Number(!b.isHidden) - Number(!a.isHidden));
}

/** The library gives an empty cell for an error, and for a formula that was saved with no result. */
function withFormulasMarked(xml: string): string {
  return xml
    .replace(/(<c [^<>]{0,60})t="e"/g, '$1t="str"')
    .replace(
      /<c (r="\w+")((?: \w+="\w*"){0,5})><f(?: [^<>]{0,200})?(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      (cell, place: string, rest: string) =>
        rest.includes('t="str"') ? cell : `<c ${place} t="inlineStr"><is><t>=…</t></is></c>`,
    );
}

async function unpacked(parts: readonly ByteSource[]): Promise<Record<string, Uint8Array>> {
  const files: Record<string, Uint8Array> = {};
  let cells = 0;
  for (const part of parts) {
    const bytes = await bytesOf(part);
    const xml = new TextDecoder().decode(bytes);
    if (!((cells += extentOf(xml)) <= MAX_CELLS)) throw tooLarge();
    files[part.name] = /><f[ >]| t="e"/.test(xml) ? new TextEncoder().encode(withFormulasMarked(xml)) : bytes;
  }
  return files;
}

async function bytesOf(part: ByteSource): Promise<Uint8Array> {
  const whole = new Uint8Array(part.size);
  let at = 0;
  try {
    for await (const piece of part.bytes()) {
      whole.set(piece, at);
      at += piece.length;
    }
  } catch {
    throw damaged();
  }
  return whole;
}

/** The cells that a sheet fills in memory. One value in its far corner would make billions. */
function extentOf(xml: string): number {
  if (!xml.includes('sheetData')) return 0;
  let [rows, filledRows, columns] = [0, 0, 0];
  for (const [, letters = '', digits, empty] of xml.matchAll(
    /\sr\s*=\s*["']([A-Z]*)([^"'<]*)["']([^<>]{0,99}\/>)?/g,
  )) {
    const row = Number(digits);
    rows = Math.max(rows, row);
    if (letters === '' || empty) continue;
    let column = 0;
    for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
    [filledRows, columns] = [Math.max(filledRows, row), Math.max(columns, column)];
  }
  return Math.max(rows, filledRows * columns);
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return timeText(cell.getTime());
  // Excel keeps 17 digits and shows 15.
  if (typeof cell === 'number') return String(Number(cell.toPrecision(15)));
  return typeof cell === 'boolean' ? String(cell) : typeof cell === 'string' ? cell : '';
}

function timeText(floored: number): string {
  // A fraction of a day is seldom a whole millisecond, and the library rounds it down.
  const time = (floored + 1) % 10 === 0 ? floored + 1 : floored;
  if (Number.isNaN(time)) return '####';
  const iso = new Date(time).toISOString().replace(/(\.000)?Z$/, '');
  const epoch = time < FIRST_REAL_DATE ? EPOCHS.find((start) => start <= time) : undefined;
  if (epoch === undefined) return iso.replace('T', ' ');
  return String(Math.floor((time - epoch) / HOUR_MS)).padStart(2, '0') + iso.slice(13);
}
