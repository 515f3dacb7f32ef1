/**
 * Chromium keeps IndexedDB in LevelDB, where a deletion is one more write: usage rises, and falls only when
 * the files are merged, which can be days later. No API asks for that, but two things set it off. Deleting
 * a database moves the newest writes into files, and a file that lookups keep missing in gets merged.
 */
import { deleteDB, openDB } from 'idb';
import type { Database } from '../database';
import type { ChunkHeader } from '../schema';
import { BUCKET_WIDTHS_MS, pageNumber } from '../summaries/pages';
import { read } from '../transactions';

/** A file is merged after about a hundred misses, and the deleted chunks may be spread over several. */
const LEAST_MISSES = 1000;
const MISSES_PER_STEP = 250;
/** Each round takes the deletions one level down. */
const ROUNDS = 5;
const MERGE_MS = 300;

/** Gets the browser to give back the space of these deleted chunks. It only reads, and never rejects. */
export async function reclaimSpace(db: Database, deleted: readonly ChunkHeader[]): Promise<void> {
  if (deleted.length === 0 || typeof navigator === 'undefined' || !('storage' in navigator)) return;
  const targets = Array.from({ length: Math.ceil(LEAST_MISSES / deleted.length) }, () => deleted).flat();
  try {
    for (let round = 0; round < ROUNDS; round++) {
      (await openDB(`${db.name}-scratch`)).close();
      await deleteDB(`${db.name}-scratch`);
      for (let at = 0; at < targets.length; at += MISSES_PER_STEP)
        await lookBeside(db, targets.slice(at, at + MISSES_PER_STEP));
      await new Promise((resume) => setTimeout(resume, MERGE_MS));
    }
  } catch {
    // The browser frees the space in its own time.
  }
}

/** No key has a fraction, so each lookup misses. */
async function lookBeside(db: Database, headers: readonly ChunkHeader[]): Promise<void> {
  const [width] = BUCKET_WIDTHS_MS;
  await read(db, ['chunks', 'summaries'], (tx) =>
    Promise.all(
      headers.flatMap(({ chunk, series, first }) => [
        tx.objectStore('chunks').getKey(chunk + 0.5),
        tx.objectStore('summaries').getKey([series, width, pageNumber(first, width) + 0.5]),
      ]),
    ),
  );
}
