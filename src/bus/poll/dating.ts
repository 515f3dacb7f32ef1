import type { Clock } from '../../modbus/clock';
import type { Master } from '../../modbus/master';
import type { Exchange } from '../../modbus/traffic';
import type { Place } from '../../model/line';

/** An answered request that takes no longer than this has not been held up. */
const ORDINARY_MS = 400;
/** How much longer than usual a measurement may be held up, and still be of one moment. */
const LEEWAY_MS = 700;
/** An instrument that measures only every few seconds gives one moment's values for this share of that time. */
const SAME_MEASUREMENT = 2 / 3;
/** The values of a single read are of one moment however often it is sent. They are only dated too early. */
const SINGLE_READ_MS = 1500;
/** After this many held-up measurements in a row, that is how slow the instrument has become. */
const MOST_REPEATS = 2;

export interface Dated<T> {
  readonly time: number;
  readonly value: T;
}

/** The time over which one measurement's values were taken. */
class Span {
  /** When the first request that was answered was first sent. */
  from: number | undefined;
  /** The time from then to the last answer that ordinary exchanges do not account for. */
  delayMs = 0;
  /** Some read was sent more than once, so a delay need not be a stall. */
  repeated = false;
  /** It has asked for more than one thing. */
  varied = false;
  private lastRead: string | undefined;
  private beganAt = 0;
  private ordinaryMs = 0;
  /** A retry can be answered by the reply to the first try, so that is when the value may be from. */
  private tried: { readonly read: string; readonly time: number; readonly at: number } | undefined;

  constructor(private readonly clock: Clock) {}

  note({ request, time, durationMs, latencyMs = durationMs, problem }: Exchange): void {
    const read = request.pdu.join();
    this.repeated ||= read === this.lastRead;
    this.varied ||= (this.lastRead ?? read) !== read;
    this.lastRead = read;
    if (this.tried?.read !== read) this.tried = { read, time, at: this.clock.now() - durationMs };
    if (problem) return;
    // Where the master asks again, the answer that it keeps need not be the last.
    if (this.from === undefined) [this.from, this.beganAt] = [this.tried.time, this.tried.at];
    this.tried = undefined;
    // The clock of deadlines can stand still while the computer sleeps, and the wall clock can be set back.
    const spanMs = Math.max(this.clock.now() - this.beganAt, this.clock.wallTime() - this.from);
    // Listening on after a reply holds up only the values that are still to be read.
    const untilReplyMs = spanMs - (durationMs - latencyMs);
    this.delayMs = Math.max(untilReplyMs - this.ordinaryMs - ORDINARY_MS, 0);
    this.ordinaryMs += Math.min(durationMs, ORDINARY_MS);
  }
}

/**
 * Dates one instrument's measurements by their first request, so that no stall makes one look fresher than it is.
 * If the worker, the port or the computer stalls between that and the last reply, the values have no one time.
 */
export class Dating {
  private usualDelayMs = 0;
  private repeats = 0;

  constructor(private readonly clock: Clock) {}

  /** Gives nothing if the measurement was held up, and must be taken again. */
  async of<T>(
    master: Master,
    { address }: Place,
    shortestMs: number,
    measure: () => Promise<T>,
  ): Promise<Dated<T> | undefined> {
    const begun = this.clock.wallTime();
    const span = new Span(this.clock);
    const stopObserving = master.observe((traffic) => {
      if (traffic.kind === 'exchange' && traffic.place.address === address) span.note(traffic);
    });
    const value = await measure().finally(stopObserving);
    const retriesMs = Math.max(SAME_MEASUREMENT * shortestMs, span.varied ? 0 : SINGLE_READ_MS);
    const leewayMs = Math.max(LEEWAY_MS, span.repeated ? retriesMs : 0);
    if (span.delayMs > this.usualDelayMs + leewayMs && this.repeats++ < MOST_REPEATS) return undefined;
    this.usualDelayMs = span.delayMs;
    this.repeats = 0;
    return { time: span.from ?? begun, value };
  }
}
