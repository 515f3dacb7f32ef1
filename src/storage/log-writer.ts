import type { Selection } from '../model/archive';
import { newId } from '../model/id';
import type { LogStatus, Unstored } from '../model/log-status';
import { ProblemError, type Problem } from '../model/problem';
import type { Gap, GapReason, Reading } from '../model/reading';
import { Backlog, isReading } from './backlog';
import { storageProblem, type Database } from './database';
import { storeBatch, type Checkpoint, type LogBatch } from './log-batch';
import { OpenPeriod } from './periods';
import { foldJournal } from './readings/fold';
import { toReading } from './readings/points';

export interface LogLimits {
  /** The most readings and gaps that wait in memory. */
  readonly backlog: number;
  /** The length of journal that starts a fold. */
  readonly foldAtBatches: number;
}

/** About six hours of five instruments polled once a second, and a fold every four minutes. */
const DEFAULT_LIMITS: LogLimits = { backlog: 250_000, foldAtBatches: 240 };

/** Logs readings and gaps. It remembers nothing about what is stored, because another tab may write too. */
export class LogWriter {
  private readonly limits: LogLimits;
  private readonly backlog: Backlog;
  /** Tells this writer's checkpoints from those that another left behind. */
  private readonly id = newId();
  private readonly periodMs = new Map<string, number>();
  private readonly periods = new Map<string, OpenPeriod>();
  /** Instruments whose open period differs from its checkpoint. */
  private readonly changed = new Set<string>();
  /** By instrument, the time of the first reading that no commit has tried, and that a commit has failed to store. */
  private untriedSince = new Map<string, number>();
  private failedSince = new Map<string, number>();
  private recovering = false;
  private written = 0;
  private commitProblem: Problem | undefined;
  private foldProblem: Problem | undefined;
  private lastFlush = Promise.resolve();
  private flushWaiting = false;

  constructor(
    private readonly db: Database,
    limits: Partial<LogLimits> = {},
  ) {
    this.limits = { ...DEFAULT_LIMITS, ...limits };
    this.backlog = new Backlog(this.limits.backlog);
  }

  get status(): LogStatus {
    const problem = this.commitProblem ?? this.foldProblem;
    return {
      written: this.written,
      backlog: this.commitProblem ? this.backlog.readings : 0,
      dropped: this.backlog.dropped,
      ...(problem && { problem }),
    };
  }

  /** Set while commits fail. */
  get unstored(): Unstored | undefined {
    return (
      this.commitProblem && { readings: this.backlog.readings, since: Object.fromEntries(this.failedSince) }
    );
  }

  /** The readings that wait in memory while commits fail. The next commit stores all of them or none. */
  get held(): Reading[] {
    return this.commitProblem ? this.backlog.peek().filter(isReading) : [];
  }

  add(readings: readonly Reading[]): void {
    const copies = readings.map((reading) => toReading(reading, reading));
    // Checked first, so that the channels of one poll stay in one period.
    for (const reading of copies) {
      if (
        this.periods.get(reading.instrument)?.accepts(reading) === false &&
        reading.time === copies[0]?.time
      ) {
        this.closePeriod(reading.instrument);
      }
    }
    for (const reading of copies) this.addOne(reading);
  }

  addGap(gap: Gap): void {
    this.closePeriod(gap.instrument);
    this.backlog.add(gap);
  }

  /** Stores each period's mean, minimum and maximum in place of its readings. With 0, every reading. */
  setArchivePeriod(instrument: string, ms: number): void {
    if (ms !== (this.periodMs.get(instrument) ?? 0)) this.closePeriod(instrument);
    this.periodMs.set(instrument, ms);
  }

  /** Ends the open periods that would later store readings dated inside the selection. */
  endPeriods({ instruments, from = -Infinity, to = Infinity }: Selection): void {
    for (const [instrument, { readings }] of this.periods) {
      const chosen = instruments?.includes(instrument) ?? true;
      if (chosen && readings.some(({ time }) => time >= from && time < to)) this.closePeriod(instrument);
    }
  }

  /**
   * Stores the periods that other writers left open, so call it only on taking over the bus.
   * Never rejects: after a failure, each flush tries again.
   */
  recover(): Promise<void> {
    this.recovering = true;
    return this.flush();
  }

