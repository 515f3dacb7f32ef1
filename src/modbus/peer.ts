import { clamp } from 'es-toolkit';
import { PauseNeed } from './pause-need';
import type { Request } from './request';
import { PATIENT_MS } from './timing';

const MIN_ALLOWANCE_MS = 150;
const MAX_ALLOWANCE_MS = 2500;

/** How much slower than its slowest recent reply a usual one can be, and what USB packets add to that. */
const LEEWAY = 1.25;
const JITTER_MS = 20;

/** For how long replies that were asked for one after another can go on coming. */
const PIPELINE_MS = 3200;

/** For how long a late reply, or a lost one, is remembered. */
const MEMORY_MS = 120_000;

/** For how long after its request an unanswered reply is looked out for. */
const DEBT_MS = 30_000;

/** For how long after a read a second reply to it is looked out for, and for how long one is remembered. */
const SECOND_REPLY_MS = 3000;
const SHARED_MS = 30_000;

/** For how long after a read the next one of its shape listens on, in case a second reply got in first. */
const LOOKALIKE_MS = 600;

/** A reply that did not come in time, and still may. */
export interface Debt {
  readonly request: Request;
  readonly sentAt: number;
  /** Until then, nothing is asked that this reply could be mistaken for an answer to. */
  readonly holdUntil: number;
  /** Another master asked for it. */
  readonly foreign?: boolean;
  /** It has been answered already, so another reply comes from a second instrument. */
  readonly paid?: boolean;
  /** A later read of its shape has been answered, so it counts only for as long as it is likely. */
  readonly outvoted?: boolean;
}

/** Until when its reply is not too late to be likely. */
export function likelyUntil({ sentAt, holdUntil, foreign }: Debt): number {
  return foreign ? holdUntil : Math.max(holdUntil, sentAt + PATIENT_MS);
}

function isWrittenOff(debt: Debt, now: number): boolean {
  return debt.outvoted === true && now >= likelyUntil(debt);
}

/** When the last of these stops holding up other requests. */
export function holdEnd(debts: readonly Debt[]): number {
  return Math.max(-Infinity, ...debts.map((debt) => debt.holdUntil));
}

function sameShape(a: Request, b: Request): boolean {
  return a.replies.some(({ head, length }) =>
    b.replies.some((other) => other.length === length && other.head.join() === head.join()),
  );
}

/** What the master has learned about one address at one baud rate. */
export class Peer {
  /** Until then, replies may come that no debt stands for. */
  drainUntil = -Infinity;
  private votedAt = -Infinity;
  /** The longest recent run of silences, and the present one. */
  private run = { longest: 0, at: -Infinity, present: 0 };
  private slowestMs: number | undefined;
  private fastestMs = Infinity;
  private backoff = 1;
  private readonly pause = new PauseNeed();
  private lateAt = -Infinity;
  private lostAt = -Infinity;
  private lastSent: { readonly request: Request; readonly at: number } | undefined;
  private debts: Debt[] = [];
  /** The latest read of each shape, newest first. */
  private reads: Debt[] = [];
  private second: { readonly at: number; readonly lagMs: number } | undefined;

  /** Silence that this instrument turned out to need before a request. */
  get gapMs(): number {
    return this.pause.gapMs;
  }

  /** The slowest of its recent replies. */
  get latencyMs(): number {
    return this.slowestMs ?? 0;
  }

  /** The allowance that has been enough, without the doubling that timeouts add. */
  get usualAllowanceMs(): number {
    return clamp(2 * this.latencyMs, MIN_ALLOWANCE_MS, MAX_ALLOWANCE_MS);
  }

  /** Just enough for its usual reply, where many may have gone silent at once. */
  get briskAllowanceMs(): number | undefined {
    return this.slowestMs === undefined ? undefined : LEEWAY * this.slowestMs + 2;
  }

  /** A reply that takes longer is not its usual one. */
  get punctualMs(): number {
    return LEEWAY * this.latencyMs + JITTER_MS;
  }

  /** Nor is one that comes much sooner than its quickest. */
  isOnTime(latencyMs: number): boolean {
    return latencyMs <= this.punctualMs && latencyMs >= this.fastestMs / LEEWAY - JITTER_MS / 4;
  }

  /** Its replies come on time or not at all, and neither another master nor a second instrument is in the way. */
  isPunctual(now: number): boolean {
    return (
      this.slowestMs !== undefined &&
      now - this.lateAt > MEMORY_MS &&
      this.secondLagMs(now) === undefined &&
      !this.debts.some((debt) => debt.foreign && now - debt.sentAt < DEBT_MS)
    );
  }

  /** Whether a silence has lately turned out to be a lost reply. */
  losesReplies(now: number): boolean {
    return now - this.lostAt < MEMORY_MS;
  }

  get allowanceMs(): number {
    if (this.slowestMs === undefined) return PATIENT_MS;
    return Math.min(this.usualAllowanceMs * this.backoff, MAX_ALLOWANCE_MS);
  }

  /** Where replies are lost and never late, waiting longer for one only wastes the line. */
  pollAllowanceMs(now: number): number {
    if (this.backoff > 1 || !this.losesReplies(now) || !this.isPunctual(now)) return this.allowanceMs;
    return Math.min(this.punctualMs + 2 * JITTER_MS, this.allowanceMs);
  }

  /** Only for a reply whose request is certain: after a retry, it could belong to either (Karn's rule). */
  answered(latencyMs: number, idleMs = Infinity): void {
    this.slowestMs = Math.max(latencyMs, 0.95 * this.latencyMs);
    this.fastestMs = Math.min(latencyMs, 1.01 * this.fastestMs + 0.01);
    this.pause.answeredAfter(idleMs);
    this.backoff = 1;
  }

