import { Sleeper, type Clock } from '../modbus/clock';
import type { Master } from '../modbus/master';
import { lineLabel, sameLine, type LineSettings } from '../model/line';
import { attempt, fail, type Result } from '../model/problem';
import type { LineAccess } from './device';
import type { Poller } from './poller';

/** After a round of polls, long work keeps the line for twice as long, up to this. */
const LONGEST_TURN_MS = 1500;
/** For how long a command that shares the line keeps it, before the polls that are due get a turn. */
const LONGEST_HOLD_MS = 2000;
const IDLE_MS = 1000;
/** A round may change its order only if it takes less than this share of the interval, so that polls stay evenly spaced. */
const SHORT_ROUND = 0.5;

interface Job {
  run(): Promise<void>;
  cancel(): void;
}

/** Decides who talks when: the user's commands first, then polls that are due, then long work such as a search. */
export class Scheduler {
  private current: Poller | undefined;
  private readonly commands: Job[] = [];
  private readonly longWork: Job[] = [];
  private readonly alarm: Sleeper;
  private longWorkUntil = -Infinity;
  private stopped = false;

  constructor(
    private readonly clock: Clock,
    private readonly master: Master,
    private readonly pollers: () => readonly Poller[],
    private readonly polled: () => void,
  ) {
    this.alarm = new Sleeper(clock);
  }

  /** The poller that has the line, while its requests are ones that a sound instrument answers. */
  get polling(): Poller | undefined {
    return this.current?.probing ? undefined : this.current;
  }

  /** Runs as soon as the poll in progress ends, with the line to itself. */
  command<T>(work: () => Promise<T>): Promise<Result<T>> {
    return this.enqueue(this.commands, work);
  }

  /** Runs when nothing else is due, one at a time. It must call `giveWay` between its requests. */
  background<T>(work: () => Promise<T>): Promise<Result<T>> {
    return this.enqueue(this.longWork, work);
  }

  async giveWay(): Promise<void> {
    await this.runCommand();
    if (this.clock.now() >= this.longWorkUntil) await this.runRound();
  }

  /**
   * For a command about one instrument, so that a slow one does not stop the others' logging. No other command
   * runs meanwhile.
   */
  sharedLine(id: string): LineAccess {
    let since = this.clock.now();
    return {
      peer: (place) => this.master.peer(place),
      transact: async (place, request, options) => {
        if (this.clock.now() - since > LONGEST_HOLD_MS) {
          await this.pollDue(
            this.pollers().filter(
              ({ instrument }) => instrument.id !== id && instrument.address !== place.address,
            ),
          );
          since = this.clock.now();
        }
        return this.master.transact(place, request, options);
      },
    };
  }

  /** Something has changed that may make a poll due sooner. */
  wake(): void {
    this.longWorkUntil = -Infinity;
    this.alarm.wake();
  }

  stop(): void {
    this.stopped = true;
    for (const job of [...this.commands.splice(0), ...this.longWork.splice(0)]) job.cancel();
    this.wake();
  }

  /** Resolves once stopped. */
  async run(): Promise<void> {
    while (!this.stopped) {
      await this.runCommand();
      await this.runRound();
      await this.longWork.shift()?.run();
      await this.rest();
    }
  }

  private async rest(): Promise<void> {
    if (this.stopped || this.commands.length > 0 || this.longWork.length > 0) return;
    const now = this.clock.now();
    const waitMs = Math.min(IDLE_MS, ...this.pollers().map((poller) => poller.dueAt(this.master) - now));
    if (waitMs > 0) await this.alarm.wait(waitMs);
  }

  private enqueue<T>(queue: Job[], work: () => Promise<T>): Promise<Result<T>> {
    return new Promise((resolve) => {
      const job = {
        run: () => attempt(work).then(resolve),
        cancel: () => resolve(fail({ code: 'not-connected' })),
      };
      if (this.stopped) job.cancel();
      else queue.push(job);
      this.wake();
    });
  }

  /** One at a time between polls, so that a stream of commands cannot make the bench go stale. */
  private async runCommand(): Promise<void> {
    await this.commands.shift()?.run();
  }

  private async runRound(): Promise<void> {
    const startedAt = this.clock.now();
    if (!this.pollers().some(this.isDue)) return;
    await this.pollDue(this.pollers(), () => this.runCommand());
    const now = this.clock.now();
    this.longWorkUntil = now + Math.min(2 * (now - startedAt), LONGEST_TURN_MS);
  }

  private readonly isDue = (poller: Poller): boolean => poller.dueAt(this.master) <= this.clock.now() + 1e-6;

  private get lines(): LineSettings[] {
    return this.pollers().map(({ instrument }) => instrument.line);
  }

  /** Grouped by line settings, because each change reopens the port. A short round starts with those in force. */
  private inOrder(pollers: readonly Poller[]): Poller[] {
    const { lines } = this;
    const due = pollers.filter(this.isDue);
    const roundMs = due.reduce((sum, { tookMs }) => sum + tookMs, 0);
    const first = due.every(({ periodMs }) => roundMs < SHORT_ROUND * periodMs)
      ? this.master.line
      : undefined;
    return pollers
      .map((poller) => {
        const line = poller.lineAmong(lines);
        return { poller, key: first && sameLine(line, first) ? '' : lineLabel(line) };
      })
      .sort((a, b) => a.key.localeCompare(b.key))
      .map(({ poller }) => poller);
  }

  private async pollDue(pollers: readonly Poller[], between?: () => Promise<void>): Promise<void> {
    // Each is asked at its turn whether it is due, so that on a crowded bus all fall behind alike.
    for (const poller of this.inOrder(pollers)) {
      if (this.stopped) return;
      if (!this.pollers().includes(poller) || !this.isDue(poller)) continue;
      this.current = poller;
      await poller.poll(this.master, this.lines);
      this.current = undefined;
      this.polled();
      await between?.();
    }
  }
}
