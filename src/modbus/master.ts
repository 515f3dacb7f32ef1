import type { Timing } from '../model/instrument';
import type { LineSettings, Place } from '../model/line';
import { DONE, fail, type LineProblem, type PortProblem, type Result } from '../model/problem';
import type { Clock } from './clock';
import { Exchanger, type Outcome, type Terms } from './exchanger';
import type { Link } from './link';
import { GENEROUS_GAP_MS, likelyUntil, type Debt, type Peer } from './peer';
import type { Reply } from './reply';
import type { Request } from './request';
import type { Traffic } from './traffic';
import { Wire } from './wire';

/** A reply up to this late is never taken for the answer to a later request. */
export const LATE_REPLY_MS = 3000;

/** Writing to flash takes an instrument far longer than reading. */
const WRITE_ALLOWANCE_MS = 1500;

const READ_ATTEMPTS = 4;
/** Silence is slow to find out about, so it is given fewer tries than a damaged or busy reply. */
const SILENT_ATTEMPTS = 2;
const BUSY_PAUSE_MS = 60;
const ACKNOWLEDGE = 5;
const BUSY = 6;

export interface TransactOptions extends Timing {
  /** For reads. A write is sent once, whatever happens. */
  readonly attempts?: number;
  /** For a read that may take the instrument longer than its others do. */
  readonly leastAllowanceMs?: number;
  /** Silence is a likely answer, as in a search: it holds up no other probe, and teaches nothing about timing. */
  readonly probing?: boolean;
  /** Listen on after the reply, and count it as garbled if a second one follows. */
  readonly alone?: boolean;
  /** For a query address that is answered from the real one. */
  readonly anyAddress?: boolean;
}

/**
 * The Modbus RTU master: one request at a time, each with a deadline.
 *
 * RTU has no transaction number, so a reply that missed its deadline is a debt. While it is fresh, nothing
 * that it could pass for is asked of that address. If it is never seen, the next such answer is thrown away
 * and asked for again.
 */
