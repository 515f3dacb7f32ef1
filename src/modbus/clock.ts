/** Time is injected, so that a week of logging tests in milliseconds. */
export interface Clock {
  /** Milliseconds that never run backwards, with fractions. For deadlines and intervals. */
  now(): number;
  /** Whole milliseconds since 1970. For timestamps; it can jump either way. */
  wallTime(): number;
  /** Calls back once, no sooner than `ms` from now. Returns a function that cancels the call. */
  after(ms: number, callback: () => void): () => void;
  /** Waits like `sleep`, but to a fraction of a millisecond, at the cost of keeping the thread busy. */
  pause(ms: number): Promise<void>;
}

export function sleep(clock: Clock, ms: number): Promise<void> {
  return new Promise((resolve) => clock.after(ms, resolve));
}

/** Lets one waiter sleep until it is woken or its time is up. */
export class Sleeper {
  private ring: (() => void) | undefined;

  constructor(private readonly clock: Clock) {}

  wait(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.clock.after(ms, () => this.wake());
      this.ring = () => {
        cancel();
        resolve();
      };
    });
  }

  wake(): void {
    const ring = this.ring;
    this.ring = undefined;
    ring?.();
  }
}
