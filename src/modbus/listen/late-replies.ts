import { LATE_REPLY_MS } from '../master';
import { fits } from './frames';
import type { Habit } from './habits';

/** A run of replies that may each be the one to the request before. */
interface Lag {
  /** When the first request went unanswered. */
  readonly since: number;
  /** From the run's last reply but one to the next request. */
  readonly pauseMs?: number;
  /** Its pauses have differed. An instrument that is one behind shows in a longer one, by a second reply. */
  readonly uneven?: boolean;
}

interface Debt {
  readonly habit: Habit;
  readonly at: number;
  readonly lag: Lag;
  /** No reply that could be its own has come yet. */
  fresh: boolean;
}

/** After this long with uneven pauses, replies that are never on time are the instrument's new way. */
const LONGEST_LAG_MS = 60_000;
const UNEVEN_MS = 45;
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

  owe(habit: Habit, at: number, lag?: Lag): void {
    this.expire(at);
    this.debts.push({ habit, at, lag: lag ?? { since: at }, fresh: lag === undefined });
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
  mayPassFor(habit: Habit, { askedAt, at }: { askedAt: number; at: number }, onTime: boolean): boolean {
    const doubled = this.doubled.get(habit.head[0]);
    if (doubled?.again && at < doubled.until) return true;
    this.expire(at);
    const alike = this.debts.filter((debt) => debt.habit.shape === habit.shape);
    const rivals = alike.filter((debt) => debt.habit !== habit);
    // A late reply to the same request holds the same registers, and is only older.
    if (rivals.length === 0) return alike.length > 0 && !onTime;
    const lag = prolonged(alike, askedAt);
    const hasLapsed = lag.uneven === true && at - lag.since >= LONGEST_LAG_MS;
    if (rivals.some(({ fresh }) => fresh) || (!onTime && !hasLapsed)) this.owe(habit, at, lag);
    for (const debt of rivals) debt.fresh = false;
    return true;
  }

  private expire(now: number): void {
    if (now - (this.debts[0]?.at ?? now) > LATE_REPLY_MS)
      this.debts = this.debts.filter(({ at }) => now - at <= LATE_REPLY_MS);
  }
}

/** The run that these debts are of, after one more request. */
function prolonged(debts: readonly Debt[], askedAt: number): Lag {
  const since = Math.max(...debts.map(({ lag }) => lag.since));
  const last = debts.at(-1);
  if (!last || last.fresh) return { since };
  const pauseMs = askedAt - last.at;
  const { pauseMs: before = pauseMs, uneven = false } = last.lag;
  return { since, pauseMs, uneven: uneven || Math.abs(pauseMs - before) > UNEVEN_MS + before / 4 };
}
