import type { Place } from '../model/line';
import { fail, type LineProblem, type Result } from '../model/problem';
import type { Clock } from './clock';
import type { Exchanger, ExchangeOutcome, Terms } from './exchanger';
import { holdEnd, likelyUntil, type Debt, type Peer } from './peer';
import type { Reply } from './reply';
import type { Request } from './request';
import type { Wire } from './wire';

const ATTEMPTS = 4;
/** Silence is slow to find out about, so it is given fewer tries than a damaged or busy reply. */
const SILENT_ATTEMPTS = 2;
/** The rounds beyond the attempts are for answers that are thrown away, and for giving way to another master. */
const ROUNDS = ATTEMPTS + 3;
const BUSY_PAUSE_MS = 60;
const ACKNOWLEDGE = 5;
const BUSY = 6;

export interface ReadOrder {
  readonly place: Place;
  readonly request: Request;
  readonly attempts?: number;
  /** Silence is a likely answer. */
  readonly probing?: boolean;
  /** For the next try. It is in doubt while a late reply could still pass for its answer. */
  terms(inDoubt: boolean): Terms;
}

type ReadState =
  /** Listening until no reply to an earlier request is likely. Each round starts here. */
  | { readonly name: 'holding' }
  | { readonly name: 'asking' }
  /** An answer came, which may be one of these late replies. */
  | { readonly name: 'doubted'; readonly doubts: readonly Debt[] }
  /** The first refusal, which may be to an earlier read. */
  | { readonly name: 'refused'; readonly outcome: ExchangeOutcome }
  /** A value or a refusal that is known to be this read's. */
  | { readonly name: 'answered'; readonly outcome: ExchangeOutcome }
  | { readonly name: 'failed'; readonly outcome: ExchangeOutcome; readonly problem: LineProblem }
  /** Giving a busy instrument time. */
  | { readonly name: 'pausing' }
  | { readonly name: 'done'; readonly result: Result<Reply, LineProblem> };

const HOLDING: ReadState = { name: 'holding' };

const done = (result: Result<Reply, LineProblem>): ReadState => ({ name: 'done', result });

/** One read with all of its tries. Each state has a method of its name, which gives the next state. */
export class RetriedRead {
  private readonly peer: Peer;
  private readonly began: number;
  private attemptsLeft: number;
  private roundsLeft = ROUNDS;
  private lastProblem: LineProblem = { code: 'line-busy' };
  /** The tries that went unanswered. */
  private readonly silences: { readonly askedAt: number; readonly idleMs: number }[] = [];
  private askedAt = NaN;
  private refusalChecked = false;

  constructor(
    private readonly wire: Wire,
    private readonly exchanger: Exchanger,
    private readonly clock: Clock,
    private readonly order: ReadOrder,
  ) {
    this.peer = exchanger.peer(order.place);
    this.began = clock.now();
    this.attemptsLeft = order.attempts ?? ATTEMPTS;
  }

  async run(): Promise<Result<Reply, LineProblem>> {
    let state = HOLDING;
    while (state.name !== 'done') state = await this.step(state);
    return state.result;
  }

  private step(state: Exclude<ReadState, { name: 'done' }>): ReadState | Promise<ReadState> {
    switch (state.name) {
      case 'holding':
        return this.holding();
      case 'asking':
        return this.asking();
      case 'doubted':
        return this.doubted(state.doubts);
      case 'refused':
        return this.refused(state.outcome);
      case 'answered':
        return this.answered(state.outcome);
      case 'failed':
        return this.failed(state.outcome, state.problem);
      case 'pausing':
        return this.pausing();
    }
  }

  private async holding(): Promise<ReadState> {
    if (this.attemptsLeft <= 0 || this.roundsLeft === 0) return done(fail(this.lastProblem));
    this.roundsLeft--;
    // A probe's likely silence holds up no other probe, but it does hold up a read whose value will be believed.
    const held = await this.wire.hold(() =>
      this.order.probing ? holdEnd(this.rivals()) : Math.max(-Infinity, ...this.rivals().map(likelyUntil)),
    );
    return held.ok ? { name: 'asking' } : done(held);
  }

