import type { Request } from './request';

/** The wait for an instrument that has never answered, and so may be a slow one. */
export const PATIENT_MS = 1000;
/** The wait where silence is the likely answer, and a slow instrument must still not be missed. */
export const SLOW_REPLY_MS = 700;
const MIN_ALLOWANCE_MS = 150;
const MAX_ALLOWANCE_MS = 2500;

/** Enough for the instruments that need 10-40 ms between requests. */
export const GENEROUS_GAP_MS = 45;

const PROMPT_ANSWERS = 10;
const FIRST_GAP_ANSWERS = 2000;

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
}

/** Until when its reply is not too late to be likely. */
export function likelyUntil({ sentAt, holdUntil, foreign }: Debt): number {
  return foreign ? holdUntil : Math.max(holdUntil, sentAt + PATIENT_MS);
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
  private slowestMs: number | undefined;
  private backoff = 1;
  /** Requests that came soon after other traffic, and were answered, since the last that was not. */
  private promptAnswers = 0;
  /** For how many more answers the pause is kept. It is then tried without, each time after longer. */
  private gapFor = 0;
  private nextGapFor = FIRST_GAP_ANSWERS;
  private debts: Debt[] = [];
  /** The latest read of each shape, newest first. */
  private reads: Debt[] = [];
  private second: { readonly at: number; readonly lagMs: number } | undefined;

  /** Silence that this instrument turned out to need before a request. */
  get gapMs(): number {
    return this.gapFor > 0 ? GENEROUS_GAP_MS : 0;
  }

  /** The slowest of its recent replies. */
  get latencyMs(): number {
    return this.slowestMs ?? 0;
  }

  /** The allowance that has been enough, without the doubling that timeouts add. */
  get usualAllowanceMs(): number {
    return Math.min(Math.max(MIN_ALLOWANCE_MS, 2 * this.latencyMs), MAX_ALLOWANCE_MS);
  }

  get allowanceMs(): number {
    if (this.slowestMs === undefined) return PATIENT_MS;
    return Math.min(this.usualAllowanceMs * this.backoff, MAX_ALLOWANCE_MS);
  }

  /** Only for a reply whose request is certain: after a retry, it could belong to either (Karn's rule). */
  answered(latencyMs: number, idleMs = Infinity): void {
    this.slowestMs = Math.max(latencyMs, 0.95 * this.latencyMs);
    if (idleMs < GENEROUS_GAP_MS - 1) this.promptAnswers++;
    this.gapFor = Math.max(this.gapFor - 1, 0);
    this.backoff = 1;
  }

  /** A late reply was overheard. It could answer any request of its shape, so only the latest says how late. */
  answeredLate(now: number, request: Request): void {
    const asked = this.expected(now).filter((debt) => !debt.foreign && sameShape(debt.request, request));
    this.answered(Math.min(MAX_ALLOWANCE_MS, ...asked.map(({ sentAt }) => now - sentAt)));
  }

  timedOut(): void {
    this.backoff = Math.min(this.backoff * 2, 8);
  }

  /** A request after this little silence went unanswered, and its retry after a long one did not. */
  ignoredRequestAfter(idleMs: number): void {
    if (idleMs >= GENEROUS_GAP_MS - 1) return;
    // After many prompt answers, one silence is a lost frame and no more.
    if (this.promptAnswers < PROMPT_ANSWERS) {
      this.gapFor = this.nextGapFor;
      this.nextGapFor *= 4;
    }
    this.promptAnswers = 0;
  }

  read(request: Request, sentAt: number): void {
    const others = this.readsSince(sentAt - SECOND_REPLY_MS).filter(
      (read) => !sameShape(read.request, request),
    );
    this.reads = [{ request, sentAt, holdUntil: sentAt, paid: true }, ...others];
  }

  /** Every reply that could still be overheard: those outstanding, and second ones to recent reads. */
  expected(now: number): readonly Debt[] {
    return [...this.owed(now), ...this.readsSince(now - SECOND_REPLY_MS)];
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
    const owed = this.owed(debt.sentAt);
    // Another master has one request out at a time, and a reply is likelier to be to that than to an old one.
    this.debts = debt.foreign ? [debt, ...owed.filter(({ foreign }) => !foreign)] : [...owed, debt];
  }

  /** The replies outstanding; with a request, those that could pass for its answer. */
  owed(now: number, request?: Request): readonly Debt[] {
    return this.debts.filter(
      (debt) => now - debt.sentAt < DEBT_MS && (request === undefined || sameShape(debt.request, request)),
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

  settle(debts: readonly Debt[]): void {
    this.debts = this.debts.filter((debt) => !debts.includes(debt));
  }

  private readsSince(time: number): Debt[] {
    return this.reads.filter(({ sentAt }) => sentAt > time);
  }
}
