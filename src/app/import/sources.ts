/** The tables in what the user chose: the file itself, the entries of a zip, or the sheets of a workbook. */
import { partition } from 'es-toolkit';
import Papa from 'papaparse';
import type { ByteSource } from '../../csv/read/encoding';
import { MAX_FILE_BYTES, MAX_FILE_GB } from '../../model/file-problem';
import { errorDetail, ProblemError } from '../../model/problem';
import { BACKUP_MARK } from '../../storage/backup/frames';
import type { Worksheet } from './workbook';

/** Readings pack to a twentieth or so. What packs far better is padding, and slow to read for its size. */
const MAX_SWELLING = 100;
const ALWAYS_ALLOWED_BYTES = 5e6;
const MAX_TABLES = 500;
const KEPT_BYTES = 65_536;
/** An .xls file begins so, and so does any workbook that has a password. */
const OLD_WORKBOOK_MARK = '\xd0\xcf\x11\xe0';

const tooLarge = (): ProblemError => new ProblemError({ code: 'file-too-large', gigabytes: MAX_FILE_GB });
const unreadable = (error: unknown): ProblemError =>
  new ProblemError({ code: 'file-unreadable', detail: errorDetail(error) });

export interface TableSource extends ByteSource {
  /** Of a workbook, whose sheets are imported one at a time. */
  readonly sheet?: string;
  readonly isHidden?: boolean;
  /** The files beside it in a zip that are not read. */
  readonly otherFiles?: readonly string[];
}

export async function sourcesOf(file: File): Promise<TableSource[]> {
  if (file.size > MAX_FILE_BYTES) throw tooLarge();
  const head = await file
    .slice(0, BACKUP_MARK.length)
    .arrayBuffer()
    .catch((error: unknown) => Promise.reject(unreadable(error)));
  const start = String.fromCharCode(...new Uint8Array(head));
  if (start.startsWith(OLD_WORKBOOK_MARK)) throw new ProblemError({ code: 'import-workbook' });
  if (start === BACKUP_MARK) throw new ProblemError({ code: 'import-is-backup' });
  if (!start.startsWith('PK\x03\x04')) {
    async function* bytes(): AsyncGenerator<Uint8Array> {
      try {
        yield* file.stream();
      } catch (error) {
        throw unreadable(error);
      }
    }
    return [{ name: file.name, size: file.size, bytes }];
  }
  const entries = await (await import('./zip-entries')).zipEntries(file);
  if (entries.some(({ name }) => ['[Content_Types].xml', 'mimetype'].includes(name))) {
    const sheets = await (await import('./workbook')).readWorkbook(file);
    if (!sheets) throw new ProblemError({ code: 'import-workbook' });
    return sheets.map((sheet) => sourceOfSheet(sheet, file.name, sheets.length === 1));
  }
  // A dataset's other tables hold records, which travel in a backup.
  const isDataset = ['datapackage.json', 'readings.csv'].every((own) =>
    entries.some(({ name }) => name === own),
  );
  const tableName = isDataset ? /^readings.*\.csv$/ : /\.(csv|tsv|txt|dat|rdb|lev|mon)$/i;
  const [tables, others] = partition(
    entries.filter(({ name }) => !/^__MACOSX\/|\/$|\.DS_Store$/.test(name)),
    ({ name }) => tableName.test(name),
  );
  const otherFiles = others.map(({ name }) => name);
  const unpacked = tables.reduce((sum, { size }) => sum + size, 0);
  if (unpacked > MAX_FILE_BYTES) throw tooLarge();
  if (unpacked > Math.max(ALWAYS_ALLOWED_BYTES, MAX_SWELLING * file.size) && !(await isWideExport(tables[0])))
    throw new ProblemError({ code: 'import-swollen-zip', max: MAX_SWELLING });
  if (tables.length > MAX_TABLES) throw new ProblemError({ code: 'import-too-many-files', max: MAX_TABLES });
  return tables.map((table) => ({ ...(table.size <= KEPT_BYTES ? unpackedOnce(table) : table), otherFiles }));
}

/** Ours can pack better than any other table, if many channels hold still. */
async function isWideExport(table: ByteSource | undefined): Promise<boolean> {
  for await (const bytes of table?.bytes() ?? [])
    return /^time[,;].{1,130}?: .{1,200}? \[/.test(new TextDecoder().decode(bytes.subarray(0, 1024)));
  return false;
}

/** A table is read several times, and for a small one, opening it is most of the work. */
function unpackedOnce(table: ByteSource): ByteSource {
  let kept: Uint8Array[] | undefined;
  async function* bytes(): AsyncGenerator<Uint8Array> {
    if (!kept) {
      const pieces: Uint8Array[] = [];
      for await (const piece of table.bytes()) pieces.push(piece);
      kept = pieces;
    }
    yield* kept;
  }
  return { ...table, bytes };
}

/** Its lines are the sheet's rows. Each sheet of several is likely to be another instrument, so it joins the name. */
function sourceOfSheet(
  { name: sheet, rows, isHidden }: Worksheet,
  file: string,
  alone: boolean,
): TableSource {
  const lines = rows.map((cells) => cells.map((cell) => cell.replace(/[\r\n]+/g, ' ')));
  const text = new TextEncoder().encode(`\uFEFF${Papa.unparse(lines, { newline: '\n' })}\n`);
  const name = alone ? file : file.replace(/(\.\w+)?$/, (extension) => ` ${sheet}${extension}`);
  return { name, sheet, isHidden, size: text.length, bytes: () => new Blob([text]).stream() };
}
