/** Pairs another master's requests with their replies. RTU has no transaction number, so whatever is in doubt is dropped. */
import type { LineSettings } from '../../model/line';
import type { Clock } from '../clock';
import { LATE_REPLY_MS } from '../master';
import { wireMs } from '../timing';
import { Framer, type Framed } from './framer';
import { fits, isCopied, isRefusal, readIn } from './frames';
import { Habit, Habits } from './habits';
import { LateReplies } from './late-replies';

export interface AskedOnLine {
  readonly request: Uint8Array;
  readonly habit: Habit;
  /** When it ended, by `Clock.now`. */
  readonly at: number;
}

export interface HeardAnswer {
  readonly bytes: Uint8Array;
  readonly at: number;
  readonly latencyMs: number;
}

export interface PairSink {
  asked(asked: AskedOnLine): void;
  /** Follows each `asked`. With no answer, `silent` says that nothing came, not even something doubtful. */
  ended(asked: AskedOnLine, answer: HeardAnswer | undefined, silent: boolean): void;
  /** An intact reply whose request is not certain. */
  dropped(bytes: Uint8Array, at: number): void;
  junk(bytes: Uint8Array, at: number): void;
}

interface Turn extends AskedOnLine {
  readonly junk: number[];
  noise: boolean;
  /** It has had a reply, certain or not. */
  replied: boolean;
  answer?: HeardAnswer | undefined;
  /** A copy of a single write that came late. Only what follows shows whether it is the reply or the next try. */
  copy?: { readonly bytes: Uint8Array; readonly at: number } | undefined;
}

/** With no next request, a reply waits this long for a second one to spoil it. */
const ALONE_MS = 250;
/** A master waits longer than this before it gives up and asks something else. */
const SOONER_THAN_A_TIMEOUT_MS = 45;
/** USB packets move a reply by up to this. */
const JITTER_MS = 20;
/** Fewer stray bytes are a driver turning around. More may be, and from `request` on are taken for, a damaged request. */
const JUNK = { harmless: 2, request: 6 };

