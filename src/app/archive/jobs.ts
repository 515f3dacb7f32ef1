import type { Progress } from '../../model/archive';
import { ProblemError } from '../../model/problem';
import { announce } from '../../storage/announce';
import type { Database } from '../../storage/database';
import { finishHandovers, withChunksToItself } from '../../storage/handovers/finish';
import { isOverQuota } from '../../storage/removal/over-quota';
import { undoPending } from '../../storage/removal/removal';

/** Each report is a message to the page. */
const PROGRESS_STEP = 0.005;

export interface Job {
  readonly db: Database;
  readonly signal: AbortSignal;
  readonly onProgress: Progress;
  /** It is a way out of a full disk, so it runs even if a merge or a split has no room to finish. */
  readonly makesRoom?: boolean;
}

/**
 * Runs one job at a time, across tabs: an export must not see half an import, nor lose chunks to a deletion.
 * Each begins by taking out what an import that was killed has left, and by finishing any merge or split.
 */
export class Jobs {
  private running = false;

  async run<T>({ db, signal, onProgress, makesRoom }: Job, work: (job: Job) => Promise<T>): Promise<T> {
    const busy = new ProblemError({ code: 'archive-busy' });
    if (this.running) throw busy;
    this.running = true;
    let reported = -Infinity;
    const report = (fraction: number): void => {
      if (fraction - reported >= PROGRESS_STEP || fraction === 1)
        onProgress(Math.min((reported = fraction), 1));
    };
    const start = (): Promise<T> =>
      withChunksToItself(db, async () => {
        signal.throwIfAborted();
        await undoPending(db);
        await finishHandovers(db, signal).catch((error: unknown) => {
          if (!makesRoom || !isOverQuota(error)) throw error;
        });
        return work({ db, signal, onProgress: report });
      });
    try {
      // An insecure origin has no locks.
      if (!('navigator' in globalThis && 'locks' in navigator)) return await start();
      return await navigator.locks.request(`${db.name}-job`, { ifAvailable: true }, (lock) =>
        lock ? start() : Promise.reject(busy),
      );
    } catch (error) {
      const leftSomething = error instanceof ProblemError && error.problem.code === 'undo-failed';
      throw signal.aborted && !leftSomething ? new ProblemError({ code: 'cancelled' }) : error;
    } finally {
      this.running = false;
      announce(['jobs']);
    }
  }
}

/** For work that nobody has clicked for. It waits for a job, and a job waits for it, so that neither is refused. */
export function betweenJobs<T>(db: Database, work: () => Promise<T>): Promise<T> {
  return withChunksToItself(db, async () => {
    if ((await db.count('pending')) > 0) await undoPending(db);
    return work();
  });
}
