/** The browser's half of folder.bench.ts: the app's own folder code, on the browser's private file system. */
import { FolderService } from '../../src/app/folder/service';
import { attempt, unwrap } from '../../src/model/problem';
import { MINUTE_MS } from '../../src/model/time';
import { databaseName, openDatabase } from '../../src/storage/database';
import { FOLD_STORES, storeRuns } from '../../src/storage/readings/fold';
import { write } from '../../src/storage/transactions';
import { runs } from './archive-data';
import { fill } from './archive-fill-page';

const INTERVAL_MS = 500;

export interface Round {
  readonly ms: number;
  readonly bytes: number;
  readonly rows: number;
}

const days = new Map<boolean, () => Promise<Round>>();

async function csvFiles(folder: FileSystemDirectoryHandle): Promise<File[]> {
  const files: File[] = [];
  for await (const name of folder.keys())
    if (name.endsWith('.csv')) files.push(await (await folder.getFileHandle(name)).getFile());
  return files;
}

/** Fills yesterday, so that midnight falls in no run, and writes it. `demo` only tells two archives apart. */
export async function begin(demo: boolean, readings: number): Promise<Round> {
  let end = new Date().setHours(-4, 0, 0, 0);
  await fill({ readings, demo, end, intervalMs: INTERVAL_MS });
  const db = unwrap(await openDatabase(databaseName(demo)));
  const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle(db.name, { create: true });
  const service = new FolderService((work) => attempt(() => work(db)));
  unwrap(await service.choose(folder, 'plain'));

  const round = async (): Promise<Round> => {
    const dates = new Map((await csvFiles(folder)).map(({ name, lastModified }) => [name, lastModified]));
    const began = performance.now();
    unwrap(await service.update({}, () => undefined));
    const ms = performance.now() - began;
    let [bytes, rows] = [0, 0];
    for (const file of await csvFiles(folder)) {
      if (dates.get(file.name) === file.lastModified) continue;
      bytes += file.size;
      rows += (await file.text()).split('\r\n').length - 2;
    }
    return { ms, bytes, rows };
  };
  days.set(demo, async () => {
    await write(db, FOLD_STORES, (tx) =>
      storeRuns(tx, runs(end, MINUTE_MS / INTERVAL_MS, INTERVAL_MS), 'extend'),
    );
    end += MINUTE_MS;
    return round();
  });
  return round();
}

/** Logs for one more minute, and updates the folder. */
export function nextMinute(demo: boolean): Promise<Round> {
  return days.get(demo)!();
}
