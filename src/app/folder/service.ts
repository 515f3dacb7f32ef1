import type { Preferences, Progress } from '../../model/archive';
import type { Folder } from '../../model/folder';
import { newId } from '../../model/id';
import { ProblemError, type Result } from '../../model/problem';
import type { Database, UseDatabase } from '../../storage/database';
import {
  changeFolder,
  readAllDayFiles,
  readFolder,
  replaceFolder,
  saveDayFiles,
} from '../../storage/folder-marks';
import { PART_READINGS, type FolderJob } from './day-writer';
import { Days } from './days';
import { hashOf } from './hash';
import { OwnFiles } from './own-files';
import { updateBackup, updateDays } from './update';

const FILES_TO_RECOGNISE = 5;

async function folderInUse(db: Database): Promise<Folder | undefined> {
  const folder = await readFolder(db);
  return folder?.isStopped ? undefined : folder;
}

/** One that was moved, or whose drive has another letter now, is known by its newest files. */
async function isSameFolder(db: Database, handle: FileSystemDirectoryHandle, last: Folder): Promise<boolean> {
  if (await handle.isSameEntry(last.handle).catch(() => false)) return true;
  const files = new OwnFiles(handle, last.id);
  const names = await files.names().catch(() => new Set<string>());
  const newest = (await readAllDayFiles(db))
    .flatMap(({ parts }) => parts.filter(({ name }) => names.has(name ?? '')))
    .sort((a, b) => b.from - a.from);
  for (const { name = '', hashes, away = [] } of newest.slice(0, FILES_TO_RECOGNISE)) {
    const hash = await files
      .read(name)
      .then((file) => file && hashOf(file))
      .catch(() => undefined);
    if (hash && [...hashes, ...away].includes(hash)) return true;
  }
  return false;
}

/** Keeps a copy of the archive in a folder. docs/dev/folder.md says how. The page calls `update` once a minute. */
export class FolderService {
  private settled: string | undefined;
  private stop = new AbortController();

  constructor(
    private readonly use: UseDatabase,
    private readonly partReadings = PART_READINGS,
  ) {}

  folder(): Promise<Result<Folder | undefined>> {
    return this.use(folderInUse);
  }

  /** Choosing the same one again carries on in its files. Nothing is deleted from the last one. */
  choose(handle: FileSystemDirectoryHandle | undefined, dialect: Folder['dialect']): Promise<Result> {
    this.stop.abort();
    return this.alone(async (db) => {
      this.settled = undefined;
      const last = await readFolder(db);
      if (!handle) return changeFolder(db, { isStopped: true });
      if (last && (await isSameFolder(db, handle, last))) {
        // It may be an older copy, so every file is checked.
        for (const day of await readAllDayFiles(db)) await saveDayFiles(db, { ...day, context: '' });
        return changeFolder(db, { handle, isStopped: false, ...(last.isStopped && { dialect }) });
      }
      const { timeZone: zone } = new Intl.DateTimeFormat().resolvedOptions();
      await replaceFolder(db, { handle, id: newId(), zone, dialect, backups: [] });
    });
  }

  update(preferences: Preferences, onProgress: Progress): Promise<Result> {
    return this.alone(async (db) => {
      const folder = await folderInUse(db);
      if (!folder) return;
      const { signal } = (this.stop = new AbortController());
      const { settled } = this;
      this.settled = undefined;
      const files = new OwnFiles(folder.handle, folder.id);
      const names = await files.names().catch((error: unknown) => {
        const isRefused = error instanceof DOMException && error.name === 'NotAllowedError';
        throw new ProblemError({
          code: isRefused ? 'folder-permission' : 'folder-missing',
          folder: folder.handle.name,
        });
      });
      const job: FolderJob = {
        ...{
          db,
          signal,
          onProgress,
          folder,
          files,
          days: new Days(folder.zone),
          partReadings: this.partReadings,
        },
        wrote: (name) => changeFolder(db, { last: { name, time: Date.now() } }),
      };
      try {
        this.settled = await updateDays(job, names, settled);
      } finally {
        // A day's file that is held open must not cost the backup.
        if (!signal.aborted) await updateBackup(job, preferences);
      }
    });
  }

  /** One tab at a time. A folder can be chosen only where there are locks. */
  private alone(work: (db: Database) => Promise<void>): Promise<Result> {
    return this.use((db) => navigator.locks.request(`${db.name}-folder`, () => work(db)));
  }
}
