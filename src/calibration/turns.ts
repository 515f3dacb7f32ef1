import type { Ending } from '../model/calibration';
import type { Step } from '../model/calibration-flow';

/** Unwinds a procedure that has been cancelled or cut off. */
class Stopped extends Error {}

/** The step on screen, and the procedure's wait for the user's answer to it. */
export class StepTurns<Reply> {
  turn = 0;
  stopped: Ending | undefined;
  private shown: Step = { kind: 'busy' };
  private waiter: { resolve(reply: Reply): void; reject(error: Stopped): void } | undefined;

  constructor(private readonly onStep: () => void) {}

  get step(): Step {
    return this.shown;
  }

  set step(step: Step) {
    this.shown = step;
    this.onStep();
  }

  isOpen(turn: number): boolean {
    return turn === this.turn && this.waiter !== undefined;
  }

  check(): void {
    if (this.stopped) throw new Stopped();
  }

  ask(step: Step): Promise<Reply> {
    this.check();
    this.turn++;
    this.step = step;
    return new Promise((resolve, reject) => (this.waiter = { resolve, reject }));
  }

  reply(reply: Reply): void {
    this.take()?.resolve(reply);
  }

  /** A write in progress is seen through first. */
  stop(ending: Ending): void {
    this.stopped ??= ending;
    this.take()?.reject(new Stopped());
  }

  private take(): StepTurns<Reply>['waiter'] {
    const { waiter } = this;
    this.waiter = undefined;
    if (waiter) this.step = { kind: 'busy' };
    return waiter;
  }
}