  /**
   * A late reply was overheard. It could answer any request of its shape, and a refusal any of its function, so only
   * the latest says how late.
   */
  answeredLate(now: number, request: Request, isRefusal: boolean): void {
    const asked = this.expected(now).filter((debt) => !debt.foreign && sameShape(debt.request, request));
    const refused = isRefusal ? this.refusable(now, request).filter(({ foreign }) => !foreign) : [];
    this.answered(Math.min(MAX_ALLOWANCE_MS, ...[...asked, ...refused].map(({ sentAt }) => now - sentAt)));
    // A probe's wait is short by design, so missing it is not being late.
    if (asked.some(({ sentAt, holdUntil }) => holdUntil > sentAt)) this.wasLate(now);
  }

  /** An answer has come at a time that only a late reply explains. */
  wasLate(now: number): void {
    // A vote may have taken late replies for its own, whose places are then held by replies that nothing expects.
    if (now - this.votedAt < PIPELINE_MS && this.lateAt <= this.votedAt)
      this.drainUntil = this.votedAt + PIPELINE_MS;
    this.lateAt = now;
  }

  /** Notes whether a request met silence. */
  asked(now: number, silent: boolean): void {
    const present = silent ? this.run.present + 1 : 0;
    const isLongest = present > 0 && present >= this.silencesInARow(now);
    this.run = isLongest ? { longest: present, at: now, present } : { ...this.run, present };
  }

  /** An instrument that has turned slow owes that many replies, and gives them one after another. */
  silencesInARow(now: number): number {
    return now - this.run.at < PIPELINE_MS ? this.run.longest : 0;
  }

  timedOut(): void {
    this.backoff = Math.min(this.backoff * 2, 8);
  }

  /** A request after this little silence went unanswered, and its retry after a long one did not. */
  ignoredRequestAfter(idleMs: number, now: number): void {
    this.pause.ignoredAfter(idleMs);
    this.lostAt = now;
  }

  sent(request: Request, now: number): void {
    this.lastSent = { request, at: now };
  }

  /** When this read was sent, if it was the last one. */
  sentAt({ pdu }: Request): number {
    return this.lastSent?.request.pdu.join() === pdu.join() ? this.lastSent.at : -Infinity;
  }

  read(request: Request, sentAt: number): void {
    const others = this.readsSince(sentAt - SECOND_REPLY_MS).filter(
      (read) => !sameShape(read.request, request),
    );
    this.reads = [{ request, sentAt, holdUntil: sentAt, paid: true }, ...others];
  }

  /** Every reply that could still be overheard: those outstanding, and second ones to recent reads. */
  expected(now: number): readonly Debt[] {
    const unlikely = this.debts.filter((debt) => isWrittenOff(debt, now) && now - debt.sentAt < DEBT_MS);
    return [...this.owed(now), ...unlikely, ...this.readsSince(now - SECOND_REPLY_MS)];
  }

  /** Whether a second instrument's reply to the last read could pass for the answer to this other one. */
  followsLookalike(now: number, request: Request): boolean {
    const last = this.readsSince(now - LOOKALIKE_MS)[0]?.request;
    return last !== undefined && sameShape(last, request) && last.pdu.join() !== request.pdu.join();
  }

  answeredTwice(now: number, lagMs: number): void {
    this.second = { at: now, lagMs };
  }

  /** How long after a request the second instrument answers, while one seems to share this address. */
  secondLagMs(now: number): number | undefined {
    return this.second && now - this.second.at < SHARED_MS ? this.second.lagMs : undefined;
  }

  owe(debt: Debt): void {
    const owed = this.debts.filter(({ sentAt }) => debt.sentAt - sentAt < DEBT_MS);
    // Another master has one request out at a time, and a reply is likelier to be to that than to an old one.
    this.debts = debt.foreign ? [debt, ...owed.filter(({ foreign }) => !foreign)] : [...owed, debt];
  }

  /** The replies outstanding; with a request, those that could pass for its answer. */
  owed(now: number, request?: Request): readonly Debt[] {
    return this.debts.filter(
      (debt) =>
        now - debt.sentAt < DEBT_MS &&
        !isWrittenOff(debt, now) &&
        (request === undefined || sameShape(debt.request, request)),
    );
  }

  /** The replies outstanding that, as a refusal, could pass for this request's. */
  refusable(now: number, request: Request): readonly Debt[] {
    return this.owed(now).filter((debt) => debt.request.pdu[0] === request.pdu[0]);
  }

  /** Whether a reply is outstanding, and not yet too late to be likely. */
  mayYetReply(now: number): boolean {
    return this.debts.some(({ sentAt, holdUntil }) => now < Math.max(holdUntil, sentAt + PATIENT_MS));
  }

  /** A retry was answered, perhaps by the earlier try's reply. Then its own is the one outstanding. */
  renew(debts: readonly Debt[], holdUntil: number): void {
    this.debts = this.debts.map((debt) => (debts.includes(debt) ? { ...debt, holdUntil } : debt));
  }

  outvote(debts: readonly Debt[], now: number): void {
    this.votedAt = now;
    this.debts = this.debts.map((debt) => (debts.includes(debt) ? { ...debt, outvoted: true } : debt));
  }

  settle(debts: readonly Debt[]): void {
    this.debts = this.debts.filter((debt) => !debts.includes(debt));
  }

  private readsSince(time: number): Debt[] {
    return this.reads.filter(({ sentAt }) => sentAt > time);
  }
}
