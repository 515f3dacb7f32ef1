import { BlobReader, configure, ZipReader, type FileEntry } from '@zip.js/zip.js/lib/zip-core.js';
import type { ByteSource } from '../../csv/read/encoding';
import { ProblemError } from '../../model/problem';

/** Far more than a zip of tables has, and few enough to list within a second. */
const MAX_ENTRIES = 20_000;
/** A table is read several times. Up to this size, to begin unpacking it is most of the work. */
const KEPT_BYTES = 2048;

configure({
  useWebWorkers: false,
  // The browser unpacks each piece that it is given at once, and deflate can swell a thousandfold.
  chunkSize: 16_384,
  // A table can be open more than once. With the usual limit, its readers would wait for each other.
  maxWorkers: MAX_ENTRIES,
});

const badZip = (): ProblemError => new ProblemError({ code: 'import-bad-zip' });

/** Each can be read any number of times, and fails if its checksum or length is not as listed. */
export async function zipEntries(file: Blob): Promise<ByteSource[]> {
  // Tolerant, because our own exports have a flag in each local header that the directory lacks.
  const reader = new ZipReader(new BlobReader(file), { checkCrc32: true, strictness: 'tolerant' });
  const entries: ByteSource[] = [];
  let listed = 0;
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      if (++listed > MAX_ENTRIES) throw badZip();
      if (!entry.directory) entries.push(sourceOf(entry));
    }
  } catch {
    throw badZip();
  }
  return entries;
}

function sourceOf(entry: FileEntry): ByteSource {
  const { filename: name, uncompressedSize: size } = entry;
  if (size > KEPT_BYTES) return { name, size, bytes: () => unpack(entry) };
  let kept: Promise<Uint8Array[]> | undefined;
  return {
    name,
    size,
    async *bytes() {
      yield* await (kept ??= unpackWhole(entry));
    },
  };
}

async function unpackWhole(entry: FileEntry): Promise<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  let left = entry.uncompressedSize;
  for await (const piece of unpack(entry)) {
    if ((left -= piece.length) < 0) throw badZip();
    pieces.push(piece.slice());
  }
  return pieces;
}

/** Unpacks no further ahead than its reader has come. */
async function* unpack(entry: FileEntry): AsyncGenerator<Uint8Array> {
  let pipe: TransformStreamDefaultController<Uint8Array> | undefined;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start: (controller) => void (pipe = controller),
  });
  const unpacking = entry.getData(writable);
  // A bad local header fails before the stream is touched, and its reader would wait for ever.
  unpacking.catch((error: unknown) => pipe?.error(error));
  try {
    yield* readable;
    await unpacking;
  } catch {
    throw badZip();
  }
}
