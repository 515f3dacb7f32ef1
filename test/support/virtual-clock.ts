import type { Clock } from '../../src/modbus/clock';

const nextTask = () => new Promise((resolve) => setImmediate(resolve));

/** A clock that moves only when a test tells it to, and keeps fractions of a millisecond. */
export class VirtualClock implements Clock {
  /** Change it to make the wall clock jump. */
  wallOffset = Date.UTC(2026, 0, 15, 12);
  private time = 0;
  private timers: { at: number; callback: () => void }[] = [];

  /** Time stands still while `isBusy`: for work that takes real tasks, such as a database's. */
  constructor(private readonly isBusy: () => boolean = () => false) {}

  now() {
    return this.time;
  }

  wallTime() {
    return Math.floor(this.wallOffset + this.time);
  }

  after(ms: number, callback: () => void) {
    const timer = { at: this.time + Math.max(ms, 0), callback };
    this.timers.splice(this.timers.findLastIndex(({ at }) => at <= timer.at) + 1, 0, timer);
    return () => {
      const index = this.timers.indexOf(timer);
      if (index >= 0) this.timers.splice(index, 1);
    };
  }

  pause(ms: number) {
    return new Promise<void>((resolve) => this.after(ms, resolve));
  }

  /** Runs everything that falls due in the next `ms`. */
  async advance(ms: number) {
    const end = this.time + ms;
    await this.settle();
    while (this.timers.length > 0 && this.timers[0].at <= end) await this.fireNext();
    this.time = end;
  }

  /** Runs until the condition holds, and gives the time that took. Throws if it does not hold in time. */
  async until(condition: () => unknown, limitMs = 600_000) {
    const start = this.time;
    await this.settle();
    while (!condition()) {
      if (this.timers.length === 0 || this.timers[0].at > start + limitMs) {
        throw new Error(`Still waiting after ${limitMs} ms of virtual time for ${condition}`);
      }
      await this.fireNext();
    }
    return this.time - start;
  }

  /** Runs until the promise settles. A hang throws. */
  async run<T>(work: Promise<T>, limitMs?: number) {
    let settled = false;
    const done = () => (settled = true);
    work.then(done, done);
    await this.until(() => settled, limitMs);
    return work;
  }

  private async settle() {
    do await nextTask();
    while (this.isBusy());
  }

  private async fireNext() {
    const timer = this.timers.shift();
    this.time = Math.max(this.time, timer.at);
    timer.callback();
    await this.settle();
  }
}
