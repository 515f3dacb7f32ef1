import { GENEROUS_GAP_MS } from './timing';

/** An ignored request counts 1, so chance losses seldom add up to it. Before any answer, one is enough. */
const CONVINCED = 4;
const EACH_ANSWER = 1 / 3;
const FIRST_ANSWERS = 2000;
const MOST_MISTAKES = 2;

const isPrompt = (idleMs: number): boolean => idleMs < GENEROUS_GAP_MS - 1;

/** Tells an instrument that ignores a request soon after other traffic from a line that loses replies. */
export class PauseNeed {
  private suspicion = CONVINCED - 1;
  /** For how many more answers the pause is kept. It is then tried without, each time after longer. */
  private keptFor = 0;
  private nextKeptFor = FIRST_ANSWERS;
  private mistakes = 0;

  get gapMs(): number {
    return this.keptFor > 0 ? GENEROUS_GAP_MS : 0;
  }

  answeredAfter(idleMs: number): void {
    if (isPrompt(idleMs)) this.suspicion = Math.max(this.suspicion - EACH_ANSWER, 0);
    this.keptFor = Math.max(this.keptFor - 1, 0);
  }

  /** A request after this much silence went unanswered, and its retry after a long one did not. */
  ignoredAfter(idleMs: number): void {
    if (isPrompt(idleMs)) {
      if (++this.suspicion < CONVINCED) return;
      this.suspicion = CONVINCED - 1;
      this.keptFor = this.nextKeptFor;
      this.nextKeptFor *= 4;
    } else if (this.keptFor > 0 && this.mistakes++ < MOST_MISTAKES) {
      // The pause did not help, so the earlier silences may have been losses too.
      this.keptFor = 0;
      this.suspicion = CONVINCED / 2;
    }
  }
}
