import { findEncoding } from '../../csv/read/encoding';
import { draftOfJson, EMPTY_DRAFT } from '../../maps/file';
import { MAX_FILE_BYTES } from '../../maps/limits';
import type { MapSource, Sheet } from '../../model/map-table';
import { ProblemError, unwrap } from '../../model/problem';
import { upgradeFile } from '../../storage/formats/upgrade';
import { readCsv, sheetsOf } from './read-csv';

/** By how a file begins, with each byte as a character. */
const NOT_READ: readonly (readonly [string, RegExp])[] = [
  ['PDF', /^%PDF/],
  ['.xls, .doc', /^\xd0\xcf.\xe0/],
  ['RTF', /^\{\\rtf/],
  ['PNG', /^\x89PNG/],
  ['JPEG', /^\xff\xd8\xff/],
  ['HTML', /^[\s\xef\xbb\xbf]*<(!doctype html|html|table|body|div|meta)/i],
  ['XML', /^[\s\xef\xbb\xbf]*<(\?xml|!--|\w+[\s>][^\n]*>?\s*<)/],
];

/** A line that is only a key, or the first key of an item in a list. */
const YAML =
  /^ *(?:[\w-]+: *(?:[#&!].*)?\r?\n(?: *(?:#.*)?\r?\n)* *(?:- +)?[\w<]+:\s|- +(?:name|platform|address): )|^modbus: /m;

function refuseFormat(format: string): never {
  throw new ProblemError({ code: 'map-file-format', format });
}

async function textOf(file: File): Promise<string> {
  if (file.size > MAX_FILE_BYTES) throw new ProblemError({ code: 'map-too-big' });
  const bytes = new Uint8Array(await file.arrayBuffer());
  const source = {
    name: file.name,
    size: file.size,
    async *bytes() {
      yield await Promise.resolve(bytes);
    },
  };
  const { encoding } = await findEncoding(source, new AbortController().signal);
  // Old DOS programs end a file with Ctrl-Z.
  return new TextDecoder(encoding).decode(bytes).replaceAll('\x1a', '');
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new ProblemError({ code: 'map-bad-json', detail: error instanceof Error ? error.message : '' });
  }
}

/** Another program's JSON, or a map with keys that a map does not have, is a table like any other. */
function readJson(text: string, name: string): MapSource {
  const { draft, ignored, foreign } = unwrap(draftOfJson(upgradeFile('maps', parseJson(text))));
  const named = { ...draft, name: draft.name || name, file: { ignoredColumns: ignored, semicolons: false } };
  if (!foreign) return { draft: named, sheets: [] };
  const rows = foreign.map((cells, line) => ({ line, cells }));
  return { draft: { ...named, rows: [] }, sheets: [{ name: '', rows }] };
}

async function readSheets(file: File): Promise<Sheet[]> {
  const workbook = await (await import('../import/workbook')).readWorkbook(file);
  return (workbook ?? refuseFormat('.ods, .docx, .zip')).flatMap(({ name, rows }) =>
    sheetsOf({ name, rows: rows.map((cells, at) => ({ line: at + 1, cells })) }),
  );
}

/** By what is in it, whatever it is called. A map that has no name takes the file's. Throws `ProblemError`. */
export async function readMapFile(file: File): Promise<MapSource> {
  const name = file.name.replace(/(?<=.)\.\w+$/, '');
  const tables = (sheets: Sheet[]): MapSource => {
    if (sheets.length === 0) throw new ProblemError({ code: 'map-file-empty' });
    return { draft: { ...EMPTY_DRAFT, name }, sheets };
  };
  const start = String.fromCharCode(...new Uint8Array(await file.slice(0, 200).arrayBuffer()));
  if (start.startsWith('PK\x03\x04')) return tables(await readSheets(file));
  const format = NOT_READ.find(([, pattern]) => pattern.test(start))?.[0];
  if (format) refuseFormat(format);
  // Comment lines, and the fence around text copied from a chat. They are emptied, to keep the row numbers.
  const text = (await textOf(file)).replace(/^[ \t]*(```|\/\/).*/gm, '');
  if (text.includes('\0')) throw new ProblemError({ code: 'map-file-binary' });
  if (/^\s*(\{|\[\s*[{\]])/.test(text)) return readJson(text, name);
  if (/\.ya?ml$/i.test(file.name) || (!/\.[ct]sv$/i.test(file.name) && YAML.test(text.slice(0, 20_000))))
    return tables((await import('./yaml/read-yaml')).readYaml(text));
  return tables(readCsv(text));
}
