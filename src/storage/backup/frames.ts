/** The backup's container: a line of text with the version, then frames in gzip, whose CRC covers them all. */
import { MAX_FILE_BYTES, MAX_FILE_GB } from '../../model/file-problem';
import { errorDetail, ProblemError } from '../../model/problem';
import { KINDS } from '../formats/kinds';
import { gunzip } from './gunzip';
import { countValues, fromJson, toJson } from './json';

/** It rises with each upgrade step that names a version of the backup. */
export const BACKUP_VERSION = Math.max(
  1,
  ...Object.values(KINDS).flatMap(({ steps }) => steps.flatMap(({ backup }) => backup ?? [])),
);
export const BACKUP_MARK = 'Probebook backup';

const LENGTHS_BYTES = 8;
const MAX_FRAME_BYTES = 32e6;
/** A register map with all its 500 rows has 10,000. */
const MAX_FRAME_VALUES = 200_000;
/** What a frame costs beside its values. */
const FRAME_VALUES = 20;

/** What a backup of this size may unpack to. A real one comes to under a third of either. */
function allowance(packed: number): { bytes: number; values: number } {
  return { bytes: Math.max(40e6, 100 * packed), values: 1e6 + 2 * packed };
}

export interface BackupFrame {
  readonly head: unknown;
  readonly body: Uint8Array;
}

export function damaged(detail: string): ProblemError {
  return new ProblemError({ code: 'backup-damaged', detail });
}

export function joinBytes(parts: readonly ArrayBufferView[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((sum, { byteLength }) => sum + byteLength, 0));
  let at = 0;
  for (const { buffer, byteOffset, byteLength } of parts) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    at += byteLength;
  }
  return bytes;
}

export async function* packFrames(
  frames: AsyncIterator<BackupFrame>,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  yield new TextEncoder().encode(`${BACKUP_MARK} ${BACKUP_VERSION}\n`);
  const plain = new ReadableStream<BufferSource>({
    async pull(controller) {
      const next = await frames.next();
      if (next.done) {
        controller.close();
        return;
      }
      const { head, body } = next.value;
      const json = toJson(head);
      if (json.length + body.length > MAX_FRAME_BYTES) throw new Error('A record is too large for a backup.');
      controller.enqueue(joinBytes([Uint32Array.of(json.length, body.length), json, body]));
    },
  });
  yield* plain.pipeThrough(new CompressionStream('gzip'));
}

/** Refuses a file that is no backup, or one of a newer version. */
export async function readFirstLine(file: Blob): Promise<{ version: number; length: number }> {
  const line = new RegExp(`^${BACKUP_MARK} ([1-9]\\d*)\n`).exec(await file.slice(0, 64).text());
  if (!line) throw new ProblemError({ code: 'backup-foreign' });
  const version = Number(line[1]);
  if (version > BACKUP_VERSION) throw new ProblemError({ code: 'backup-newer' });
  return { version, length: line[0].length };
}

/**
 * The checksum comes last, so nothing is to be trusted before the last frame has been read.
 * With `bodiesOnly`, frames that have no body are passed over unread.
 */
export async function* unpackFrames(
  file: Blob,
  signal: AbortSignal,
  bodiesOnly = false,
): AsyncGenerator<BackupFrame> {
  const tooLarge = new ProblemError({ code: 'file-too-large', gigabytes: MAX_FILE_GB });
  const swollen = new ProblemError({ code: 'backup-swollen' });
  if (file.size > MAX_FILE_BYTES) throw tooLarge;
  const { length: start } = await readFirstLine(file);
  const allowed = allowance(file.size);
  let [unpacked, values] = [0, 0];
  try {
    for await (const { json, body } of splitFrames(gunzip(file.slice(start)), signal)) {
      unpacked += LENGTHS_BYTES + json.length + body.length;
      if (unpacked > MAX_FILE_BYTES) throw tooLarge;
      if (bodiesOnly && body.length === 0) continue;
      const own = countValues(json);
      values += FRAME_VALUES + own;
      if (own > MAX_FRAME_VALUES || values > allowed.values || unpacked > allowed.bytes) throw swollen;
      yield { head: fromJson(json), body };
    }
  } catch (error) {
    signal.throwIfAborted();
    throw error instanceof ProblemError ? error : damaged(errorDetail(error));
  }
}

async function* splitFrames(
  stream: AsyncIterable<Uint8Array>,
  signal: AbortSignal,
): AsyncGenerator<{ json: Uint8Array; body: Uint8Array }> {
  let pieces: Uint8Array[] = [];
  let missing = LENGTHS_BYTES;
  for await (const bytes of stream) {
    signal.throwIfAborted();
    pieces.push(bytes);
    // Joining at every piece would copy a long frame hundreds of times.
    if ((missing -= bytes.length) > 0) continue;
    let held = joinBytes(pieces);
    while ((missing = LENGTHS_BYTES - held.length) <= 0) {
      const lengths = new DataView(held.buffer, held.byteOffset);
      const bodyAt = LENGTHS_BYTES + lengths.getUint32(0, true);
      const end = bodyAt + lengths.getUint32(4, true);
      if (end > LENGTHS_BYTES + MAX_FRAME_BYTES) throw new ProblemError({ code: 'backup-swollen' });
      if ((missing = end - held.length) > 0) break;
      yield { json: held.subarray(LENGTHS_BYTES, bodyAt), body: held.subarray(bodyAt, end) };
      held = held.subarray(end);
    }
    pieces = [held];
  }
  if (pieces.some(({ length }) => length > 0)) throw damaged('last frame');
}
