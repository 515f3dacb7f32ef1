import type { Place } from '../model/line';
import {
  endsSending,
  fail,
  isSilence,
  ok,
  type LineProblem,
  type PortProblem,
  type Result,
} from '../model/problem';
import { Ballot, doubtAbout } from './ballot';
import type { Clock } from './clock';
import type { Exchanger, ExchangeOutcome, Terms } from './exchanger';
import { holdEnd, likelyUntil, type Debt, type Peer } from './peer';
import { GENEROUS_GAP_MS } from './timing';
import type { Reply } from './reply';
import type { Request } from './request';
import type { Wire } from './wire';

const ATTEMPTS = 4;
/** Silence is slow to find out about, so it is given fewer tries than a damaged or busy reply. */
const SILENCES = { usual: 2, polled: 3, polledOnLossyLine: 5 };
/** The rounds beyond the attempts are for answers that are thrown away, and for giving way to another master. */
const ROUNDS = ATTEMPTS + 3;
const BUSY_PAUSE_MS = 60;
const ACKNOWLEDGE = 5;
const BUSY = 6;

interface ReadOrder {
  readonly place: Place;
  readonly request: Request;
  readonly attempts?: number;
  readonly silences?: number;
  /** Silence is a likely answer. */
  readonly probing?: boolean;
  /** It may ask several times over instead of waiting for a late reply. */
  readonly polled?: boolean;
  readonly spacingMs?: number;
  /** Listens until a time. Other work may have the line meanwhile, even if that time has passed. */
  hold(midRead: boolean, end: () => number): Promise<Result<void, PortProblem>>;
  /** For the next try. It is in doubt while a late reply could still pass for its answer. */
  terms(inDoubt: boolean): Terms;
}