export class Master {
  private readonly wire: Wire;
  private readonly exchanger: Exchanger;
  private readonly observers = new Set<(traffic: Traffic) => void>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    link: Link,
    private readonly clock: Clock,
    onLost: () => void = () => undefined,
  ) {
    this.wire = new Wire(link, clock);
    this.wire.onLost = onLost;
    this.exchanger = new Exchanger(this.wire, clock, (traffic) => {
      for (const observer of this.observers) observer(traffic);
    });
  }

  /** The line settings in force. */
  get line(): LineSettings | undefined {
    return this.wire.line;
  }

  get echoes(): boolean | undefined {
    return this.exchanger.echoes;
  }

  observe(observer: (traffic: Traffic) => void): () => void {
    this.observers.add(observer);
    return () => this.observers.delete(observer);
  }

  /** What has been learned about an instrument's timing. */
  peer(place: Place): Pick<Peer, 'usualAllowanceMs' | 'latencyMs' | 'gapMs'> {
    return this.exchanger.peer(place);
  }

  /** When this instrument can next be asked without the line standing idle for a late reply. */
  readyAt(place: Place): number {
    return holdEnd(this.exchanger.peer(place).owed(this.clock.now()));
  }

  select(line: LineSettings): Promise<Result<void, PortProblem>> {
    return this.enqueue(line, () => Promise.resolve(DONE));
  }

  /** Sends nothing, and reports what it hears to the observers. */
  listen(line: LineSettings, ms: number): Promise<Result<void, PortProblem>> {
    return this.enqueue(line, async () => {
      const result = await this.wire.until(this.clock.now() + ms, () => false);
      this.exchanger.examineIdleBytes(true);
      return result;
    });
  }

  readonly transact = (
    place: Place,
    request: Request,
    options: TransactOptions = {},
  ): Promise<Result<Reply, LineProblem>> =>
    this.enqueue(place.line, () =>
      request.writes ? this.write(place, request, options) : this.read(place, request, options),
    );

  /** Ends the exchange in progress. Every request from now on fails. */
  stop(): void {
    this.wire.abandon();
  }

  private enqueue<T, P extends LineProblem>(
    line: LineSettings,
    job: () => Promise<Result<T, P>>,
  ): Promise<Result<T, P | PortProblem>> {
    const run = this.queue.then(async () => {
      const selected = await this.wire.select(line);
      return selected.ok ? job() : selected;
    });
    this.queue = run.catch(() => undefined);
    return run;
  }

  private async write(
    place: Place,
    request: Request,
    options: TransactOptions,
  ): Promise<Result<Reply, LineProblem>> {
    const peer = this.exchanger.peer(place);
    const terms = {
      allowanceMs: Math.max(options.allowanceMs ?? peer.allowanceMs, WRITE_ALLOWANCE_MS),
      // A write is never repeated, so it must not be one that the instrument misses for coming too soon.
      gapMs: Math.max(options.gapMs ?? 0, GENEROUS_GAP_MS),
      holdMs: LATE_REPLY_MS,
      anyAddress: false,
      lingerMs: 0,
      alone: false,
      wary: false,
    };
    const held = await this.hold(() => holdEnd(peer.refusable(this.clock.now(), request)));
    if (!held.ok) return held;
    const outcome = await this.exchanger.exchange(place, request, terms, () => true);
    return outcome?.result ?? fail({ code: 'line-busy' });
  }

  private async read(
    place: Place,
    request: Request,
    options: TransactOptions,
  ): Promise<Result<Reply, LineProblem>> {
    const peer = this.exchanger.peer(place);
    const began = this.clock.now();
    // A late reply to an earlier try of this same read is a good answer to it. Any other is not.
    const rivals = (): readonly Debt[] =>
      peer.owed(this.clock.now(), request).filter((debt) => debt.foreign || debt.sentAt < began);
    let failed: { ok: false; problem: LineProblem } = { ok: false, problem: { code: 'line-busy' } };
    const silences: Outcome[] = [];
    let firstSentAt = began;
    let refusalChecked = false;
    let attempts = options.attempts ?? READ_ATTEMPTS;

    // The rounds beyond the attempts are for answers that are thrown away, and for giving way to another master.
    for (let round = 0; attempts > 0 && round < READ_ATTEMPTS + 3; round++) {
      // A probe's likely silence holds up no other probe, but it does hold up a read whose value will be believed.
      const held = await this.hold(() =>
        options.probing ? holdEnd(rivals()) : Math.max(-Infinity, ...rivals().map(likelyUntil)),
      );
      if (!held.ok) return held;
      const doubts = rivals();
      const terms = readTerms(peer, request, options, { now: this.clock.now(), inDoubt: doubts.length > 0 });
      const mayStart = (): boolean => rivals().every((debt) => doubts.includes(debt));
      if (silences.length === 0) firstSentAt = this.clock.now();
      const outcome = await this.exchanger.exchange(place, request, terms, mayStart);
      if (!outcome) continue;
      const { result } = outcome;
      if (silences.length > 0 && doubts.length === 0 && !outcome.unanswered) {
        const now = this.clock.now();
        // If that was the first try's reply, this one's takes as long again.
        peer.renew(peer.owed(now, request), now + Math.max(terms.holdMs, now - firstSentAt));
      }

      if (result.ok || result.problem.code === 'refused') {
        if (doubts.length > 0) {
          peer.settle(doubts);
          // Something is there, which makes a retry worth its time.
          attempts = Math.max(attempts, 2);
          continue;
        }
        if (!result.ok && !refusalChecked) {
          refusalChecked = true;
          if (await this.waitOutOtherRefusal(peer, request, began)) continue;
        }
        const [ignored] = silences;
        if (ignored) peer.ignoredRequestAfter(ignored.idleMs);
        else if (outcome.latencyMs !== undefined) peer.answered(outcome.latencyMs, outcome.idleMs);
        if (result.ok || !isBusy(result.problem)) return result;
      }
      // Once could be chance. Twice is how this instrument answers.
      if (result.problem.code === 'odd-reply' && failed.problem.code === 'odd-reply') return result;
      failed = result;
      attempts--;
      if (result.problem.code === 'port-lost' || result.problem.code === 'line-busy') break;
      if (outcome.unanswered) {
        if (!options.probing) peer.timedOut();
        if (silences.push(outcome) === SILENT_ATTEMPTS) break;
      }
      if (isBusy(result.problem) && attempts > 0)
        await this.wire.until(this.clock.now() + BUSY_PAUSE_MS, () => false);
    }
    return failed;
  }

  /**
   * All refusals look alike, so this one may be to an earlier read of any shape, and this read's own reply still on
   * its way. Tells whether that could be so, once that reply has had as long again.
   */
  private async waitOutOtherRefusal(peer: Peer, request: Request, began: number): Promise<boolean> {
    const now = this.clock.now();
    const other = peer.refusable(now, request).find((debt) => debt.sentAt < began && now < likelyUntil(debt));
    if (!other) return false;
    const own = { request, sentAt: now, holdUntil: now + (now - other.sentAt) };
    peer.owe(own);
    await this.hold(() => holdEnd(peer.owed(this.clock.now()).filter((debt) => debt === own)));
    return true;
  }

  /** Listens until a time, which comes sooner as debts are paid. */
  private hold(end: () => number): Promise<Result<void, PortProblem>> {
    return this.wire.until(end(), () => end() <= this.clock.now());
  }
}

function readTerms(
  peer: Peer,
  request: Request,
  options: TransactOptions,
  { now, inDoubt }: { now: number; inDoubt: boolean },
): Terms {
  const secondLagMs = peer.secondLagMs(now);
  const allowanceMs = Math.max(
    options.allowanceMs ?? peer.allowanceMs,
    options.leastAllowanceMs ?? 0,
    secondLagMs ?? 0,
  );
  const listensOut = inDoubt || options.alone === true || secondLagMs !== undefined;
  // If what comes first is a second instrument's reply to the read before, the true one is close behind.
  const wary = !options.probing && peer.followsLookalike(now, request);
  return {
    allowanceMs,
    gapMs: options.gapMs ?? peer.gapMs,
    holdMs: options.probing ? 0 : Math.max(LATE_REPLY_MS, 2 * allowanceMs),
    anyAddress: options.anyAddress ?? false,
    lingerMs: listensOut ? Infinity : wary ? Math.max(peer.latencyMs, 1) : 0,
    alone: !inDoubt && (listensOut || wary),
    wary,
  };
}

function holdEnd(debts: readonly Debt[]): number {
  return Math.max(-Infinity, ...debts.map((debt) => debt.holdUntil));
}

function isBusy(problem: LineProblem): boolean {
  return problem.code === 'refused' && (problem.exception === BUSY || problem.exception === ACKNOWLEDGE);
}
