import type { ExportOutcome, Preferences, Progress } from '../../model/archive';
import { databaseName, type Database } from '../../storage/database';
import { pieces } from '../../storage/fold';
import { readAliases } from '../../storage/instrument-ids';
import { RECORD_KINDS, STORED_KINDS } from '../../storage/kinds';
import { ArchiveView } from '../../storage/archive-view';
import { read } from '../../storage/transactions';
import { packFrames, type BackupFrame } from '../../storage/backup/frames';
import { chunkFrame, type Item } from '../../storage/backup/items';
import type { Job } from '../archive/jobs';
import { writeFile } from '../export/sink';
import { markBackup } from './last-backup';

const GAPS_PER_FRAME = 1000;
const NO_BODY = new Uint8Array(0);

export async function backUp(
  { db, signal, onProgress }: Job,
  preferences: Preferences,
  file: FileSystemFileHandle | undefined,
): Promise<ExportOutcome> {
  const began = Date.now();
  const outcome = await writeFile(file, 'application/octet-stream', signal, (output) =>
    writeBackup(db, preferences, output, onProgress),
  );
  // A full disk must not withhold the backup, which is most needed then.
  await markBackup(db, began).catch(() => undefined);
  return outcome;
}

/** Streams everything in the database to `output`, while logging goes on. */
async function writeBackup(
  db: Database,
  preferences: Preferences,
  output: (bytes: Uint8Array<ArrayBuffer>) => Promise<void>,
  onProgress: Progress,
): Promise<ExportOutcome> {
  const snapshot = await ArchiveView.take(db, {});
  // Read second, so that every reading's instrument and calibration record is among them.
  const items = await smallItems(db);
  let readings = 0;

  async function* frames(): AsyncGenerator<BackupFrame> {
    for (const head of [...items, { kind: 'preferences', value: preferences }]) yield { head, body: NO_BODY };
    for await (const run of snapshot.runs()) {
      for (const piece of pieces(run.points)) {
        readings += piece.length;
        yield chunkFrame(run, piece);
      }
      onProgress(readings / snapshot.total);
    }
    yield {
      head: { kind: 'end', readings, demo: db.name === databaseName(true) } satisfies Item,
      body: NO_BODY,
    };
  }

  for await (const bytes of packFrames(frames())) await output(bytes);
  return { readings, unreadable: snapshot.unreadable };
}

function smallItems(db: Database): Promise<unknown[]> {
  return read(db, ['latest', 'marks', ...STORED_KINDS], async (tx) => {
    const items: unknown[] = [];
    const allAliases = [...(await readAliases(tx.objectStore('marks')))];
    for (const value of await tx.objectStore('instruments').getAll()) {
      const latest = await tx.objectStore('latest').get(value.id);
      const aliases = allAliases.flatMap(([alias, id]) => (id === value.id ? alias : []));
      items.push({
        kind: 'instrument',
        value,
        loggedUntil: latest?.kind === 'reading' ? latest.time : undefined,
        ...(aliases.length > 0 && { aliases }),
      });
    }
    for (const key of await tx.objectStore('settings').getAllKeys()) {
      items.push({ kind: 'setting', key, value: await tx.objectStore('settings').get(key) });
    }
    const gaps = await tx.objectStore('gaps').getAll();
    for (let start = 0; start < gaps.length; start += GAPS_PER_FRAME) {
      items.push({ kind: 'gaps', values: gaps.slice(start, start + GAPS_PER_FRAME) });
    }
    for (const store of RECORD_KINDS) {
      for (const value of await tx.objectStore(store).getAll()) items.push({ kind: 'record', store, value });
    }
    return items;
  });
}
