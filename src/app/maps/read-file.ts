import { findEncoding } from '../../csv/read/encoding';
import { draftOfJson } from '../../maps/file';
import { MAX_FILE_BYTES } from '../../maps/limits';
import { ProblemError, unwrap } from '../../model/problem';
import type { MapDraft } from '../../model/register-map';
import { upgradeFile } from '../../storage/upgrade';
import { readCsv } from './read-csv';

/** How a zip (xlsx, ods) and an old Excel workbook begin. */
const WORKBOOKS = ['80,75,3,4', '208,207,17,224'];

async function textOf(file: File): Promise<string> {
  if (file.size > MAX_FILE_BYTES) throw new ProblemError({ code: 'map-too-big' });
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (WORKBOOKS.includes(bytes.subarray(0, 4).join())) throw new ProblemError({ code: 'map-workbook' });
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

/** JSON or CSV, by what is in it. A map that has no name takes the file's. Throws `ProblemError`. */
export async function readMapFile(file: File): Promise<MapDraft> {
  // Comment lines, and the fence around text copied from a chat. They are emptied, to keep the row numbers.
  const text = (await textOf(file)).replace(/^[ \t]*(```|\/\/).*/gm, '');
  const name = file.name.replace(/(?<=.)\.\w+$/, '');
  if (!/^\s*(\{|\[\s*[{\]])/.test(text)) return readCsv(text, name);
  const { draft, ignored } = unwrap(draftOfJson(upgradeFile('maps', parseJson(text))));
  return { ...draft, name: draft.name || name, file: { ignoredColumns: ignored, semicolons: false } };
}
