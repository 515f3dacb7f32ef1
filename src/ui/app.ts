/** The page's one connection to the workers, and the state that they send. */
import { proxy, type Remote } from 'comlink';
import { describeWith, problemText } from '../i18n/describe';
import { BUILT_IN } from '../instruments/built-in';
import { Catalogue } from '../instruments/catalogue';
import type { AppState } from '../model/bus-state';
import type { LastStop, Unstored } from '../model/log-status';
import type { Problem, Result } from '../model/problem';
import { startArchiveWorker, startBusWorker, type ArchiveWorker, type BusWorker } from '../workers/api';
import type { Services } from '../workers/bus-api';
import { UnstoredNote } from './logging/unstored-note';

export type Tone = 'info' | 'success' | 'warning' | 'danger';

export interface Notice {
  readonly tone: Tone;
  readonly text: string;
}

/** A value ages on screen by the page's own clock, so that it goes stale even if the worker hangs. */
const TICK_MS = 1000;

/** Before the bus worker is started again. It doubles while the worker keeps ending. */
const RETRY_MS = { first: 250, longest: 8000 };

class App extends EventTarget {
  readonly demo = new URLSearchParams(location.search).has('demo');
  /** It takes in the maps before the state that names them is shown. */
  readonly catalogue = new Catalogue(BUILT_IN);
  /** Undefined until the bus worker has first spoken. */
  state: AppState | undefined;
  /** The outcome of the user's last action. */
  notice: Notice | undefined;
  /** Why no bus worker is running. `state` is then the last that one sent. */
  busDown: Problem | undefined;
  /** How many bus workers this page has started. */
  busStarts = 0;
  /** When one last ended while it was logging, until the user has seen that. */
  restartedAt: number | undefined;
  /** The readings that a bus worker held in memory when it ended. */
  lost: Unstored | undefined;
  private readonly services = new Map<keyof Services, Promise<unknown>>();
  private readonly unstored = new UnstoredNote(this.demo);
  private busWorker = this.startBus();
  private archiveWorker: ArchiveWorker | undefined;
  private retryMs = RETRY_MS.first;
  private failedAt = -Infinity;
  /** The last worker ended while it was logging, and no other has marked that gap yet. */
  private crashUnmarked = false;

  constructor() {
    super();
    describeWith(this.catalogue);
    setInterval(() => this.changed(), TICK_MS);
    // The last event that a page can count on before it is closed or reloaded.
    document.addEventListener('visibilitychange', () => void this.bus.flush());
    window.addEventListener('beforeunload', (event) => {
      // On a reload the worker ends as the page is hidden. This event comes early enough for a commit.
      void this.bus.flush();
      if (this.state?.log.unstored && !this.busDown) event.preventDefault();
    });
  }

  get bus(): BusWorker['api'] {
    return this.busWorker.api;
  }

  /** Started on first use, to keep it out of the first screen, and again on the first use after it has ended. */
  get archive(): ArchiveWorker['api'] {
    if (!this.archiveWorker || this.archiveWorker.ended) {
      this.archiveWorker = startArchiveWorker({
        onError: (detail) => this.crashed(detail),
        onEnd: () => undefined,
      });
      void this.archiveWorker.api.open(this.demo);
    }
    return this.archiveWorker.api;
  }

  /** One of the bus worker's services, such as `await app.service('settings')`. Ask again for each call. */
  service<Name extends keyof Services>(name: Name): Promise<Remote<Services[Name]>> {
    const service = this.services.get(name) ?? this.loadService(name);
    this.services.set(name, service);
    return service as Promise<Remote<Services[Name]>>;
  }

  notify(notice: Notice | undefined): void {
    this.notice = notice;
    this.changed();
  }

  /** Shows why an action failed, and says whether it succeeded. */
  async report(action: Result<unknown> | Promise<Result<unknown>>): Promise<boolean> {
    const result = await action;
    if (!result.ok) this.notify({ tone: 'warning', text: problemText(result.problem) });
    return result.ok;
  }

  changed(): void {
    this.dispatchEvent(new Event('change'));
  }

  crashed(detail: string): void {
    this.notify({ tone: 'danger', text: problemText({ code: 'internal', detail }) });
  }

  /** With no bus worker running, it waits for the next. */
  private async loadService(name: keyof Services): Promise<unknown> {
    for (;;) {
      const worker = this.busWorker;
      const service = await worker.api.service(name).catch((error: unknown) => {
        if (this.busDown) return undefined;
        this.services.delete(name);
        throw error;
      });
      if (service && !worker.ended) return worker.guarded(service);
      await new Promise((resume) => this.addEventListener('change', resume, { once: true }));
    }
  }

  private startBus(): BusWorker {
    this.busStarts++;
    const worker = startBusWorker({
      onError: (detail) => this.crashed(detail),
      onEnd: () => this.busEnded(),
    });
    void this.openSession(worker);
    return worker;
  }

  private async openSession(worker: BusWorker): Promise<void> {
    const onState = proxy(async (state: AppState) => {
      if (state.mapsVersion !== (this.state?.mapsVersion ?? '')) {
        const maps = await worker.api.maps();
        if (maps.ok) await this.catalogue.setMaps(maps.value);
      }
      if (worker.ended) return;
      this.state = state;
      this.busDown = undefined;
      // That tab has marked the gap.
      if (state.connection.phase === 'other-tab') this.crashUnmarked = false;
      this.lost = state.log.lost ?? this.lost;
      this.unstored.write(state.log.unstored);
      this.changed();
    });
    const lastStop = proxy((): LastStop => {
      const crashed = this.crashUnmarked;
      this.crashUnmarked = false;
      return { crashed, unstored: this.unstored.takeOver() };
    });
    const started = await worker.api.start(this.demo, onState, lastStop);
    if (started.ok || worker.ended) return;
    this.busDown = started.problem;
    this.lost ??= await this.unstored.leftBehind();
    this.retry(() => void this.openSession(worker));
  }

  private busEnded(): void {
    this.busDown = { code: 'worker-ended' };
    this.services.clear();
    if (this.state?.connection.phase === 'connected') {
      this.crashUnmarked = true;
      this.restartedAt = Date.now();
    }
    // Its last values are no longer the present ones.
    this.state &&= {
      ...this.state,
      connection: { phase: 'connecting' },
      instruments: this.state.instruments.map((live) => ({ ...live, gap: live.gap ?? 'crashed' })),
    };
    this.changed();
    // Any sooner, and the new one would take the old one for another tab that is logging.
    void this.busWorker.gone.then(() => this.retry(() => (this.busWorker = this.startBus())));
  }

  private retry(again: () => unknown): void {
    const keepsFailing = performance.now() - this.failedAt < 2 * RETRY_MS.longest;
    this.retryMs = keepsFailing ? Math.min(2 * this.retryMs, RETRY_MS.longest) : RETRY_MS.first;
    this.failedAt = performance.now();
    // A hidden page's timers can be a minute late.
    if (keepsFailing) setTimeout(again, this.retryMs);
    else again();
    this.changed();
  }
}

export const app = new App();
