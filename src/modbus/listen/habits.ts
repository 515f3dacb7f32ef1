import { hexBytes } from '../codec';
import { readIn, replyHead } from './frames';

const KEPT = 8;
const SUCCESSORS_KEPT = 24;
/** A master that scans through registers must not fill the memory. */
const MOST_HABITS = 2000;

function keep(values: number[], value: number): void {
  if (values.push(value) > KEPT) values.shift();
}

/** What has been seen of one of another master's requests. */
export class Habit {
  readonly head: readonly number[];
  /** Equal for requests whose replies look alike. */
  readonly shape: string;
  asks = 0;
  /** Replies that could be read in one way only. */
  plainReplies = 0;
  private askedAt: number | undefined;
  private readonly pauses: number[] = [];
  /** The longest pause of late. A logger that reads in bursts has the same one after each. */
  private rest: { readonly ms: number; readonly at: number; readonly recurs: boolean } | undefined;
  private readonly latencies: number[] = [];
  /** The requests that came next. Undefined for a pause. */
  private readonly successors: (Habit | undefined)[] = [];

  constructor(request: Uint8Array) {
    this.head = replyHead(request);
    this.shape = this.head.join();
  }

  /** The second longest of late: neither a retry nor one outage is the pace. */
  get periodMs(): number | undefined {
    const [longest, second] = this.pauses.toSorted((a, b) => b - a);
    return this.rest?.recurs ? Math.max(this.rest.ms, second ?? 0) : (second ?? longest);
  }

  get latencyMs(): number | undefined {
    return this.latencies.toSorted((a, b) => a - b)[Math.floor((this.latencies.length - 1) / 3)];
  }

  asked(at: number): void {
    if (this.askedAt !== undefined) this.paused(at - this.askedAt, at);
    this.askedAt = at;
    this.asks++;
  }

  answered(latencyMs: number): void {
    keep(this.latencies, latencyMs);
  }

  followedBy(next: Habit | undefined): void {
    if (this.successors.push(next) > SUCCESSORS_KEPT) this.successors.shift();
  }

  isUsuallyFollowedBy(next: Habit | undefined): boolean {
    return 3 * this.successors.filter((each) => each === next).length >= this.successors.length;
  }

  /** Whether the request that usually comes next has a reply that looks like this one's. */
  get leadsToRival(): boolean {
    return this.successors.some(
      (next) => next !== this && next?.shape === this.shape && this.isUsuallyFollowedBy(next),
    );
  }

  private paused(ms: number, at: number): void {
    keep(this.pauses, ms);
    const rest = this.rest && at - ms - this.rest.at < this.rest.ms ? this.rest : undefined;
    const recurs = rest !== undefined && Math.abs(ms - rest.ms) <= rest.ms / 10;
    this.rest = rest && ms < rest.ms && !recurs ? rest : { ms, at, recurs };
  }
}

/** A write is the same request whatever its values. */
function keyOf(request: Uint8Array): string {
  return hexBytes(readIn(request) ? request.subarray(0, 6) : replyHead(request));
}

export class Habits {
  private readonly byKey = new Map<string, Habit>();
  private readonly shapes = new Map<string, number>();

  has(request: Uint8Array): boolean {
    return this.byKey.has(keyOf(request));
  }

  of(request: Uint8Array): Habit {
    const key = keyOf(request);
    const known = this.byKey.get(key);
    const habit = known ?? new Habit(request);
    if (!known) this.shapes.set(habit.shape, (this.shapes.get(habit.shape) ?? 0) + 1);
    // Kept in the order of their last use.
    this.byKey.delete(key);
    this.byKey.set(key, habit);
    if (this.byKey.size > MOST_HABITS) this.byKey.delete(this.byKey.keys().next().value ?? key);
    return habit;
  }

  /** The longest that this address usually takes over a read. */
  latencyAt(address: number | undefined): number {
    const own = [...this.byKey.values()].filter(({ head }) => head[0] === address);
    return Math.max(0, ...own.map(({ latencyMs = 0 }) => latencyMs));
  }

  /** Whether the master has been heard long enough to say that no other request's reply looks like this one's. */
  isUnrivalled(habit: Habit): boolean {
    return habit.asks >= 3 && this.shapes.get(habit.shape) === 1;
  }
}
