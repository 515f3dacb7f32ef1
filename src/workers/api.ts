/** All that the page sees of the two workers. */
import type { ProxyMarked } from 'comlink';
import type { ArchiveApi } from './archive-api';
import type { BusApi } from './bus-api';
import type { TrendsApi } from './trends-api';
import { WatchedWorker, type WorkerEvents } from './watched-worker';

export type { ExportOutcome } from './archive-api';

export type BusWorker = WatchedWorker<BusApi>;
export type ArchiveWorker = WatchedWorker<ArchiveApi & { trends: TrendsApi & ProxyMarked }>;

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
