import { clamp, remove } from 'es-toolkit';
import type { Arrival } from '../../model/archive';
import type { Instrument } from '../../model/instrument';
import { errorDetail, ProblemError } from '../../model/problem';
import { seriesKey, type SeriesName } from '../../model/series-name';
import { roundedStep } from '../../rules/imported-entries';
import { comparableChannel } from '../../rules/quantity-spellings';
import type { Database } from '../database';
import type { InstrumentIds } from '../formats/instrument-ids';
import { STORED_KINDS } from '../formats/kinds';
import { RepairsElsewhere } from '../handovers/backup';
import { finishHandovers } from '../handovers/finish';
import { Redirects } from '../handovers/redirects';
import { ArchiveView } from '../readings/archive-view';
import type { ArchivePart } from '../readings/parts';
import { byTime } from '../readings/points';
import { undoPending } from '../removal/removal';
import { write, type WriteTransaction } from '../transactions';
import { Likeness } from './likeness';
import { finest, Matcher, type FilePoint } from './matcher';
import { Newcomers } from './newcomers';
import { IntakeWriter } from './writer';

/** Bounds memory, whatever the size of the file. */
const HELD_POINTS = 200_000;
/** As many as 247 instruments with archive periods could have, twice over. */
const MAX_SERIES = 5000;
/** A series costs as much to store as hundreds of readings, so beyond this many each must have a few rows. */
const SPARSE_SERIES = 1000;
const BYTES_PER_SERIES = 500;

/**
 * Points of one lane are matched together, so they must be rounded alike. Those of another logger's table are
 * its own measurements: they neither replace a stored reading nor are ever replaced.
 */
export type Lane = number | 'foreign';

/** Where the points of one series gather until they are written. */
export interface Inlet {
  readonly name: SeriesName;
  readonly lane: Lane;
  readonly matcher: Matcher;
  points: FilePoint[];
  /** A series that may hold its points already, under the name that an earlier release gave them. */
  former?: Pick<SeriesName, 'channel' | 'unit'>;
}

/** The part of an intake that is written in its last transaction, beside the new instruments. */
export type Finish = (tx: WriteTransaction) => Promise<void>;

function comparableKey(series: SeriesName): string {
  return seriesKey({ ...series, channel: comparableChannel(series.channel) });
}

/**
 * Takes in the readings of a file, all or nothing. One transaction for all of it would stall the logger, so
 * it writes in short steps and lists each chunk in `pending`. Emptying that list commits; whatever is still
 * listed after a failure or a kill is taken out again.
 */
export class Intake {
  readonly instruments: Newcomers;
  readonly likeness: Likeness;
  private readonly writer: IntakeWriter;
  private readonly redirects: Redirects;
  private elsewhere: RepairsElsewhere | undefined;
  private readonly stored = new Map<string, ArchivePart[]>();
  /** Each stored series' channel, by `comparableKey`. */
  private readonly spellings = new Map<string, string>();
  private readonly matchers = new Map<string, Matcher>();
  private readonly inlets = new Map<string, Inlet>();
  /** The table of a zip that is being read, and the last one that each series was in. */
  private file = 0;
  private mostSeries = MAX_SERIES;
  private readonly lastFiles = new Map<Matcher, number>();
  private readonly counts = { added: 0, known: 0, alike: 0, conflicting: 0, replaced: 0, unmatched: 0 };

  private constructor(
    db: Database,
    private readonly before: ArchiveView,
    private readonly signal: AbortSignal,
  ) {
    const steps = new Map(before.instruments.map((entry) => [entry.id, roundedStep(entry)]));
    const parts = before.parts.map((it) => ({
      ...it,
      timeStep: it.timeStep ?? steps.get(it.series.instrument),
    }));
    for (const part of parts) {
      const key = seriesKey(part.series);
      if (!this.stored.get(key)?.push(part)) this.stored.set(key, [part]);
      this.spellings.set(comparableKey(part.series), part.series.channel);
    }
    this.writer = new IntakeWriter(db, signal);
    this.redirects = new Redirects(before.instruments);
    this.likeness = new Likeness(before.instruments, parts);
    this.instruments = new Newcomers(before.instruments, this.likeness);
  }

