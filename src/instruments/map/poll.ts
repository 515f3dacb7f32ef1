/** One poll of a mapped instrument. A bad register costs its own channel, and a read that is too long is split. */
import { attempt, isAnswer, isSilence, ProblemError, type Problem } from '../../model/problem';
import type { MapRegister } from '../../model/register-map';
import type { Device } from '../device';
import type { RegisterBlock } from '../register-image';
import { readBlock, requestFor } from './blocks';
import type { Read, ReadPlan } from './read-plan';

/** Each keeps the line for a whole timeout, or several. */
const MOST_SLOW_FAILURES = 2;

/** Acknowledge, busy, and a gateway's two: they pass, and say nothing of the register. */
const PASSING_EXCEPTIONS = [5, 6, 10, 11];

/** The instrument's last word on this read, where a lost or damaged reply could be chance. */
export function isVerdict(problem: Problem): boolean {
  return problem.code === 'refused' ? !PASSING_EXCEPTIONS.includes(problem.exception) : isAnswer(problem);
}

/** Whether asking for something else could go better. */
export function mayBeTheRegister(problem: Problem): boolean {
  return isSilence(problem) || ['garbled', 'refused', 'odd-reply'].includes(problem.code);
}

/** The instrument is there, so the wiring is not to blame. */
export function ignored({ name }: MapRegister): ProblemError {
  return new ProblemError({ code: 'register-ignored', name });
}

function shapeOf(read: Read): string {
  return requestFor(read).replies[0].head.join();
}

/** What works comes first, so that it is logged whatever becomes of the rest. */
function bySureness(a: Read, b: Read): number {
  return a.misses - b.misses || Number(b.everAnswered) - Number(a.everAnswered);
}

export class Poll {
  readonly blocks: RegisterBlock[] = [];
  /** The channels that those were read for. */
  readonly answered = new Set<MapRegister>();
  /** A read of one of these shapes would keep the line idle until a late reply can be ruled out. */
  private readonly silenced = new Set<string>();
  private slowFailures = 0;

  constructor(
    private readonly plan: ReadPlan,
    private readonly device: Device,
    private readonly now: () => number,
  ) {}

  /** Throws if it got no value at all. */
  async run(): Promise<void> {
    const queue = this.plan.inUse;
    for (let read = queue.sort(bySureness).shift(); read; read = queue.shift()) {
      if (this.silenced.has(shapeOf(read)) || this.slowFailures >= MOST_SLOW_FAILURES) continue;
      const problem = await this.ask(read, this.device);
      if (!problem) continue;
      this.judge(read, problem);
      if (read.dropped) queue.push(...read.inUse);
      queue.sort(bySureness);
    }
    if (this.slowFailures === 0) await this.retry();
    if (this.answered.size === 0) throw this.failure();
  }

  private judge(read: Read, problem: Problem): void {
    const verdict = isVerdict(problem);
    // The first time, the line or the whole instrument is the likelier cause, unless a new read is ignored.
    const mayBeChance = !verdict && (read.everAnswered || !isSilence(problem));
    if (mayBeChance && read.misses === 1 && this.slowFailures === 0) throw new ProblemError(problem);
    if (isSilence(problem)) this.silenced.add(shapeOf(read));
    const isQuick = verdict && problem.code === 'refused';
    if (!isQuick) this.slowFailures++;
    if (!isQuick || read.halves.length > 0) this.plan.drop(read, this.now());
  }

  private async retry(): Promise<void> {
    const read = this.plan.dueForRetry(this.now());
    if (!read) return;
    const problem = await this.ask(read, { ask: (request) => this.device.askOnce(request) });
    if (!problem) return;
    // A single value that is now refused costs nothing to ask for.
    if (problem.code === 'refused' && isVerdict(problem) && read.halves.length === 0) read.dropped = false;
    else this.plan.retryFailed(read, this.now());
  }

  private async ask(read: Read, device: Pick<Device, 'ask'>): Promise<Problem | undefined> {
    const result = await attempt(() => readBlock(device, read));
    if (!result.ok) {
      if (!mayBeTheRegister(result.problem)) throw new ProblemError(result.problem);
      read.failed(result.problem);
      return result.problem;
    }
    read.answered();
    this.blocks.push(result.value);
    for (const channel of read.channels) this.answered.add(channel);
    return undefined;
  }

  private failure(): ProblemError {
    const { singles } = this.plan;
    const heard = singles.find(({ problem }) => problem && !isSilence(problem))?.problem;
    const silent = singles.find(({ problem }) => problem) ?? singles[0];
    if (heard || !silent) return new ProblemError(heard ?? { code: 'no-reply' });
    return ignored(silent.channels[0]);
  }
}
