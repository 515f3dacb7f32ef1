import type { Reading } from '../model/reading';
import { isGap, isReading, type LogEvent } from './backlog';
import type { Database } from './database';
import { addToJournal } from './readings/journal';
import { write, type WriteTransaction } from './transactions';

export interface Checkpoint {
  readonly instrument: string;
  /** Absent if its period has closed. */
  readonly open?: { readonly readings: readonly Reading[]; readonly last: number };
}

/** What one commit of a `LogWriter` stores. */
export interface LogBatch {
  readonly writer: string;
  readonly events: readonly LogEvent[];
  readonly checkpoints: readonly Checkpoint[];
  /** The periods that other writers left open are stored too. */
  readonly recovering: boolean;
}

/** All or none. Gives the length of the journal. */
export function storeBatch(
  db: Database,
  { writer, events, checkpoints, recovering }: LogBatch,
): Promise<number> {
  // A store that is named counts as changed, and makes the screens that follow it read again.
  const gaps = events.some(isGap) ? (['gaps'] as const) : [];
  return write(db, ['journal', ...gaps, 'latest', 'periods'], async (tx) => {
    if (recovering) await adoptPeriods(tx, writer);
    await record(tx, events);
    for (const it of checkpoints) await checkpoint(tx, writer, it);
    return tx.objectStore('journal').count();
  });
}

async function record(tx: WriteTransaction, events: readonly LogEvent[]): Promise<void> {
  await addToJournal(tx, events.filter(isReading));
  for (const gap of events.filter(isGap)) await tx.objectStore('gaps').add(gap);
  for (const [instrument, event] of new Map(events.map((it) => [it.instrument, it]))) {
    await tx
      .objectStore('latest')
      .put({ instrument, time: event.time, kind: isGap(event) ? 'gap' : 'reading' });
  }
}

async function checkpoint(
  tx: WriteTransaction,
  writer: string,
  { instrument, open }: Checkpoint,
): Promise<void> {
  if (!open) return tx.objectStore('periods').delete([writer, instrument]);
  await tx.objectStore('periods').put(open.readings, [writer, instrument]);
  await tx.objectStore('latest').put({ instrument, time: open.last, kind: 'reading' });
}

async function adoptPeriods(tx: WriteTransaction, writer: string): Promise<void> {
  for (let cursor = await tx.objectStore('periods').openCursor(); cursor; cursor = await cursor.continue()) {
    if (cursor.key[0] === writer) continue;
    await addToJournal(tx, cursor.value);
    await cursor.delete();
  }
}