  static async run(
    db: Database,
    signal: AbortSignal,
    feed: (intake: Intake) => Promise<Finish | undefined>,
  ): Promise<Arrival> {
    const intake = new Intake(db, await ArchiveView.take(db, {}), signal);
    const { added, completed, renamed } = intake.instruments;
    try {
      const finish = await feed(intake);
      await intake.flush();
      remove(added, (entry) => intake.redirects.isNeedless(entry));
      const outdated = await intake.rewriteReplaced();
      await write(db, ['pending', 'headers', 'marks', ...STORED_KINDS], async (tx) => {
        const instruments = tx.objectStore('instruments');
        await Promise.all([...added, ...completed].map(async (entry) => instruments.put(entry)));
        await intake.keepSteps(tx);
        await finish?.(tx);
        signal.throwIfAborted();
        await tx.objectStore('pending').clear();
        // From the commit on, it is the outdated chunks that have to go, also after a kill.
        for (const chunk of outdated) {
          const header = await tx.objectStore('headers').get(chunk);
          if (header) await tx.objectStore('pending').put(header, chunk);
        }
      });
    } catch (error) {
      await undoPending(db).catch((cause: unknown) => {
        throw new ProblemError({ code: 'undo-failed', detail: errorDetail(cause) });
      });
      throw error;
    }
    // If this fails, the next job does it before anything else.
    await undoPending(db)
      .then(() => finishHandovers(db))
      .catch(() => undefined);
    return { ...intake.totals, renamed, newInstruments: added.map(({ name }) => name) };
  }

  private get totals(): typeof this.counts {
    const { added, known, replaced } = this.counts;
    const { held = 0, superseded = 0 } = this.elsewhere ?? {};
    const moved = { added: added - superseded, replaced: replaced - superseded };
    return { ...this.counts, ...moved, known: known + held + superseded };
  }

  /** For a backup, before its readings. */
  expectRepairsOf(entries: readonly Instrument[], ids: InstrumentIds): void {
    this.elsewhere = new RepairsElsewhere(this.before.instruments, entries, ids);
  }

  /** For tables of this size in all. More series than they can fill mean that a column has been mistaken. */
  limitSeriesTo(bytes: number): void {
    this.mostSeries = clamp(Math.floor(bytes / BYTES_PER_SERIES), SPARSE_SERIES, MAX_SERIES);
  }

  inlet(inFile: SeriesName, lane: Lane = 1): Inlet {
    const { instrument, unit } = inFile;
    const stored = this.stored.has(seriesKey(inFile)) ? undefined : this.spellings.get(comparableKey(inFile));
    const channel = stored ?? inFile.channel;
    const name = { instrument, channel, unit };
    const key = seriesKey(name);
    const matcher = this.matchers.get(key) ?? new Matcher(this.stored.get(key) ?? [], this.signal);
    if (this.matchers.set(key, matcher).size > this.mostSeries)
      throw new ProblemError({ code: 'import-too-many-channels', max: this.mostSeries });
    const inlet = this.inlets.get(key + String(lane)) ?? { name, lane, matcher, points: [] };
    this.inlets.set(key + String(lane), inlet);
    return inlet;
  }

  /** Call it after each block of the file. It writes once enough points have gathered. */
  async drain(): Promise<void> {
    this.signal.throwIfAborted();
    let held = 0;
    for (const { points } of this.inlets.values()) held += points.length;
    if (held >= HELD_POINTS) await this.sift();
  }

  /** Writes all that has gathered. */
  async flush(): Promise<void> {
    await this.sift();
    await this.writer.commit();
  }

  /** Call it after each table of a zip. The next may be rounded differently, or hold the same readings. */
  async endFile(): Promise<void> {
    await this.sift();
    this.file++;
  }

