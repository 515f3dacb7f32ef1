import { proxy, wrap, type Remote } from 'comlink';
import { errorDetail, fail, type Problem, type Result } from '../model/problem';
import type { WorkerEnd } from './protocol';

const PULSE_MS = 1000;
/** Counted as well as timed, because after a sleep much time has passed and the worker has had none of it. */
const MISSED_PULSES = 3;
const ENDED = fail({ code: 'worker-ended' });

export interface WorkerEvents {
  /** An error that the worker did not catch, and outlived. */
  onError(detail: string): void;
  /** It was killed, did not load, or has hung and been stopped. Told once. */
  onEnd(): void;
  /** A service has answered a call with this. */
  onProblem?(problem: Problem): void;
}

/** Once the site's data has been cleared, a page no longer sees the locks of new workers. Only pulses tell then. */
async function isHeld(lock: string): Promise<boolean> {
  const { held = [] } = await navigator.locks.query().catch((): LockManagerSnapshot => ({}));
  return held.some(({ name }) => name === lock);
}

/** One life of a worker. Every call is answered: with `worker-ended`, if the worker cannot do it. */
export class WatchedWorker<Services> {
  ended = false;
  /** Resolves once an ended worker has let go of its locks and its port. One that hangs may take long to. */
  gone: Promise<unknown> = Promise.resolve();
  private readonly waiting = new Set<(answer: typeof ENDED) => void>();
  private readonly remote: Remote<WorkerEnd>;
  private calls = 0;
  private retiring = false;
  private timer: ReturnType<typeof setInterval> | undefined;
  private unanswered: { readonly since: number; pulses: number } | undefined;

  constructor(
    private readonly worker: Worker,
    private readonly patienceMs: number,
    private readonly events: WorkerEvents,
  ) {
    this.remote = wrap<WorkerEnd>(worker);
    worker.addEventListener('error', ({ message }) => {
      if (this.timer === undefined) this.end();
      else events.onError(message);
    });
    void this.watch();
  }

  /**
   * Arguments are copied, but for functions, which the worker can call, and one `AbortSignal`. A call whose signal
   * is aborted still gets the service's own answer, which may tell what was done by then.
   */
  call(service: keyof Services & string, method: string, args: readonly unknown[]): Promise<Result<unknown>> {
    if (this.ended) return Promise.resolve(ENDED);
    const signal = args.find((arg) => arg instanceof AbortSignal);
    if (signal?.aborted) return Promise.resolve(fail({ code: 'cancelled' }));
    const header = { id: ++this.calls, service, method, signalAt: signal && args.indexOf(signal) };
    const sent = args.map((arg) =>
      arg === signal ? undefined : typeof arg === 'function' ? proxy(arg) : arg,
    );
    const abort = (): void => void this.remote.abort(header.id);
    signal?.addEventListener('abort', abort);
    return new Promise((resolve) => {
      const answer = (result: Result<unknown>): void => {
        this.waiting.delete(answer);
        signal?.removeEventListener('abort', abort);
        resolve(result);
        if (!result.ok) this.events.onProblem?.(result.problem);
        if (this.retiring && this.waiting.size === 0) this.end();
      };
      this.waiting.add(answer);
      // It rejects if an argument or the answer cannot be copied.
      this.remote
        .call(header, ...sent)
        .then(answer, (error: unknown) => answer(fail({ code: 'internal', detail: errorDetail(error) })));
    });
  }

  end(): void {
    if (this.ended) return;
    this.ended = true;
    clearInterval(this.timer);
    this.worker.terminate();
    for (const answer of this.waiting) answer(ENDED);
    this.events.onEnd();
  }

  /** Ends it once every call has been answered. */
  retire(): void {
    this.retiring = true;
    if (this.waiting.size === 0) this.end();
  }

  /** Loading may take any time, so patience is counted from the first answer. */
  private async watch(): Promise<void> {
    const lock = await this.remote.pulse();
    if (this.ended) return;
    this.timer = setInterval(() => this.feelPulse(), PULSE_MS);
    if (lock !== undefined && (await isHeld(lock)))
      this.gone = navigator.locks.request(lock, () => this.end());
  }

  private feelPulse(): void {
    const { unanswered } = this;
    if (!unanswered) {
      this.unanswered = { since: performance.now(), pulses: 0 };
      void this.remote.pulse().then(() => (this.unanswered = undefined));
    } else if (
      ++unanswered.pulses >= MISSED_PULSES &&
      performance.now() - unanswered.since >= this.patienceMs
    ) {
      this.end();
    }
  }
}
