import { sleep, type Clock } from '../modbus/clock';

/** Faster than this, changing digits cannot be read anyway. */
const MIN_SPACING_MS = 200;

/** Sends the page the latest state, one at a time, so that a busy or frozen page builds up no queue. */
export class Publisher {
  private sending = false;
  private due = false;

  constructor(
    private readonly clock: Clock,
    private readonly send: () => Promise<void> | void,
  ) {}

  readonly changed = (): void => {
    this.due = true;
    if (!this.sending) void this.publish();
  };

  private async publish(): Promise<void> {
    this.sending = true;
    try {
      // Lets the caller finish its change, and the next request go out, first.
      await sleep(this.clock, 1);
      while (this.due) {
        this.due = false;
        await Promise.all([this.send(), sleep(this.clock, MIN_SPACING_MS)]);
      }
    } finally {
      this.sending = false;
    }
  }
}
