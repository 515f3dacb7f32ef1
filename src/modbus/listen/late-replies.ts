import { LATE_REPLY_MS } from '../master';
import { fits } from './frames';
import type { Habit } from './habits';

interface Debt {
  readonly habit: Habit;
  readonly at: number;
  /** When the first request went unanswered, if this one's reply may have been taken for that one's. */
  readonly since: number;
  /** No reply that could be its own has come yet. */
  fresh: boolean;
}

/** After this long, replies that are never on time are the instrument's new way, and not each one behind. */
const LONGEST_LAG_MS = 60_000;
/** Two replies to one request, twice in this time or in three scans, mean two instruments at one address. */
const SHARED_MS = 5000;

/**
 * The replies that another master's instruments still owe, and which could pass for the answer to a later request.
 * Only time ends a debt: a reply that comes out of turn may be to a request that was not heard.
 */
export class LateReplies {
  private debts: Debt[] = [];
  private missedAt = -Infinity;
  /** By address. */
  private readonly doubled = new Map<
    number | undefined,
    { readonly until: number; readonly again: boolean }
  >();

  owe(habit: Habit, at: number, since?: number): void {
    this.expire(at);
    this.debts.push({ habit, at, since: since ?? at, fresh: since === undefined });
  }

  /** There may have been requests that were not heard. */
  missedSome(at: number): void {
    this.missedAt = at;
  }

  isWary(at: number): boolean {
    return at - this.missedAt < LATE_REPLY_MS;
  }

  isOwed(reply: Uint8Array, at: number): boolean {
    this.expire(at);
    return this.debts.some(({ habit }) => fits(reply, habit.head));
  }

  answeredTwice({ head: [address], periodMs = 0 }: Habit, reply: Uint8Array, at: number): void {
    const before = this.doubled.get(address);
    const again = at < (before?.until ?? -Infinity);
    // One of the two may be a late one.
    if (this.isOwed(reply, at) && !(again && before?.again)) return;
    this.doubled.set(address, { until: at + Math.max(SHARED_MS, 3 * periodMs), again });
  }

  /** Whether the reply in hand may be another. If so, this request's own may be still to come. */
  mayPassFor(habit: Habit, at: number, onTime: boolean): boolean {
    const doubled = this.doubled.get(habit.head[0]);
    if (doubled?.again && at < doubled.until) return true;
    this.expire(at);
    const alike = this.debts.filter((debt) => debt.habit.shape === habit.shape);
    const rivals = alike.filter((debt) => debt.habit !== habit);
    // A late reply to the same request holds the same registers, and is only older.
    if (rivals.length === 0) return alike.length > 0 && !onTime;
    const since = Math.max(...rivals.map((debt) => debt.since));
    if (rivals.some(({ fresh }) => fresh) || (!onTime && at - since < LONGEST_LAG_MS))
      this.owe(habit, at, since);
    for (const debt of rivals) debt.fresh = false;
    return true;
  }

  private expire(now: number): void {
    if (now - (this.debts[0]?.at ?? now) > LATE_REPLY_MS)
      this.debts = this.debts.filter(({ at }) => now - at <= LATE_REPLY_MS);
  }
}