  private async redirect(): Promise<void> {
    const gathered = [...this.inlets.values()].map((inlet) => ({ ...inlet, points: inlet.points.splice(0) }));
    for (const { name, lane, points } of gathered) {
      await this.redirects.lead(name, points, this.instruments.added, {
        unknownIn: async (there, some) => {
          const { matcher } = this.inlet(there, lane);
          await this.enterFile(matcher);
          const { fresh, known, alike } = await matcher.sift(some.toSorted(byTime));
          this.counts.known += known;
          this.counts.alike += alike;
          return fresh;
        },
        deliver: (there, some) => {
          const inlet = this.inlet(there, lane);
          inlet.points = inlet.points.concat(some);
        },
      });
    }
  }

  private async enterFile(matcher: Matcher): Promise<void> {
    if ((this.lastFiles.get(matcher) ?? this.file) !== this.file) {
      await this.writer.commit();
      matcher.nextFile();
    }
    this.lastFiles.set(matcher, this.file);
  }

  private async sift(): Promise<void> {
    const { counts } = this;
    if (this.redirects.any) await this.redirect();
    for (const inlet of this.inlets.values()) {
      const { name, lane, matcher, points } = inlet;
      if (points.length === 0) continue;
      inlet.points = [];
      await this.enterFile(matcher);
      points.sort(byTime);
      const own = await this.elsewhere?.sift(name, points, (there) => this.inlet(there, lane).matcher);
      const { fresh, known, alike, conflicting } = await matcher.sift(
        own ?? (await this.unheldFormerly(inlet, points)),
      );
      const timeStep = lane === 'foreign' ? 1 : (finest(points, 'timeStep') ?? 1);
      if (lane !== 'foreign') counts.unmatched += await matcher.replace(fresh, timeStep);
      await this.writer.add(name, fresh, timeStep, matcher.noteWritten);
      counts.added += fresh.length;
      counts.known += known;
      counts.alike += alike;
      counts.conflicting += conflicting;
    }
  }

  private async unheldFormerly(
    { name, lane, matcher, former }: Inlet,
    points: FilePoint[],
  ): Promise<FilePoint[]> {
    const series = { ...name, ...former };
    const there =
      former && this.spellings.has(comparableKey(series)) ? this.inlet(series, lane).matcher : matcher;
    if (there === matcher) return points;
    await this.enterFile(there);
    const unheld = await there.unheld(points);
    this.counts.known += points.length - unheld.length;
    return unheld;
  }

  /** A completed entry no longer says that its times were rounded, so its chunks have to. */
  private async keepSteps(tx: WriteTransaction): Promise<void> {
    const headers = tx.objectStore('headers');
    for (const entry of this.before.instruments) {
      const timeStep = roundedStep(entry);
      if (timeStep === 1 || !this.instruments.completed.some(({ id }) => id === entry.id)) continue;
      for (const part of this.before.parts) {
        if (part.series.instrument !== entry.id || part.timeStep || part.chunk === undefined) continue;
        const header = await headers.get(part.chunk);
        if (header) await headers.put({ ...header, timeStep });
      }
    }
  }

  /** Writes what is left of each chunk that has replaced points, and gives the keys of the old chunks. */
  private async rewriteReplaced(): Promise<number[]> {
    const outdated: number[] = [];
    for (const { replaced } of this.matchers.values()) {
      for (const part of replaced.parts.keys()) {
        const { instrument, channel, unit } = part.series;
        const points = await part.load();
        if (part.chunk === undefined || points.length !== part.count) continue;
        const kept = points.filter((_, index) => !replaced.has(part, index));
        await this.writer.add({ instrument, channel, unit }, kept, part.timeStep ?? 1, () => undefined);
        this.counts.replaced += points.length - kept.length;
        outdated.push(part.chunk);
      }
    }
    await this.writer.commit();
    return outdated;
  }
}
