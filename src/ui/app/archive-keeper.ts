import { isShutOut } from '../../model/storage-problem';
import { client } from '../../workers/client';
import { startArchiveWorker, type ArchiveWorker } from '../../workers/start';

/**
 * Starts the worker on first use, to keep it out of the first screen, and again on the first use after it has ended
 * or been shut out of storage.
 */
export function archiveOnDemand(demo: boolean, onError: (detail: string) => void): () => ArchiveWorker {
  let current: ArchiveWorker | undefined;
  return () => {
    if (current && !current.ended) return current;
    const worker: ArchiveWorker = (current = startArchiveWorker({
      onError,
      onEnd: () => undefined,
      onProblem(problem) {
        if (current !== worker || !isShutOut(problem)) return;
        current = undefined;
        worker.retire();
      },
    }));
    void client(() => worker, 'archive').open(demo);
    return worker;
  };
}