  private async asking(): Promise<ReadState> {
    const doubts = this.rivals();
    const inDoubt = doubts.length > 0;
    const terms = this.order.terms(inDoubt);
    const mayStart = (): boolean => this.rivals().every((debt) => doubts.includes(debt));
    this.askedAt = this.clock.now();
    const outcome = await this.exchanger.exchange(this.order.place, this.order.request, terms, mayStart);
    if (!outcome) return HOLDING;
    if (!inDoubt && !outcome.unanswered) this.expectRetrysReply(terms);

    const { result } = outcome;
    if (!result.ok && result.problem.code !== 'refused')
      return { name: 'failed', outcome, problem: result.problem };
    if (inDoubt) return { name: 'doubted', doubts };
    return { name: result.ok || this.refusalChecked ? 'answered' : 'refused', outcome };
  }

  private doubted(doubts: readonly Debt[]): ReadState {
    this.peer.settle(doubts);
    // Something is there, which makes a retry worth its time.
    this.attemptsLeft = Math.max(this.attemptsLeft, 2);
    return HOLDING;
  }

  /**
   * All refusals look alike, so this one may be to an earlier read of any shape, and this read's own reply still on
   * its way. If so, that reply is given as long again, and the read is sent anew.
   */
  private async refused(outcome: ExchangeOutcome): Promise<ReadState> {
    const { peer, began } = this;
    const { request } = this.order;
    this.refusalChecked = true;
    const now = this.clock.now();
    const other = peer.refusable(now, request).find((debt) => debt.sentAt < began && now < likelyUntil(debt));
    if (!other) return { name: 'answered', outcome };
    const own = { request, sentAt: now, holdUntil: now + (now - other.sentAt) };
    peer.owe(own);
    await this.wire.hold(() => holdEnd(peer.owed(this.clock.now()).filter((debt) => debt === own)));
    return HOLDING;
  }

  private answered(outcome: ExchangeOutcome): ReadState {
    const { result, latencyMs, idleMs } = outcome;
    const [ignored] = this.silences;
    if (ignored) this.peer.ignoredRequestAfter(ignored.idleMs);
    else if (latencyMs !== undefined) this.peer.answered(latencyMs, idleMs);
    return !result.ok && isBusy(result.problem)
      ? { name: 'failed', outcome, problem: result.problem }
      : done(result);
  }

  private failed({ unanswered, idleMs }: ExchangeOutcome, problem: LineProblem): ReadState {
    // Once could be chance. Twice is how this instrument answers.
    const oddAgain = problem.code === 'odd-reply' && this.lastProblem.code === 'odd-reply';
    if (oddAgain || problem.code === 'port-lost' || problem.code === 'line-busy') return done(fail(problem));
    this.lastProblem = problem;
    this.attemptsLeft--;
    if (unanswered) {
      if (!this.order.probing) this.peer.timedOut();
      this.silences.push({ askedAt: this.askedAt, idleMs });
      if (this.silences.length === SILENT_ATTEMPTS) return done(fail(problem));
    }
    return isBusy(problem) && this.attemptsLeft > 0 ? { name: 'pausing' } : HOLDING;
  }

  private async pausing(): Promise<ReadState> {
    await this.wire.until(this.clock.now() + BUSY_PAUSE_MS, () => false);
    return HOLDING;
  }

  /** A late reply to an earlier try of this same read is a good answer to it. Any other is not. */
  private rivals(): readonly Debt[] {
    return this.peer
      .owed(this.clock.now(), this.order.request)
      .filter((debt) => debt.foreign || debt.sentAt < this.began);
  }

  /** If what a retry heard was the silent try's reply, the retry's own takes as long again. */
  private expectRetrysReply({ holdMs }: Terms): void {
    const [silent] = this.silences;
    if (!silent) return;
    const now = this.clock.now();
    this.peer.renew(this.peer.owed(now, this.order.request), now + Math.max(holdMs, now - silent.askedAt));
  }
}

function isBusy(problem: LineProblem): boolean {
  return problem.code === 'refused' && (problem.exception === BUSY || problem.exception === ACKNOWLEDGE);
}
