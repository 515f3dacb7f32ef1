import { wordsIn, type RegisterBlock } from '../../instruments/register-image';
import { isRefusal } from '../../modbus/listen/frames';
import type { Habit } from '../../modbus/listen/habits';
import type { HeardAnswer } from '../../modbus/listen/pairing';
import type { HeardRead } from '../../model/listening';
import type { Span } from '../../model/register-map';

export interface HeardBlock extends RegisterBlock {
  readonly habit: Habit;
  /** Of its reply, by `Clock.now` and by the wall clock. */
  readonly at: number;
  readonly time: number;
}

/** A reply, and those to the instrument's other reads just before and after it, where its status may be. */
export interface Surrounded {
  readonly block: HeardBlock;
  readonly before: readonly HeardBlock[];
  readonly after: HeardBlock[];
}

/** How one of the other master's reads last went. */
export interface ReadOutcome extends Span {
  readonly habit: Habit;
  readonly at: number;
  readonly time: number;
  readonly outcome: 'answered' | 'refused' | 'silent' | 'uncertain';
  readonly exception?: number;
  /** The latest that it gave. */
  readonly block?: HeardBlock;
}

/** An older status says nothing of a value. */
const RECENT_MS = 5000;
/** A reply waits no longer than this for the rest of its scan. */
export const HOLD_MS = 2000;
const MOST_READS = 200;
const SHOWN = { reads: 12, words: 32 };

export function overlaps(a: Span, b: Span): boolean {
  return a.function === b.function && a.start < b.start + b.count && b.start < a.start + a.count;
}

/** What has been overheard at one address, whatever instrument is there. */
export class HeardUnit {
  private readonly byHabit = new Map<Habit, ReadOutcome>();
  private readonly held: Surrounded[] = [];

  /** The oldest first. */
  get reads(): ReadOutcome[] {
    return [...this.byHabit.values()];
  }

  /** The latest of each read, however old, the oldest first. */
  get blocks(): HeardBlock[] {
    return this.reads.flatMap(({ block }) => block ?? []).sort((a, b) => a.at - b.at);
  }

  get shown(): HeardRead[] {
    return this.reads
      .slice(-SHOWN.reads)
      .sort((a, b) => a.function - b.function || a.start - b.start || a.count - b.count)
      .map(({ function: code, start, count, time, block, exception }) => ({
        function: code,
        start,
        count,
        exception,
        time: exception === undefined ? (block?.time ?? time) : time,
        words: exception === undefined && block ? wordsIn(block).slice(0, SHOWN.words) : undefined,
      }));
  }

  note(
    span: Span,
    habit: Habit,
    when: { at: number; time: number },
    reply: HeardAnswer | 'silent' | 'uncertain',
  ): void {
    const read = { ...span, habit, ...when, block: this.byHabit.get(habit)?.block };
    this.byHabit.delete(habit);
    if (typeof reply === 'string') this.byHabit.set(habit, { ...read, outcome: reply });
    else if (isRefusal(reply.bytes))
      this.byHabit.set(habit, { ...read, outcome: 'refused', exception: reply.bytes[2] });
    else {
      const block = { ...span, habit, ...when, data: reply.bytes.subarray(3, -2) };
      for (const { block: own, after } of this.held) {
        const isNew = own.habit !== habit && !after.some((each) => each.habit === habit);
        if (isNew && block.at - own.at <= HOLD_MS) after.push(block);
      }
      this.held.push({
        block,
        before: this.blocks.filter(({ at }) => block.at - at <= RECENT_MS),
        after: [],
      });
      this.byHabit.set(habit, { ...read, outcome: 'answered', block });
    }
    if (this.byHabit.size > MOST_READS) this.byHabit.delete(this.byHabit.keys().next().value ?? habit);
  }

  /** What was read of these registers is no longer so. */
  overwritten(span: Span): void {
    for (const read of this.reads)
      if (overlaps(read, span)) this.byHabit.set(read.habit, { ...read, block: undefined });
  }

  /** Hands over the replies that have nothing more to wait for, in their order. */
  settled(now: number): Surrounded[] {
    const waiting = this.held.findIndex(({ block, before, after }) => {
      if (now - block.at >= HOLD_MS) return false;
      // Until it has been round a few times, there is no telling what else the master reads. A slow one's last scan is too old.
      const others =
        block.habit.asks < 3 ? undefined : this.reads.filter(({ habit }) => habit !== block.habit);
      const slow = (block.habit.periodMs ?? 0) > HOLD_MS;
      return !(slow ? others : others && before)?.every(({ habit }) =>
        after.some((each) => each.habit === habit),
      );
    });
    return this.held.splice(0, waiting < 0 ? this.held.length : waiting);
  }
}