type ReadState =
  /** Listening until no reply to an earlier request is likely. Each round starts here. */
  | { readonly name: 'holding' }
  | { readonly name: 'asking' }
  /** An answer came, which may be one of these late replies. */
  | { readonly name: 'doubted'; readonly doubts: readonly Debt[] }
  /** The same, from an instrument that is never late. */
  | {
      readonly name: 'voting';
      readonly outcome: ExchangeOutcome;
      readonly answer: Reply;
      readonly doubts: readonly Debt[];
    }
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
  /** When its first try was sent. */
  private began = Infinity;
  private attemptsLeft: number;
  private roundsLeft = ROUNDS;
  private lastProblem: LineProblem = { code: 'line-busy' };
  /** For each try that has gone unanswered since the last vote, how long the line was idle before it. */
  private silences: number[] = [];
  private askedAt = NaN;
  private refusalChecked = false;
  /** Undefined once it has been given up. */
  private ballot: Ballot | undefined;
  private oddlyTimed = 0;

  constructor(
    private readonly wire: Wire,
    private readonly exchanger: Exchanger,
    private readonly clock: Clock,
    private readonly order: ReadOrder,
  ) {
    this.peer = exchanger.peer(order.place);
    if (order.polled && !order.probing) this.ballot = new Ballot();
    this.attemptsLeft = order.attempts ?? Math.max(ATTEMPTS, this.mostSilences);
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
      case 'voting':
        return this.voting(state);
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
    const { request, spacingMs = 0 } = this.order;
    const held = await this.order.hold(this.began < Infinity, () =>
      Math.max(this.rivalsLikelyUntil(), this.peer.drainUntil, this.peer.sentAt(request) + spacingMs),
    );
    return held.ok ? { name: 'asking' } : done(held);
  }

  private rivalsLikelyUntil(): number {
    if (this.mayVote) return -Infinity;
    // A probe's likely silence holds up no other probe, but it does hold up a read whose value will be believed.
    return this.order.probing
      ? holdEnd(this.rivals())
      : Math.max(-Infinity, ...this.rivals().map(likelyUntil));
  }

  private async asking(): Promise<ReadState> {
    const { place, request } = this.order;
    const { mayVote } = this;
    if (!mayVote && this.ballot?.size) return this.giveUpVote();
    const doubts = this.rivals();
    const inDoubt = doubts.length > 0;
    const usual = this.order.terms(inDoubt && !mayVote);
    // Other work may have had the line since the silence, which may have been for want of a pause.
    const terms = isSilence(this.lastProblem)
      ? { ...usual, gapMs: Math.max(usual.gapMs, GENEROUS_GAP_MS) }
      : usual;
    const outcome = await this.exchanger.exchange(place, request, terms, () => {
      if (!this.rivals().every((debt) => doubts.includes(debt))) return false;
      this.askedAt = this.clock.now();
      this.began = Math.min(this.began, this.askedAt);
      this.peer.sent(request, this.askedAt);
      return true;
    });
    if (!outcome) return HOLDING;
    if (!this.order.probing) this.peer.asked(this.clock.now(), outcome.unanswered);
    if (!outcome.unanswered) this.expectRetrysReply(terms);

    const { result } = outcome;
    if (!result.ok && result.problem.code !== 'refused')
      return { name: 'failed', outcome, problem: result.problem };
    const answer = mayVote && answerIn(outcome, place);
    if (answer && (inDoubt || this.ballot?.size || this.couldBe(answer).length > 0))
      return { name: 'voting', outcome, answer, doubts: [...new Set([...doubts, ...this.couldBe(answer)])] };
    if (inDoubt) return { name: 'doubted', doubts };
    return { name: result.ok || this.refusalChecked ? 'answered' : 'refused', outcome };
  }

  /** Only an answer that comes at the instrument's usual time, and alone, has a vote. */
  private async voting({ outcome, answer, doubts }: ReadState & { name: 'voting' }): Promise<ReadState> {
    const { peer, ballot, clock } = this;
    const { result, latencyMs = Infinity } = outcome;
    const spareMs = peer.punctualMs - latencyMs;
    const listen = (ms: number): Promise<unknown> => this.wire.until(clock.now() + ms, () => !this.mayVote);
    if (!peer.isOnTime(latencyMs)) {
      this.expectOwnReply();
      if (++this.oddlyTimed > 1 || latencyMs > peer.usualAllowanceMs) peer.wasLate(clock.now());
      await listen(peer.usualAllowanceMs);
      return this.mayVote ? HOLDING : this.giveUpVote();
    }
    this.learnFrom(outcome);
    if (!result.ok && isBusy(result.problem)) {
      await listen(spareMs);
      return { name: 'failed', outcome, problem: result.problem };
    }
    ballot?.add(answer);
    this.silences = [];
    this.attemptsLeft = Math.max(ATTEMPTS, this.mostSilences);
    this.roundsLeft = ROUNDS;
    const winner =
      doubts.length === 0
        ? answer
        : ballot?.winner(doubtAbout(doubts, this.order.request, peer.silencesInARow(clock.now())));
    if (!winner) return ballot?.isFull ? this.giveUpVote() : HOLDING;
    // If each answer has been the one to the try before, the last try's own comes now.
    await listen(spareMs);
    if (!this.mayVote) return this.giveUpVote();
    peer.outvote(peer.owed(clock.now(), this.order.request), clock.now());
    const { exception } = winner;
    return done(exception === undefined ? ok(winner) : fail({ code: 'refused', exception }));
  }

  private giveUpVote(): ReadState {
    for (let left = this.ballot?.size ?? 0; left > 0; left--) this.expectOwnReply();
    this.ballot = undefined;
    this.attemptsLeft = Math.max(this.attemptsLeft, 2);
    return HOLDING;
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
    await this.order.hold(true, () => holdEnd(peer.owed(this.clock.now()).filter((debt) => debt === own)));
    return HOLDING;
  }

  private answered(outcome: ExchangeOutcome): ReadState {
    const { result, latencyMs = 0 } = outcome;
    const { peer } = this;
    const wasRetried = this.ownDebts().length > 0;
    // After a retry, the answer may be an earlier try's, so its time is no measure of the instrument.
    if (!wasRetried || this.silences.length > 0) this.learnFrom(outcome);
    if (wasRetried && peer.latencyMs > 0 && latencyMs > peer.usualAllowanceMs) peer.wasLate(this.clock.now());
    return !result.ok && isBusy(result.problem)
      ? { name: 'failed', outcome, problem: result.problem }
      : done(result);
  }

  private failed({ unanswered, idleMs }: ExchangeOutcome, problem: LineProblem): ReadState {
    // Once could be chance. Twice is how this instrument answers.
    const oddAgain = problem.code === 'odd-reply' && this.lastProblem.code === 'odd-reply';
    if (oddAgain || endsSending(problem) || problem.code === 'line-busy') return done(fail(problem));
    this.lastProblem = problem;
    this.attemptsLeft--;
    if (unanswered) {
      // Until a poll's last try, a silence is likelier a lost reply than a slow one.
      if (!this.order.probing && (!this.mayVote || this.silences.length + 2 === this.mostSilences))
        this.peer.timedOut();
      this.silences.push(idleMs);
      if (this.silences.length >= this.mostSilences) return done(fail(problem));
    }
    return isBusy(problem) && this.attemptsLeft > 0 ? { name: 'pausing' } : HOLDING;
  }

  private async pausing(): Promise<ReadState> {
    await this.wire.until(this.clock.now() + BUSY_PAUSE_MS, () => false);
    return HOLDING;
  }

  private get mayVote(): boolean {
    return this.ballot !== undefined && this.peer.isPunctual(this.clock.now());
  }

  private get mostSilences(): number {
    const { silences, polled, probing } = this.order;
    if (silences !== undefined && !this.ballot?.size) return silences;
    if (!polled || probing) return SILENCES.usual;
    return this.peer.losesReplies(this.clock.now()) ? SILENCES.polledOnLossyLine : SILENCES.polled;
  }

  private learnFrom({ latencyMs, idleMs }: ExchangeOutcome): void {
    const [ignored] = this.silences;
    if (ignored !== undefined) this.peer.ignoredRequestAfter(ignored, this.clock.now());
    else if (latencyMs !== undefined) this.peer.answered(latencyMs, idleMs);
  }

  /** The earlier reads' replies that this answer could be. All refusals look alike. */
  private couldBe({ exception }: Reply): readonly Debt[] {
    const rivals = this.rivals();
    if (exception === undefined) return rivals;
    return this.peer
      .refusable(this.clock.now(), this.order.request)
      .filter(
        (debt) => rivals.includes(debt) || (debt.sentAt < this.began && this.askedAt < likelyUntil(debt)),
      );
  }

  /** What was heard may have been another's reply, so the last try's own may still come. */
  private expectOwnReply(): void {
    const sentAt = this.askedAt;
    this.peer.owe({ request: this.order.request, sentAt, holdUntil: sentAt + this.order.terms(true).holdMs });
  }

  /** A late reply to an earlier try of this same read is a good answer to it. Any other is not. */
  private rivals(): readonly Debt[] {
    return this.peer
      .owed(this.clock.now(), this.order.request)
      .filter((debt) => debt.foreign || debt.sentAt < this.began);
  }

  private ownDebts(): readonly Debt[] {
    return this.peer
      .owed(this.clock.now(), this.order.request)
      .filter(({ sentAt, foreign }) => !foreign && sentAt >= this.began);
  }

  /** If what a retry heard was an earlier try's reply, the retry's own takes as long again. */
  private expectRetrysReply({ holdMs }: Terms): void {
    const now = this.clock.now();
    const own = this.ownDebts();
    if (own[0]) this.peer.renew(own, now + Math.max(holdMs, now - own[0].sentAt));
  }
}

function answerIn({ result }: ExchangeOutcome, { address }: Place): Reply | undefined {
  if (result.ok) return result.value;
  if (result.problem.code !== 'refused') return undefined;
  return { address, data: new Uint8Array(), exception: result.problem.exception, start: 0, end: 0 };
}

function isBusy(problem: LineProblem): boolean {
  return problem.code === 'refused' && (problem.exception === BUSY || problem.exception === ACKNOWLEDGE);
}
