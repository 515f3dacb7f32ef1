import { wrap, type Remote } from 'comlink';
import { fail } from '../model/problem';
import type { Lifeline } from './lifeline';

const PULSE_MS = 1000;
/** Counted as well as timed, because after a sleep much time has passed and the worker has had none of it. */
const MISSED_PULSES = 3;
const ENDED = fail({ code: 'worker-ended' });

export interface WorkerEvents {
  /** An error that the worker did not catch, and outlived. */
  onError(detail: string): void;
  /** It was killed, did not load, or has hung and been stopped. Told once. */
  onEnd(): void;
}

/** Once the site's data has been cleared, a page no longer sees the locks of new workers. Only pulses tell then. */
async function isHeld(lock: string): Promise<boolean> {
  const { held = [] } = await navigator.locks.query().catch((): LockManagerSnapshot => ({}));
  return held.some(({ name }) => name === lock);
}

/** One life of a worker. Every call is answered: with `worker-ended`, if the worker cannot do it. */
export class WatchedWorker<Api> {
  readonly api: Remote<Api>;
  ended = false;
  /** Resolves once an ended worker has let go of its locks and its port. One that hangs may take long to. */
  gone: Promise<unknown> = Promise.resolve();
  private readonly waiting = new Set<(answer: typeof ENDED) => void>();
  private readonly lifeline: Remote<Lifeline>;
  private timer: ReturnType<typeof setInterval> | undefined;
  private unanswered: { readonly since: number; pulses: number } | undefined;

  constructor(
    private readonly worker: Worker,
    private readonly patienceMs: number,
    private readonly events: WorkerEvents,
  ) {
    const remote = wrap<Api & Lifeline>(worker);
    this.lifeline = remote;
    this.api = this.guarded(remote as Remote<Api>);
    worker.addEventListener('error', ({ message }) => {
      if (this.timer === undefined) this.end();
      else events.onError(message);
    });
    void this.watch();
  }

  /** The same remote object, with the guarantee of an answer. Its methods must all give a `Result`. */
  guarded<T extends object>(remote: T): T {
    return new Proxy(remote, {
      get: (target, key): unknown => {
        // An object with a `then` would be taken for a promise.
        const member: unknown = key === 'then' ? undefined : Reflect.get(target, key);
        return typeof member === 'function' ? this.guarded(member) : member;
      },
      apply: (target, _this, args: unknown[]) =>
        this.answer(
          () => Reflect.apply(target as () => Promise<unknown>, undefined, args) as Promise<unknown>,
        ),
    });
  }

  private answer(call: () => Promise<unknown>): Promise<unknown> {
    if (this.ended) return Promise.resolve(ENDED);
    return new Promise((resolve, reject) => {
      this.waiting.add(resolve);
      call()
        .then(resolve, reject)
        .finally(() => this.waiting.delete(resolve));
    });
  }

  /** Loading may take any time, so patience is counted from the first answer. */
  private async watch(): Promise<void> {
    const lock = await this.lifeline.pulse();
    if (this.ended) return;
    this.timer = setInterval(() => this.feelPulse(), PULSE_MS);
    if (lock !== undefined && (await isHeld(lock)))
      this.gone = navigator.locks.request(lock, () => this.end());
  }

  private feelPulse(): void {
    const { unanswered } = this;
    if (!unanswered) {
      this.unanswered = { since: performance.now(), pulses: 0 };
      void this.lifeline.pulse().then(() => (this.unanswered = undefined));
    } else if (
      ++unanswered.pulses >= MISSED_PULSES &&
      performance.now() - unanswered.since >= this.patienceMs
    ) {
      this.end();
    }
  }

  private end(): void {
    if (this.ended) return;
    this.ended = true;
    clearInterval(this.timer);
    this.worker.terminate();
    for (const resolve of this.waiting) resolve(ENDED);
    this.waiting.clear();
    this.events.onEnd();
  }
}
