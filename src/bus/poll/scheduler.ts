import { Sleeper, type Clock } from '../../modbus/clock';
import type { Lull, Turns } from '../../modbus/line-queue';
import type { Master } from '../../modbus/master';
import { attempt, fail, type Result } from '../../model/problem';
import type { LineAccess } from '../device';
import type { Poller } from './poller';
import { PollRounds } from './rounds';
import { outOfTurn, turnMs } from './share';

/** A command keeps the line for at least this long at a time, so that a short one is never interrupted. */
const COMMAND_TURN_MS = 400;
/** Long work gives way itself between its reads. Within one, it is made to for a quick poll this late. */
const OVERDUE_MS = 900;
const IDLE_MS = 1000;

interface Job {
  run(): Promise<void>;
  cancel(): void;
}

/** Decides who talks when: the user's commands first, then polls that are due, then long work such as a search. */
export class Scheduler {
  private readonly rounds: PollRounds;
  private readonly commands: Job[] = [];
  private readonly longWork: Job[] = [];
  private readonly alarm: Sleeper;
  private longWorkUntil = -Infinity;
  private gaveWayAt = -Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly master: Master,
    private readonly pollers: () => readonly Poller[],
    polled: () => void,
  ) {
    this.alarm = new Sleeper(clock);
    this.rounds = new PollRounds(clock, master, { pollers, polled });
  }

  /** The poller that has the line, while its requests are ones that a sound instrument answers. */
  get polling(): Poller | undefined {
    const { current } = this.rounds;
    return current?.probing ? undefined : current;
  }

  /** Runs as soon as the poll in progress ends. No other command runs meanwhile, but polls do, between its reads. */
  command<T>(work: () => Promise<T>): Promise<Result<T>> {
    return this.enqueue(this.commands, () =>
      this.master.sharing(this.commandTurns(), work).finally(() => this.rounds.inHand.clear()),
    );
  }

  /** Runs when nothing else is due, one at a time. It must call `giveWay` between its requests. */
  background<T>(work: () => Promise<T>): Promise<Result<T>> {
    return this.enqueue(this.longWork, () => {
      this.gaveWayAt = this.clock.now();
      const turns = this.rounds.quickTurns(OVERDUE_MS, () => this.gaveWayAt);
      const wantedAt = (lull: Lull): number =>
        lull.midRead || lull.idleMs > 0 ? turns.wantedAt(lull) : Infinity;
      return this.master.sharing({ ...turns, wantedAt }, work);
    });
  }

  async giveWay(): Promise<void> {
    await this.runCommand();
    await this.rounds.run(outOfTurn(this.pollers()));
    if (this.clock.now() >= this.longWorkUntil) {
      await this.runRound();
      await this.rounds.run(outOfTurn(this.pollers()));
    }
    this.gaveWayAt = this.clock.now();
  }

  /** For a command about one instrument: until the command ends, nothing at its address is polled. */
  sharedLine(id: string): LineAccess {
    this.rounds.inHand.add(id);
    return this.master;
  }

  /** Something has changed that may make a poll due sooner. */
  wake(): void {
    this.longWorkUntil = -Infinity;
    this.alarm.wake();
  }

  stop(): void {
    this.rounds.stopped = true;
    for (const job of [...this.commands.splice(0), ...this.longWork.splice(0)]) job.cancel();
    this.wake();
  }

  /** Resolves once stopped. */
  async run(): Promise<void> {
    while (!this.rounds.stopped) {
      await this.runCommand();
      await this.runRound();
      await this.longWork.shift()?.run();
      await this.rest();
    }
  }

  private async rest(): Promise<void> {
    if (this.rounds.stopped || this.commands.length > 0 || this.longWork.length > 0) return;
    const waitMs = Math.min(IDLE_MS, this.rounds.dueAt(this.pollers()) - this.clock.now());
    if (waitMs > 0) await this.alarm.wait(waitMs);
  }

  private enqueue<T>(queue: Job[], work: () => Promise<T>): Promise<Result<T>> {
    return new Promise((resolve) => {
      const job = {
        run: () => attempt(work).then(resolve),
        cancel: () => resolve(fail({ code: 'not-connected' })),
      };
      if (this.rounds.stopped) job.cancel();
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
    if (!this.pollers().some(this.rounds.isDue)) return;
    await this.rounds.run(this.pollers(), () => this.runCommand());
    const now = this.clock.now();
    this.longWorkUntil = now + turnMs(now - startedAt, this.pollers());
  }

  private commandTurns(): Turns {
    const { rounds, clock } = this;
    const firstUntil = clock.now() + COMMAND_TURN_MS;
    let until = firstUntil;
    const isRoundDue = (lull: Lull): boolean => lull.idleMs > 0 || clock.now() >= until;
    const wanting = (lull: Lull): readonly Poller[] =>
      isRoundDue(lull) ? rounds.free(lull) : clock.now() < firstUntil ? [] : outOfTurn(rounds.free(lull));
    return {
      wantedAt: (lull) => rounds.dueAt(wanting(lull)),
      take: async (lull) => {
        const [startedAt, isRound] = [clock.now(), isRoundDue(lull)];
        await rounds.run(wanting(lull));
        const now = clock.now();
        if (isRound) until = now + Math.max(turnMs(now - startedAt, this.pollers()), COMMAND_TURN_MS);
      },
    };
  }
}
