/**
 * When IndexedDB runs into a full disk, Chromium may erase the whole archive: it evicts a site that it has not
 * promised to keep, and drops a database whose log was cut short. No call tells how much room there is, but a
 * worker's write to a private file fails without harm.
 */
import { isOverQuota } from './removal/over-quota';

/** Enough for a few steps of an import, for the browser's own compaction, and for taking the import out again. */
const SPARE_BYTES = 16 * 2 ** 20;
const BLOCK_BYTES = 2 ** 20;

/** Only workers have these, and the page's types are checked against this file too. */
interface SyncFile {
  write(bytes: Uint8Array, options: { at: number }): number;
  truncate(size: number): void;
  close(): void;
}
type WorkerFileHandle = FileSystemFileHandle & { createSyncAccessHandle(): Promise<SyncFile> };

/** True also where it cannot be told. */
export async function diskHasRoom(name: string): Promise<boolean> {
  try {
    const folder = await navigator.storage.getDirectory();
    const handle = (await folder.getFileHandle(name, { create: true })) as WorkerFileHandle;
    const file = await handle.createSyncAccessHandle();
    try {
      // An empty length counts against the quota alone, which refuses a commit without harm.
      file.truncate(SPARE_BYTES);
      return canFill(file);
    } finally {
      file.truncate(0);
      file.close();
    }
  } catch {
    return true;
  }
}

function canFill(file: SyncFile): boolean {
  const block = new Uint8Array(BLOCK_BYTES);
  try {
    for (let at = 0; at < SPARE_BYTES; at += BLOCK_BYTES) {
      if (file.write(block, { at }) !== BLOCK_BYTES) return false;
    }
    return true;
  } catch (error) {
    return !isOverQuota(error);
  }
}