export class Pairing {
  private readonly framer: Framer;
  private readonly habits = new Habits();
  private readonly late = new LateReplies();
  private turn: Turn | undefined;
  private stopWaiting: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    readonly line: LineSettings,
    private readonly sink: PairSink,
  ) {
    this.framer = new Framer(clock, {
      expects: (start) => this.turn?.replied === false && fits(start, this.turn.habit.head),
      frame: (framed) => this.examine(framed),
      junk: (bytes, at) => {
        if (this.turn && this.turn.junk.length < 300) this.turn.junk.push(...bytes);
        sink.junk(bytes, at);
      },
    });
    this.late.missedSome(clock.now());
  }

  hear(bytes: Uint8Array): void {
    this.framer.push(bytes, wireMs(this.line, 1));
  }

  /** Something was on the wire that could not be read. */
  noise(): void {
    this.framer.settle();
    if (this.turn) this.turn.noise = true;
  }

  /** Bytes have been missed, or no more will come. */
  interrupt(): void {
    this.framer.clear();
    this.end(undefined);
    this.late.missedSome(this.clock.now());
  }

  private examine({ request, reply, at }: Framed): number {
    this.settleCopy(request, at);
    const { turn } = this;
    const due = reply && turn && !turn.replied && fits(reply, turn.habit.head);
    if (request && reply && isCopied(request)) {
      if (due && request[0] !== 0) this.copied(turn, reply, at);
      else this.begin(request, at);
    } else if (request && reply && (due || this.late.isOwed(reply, at)) && !this.habits.has(request)) {
      // As a request, it would have been heard before, after one of those replies.
      if (due && turn.habit.plainReplies >= 3) this.answer(reply, at);
      else {
        this.sink.dropped(reply, at);
        this.end(undefined);
        this.late.owe(new Habit(request), at);
      }
      return Math.max(request.length, reply.length);
    } else if (request) this.begin(request, at);
    else if (reply) {
      if (due) turn.habit.plainReplies++;
      this.answer(reply, at);
    }
    return (request ?? reply)?.length ?? 1;
  }

  private copied(turn: Turn, bytes: Uint8Array, at: number): void {
    const waitedMs = at - turn.at;
    const usualMs = this.habits.latencyAt(bytes[0]);
    if (waitedMs - wireMs(this.line, bytes.length) <= 1.25 * usualMs + SOONER_THAN_A_TIMEOUT_MS)
      this.answer(bytes, at);
    else if (bytes.join() !== turn.request.join()) this.begin(bytes, at);
    else {
      turn.copy = { bytes, at };
      this.endAfter(1.25 * waitedMs + 2 * JITTER_MS);
    }
  }

  /** After a reply a master soon goes on to something else. After a second try it waits as long again. */
  private settleCopy(next: Uint8Array | undefined, at: number): void {
    const { turn } = this;
    const copy = turn?.copy;
    if (!copy) return;
    turn.copy = undefined;
    const wentOn = next !== undefined && next.join() !== copy.bytes.join();
    if (wentOn && at - copy.at < 0.75 * (copy.at - turn.at)) this.answer(copy.bytes, copy.at);
    else this.begin(copy.bytes, copy.at);
  }

  private begin(request: Uint8Array, at: number): void {
    const habit = this.habits.of(request);
    habit.asked(at);
    this.end(habit);
    this.turn = { request, habit, at, junk: [], noise: false, replied: false };
    this.sink.asked(this.turn);
    this.endAfter(LATE_REPLY_MS + wireMs(this.line, 256));
  }

  private answer(bytes: Uint8Array, at: number): void {
    const { turn } = this;
    if (!turn || turn.replied || !fits(bytes, turn.habit.head)) {
      if (turn?.replied && fits(bytes, turn.habit.head) && turn.junk.length < JUNK.request) {
        this.withdraw(turn);
        this.late.answeredTwice(turn.habit, bytes, at);
      }
      this.sink.dropped(bytes, at);
      return;
    }
    const latencyMs = Math.max(at - turn.at - wireMs(this.line, bytes.length), 0);
    const certain = this.isCertain(turn, bytes, { at, latencyMs });
    // After a damaged request, this one's own reply may be still to come.
    turn.replied = turn.junk.length < JUNK.request;
    if (!certain) {
      this.sink.dropped(bytes, at);
      return;
    }
    turn.answer = { bytes, at, latencyMs };
    turn.junk.length = 0;
    this.endAfter(ALONE_MS);
  }

  private isCertain(
    { habit, junk, noise, request, at: askedAt }: Turn,
    reply: Uint8Array,
    { at, latencyMs }: Omit<HeardAnswer, 'bytes'>,
  ): boolean {
    if (junk.length >= JUNK.request) return false;
    const usualMs = habit.latencyMs;
    const onTime = usualMs !== undefined && Math.abs(latencyMs - usualMs) <= JITTER_MS + usualMs / 4;
    // A write's acknowledgement names its registers.
    if (!readIn(request) && !isRefusal(reply)) return true;
    if (this.late.mayPassFor(habit, { askedAt, at }, usualMs === undefined || onTime)) return false;
    habit.answered(latencyMs);
    const unrivalled = this.habits.isUnrivalled(habit);
    const mayBeRequest = junk.some((byte, index) => byte === reply[0] && junk[index + 1] === reply[1]);
    if (junk.length > JUNK.harmless || noise || mayBeRequest) return unrivalled && onTime;
    if (unrivalled) return true;
    // With no usual time to go by, values must leave no room for an unheard reply and the request after it.
    if (usualMs === undefined && !isRefusal(reply) && latencyMs > wireMs(this.line, reply.length + 8))
      return false;
    if (usualMs !== undefined && this.late.isWary(at)) return onTime;
    // Any later, this request may have gone unanswered and the next one unheard.
    return latencyMs <= 1.25 * (usualMs ?? 0) + SOONER_THAN_A_TIMEOUT_MS;
  }

  private withdraw(turn: Turn): void {
    if (turn.answer) this.sink.dropped(turn.answer.bytes, turn.answer.at);
    turn.answer = undefined;
  }

  private endAfter(ms: number): void {
    this.stopWaiting?.();
    this.stopWaiting = this.clock.after(ms, () => this.end(undefined));
  }

  private end(next: Habit | undefined): void {
    const { turn } = this;
    this.stopWaiting?.();
    this.turn = undefined;
    if (!turn) return;
    const { habit, junk, replied, at, copy } = turn;
    if (copy) this.sink.dropped(copy.bytes, copy.at);
    const nextIsKnown = junk.length < JUNK.request;
    // If this one's reply went unheard and the next request with it, the reply in hand is that request's.
    if (turn.answer && habit.leadsToRival && !(nextIsKnown && habit.isUsuallyFollowedBy(next))) {
      const { latencyMs, bytes } = turn.answer;
      const usualMs = habit.latencyMs ?? 0;
      const hidesOne = latencyMs > usualMs + (usualMs + wireMs(this.line, bytes.length + 8)) / 2 - JITTER_MS;
      if (nextIsKnown || hidesOne) this.withdraw(turn);
    }
    if (nextIsKnown) habit.followedBy(next);
    const spoilt = !replied && isDamagedReply(junk, habit);
    if (!replied && !spoilt) this.late.owe(habit, at);
    if (!spoilt && (junk.length >= JUNK.request || turn.noise)) this.late.missedSome(this.clock.now());
    this.sink.ended(turn, turn.answer, !replied && junk.length <= JUNK.harmless && !turn.noise);
  }
}

/** Of about the right length, and with a head that no damaged request would have. */
function isDamagedReply(junk: readonly number[], { head }: Habit): boolean {
  const [address, code, bytes = 0] = head;
  if (head.length !== 3 || Math.abs(junk.length - bytes - 5) > JUNK.harmless) return false;
  return [0, 1, 2].some((at) => junk[at] === address && junk[at + 1] === code && junk[at + 2] === bytes);
}
