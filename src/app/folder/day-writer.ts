/** Brings the files of one site and day up to date. */
import { uniq } from 'es-toolkit';
import { DEFAULT_EXPORT, type Selection } from '../../model/archive';
import type { DayFiles, DayPart, Folder } from '../../model/folder';
import { ProblemError } from '../../model/problem';
import { countReadings, SelectedReadings } from '../../series/selected-readings';
import { changeFolder, saveDayFiles } from '../../storage/folder-marks';
import { betweenJobs, type Job } from '../archive/jobs';
import { exportCsv } from '../export/export-csv';
import type { SiteDay } from './census';
import type { Days } from './days';
import { hashOf } from './hash';
import { withContent, type OwnFiles } from './own-files';
import { losesRows } from './rows';
import { writeProblem } from './write-problem';

/** About 11 MB. An update rewrites one part. */
export const PART_READINGS = 100_000;
/** A part that has been closed may grow by this much, as late readings come. */
const SLACK = 1.5;
const SECOND_MS = 1000;
const MAX_AWAY = 8;
/** The count of a part or a day that is being written, which nothing in the archive matches. */
export const NOT_WHOLE = -1;

export interface FolderJob extends Job {
  readonly folder: Folder;
  readonly files: OwnFiles;
  readonly days: Days;
  readonly partReadings: number;
  readonly wrote: (name: string) => Promise<void>;
}

export class DayWriter {
  private readonly parts: DayPart[];

  constructor(
    private readonly job: FolderJob,
    private readonly stored: DayFiles,
  ) {
    this.parts = [...stored.parts];
  }

  /** With `isIntact`, every file is as it was left. */
  async update(
    { readings, context, instruments }: Omit<SiteDay, 'siteName'>,
    isIntact: boolean,
  ): Promise<void> {
    const skips = isIntact && context === this.stored.context && (await this.hasOnlyGrown());
    for (let at = skips ? this.parts.length - 1 : 0; at < this.parts.length; at++) await this.updatePart(at);
    await saveDayFiles(this.job.db, { ...this.stored, readings, context, instruments, parts: this.parts });
  }

  private async hasOnlyGrown(): Promise<boolean> {
    const earlier = this.parts.slice(0, -1).reduce((sum, { readings }) => sum + readings, 0);
    return (await this.count({ ...this.selection(0), to: this.parts.at(-1)?.from })) === earlier;
  }

  private selection(at: number): Selection {
    const { site, day } = this.stored;
    return { site, from: this.parts[at]?.from, to: this.parts[at + 1]?.from ?? this.job.days.range(day).to };
  }

  private count(selection: Selection): Promise<number> {
    return betweenJobs(this.job.db, () => countReadings(this.job.db, selection));
  }

  private async updatePart(at: number): Promise<void> {
    const { db, days, folder, partReadings, signal } = this.job;
    const part = this.parts[at];
    if (!part) return;
    const count = await this.count(this.selection(at));
    if (count > partReadings * (at === this.parts.length - 1 ? 1 : SLACK)) {
      const cuts = await betweenJobs(db, () => this.cutsIn(this.selection(at)));
      this.parts.splice(at + 1, 0, ...cuts.map((from) => ({ from, readings: 0, hashes: [] })));
    }
    const options = { ...DEFAULT_EXPORT, dialect: folder.dialect, ...this.selection(at) };
    const { blob, readings = 0 } =
      count === 0
        ? {}
        : await betweenJobs(db, () =>
            exportCsv({ ...this.job, offsetAt: days.offsetAt }, options, false, undefined),
          );
    signal.throwIfAborted();
    const stem = this.stored.stem + (at === 0 ? '' : `_${days.clock(part.from)}`);
    try {
      await this.put(at, { ...part, readings: NOT_WHOLE }, stem, blob, readings);
    } catch (error) {
      throw error instanceof ProblemError ? error : writeProblem(part.name ?? `${stem}.csv`, error);
    }
  }

  /** A file that someone has changed is theirs, and the readings go into a new one. */
  private async put(
    at: number,
    part: DayPart,
    stem: string,
    content: Blob | undefined,
    readings: number,
  ): Promise<void> {
    const { db, files, wrote } = this.job;
    const there = part.name === undefined ? undefined : await files.read(part.name);
    const before = there && (await hashOf(there));
    const isLatest = there?.size === 0 || part.hashes.includes(before ?? '');
    const own = isLatest || part.away?.includes(before ?? '') ? there : undefined;
    const away = uniq([...(isLatest ? [] : part.hashes), ...(part.away ?? [])]).slice(0, MAX_AWAY);
    if (own && (await losesRows(own, content))) await files.keepCopy(own);
    if (!content) {
      if (own) await files.remove(own.name);
      await this.note(at, { from: part.from, readings, hashes: [] });
      return;
    }
    const hash = await hashOf(content);
    const name = (own || !there ? part.name : undefined) ?? (await files.freeName(stem, 'csv', content));
    if (there && there.name !== name)
      await changeFolder(db, { diverted: { from: there.name, to: name, time: Date.now() } });
    if (!own || before !== hash) {
      // First, so that after a kill the file is known as ours with either content.
      await this.note(at, { ...part, name, away, hashes: own && before ? [before, hash] : [hash] });
      await files.write(name, withContent(content));
      await wrote(name);
    }
    const modified = away.some((it) => it !== hash) ? (await files.read(name))?.lastModified : undefined;
    await this.note(at, { from: part.from, name, readings, hashes: [hash], away, modified });
  }

  private async note(at: number, part: DayPart): Promise<void> {
    this.parts[at] = part;
    await saveDayFiles(this.job.db, { ...this.stored, readings: NOT_WHOLE, parts: this.parts });
  }

  /** Whole seconds, so that a part's start can be its name. */
  private async cutsIn(selection: Selection): Promise<number[]> {
    const cuts: number[] = [];
    let [count, second] = [0, -Infinity];
    for await (const { times, length } of (await SelectedReadings.open(this.job.db, selection)).batches()) {
      for (const time of times.subarray(0, length)) {
        const own = Math.floor(time / SECOND_MS) * SECOND_MS;
        const isCut = own > second && count >= this.job.partReadings;
        if (isCut) cuts.push(own);
        [count, second] = [isCut ? 1 : count + 1, own];
      }
    }
    return cuts;
  }
}
