import type {
  ExportOptions,
  ExportOutcome,
  ImportAnswers,
  ImportOutcome,
  ImportPreview,
  PageStart,
  Preferences,
  Progress,
  ReadingPage,
  RestoreAnswers,
  RestoreOutcome,
  Selection,
  StoredInstrument,
  StoredRun,
} from '../../model/archive';
import { attempt, DONE, fail, ok, type Result } from '../../model/problem';
import type { Gap } from '../../model/reading';
import type { NewerCounts, RecordKind } from '../../model/record-kinds';
import { readOverview } from '../../series/overview';
import { readingPage } from '../../series/reading-pages';
import { countReadings } from '../../series/selected-readings';
import { databaseName, storageProblem, type Database } from '../../storage/database';
import { LastingDatabase } from '../../storage/lasting-database';
import { latestGaps } from '../../storage/readings/gaps';
import { recordStore } from '../../storage/records/store';
import { needsMending } from '../../storage/removal/over-quota';
import { deleteReadings } from '../../storage/removal/removal';
import { lastBackupTime } from '../backup/last-backup';
import { exportCsv, needsZip } from '../export/export-csv';
import { exportHeld } from '../export/export-held';
import { Jobs, type Job } from './jobs';
import { countNewer } from './newer-records';

const NEVER_ABORTED = new AbortController().signal;

/**
 * What the page may ask of the archive. The methods that take `onProgress` are jobs: one runs at a time across all
 * tabs. Those that write a file give it back as a Blob if they have no handle.
 */
export class ArchiveService {
  private name: string | undefined;
  private store: LastingDatabase | undefined;
  private opening: Promise<Result<Database>> | undefined;
  private readonly jobs = new Jobs();
  private addingHistory: Promise<Result> | undefined;

  constructor(private readonly onOpen?: (demo: boolean) => void) {}

  /** Chooses the database for every later call. They wait for it, so it need not be awaited. */
  async open(demo: boolean): Promise<Result> {
    this.onOpen?.(demo);
    this.store?.close();
    this.store = undefined;
    this.name = databaseName(demo);
    const opened = await this.database();
    return opened.ok ? DONE : opened;
  }

  /** Once for the demo's database. Later calls wait for it, so that none finds the archive busy or half filled. */
  addDemoHistory(): Promise<Result> {
    return (this.addingHistory ??= this.use(async (db) => {
      if (db.name !== databaseName(true) || (await db.get('marks', 'demo-history'))) return;
      const { addHistory } = await import('../demo-history/add-history');
      await this.jobs.run({ db, signal: NEVER_ABORTED, onProgress: () => undefined }, addHistory);
    }));
  }

  overview(site?: string): Promise<Result<StoredInstrument[]>> {
    return this.use((db) => readOverview(db, site));
  }

  /** The newest `limit`, newest first, and how many there are. */
  runs(limit: number, site?: string): Promise<Result<{ runs: StoredRun[]; total: number }>> {
    return this.use(async (db) => {
      const all = (await recordStore(db, 'runs').between()).reverse();
      const runs: StoredRun[] = [];
      for (const run of all.slice(0, limit)) {
        runs.push({ run, readings: await countReadings(db, { site, from: run.time, to: run.endedAt }) });
      }
      return { runs, total: all.length };
    });
  }

  /** Newest first. */
  gaps(instrument: string, limit: number): Promise<Result<Gap[]>> {
    return this.use((db) => latestGaps(db, instrument, limit));
  }

  readingPage(
    instrument: string,
    start: PageStart,
    size: number,
    site?: string,
  ): Promise<Result<ReadingPage>> {
    return this.use((db) => readingPage(db, instrument, start, size, site));
  }

  count(selection: Selection): Promise<Result<number>> {
    return this.use((db) => countReadings(db, selection));
  }

  newerRecords(kinds: readonly RecordKind[], instrument?: string): Promise<Result<NewerCounts>> {
    return this.use((db) => countNewer(db, kinds, instrument));
  }

  lastBackup(): Promise<Result<number | undefined>> {
    return this.use(lastBackupTime);
  }

  /** Whether the export has to be a zip. The file's name depends on it. */
  needsZip(options: ExportOptions): Promise<Result<boolean>> {
    return this.use((db) => needsZip(db, options));
  }

  exportCsv(
    options: ExportOptions,
    zip: boolean,
    file: FileSystemFileHandle | undefined,
    onProgress: Progress,
    signal = NEVER_ABORTED,
  ): Promise<Result<ExportOutcome>> {
    return this.job({ onProgress, signal }, (job) => exportCsv(job, options, zip, file));
  }

