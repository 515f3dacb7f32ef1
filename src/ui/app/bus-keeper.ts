import { useCards } from '../../i18n/language';
import type { Catalogue } from '../../instruments/catalogue';
import type { AppState } from '../../model/bus-state';
import type { LastStop, Losses, Unstored } from '../../model/log-status';
import { errorDetail, type Problem } from '../../model/problem';
import { isShutOut } from '../../model/storage-problem';
import { client } from '../../workers/client';
import type { Client } from '../../workers/protocol';
import type { ArchiveServices } from '../../workers/services';
import { startBusWorker, type BusWorker } from '../../workers/start';
import { UnstoredNote } from '../logging/unstored-note';
import type { Revisions } from './revisions';

/** Before the bus worker is started again. It doubles while the worker keeps ending. */
const RETRY_MS = { first: 250, longest: 8000 };
/** Between tries at relieving a worker that is shut out of storage. */
const RELIEF_MS = 3000;

interface BusKeeperHost {
  readonly demo: boolean;
  /** It takes in the maps before the state that names them is shown. */
  readonly catalogue: Catalogue;
  readonly revisions: Revisions;
  readonly relief: Client<ArchiveServices['relief']>;
  changed(): void;
  crashed(detail: string): void;
}

function together(earlier: Losses, later: Losses): Losses {
  return { dropped: earlier.dropped + later.dropped, erasedAt: later.erasedAt ?? earlier.erasedAt };
}

/** Keeps a bus worker running, and holds what it last said. */
export class BusKeeper {
  worker: BusWorker;
  /** Undefined until the bus worker has first spoken. */
  state: AppState | undefined;
  /** Why no bus worker is running. `state` is then the last that one sent. */
  down: Problem | undefined;
  /** How many bus workers this page has started. */
  starts = 0;
  /** When one last ended while it was logging, until the user has seen that. */
  restartedAt: number | undefined;
  /** The readings that a bus worker held in memory when it ended. */
  lost: Unstored | undefined;
  private readonly unstored: UnstoredNote;
  private losses: Losses = { dropped: 0 };
  private reliefDue = 0;
  private retryMs = RETRY_MS.first;
  private failedAt = -Infinity;
  /** The last worker ended while it was logging, and no other has marked that gap yet. */
  private crashUnmarked = false;
  /** Once a state has waited for the cards' words, all do, so that none overtakes another. */
  private cardWords: Promise<void> | undefined;

  constructor(private readonly host: BusKeeperHost) {
    this.unstored = new UnstoredNote(host.demo);
    this.worker = this.start();
  }

  private start(): BusWorker {
    this.starts++;
    const worker: BusWorker = startBusWorker({
      onError: (detail) => this.host.crashed(detail),
      onEnd: () => worker === this.worker && this.ended(),
    });
    void this.openSession(worker);
    return worker;
  }

  private async openSession(worker: BusWorker): Promise<void> {
    const bus = client(() => worker, 'bus');
    const { catalogue } = this.host;
    // Each worker counts from the beginning, so maps from an earlier one have no revision.
    let mapsRevision = catalogue.maps.length > 0 ? undefined : 0;
    const onState = async (state: AppState): Promise<void> => {
      const maps = state.mapsRevision === mapsRevision ? undefined : await bus.maps();
      if (maps?.ok) {
        await catalogue.setMaps(maps.value);
        mapsRevision = state.mapsRevision;
      }
      const { instruments, alarms, connectedAt } = state;
      if (instruments.length > 0 || alarms.length > 0 || connectedAt !== undefined)
        this.cardWords ??= useCards().catch((error: unknown) => this.host.crashed(errorDetail(error)));
      await this.cardWords;
      if (worker.ended) return;
      this.state = { ...state, log: { ...state.log, ...together(this.losses, state.log) } };
      if (this.down) this.host.revisions.raiseAll();
      else this.host.revisions.raise(['state']);
      this.down = undefined;
      // That tab has marked the gap.
      if (state.connection.phase === 'other-tab') this.crashUnmarked = false;
      this.lost = state.log.lost ?? this.lost;
      this.unstored.write(state.log.unstored);
      if (isShutOut(state.log.problem) && performance.now() >= this.reliefDue) void this.relieve(worker);
      this.host.changed();
    };
    const lastStop = (): LastStop => {
      const crashed = this.crashUnmarked;
      this.crashUnmarked = false;
      return { crashed, unstored: this.unstored.takeOver() };
    };
    const started = await bus.start(this.host.demo, onState, lastStop);
    if (started.ok || worker.ended) return;
    this.down = started.problem;
    this.lost ??= await this.unstored.leftBehind();
    this.retry(() => (isShutOut(started.problem) ? this.replace(worker) : void this.openSession(worker)));
  }

  /** For one that never had a session, and so holds nothing. */
  private replace(worker: BusWorker): void {
    if (worker.ended) return;
    this.worker = this.start();
    worker.end();
  }

  /** The archive worker stores what it holds. Until that has worked, it goes on logging into memory. */
  private async relieve(worker: BusWorker): Promise<void> {
    this.reliefDue = Infinity;
    const { hasEntry, storeRecords, storeBatch } = this.host.relief;
    const losses = await client(() => worker, 'bus').relieve(hasEntry, storeRecords, storeBatch);
    this.reliefDue = performance.now() + RELIEF_MS;
    if (!losses.ok || !losses.value) return;
    this.losses = together(this.losses, losses.value);
    this.unstored.write(undefined);
    worker.end();
  }

  private ended(): void {
    this.down = { code: 'worker-ended' };
    if (this.state?.connection.phase === 'connected') {
      this.crashUnmarked = true;
      this.restartedAt = Date.now();
    }
    // Its last values are no longer the present ones.
    const connection = { phase: 'connecting' } as const;
    this.state &&= {
      ...this.state,
      connection,
      adapters: [
        { ...this.state.adapters[0], connection },
        ...this.state.adapters.slice(1).map((it) => ({ ...it, connection })),
      ],
      instruments: this.state.instruments.map((live) => ({ ...live, gap: live.gap ?? 'crashed' })),
    };
    this.host.revisions.raise(['state']);
    this.host.changed();
    // Any sooner, and the new one would take the old one for another tab that is logging.
    void this.worker.gone.then(() => this.retry(() => (this.worker = this.start())));
  }

  private retry(again: () => unknown): void {
    const keepsFailing = performance.now() - this.failedAt < 2 * RETRY_MS.longest;
    this.retryMs = keepsFailing ? Math.min(2 * this.retryMs, RETRY_MS.longest) : RETRY_MS.first;
    this.failedAt = performance.now();
    // A hidden page's timers can be a minute late.
    if (keepsFailing) setTimeout(again, this.retryMs);
    else again();
    this.host.changed();
  }
}
