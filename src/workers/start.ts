import type { ArchiveServices, BusServices } from './services';
import { WatchedWorker, type WorkerEvents } from './watched-worker';

export type BusWorker = WatchedWorker<BusServices>;
export type ArchiveWorker = WatchedWorker<ArchiveServices>;

/** How long each may go without answering before it counts as hung. */
const PATIENCE_MS = { bus: 15_000, archive: 30_000 };

export function startBusWorker(events: WorkerEvents): BusWorker {
  const worker = new Worker(new URL('./bus-worker.ts', import.meta.url), { type: 'module' });
  return new WatchedWorker(worker, PATIENCE_MS.bus, events);
}

export function startArchiveWorker(events: WorkerEvents): ArchiveWorker {
  const worker = new Worker(new URL('./archive-worker.ts', import.meta.url), { type: 'module' });
  return new WatchedWorker(worker, PATIENCE_MS.archive, events);
}