  exportDataset(
    options: ExportOptions,
    file: FileSystemFileHandle | undefined,
    onProgress: Progress,
    signal = NEVER_ABORTED,
  ): Promise<Result<ExportOutcome>> {
    return this.job({ onProgress, signal }, async (job) =>
      (await import('../export/dataset/dataset')).exportDataset(job, options, file),
    );
  }

  /** Only `options.held`, in the tidy layout. It needs no database, and so works on a full disk. */
  exportHeld(options: ExportOptions): Promise<Result<ExportOutcome>> {
    return attempt(async () => exportHeld(options));
  }

  async previewCsv(
    file: File,
    answers: ImportAnswers,
    signal = NEVER_ABORTED,
  ): Promise<Result<ImportPreview>> {
    const preview = await this.use(async (db) =>
      (await import('../import/preview-csv')).previewCsv(db, file, answers, signal),
    );
    return signal.aborted ? fail({ code: 'cancelled' }) : preview;
  }

  /** Fails with `import-unanswered` if the file needs a preview first. */
  importCsv(
    file: File,
    answers: ImportAnswers,
    onProgress: Progress,
    signal = NEVER_ABORTED,
  ): Promise<Result<ImportOutcome>> {
    return this.job({ onProgress, signal }, async (job) =>
      (await import('../import/import-csv')).importCsv(job, file, answers),
    );
  }

  backup(
    preferences: Preferences,
    file: FileSystemFileHandle | undefined,
    onProgress: Progress,
    signal = NEVER_ABORTED,
  ): Promise<Result<ExportOutcome>> {
    return this.job({ onProgress, signal, makesRoom: true }, async (job) =>
      (await import('../backup/write-backup')).backUp(job, preferences, file),
    );
  }

  backupSite(
    site: string,
    file: FileSystemFileHandle | undefined,
    onProgress: Progress,
    signal = NEVER_ABORTED,
  ): Promise<Result<ExportOutcome>> {
    return this.job({ onProgress, signal }, async (job) =>
      (await import('../backup/write-backup')).backUpSite(job, site, file),
    );
  }

  restore(
    file: Blob,
    onProgress: Progress,
    answers: RestoreAnswers = {},
    signal = NEVER_ABORTED,
  ): Promise<Result<RestoreOutcome>> {
    return this.job({ onProgress, signal }, async ({ db, signal, onProgress }) => {
      const { restoreBackup } = await import('../backup/restore-backup');
      return restoreBackup(db, file, onProgress, signal, answers);
    });
  }

  /** Gives the number deleted, also when cancelled part of the way. */
  deleteReadings(
    selection: Selection,
    onProgress: Progress,
    signal = NEVER_ABORTED,
  ): Promise<Result<number>> {
    return this.job({ onProgress, signal, makesRoom: true }, ({ db, signal, onProgress }) =>
      deleteReadings(db, selection, onProgress, signal),
    );
  }

  /** Runs any work on the database, and gives its failure as a problem. */
  async use<T>(work: (db: Database) => Promise<T>): Promise<Result<T>> {
    await this.addingHistory;
    const database = await this.database();
    if (!database.ok) return database;
    try {
      return ok(await work(database.value));
    } catch (error) {
      return fail(storageProblem(error));
    }
  }

  private database(): Promise<Result<Database>> {
    return (this.opening ??= this.connect().finally(() => (this.opening = undefined)));
  }

  /** Tried anew for each call, since a disk that was full may have room by now. */
  private async connect(): Promise<Result<Database>> {
    if (this.name === undefined)
      return fail({ code: 'internal', detail: 'The archive has not been opened.' });
    const reopenings = this.store?.reopenings;
    if (!this.store) {
      const opened = await LastingDatabase.open(this.name);
      if (!opened.ok) return opened;
      this.store = opened.value;
    }
    const { store } = this;
    const open = await store.ensureOpen();
    if (!open.ok) return open;
    // It fails if the import is alive in another tab. Otherwise the next job tries again, and reports.
    if (store.reopenings !== reopenings) await this.finishKilledJob(store.db).catch(() => undefined);
    return ok(store.db);
  }

  /** Every job begins with that, so an empty one does it. */
  private async finishKilledJob(db: Database): Promise<void> {
    if ((await db.count('pending')) === 0 && !(await needsMending(db))) return;
    await this.jobs.run({ db, signal: NEVER_ABORTED, onProgress: () => undefined }, () => Promise.resolve());
  }

  private job<T>(control: Omit<Job, 'db'>, work: (job: Job) => Promise<T>): Promise<Result<T>> {
    return this.use((db) => this.jobs.run({ db, ...control }, work));
  }
}
