import type { LogStatus } from '../model/log-status';
import { newId } from '../model/id';
import type { Problem } from '../model/problem';
import type { Gap, Reading } from '../model/reading';
import { Backlog, isGap, type LogEvent } from './backlog';
import { storageProblem, type Database } from './database';
import { foldJournal } from './fold';
import { addToJournal } from './journal';
import { OpenPeriod } from './periods';
import { toReading } from './points';
import { write, type WriteTransaction } from './transactions';

export interface LogLimits {
  /** The most readings and gaps that wait in memory. */
  readonly backlog: number;
  /** The length of journal that starts a fold. */
  readonly foldAtBatches: number;
}

/** About six hours of five instruments polled once a second, and a fold every four minutes. */
const DEFAULT_LIMITS: LogLimits = { backlog: 250_000, foldAtBatches: 240 };

interface Checkpoint {
  readonly instrument: string;
  /** Absent if its period has closed. */
  readonly open?: { readonly readings: readonly Reading[]; readonly last: number };
}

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
        await this.fold(await this.commit());
      });
    }
    return this.lastFlush;
  }

  /** The time of the reading committed last, by instrument id, unless a gap has followed it. */
  async lastReadingTimes(): Promise<Map<string, number>> {
    const latest = await this.db.getAll('latest');
    return new Map(latest.filter(({ kind }) => kind === 'reading').map((it) => [it.instrument, it.time]));
  }

  private addOne(reading: Reading): void {
    const { instrument } = reading;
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
  private async commit(): Promise<number> {
    const events = this.backlog.peek();
    const { recovering } = this;
    // Taken at the same moment as the events, so that a period is in one or the other and never in both.
    const checkpoints = [...this.changed].map((instrument): Checkpoint => {
      const period = this.periods.get(instrument);
      return { instrument, open: period && { readings: period.readings, last: period.last } };
    });
    if (events.length === 0 && checkpoints.length === 0 && !recovering) return 0;
    this.changed.clear();
    this.recovering = false;
    try {
      const batches = await write(this.db, ['journal', 'gaps', 'latest', 'periods'], async (tx) => {
        if (recovering) await adoptPeriods(tx, this.id);
        await record(tx, events);
        for (const it of checkpoints) await checkpoint(tx, this.id, it);
        return tx.objectStore('journal').count();
      });
      this.written += this.backlog.release(events.length);
      this.commitProblem = undefined;
      return batches;
    } catch (error) {
      for (const { instrument } of checkpoints) this.changed.add(instrument);
      this.recovering ||= recovering;
      this.commitProblem = storageProblem(error);
      return 0;
    }
  }

  /** Apart from the commit, so that readings reach the journal even while folds fail. */
  private async fold(batches: number): Promise<void> {
    if (batches === 0) return;
    try {
      let left = batches;
      while (left >= this.limits.foldAtBatches) left = await foldJournal(this.db);
      this.foldProblem = undefined;
    } catch (error) {
      this.foldProblem = storageProblem(error);
    }
  }
}

async function record(tx: WriteTransaction, events: readonly LogEvent[]): Promise<void> {
  await addToJournal(
    tx,
    events.filter((event): event is Reading => !isGap(event)),
  );
  for (const gap of events.filter(isGap)) await tx.objectStore('gaps').add(gap);
  for (const [instrument, event] of new Map(events.map((it) => [it.instrument, it]))) {
    await tx
      .objectStore('latest')
      .put({ instrument, time: event.time, kind: isGap(event) ? 'gap' : 'reading' });
  }
}

async function checkpoint(
  tx: WriteTransaction,
  writer: string,
  { instrument, open }: Checkpoint,
): Promise<void> {
  if (!open) return tx.objectStore('periods').delete([writer, instrument]);
  await tx.objectStore('periods').put(open.readings, [writer, instrument]);
  await tx.objectStore('latest').put({ instrument, time: open.last, kind: 'reading' });
}

async function adoptPeriods(tx: WriteTransaction, writer: string): Promise<void> {
  for (let cursor = await tx.objectStore('periods').openCursor(); cursor; cursor = await cursor.continue()) {
    if (cursor.key[0] === writer) continue;
    await addToJournal(tx, cursor.value);
    await cursor.delete();
  }
}
