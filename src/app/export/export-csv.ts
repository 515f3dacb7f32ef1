import { dialectNamed } from '../../csv/dialect';
import type { CsvWriter } from '../../csv/layout';
import { utf8, type Lines } from '../../csv/line-buffer';
import type { OffsetAt } from '../../csv/local-time';
import { PeriodWriter } from '../../csv/period-writer';
import { TidyWriter } from '../../csv/tidy-writer';
import { WideWriter } from '../../csv/wide-writer';
import { exclusionsOf, USUAL_PERIOD_MS, type ExportOptions, type ExportOutcome } from '../../model/archive';
import { isAnyComputed } from '../../model/computed';
import { nameInFiles } from '../../rules/names';
import { ProblemError } from '../../model/problem';
import { sift, type ReadingBatch } from '../../model/reading-batch';
import { Sieve } from '../../model/verdict';
import { SelectedReadings } from '../../series/selected-readings';
import type { Database } from '../../storage/database';
import { checkedSpans } from '../seals/checked-spans';
import type { Job } from '../archive/jobs';
import { writeFile } from './sink';
import type { ZipWriter } from './zip-writer';

/** Room for the readings that are logged while the user chooses a file. */
const ROWS_MARGIN = 10_000;
/** A file in a zip must stay under 4 GB. */
const MAX_ENTRY_BYTES = 3e9;

/** The page is drawn again for each report, which takes as long as writing thousands of rows. */
const READINGS_PER_REPORT = 250_000;

export async function needsZip(db: Database, options: ExportOptions): Promise<boolean> {
  const { maxRows } = dialectNamed(options.dialect);
  if (options.filePerInstrument || maxRows === Infinity) return options.filePerInstrument;
  const selected = await SelectedReadings.open(db, options);
  const count = await selected.count();
  const { spanMs, series } = selected;
  const periods = series.length * (spanMs / (options.periodMs ?? USUAL_PERIOD_MS) + 2);
  const rows = { tidy: count, wide: spanMs / options.stepMs, periods }[options.layout];
  return Math.min(count, rows) + ROWS_MARGIN > maxRows;
}

/** What goes into the zip beside the readings. */
export interface Companion {
  /** Given every batch, before any reading is left out. */
  see(batch: ReadingBatch): void;
  end(zip: ZipWriter, readingFiles: readonly string[]): Promise<void>;
}

/** Times are in the system's zone unless `offsetAt` says otherwise. */
export async function exportCsv(
  { db, signal, onProgress, offsetAt }: Job & { readonly offsetAt?: OffsetAt },
  options: ExportOptions,
  zipped: boolean,
  file: FileSystemFileHandle | undefined,
  companionOf?: (selected: SelectedReadings) => Promise<Companion>,
): Promise<ExportOutcome> {
  const selected = await SelectedReadings.take(db, options);
  const total = await selected.count();
  if (total === 0) throw new ProblemError({ code: 'nothing-to-export' });
  const dialect = dialectNamed(options.dialect, offsetAt);
  const { instruments, sites, series } = selected;
  const ids = [...new Set(series.map(({ instrument }) => instrument))];
  const marks = isAnyComputed(series, instruments);
  const spans = options.layout === 'tidy' ? await checkedSpans(db, ids) : [];
  const companion = await companionOf?.(selected);
  const leaveOut = exclusionsOf(options);
  const sieve = new Sieve(leaveOut);
  const layoutFor = (id: string | undefined): CsvWriter => {
    if (options.layout === 'tidy') return new TidyWriter(instruments, spans, dialect, sites, marks);
    if (options.layout === 'periods')
      return new PeriodWriter(
        instruments,
        sites,
        series,
        options.periodMs ?? USUAL_PERIOD_MS,
        sieve,
        dialect,
      );
    const channels = (id ? [id] : ids).flatMap((each) =>
      series.filter(({ instrument }) => instrument === each),
    );
    return new WideWriter(instruments, channels, options.stepMs, dialect);
  };

  return writeFile(file, zipped ? 'application/zip' : 'text/csv;charset=utf-8', signal, async (output) => {
    const zip = zipped ? new (await import('./zip-writer')).ZipWriter(output) : undefined;
    let offered = 0;
    let nextReport = 0;
    let readings = 0;
    let thinned = 0;
    const names: string[] = [];
    let unknownCalibration = false;
    for (const id of options.filePerInstrument ? ids : [undefined]) {
      const layout = layoutFor(id);
      const entry = instruments.find((instrument) => instrument.id === id);
      const name = entry ? nameInFiles(entry) : (id ?? 'readings');
      const files = new Files(name, layout.header(), dialect.maxRows, zip ?? { write: output });
      for await (const batch of selected.batches(id)) {
        signal.throwIfAborted();
        offered += batch.length;
        companion?.see(batch);
        // A period counts what it leaves out.
        if (leaveOut.length > 0 && options.layout !== 'periods') sift(batch, sieve);
        if (options.layout === 'wide') thinned += batch.length;
        await files.write(layout.lines(batch));
        if (offered < nextReport && offered < total) continue;
        onProgress(offered / total);
        nextReport = offered + READINGS_PER_REPORT;
      }
      await files.write(layout.end());
      readings += layout.readings;
      if (options.layout === 'wide') thinned -= layout.readings;
      names.push(...files.names);
      unknownCalibration ||= layout instanceof TidyWriter && layout.unknownCalibration;
    }
    const leftOut = offered - readings - thinned;
    if (readings === 0 && leftOut > 0) throw new ProblemError({ code: 'export-all-left-out' });
    if (zip) await companion?.end(zip, names);
    await zip?.end();
    return {
      readings,
      unreadable: selected.unreadable,
      ...(thinned > 0 && { thinned }),
      ...(leftOut > 0 && { leftOut }),
      ...(unknownCalibration && { unknownCalibration }),
    };
  });
}

/** Writes lines under a header, and begins another file, with the header again, when one is full. */
export class Files {
  /** Of the files so far. */
  readonly names: string[] = [];
  private room = 0;
  private bytes = 0;

  /** Without `begin`, there can be only one file. */
  constructor(
    private readonly name: string,
    private readonly header: string,
    private readonly maxRows: number,
    private readonly target: Partial<Pick<ZipWriter, 'begin'>> & {
      write(bytes: Uint8Array<ArrayBuffer>): Promise<void>;
    },
  ) {}

  async write({ bytes, ends }: Lines): Promise<void> {
    for (let done = 0; done < ends.length;) {
      if (this.room === 0 || (this.target.begin && this.bytes > MAX_ENTRY_BYTES)) await this.begin();
      const count = Math.min(this.room, ends.length - done);
      const taken = bytes.subarray(ends[done - 1] ?? 0, ends[done + count - 1]);
      done += count;
      this.room -= count;
      this.bytes += taken.length;
      await this.target.write(taken);
    }
  }

  private begin(): Promise<void> {
    const number = this.names.length + 1;
    if (number > 1 && !this.target.begin) throw new ProblemError({ code: 'export-too-large' });
    const name = number === 1 ? this.name : `${this.name} part ${number}`;
    this.names.push(name);
    this.target.begin?.(name);
    this.room = this.maxRows - 1;
    this.bytes = 0;
    return this.target.write(utf8(this.header));
  }
}
