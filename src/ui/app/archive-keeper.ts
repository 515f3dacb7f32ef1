import { client } from '../../workers/client';
import { startArchiveWorker, type ArchiveWorker } from '../../workers/start';

/** Starts the worker on first use, to keep it out of the first screen, and again on the first use after it has ended. */
export function archiveOnDemand(demo: boolean, onError: (detail: string) => void): () => ArchiveWorker {
  let current: ArchiveWorker | undefined;
  return () => {
    if (current && !current.ended) return current;
    const worker = (current = startArchiveWorker({ onError, onEnd: () => undefined }));
    void client(() => worker, 'archive').open(demo);
    return worker;
  };
}
