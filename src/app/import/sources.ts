/** The CSV files in what the user chose: the file itself, or the entries of a zip. */
import type { ByteSource } from '../../csv/read/encoding';
import { MAX_FILE_BYTES, MAX_FILE_GB } from '../../model/file-problem';
import { errorDetail, ProblemError } from '../../model/problem';
import { BACKUP_MARK } from '../../storage/backup/frames';
import { gunzip } from '../../storage/backup/gunzip';

const END_RECORD = { mark: 0x06054b50, length: 22, longest: 22 + 0xffff };
const DIRECTORY_ENTRY = { mark: 0x02014b50, length: 46 };
const LOCAL_HEADER_LENGTH = 30;
const MAX_DIRECTORY_BYTES = 4e6;
/** Readings pack to a twentieth or so. What packs far better is padding, and slow to read for its size. */
const MAX_SWELLING = 100;
const ALWAYS_ALLOWED_BYTES = 5e6;
const MAX_TABLES = 500;
const KEPT_BYTES = 65_536;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

const badZip = (): ProblemError => new ProblemError({ code: 'import-bad-zip' });
const tooLarge = (): ProblemError => new ProblemError({ code: 'file-too-large', gigabytes: MAX_FILE_GB });
const unreadable = (error: unknown): ProblemError =>
  new ProblemError({ code: 'file-unreadable', detail: errorDetail(error) });

export async function sourcesOf(file: File): Promise<ByteSource[]> {
  if (file.size > MAX_FILE_BYTES) throw tooLarge();
  const start = await file
    .slice(0, BACKUP_MARK.length)
    .text()
    .catch((error: unknown) => Promise.reject(unreadable(error)));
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
  const entries = await zipEntries(file).catch(() => Promise.reject(badZip()));
  if (entries.some(({ name }) => ['[Content_Types].xml', 'mimetype'].includes(name)))
    throw new ProblemError({ code: 'import-workbook' });
  const tables = entries.filter(
    ({ name }) => /\.(csv|tsv|txt)$/i.test(name) && !name.startsWith('__MACOSX/'),
  );
  const unpacked = tables.reduce((sum, { size }) => sum + size, 0);
  if (unpacked > MAX_FILE_BYTES) throw tooLarge();
  if (unpacked > Math.max(ALWAYS_ALLOWED_BYTES, MAX_SWELLING * file.size) && !(await isWideExport(tables[0])))
    throw new ProblemError({ code: 'import-swollen-zip', max: MAX_SWELLING });
  if (tables.length > MAX_TABLES) throw new ProblemError({ code: 'import-too-many-files', max: MAX_TABLES });
  return tables.map((table) => (table.size <= KEPT_BYTES ? unpackedOnce(table) : table));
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

const view = async (blob: Blob): Promise<DataView<ArrayBuffer>> => new DataView(await blob.arrayBuffer());

/** From the directory at the zip's end. fflate can only run through a zip once, and checks no CRC. */
async function zipEntries(file: Blob): Promise<ByteSource[]> {
  const tail = await view(file.slice(-END_RECORD.longest));
  let end = tail.byteLength - END_RECORD.length;
  while (tail.getUint32(end, true) !== END_RECORD.mark) end--;
  const [length, start] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (length > MAX_DIRECTORY_BYTES) throw badZip();
  const directory = await view(file.slice(start, start + length));
  const entries: ByteSource[] = [];
  for (let at = 0; at < length;) {
    const base = at;
    const short = (offset: number): number => directory.getUint16(base + offset, true);
    const long = (offset: number): number => directory.getUint32(base + offset, true);
    if (long(0) !== DIRECTORY_ENTRY.mark) throw badZip();
    const name = new TextDecoder().decode(
      new Uint8Array(directory.buffer, at + DIRECTORY_ENTRY.length, short(28)),
    );
    const entry = {
      stored: short(10) === 0,
      crc: long(16),
      packed: long(20),
      size: long(24),
      header: long(42),
    };
    entries.push({ name, size: entry.size, bytes: () => unpack(file, entry) });
    at += DIRECTORY_ENTRY.length + short(28) + short(30) + short(32);
  }
  return entries;
}

async function* unpack(
  file: Blob,
  {
    stored,
    crc,
    packed,
    size,
    header,
  }: { stored: boolean; crc: number; packed: number; size: number; header: number },
): AsyncGenerator<Uint8Array> {
  try {
    const local = await view(file.slice(header, header + LOCAL_HEADER_LENGTH));
    const start = header + LOCAL_HEADER_LENGTH + local.getUint16(26, true) + local.getUint16(28, true);
    const data = file.slice(start, start + packed);
    // Dressed as gzip, the entry has its CRC and length checked by the browser.
    const gzip = new Blob([
      GZIP_HEADER,
      ...(stored ? storedBlocks(data) : [data]),
      Uint32Array.of(crc, size),
    ]);
    let unpacked = 0;
    for await (const bytes of gunzip(gzip)) {
      if ((unpacked += bytes.length) > size) throw badZip();
      yield bytes;
    }
  } catch {
    throw badZip();
  }
}

/** Uncompressed data as deflate spells it. */
function storedBlocks(data: Blob): BlobPart[] {
  const parts: BlobPart[] = [];
  for (let start = 0; start === 0 || start < data.size; start += 0xffff) {
    const block = data.slice(start, start + 0xffff);
    parts.push(
      Uint8Array.of(start + 0xffff >= data.size ? 1 : 0),
      Uint16Array.of(block.size, ~block.size),
      block,
    );
  }
  return parts;
}
