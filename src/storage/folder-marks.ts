/** What this laptop has written to its folder. It is in no backup. */
import type { DayFiles, Folder } from '../model/folder';
import type { Database } from './database';
import { write } from './transactions';

const DAYS = (): IDBKeyRange => IDBKeyRange.bound('folder ', 'folder!', false, true);

export async function readFolder(db: Database): Promise<Folder | undefined> {
  return (await db.get('marks', 'folder')) as Folder | undefined;
}

export async function changeFolder(db: Database, change: Partial<Folder>): Promise<void> {
  await write(db, ['marks'], async (tx) => {
    const folder = (await tx.objectStore('marks').get('folder')) as Folder | undefined;
    if (folder) await tx.objectStore('marks').put({ ...folder, ...change }, 'folder');
  });
}

/** Forgets the files of the last one. */
export async function replaceFolder(db: Database, folder: Folder): Promise<void> {
  await write(db, ['marks'], async (tx) => {
    const marks = tx.objectStore('marks');
    await marks.delete(DAYS());
    await marks.put(folder, 'folder');
  });
}

export async function readAllDayFiles(db: Database): Promise<DayFiles[]> {
  return (await db.getAll('marks', DAYS())) as DayFiles[];
}

export async function readDayFiles(db: Database, site: string, day: number): Promise<DayFiles | undefined> {
  return (await db.get('marks', `folder ${site} ${day}`)) as DayFiles | undefined;
}

export async function saveDayFiles(db: Database, files: DayFiles): Promise<void> {
  await write(db, ['marks'], (tx) => tx.objectStore('marks').put(files, `folder ${files.site} ${files.day}`));
}
