import type { Timing } from '../model/instrument';
import type { LineSettings, Place } from '../model/line';
import { DONE, fail, type LineProblem, type PortProblem, type Result } from '../model/problem';
import type { Clock } from './clock';
import { Exchanger, type Terms } from './exchanger';
import { LineQueue, type Turns } from './line-queue';
import type { Link } from './link';
import { holdEnd, type Peer } from './peer';
import { RetriedRead } from './read';
import type { Reply } from './reply';
import type { Request } from './request';
import { GENEROUS_GAP_MS } from './timing';
import type { Traffic } from './traffic';
import { Wire } from './wire';

/** A reply up to this late is never taken for the answer to a later request. */
export const LATE_REPLY_MS = 3000;

/** Writing to flash takes an instrument far longer than reading. */
const WRITE_ALLOWANCE_MS = 1500;

/** A silence this long, just as another instrument's poll falls due, could leave that one stale. */
const LONG_WAIT_MS = 1200;

export interface TransactOptions extends Timing {
  /** For reads. A write is sent once, whatever happens. */
  readonly attempts?: number;
  /** For reads: after how many silences in a row to give up, unless something has answered. */
  readonly silences?: number;
  /** For a poll, which cannot wait 3 s for every lost reply: it asks until its answers bear each other out. */
  readonly polled?: boolean;
  /** For an instrument that must not be sent this read again any sooner. */
  readonly spacingMs?: number;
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
 * and asked for again. Only a poll of an instrument that is never late does not wait: see `Ballot`.
 */
export class Master {
  onLost: () => void = () => undefined;
  private readonly wire: Wire;
  private readonly exchanger: Exchanger;
  private readonly observers = new Set<(traffic: Traffic) => void>();
  private readonly queue: LineQueue;

  constructor(
    link: Link,
    private readonly clock: Clock,
  ) {
    this.wire = new Wire(link, clock);
    this.queue = new LineQueue(this.wire, clock);
    this.wire.onLost = () => this.onLost();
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
  peer(
    place: Place,
  ): Pick<Peer, 'usualAllowanceMs' | 'latencyMs' | 'gapMs' | 'briskAllowanceMs' | 'losesReplies'> {
    return this.exchanger.peer(place);
  }

  /** When this instrument can next be polled without the line standing idle for a late reply. */
  readyAt(place: Place): number {
    const [peer, now] = [this.exchanger.peer(place), this.clock.now()];
    return peer.isPunctual(now) ? -Infinity : Math.max(holdEnd(peer.owed(now)), peer.drainUntil);
  }

  /** While the work runs, its reads give the line up to these turns, or to none. A write never does. */
  sharing<T>(turns: Turns | undefined, work: () => Promise<T>): Promise<T> {
    return this.queue.sharing(turns, work);
  }

  /** Before something that keeps the line for seconds: lets in the turns that are due, or soon will be. */
  giveWay(place: Place): Promise<Result<void, PortProblem>> {
    return this.queue.add(place.line, () => this.queue.afterNextTurn(place, false));
  }

  /** While this stays the same, no other work has had the line. */
  get turnsTaken(): number {
    return this.queue.turnsTaken;
  }

  select(line: LineSettings): Promise<Result<void, PortProblem>> {
    return this.queue.add(line, () => Promise.resolve(DONE));
  }

  /** Sends nothing, and reports what it hears to the observers. */
  listen(line: LineSettings, ms: number): Promise<Result<void, PortProblem>> {
    return this.queue.add(line, async () => {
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
    this.queue.add(place.line, () =>
      request.writes ? this.write(place, request, options) : this.read(place, request, options),
    );

  /** Ends the exchange in progress. Every request from now on fails. */
  stop(problem: PortProblem = { code: 'port-lost' }): void {
    this.wire.abandon(problem);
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
    const held = await this.wire.hold(() => holdEnd(peer.refusable(this.clock.now(), request)));
    if (!held.ok) return held;
    const outcome = await this.exchanger.exchange(place, request, terms, () => true);
    return outcome?.result ?? fail({ code: 'line-busy' });
  }

  private read(
    place: Place,
    request: Request,
    options: TransactOptions,
  ): Promise<Result<Reply, LineProblem>> {
    const peer = this.exchanger.peer(place);
    const terms = (inDoubt: boolean): Terms =>
      readTerms(peer, request, options, { now: this.clock.now(), inDoubt });
    return new RetriedRead(this.wire, this.exchanger, this.clock, {
      place,
      request,
      attempts: options.attempts,
      silences: options.silences,
      probing: options.probing,
      polled: options.polled,
      spacingMs: options.spacingMs,
      hold: async (midRead, end) => {
        if (terms(false).allowanceMs > LONG_WAIT_MS) await this.queue.afterNextTurn(place, midRead);
        return this.queue.hold(place, midRead, end);
      },
      terms,
    }).run();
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
    options.allowanceMs ?? (options.polled ? peer.pollAllowanceMs(now) : peer.allowanceMs),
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