  /** Resolves when all that was added before the call is committed or has failed. Never rejects. */
  flush(): Promise<void> {
    // Calls made during a slow commit share the next one.
    if (!this.flushWaiting) {
      this.flushWaiting = true;
      this.lastFlush = this.lastFlush.then(async () => {
        this.flushWaiting = false;
        await this.fold(await this.commit((batch) => storeBatch(this.db, batch)));
      });
    }
    return this.lastFlush;
  }

  /** A flush through another worker's connection. Throws a `ProblemError` if that fails too. */
  async flushThrough(store: (batch: LogBatch) => Promise<number>): Promise<void> {
    const outcome = this.lastFlush.then(() => this.commit(store)).then(() => this.commitProblem);
    this.lastFlush = outcome.then(() => undefined);
    const problem = await outcome;
    if (problem) throw new ProblemError(problem);
  }

  /** The time of the reading committed last, by instrument id, unless a gap has followed it. */
  async lastReadingTimes(): Promise<Map<string, number>> {
    const latest = await this.db.getAll('latest');
    return new Map(latest.filter(({ kind }) => kind === 'reading').map((it) => [it.instrument, it.time]));
  }

  /**
   * Marks where the last writer stopped without a word. `unstoredSince` gives, by instrument, the first reading
   * that it was last known to hold in memory only. True if it never did store those.
   */
  async markStop(reason: GapReason, unstoredSince: Unstored['since']): Promise<boolean> {
    const stored = new Map(
      (await this.db.getAll('latest')).map(({ instrument, time }) => [instrument, time]),
    );
    const lost = new Map(
      Object.entries(unstoredSince).filter(
        ([instrument, time]) => (stored.get(instrument) ?? -Infinity) < time,
      ),
    );
    for (const [instrument, time] of await this.lastReadingTimes()) {
      if (!lost.has(instrument)) this.addGap({ instrument, time, reason });
    }
    for (const [instrument, time] of lost) {
      this.addGap({ instrument, time, reason: 'not-stored' });
      // Until this gap is stored, the next writer must still be told of it.
      this.untriedSince.set(instrument, time);
    }
    return lost.size > 0;
  }

  private addOne(reading: Reading): void {
    const { instrument } = reading;
    if (!this.untriedSince.has(instrument)) this.untriedSince.set(instrument, reading.time);
    const ms = this.periodMs.get(instrument);
    if (!ms) {
      this.backlog.add(reading);
      return;
    }
    const period = this.periods.get(instrument);
    if (period?.accepts(reading)) period.add(reading);
    else {
      this.closePeriod(instrument);
      this.periods.set(instrument, new OpenPeriod(reading, ms));
    }
    this.changed.add(instrument);
  }

  private closePeriod(instrument: string): void {
    const period = this.periods.get(instrument);
    if (!period) return;
    for (const reading of period.readings) this.backlog.add(reading);
    this.periods.delete(instrument);
    this.changed.add(instrument);
  }

  /** Gives the length of the journal, or 0 if nothing was committed. */
  private async commit(store: (batch: LogBatch) => Promise<number>): Promise<number> {
    const events = this.backlog.peek();
    const { recovering } = this;
    // Taken at the same moment as the events, so that a period is in one or the other and never in both.
    const checkpoints = [...this.changed].map((instrument): Checkpoint => {
      const period = this.periods.get(instrument);
      return { instrument, open: period && { readings: period.readings, last: period.last } };
    });
    if (events.length === 0 && checkpoints.length === 0 && !recovering) return 0;
    const tried = this.untriedSince;
    this.untriedSince = new Map();
    this.changed.clear();
    this.recovering = false;
    try {
      const batches = await store({ writer: this.id, events, checkpoints, recovering });
      this.written += this.backlog.release(events.length);
      this.commitProblem = undefined;
      this.failedSince.clear();
      return batches;
    } catch (error) {
      for (const { instrument } of checkpoints) this.changed.add(instrument);
      this.failedSince = new Map([...tried, ...this.failedSince]);
      this.recovering ||= recovering;
      this.commitProblem = storageProblem(error);
      return 0;
    }
  }

  /** Apart from the commit, so that readings reach the journal even while folds fail. */
  private async fold(batches: number): Promise<void> {
    // With logging stopped there is no commit, and a fold that failed must still get another try.
    if (batches === 0 && !this.foldProblem) return;
    try {
      let left = this.foldProblem ? await foldJournal(this.db) : batches;
      while (left >= this.limits.foldAtBatches) left = await foldJournal(this.db);
      this.foldProblem = undefined;
    } catch (error) {
      this.foldProblem = storageProblem(error);
    }
  }
}
