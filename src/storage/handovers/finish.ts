/**
 * A handover is a standing rule: whatever is found under an entry that has given it away is moved, however it got
 * there. So a kill, a late commit or an older file needs no case of its own.
 */
import type { Database } from '../database';
import { handoverSteps } from './readings';
import { handOverRecords } from './records';

/** No chunk may move under a job that is reading it. So a job holds this throughout, and the bus worker for each step. */
export function withChunksToItself<T>(db: Database, work: () => Promise<T>): Promise<T> {
  // An insecure origin has no locks.
  if (!('navigator' in globalThis && 'locks' in navigator)) return work();
  return navigator.locks.request(`${db.name}-chunks`, work);
}

/** For a job. It moves all that is stored under the wrong entry. */
export async function finishHandovers(db: Database, signal?: AbortSignal): Promise<void> {
  if ((await db.getAll('instruments')).every(({ handovers }) => !handovers?.length)) return;
  await handOverRecords(db);
  for (const step of await handoverSteps(db)) {
    signal?.throwIfAborted();
    await step();
  }
}
