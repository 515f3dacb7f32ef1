import type { ExportOutcome } from '../../model/archive';
import { errorDetail, ProblemError } from '../../model/problem';

/** Done with the bytes when it resolves, so they may be overwritten. */
export type Output = (bytes: Uint8Array<ArrayBuffer>) => Promise<void>;

/** The browser sets up a new pipe for each write, which costs more than the bytes of a smaller block do. */
const BLOCK_BYTES = 3 << 20;

/** Fills one block while the disk takes the other, so that a long export allocates nothing more. */
class Blocks {
  private filling = new Uint8Array(BLOCK_BYTES);
  private spare = new Uint8Array(BLOCK_BYTES);
  private length = 0;
  private writing = Promise.resolve();

  constructor(private readonly output: Output) {}

  async add(bytes: Uint8Array): Promise<void> {
    for (let start = 0; start < bytes.length;) {
      const piece = bytes.subarray(start, start + BLOCK_BYTES - this.length);
      this.filling.set(piece, this.length);
      this.length += piece.length;
      start += piece.length;
      if (this.length === BLOCK_BYTES) await this.send();
    }
  }

  async end(): Promise<void> {
    await this.send();
    await this.writing;
  }

  private async send(): Promise<void> {
    await this.writing;
    this.writing = this.output(this.filling.subarray(0, this.length));
    // A failure is reported by whoever waits next.
    this.writing.catch(() => undefined);
    [this.filling, this.spare, this.length] = [this.spare, this.filling, 0];
  }
}

/** Streams what `produce` writes to the file, or to a Blob. Unless it succeeds, the file keeps its old content. */
export async function writeFile(
  file: FileSystemFileHandle | undefined,
  type: string,
  signal: AbortSignal,
  produce: (output: Output) => Promise<ExportOutcome>,
): Promise<ExportOutcome> {
  let writable: FileSystemWritableFileStream | undefined;
  // Each piece becomes a Blob at once: the browser can move those to disk, and arrays it cannot.
  const parts: Blob[] = [];
  try {
    const stream = (writable = await file?.createWritable());
    const blocks = new Blocks(async (block) => {
      if (stream) await stream.write(block);
      else parts.push(new Blob([block]));
    });
    const outcome = await produce((bytes) => {
      signal.throwIfAborted();
      return blocks.add(bytes);
    });
    await blocks.end();
    signal.throwIfAborted();
    await writable?.close();
    if (writable) return outcome;
    const blob = new Blob(parts, { type });
    // A Blob that the browser had no room for fails only when it is read.
    await blob.slice(-1).arrayBuffer();
    return { ...outcome, blob };
  } catch (error) {
    // A stream that has failed may refuse the abort too; the first error is the one to report.
    await writable?.abort().catch(() => undefined);
    throw error instanceof ProblemError
      ? error
      : new ProblemError({ code: 'export-failed', detail: errorDetail(error) });
  }
}
