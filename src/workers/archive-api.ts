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
} from '../model/archive';
import type { Result } from '../model/problem';
import type { Gap } from '../model/reading';

export type { ExportOutcome };

/** Where a file goes. Without a handle, it comes back as a Blob. */
export type Target = FileSystemFileHandle | undefined;

/**
 * What the page may ask of the archive worker. No method throws. Those that take `onProgress` are jobs:
 * one runs at a time across all tabs, and `cancel` stops it. Wrap `onProgress` in comlink's `proxy`.
 */
export interface ArchiveApi {
  /** Chooses the database for every later call. They wait for it, so it need not be awaited. */
  open(demo: boolean): Promise<Result>;
  overview(): Promise<Result<StoredInstrument[]>>;
  /** The newest `limit`, newest first, and how many there are. */
  runs(limit: number): Promise<Result<{ runs: StoredRun[]; total: number }>>;
  /** Newest first. */
  gaps(instrument: string, limit: number): Promise<Result<Gap[]>>;
  readingPage(instrument: string, start: PageStart, size: number): Promise<Result<ReadingPage>>;
  count(selection: Selection): Promise<Result<number>>;
  lastBackup(): Promise<Result<number | undefined>>;
  /** Whether the export has to be a zip. The file's name depends on it. */
  needsZip(options: ExportOptions): Promise<Result<boolean>>;
  exportCsv(
    options: ExportOptions,
    zip: boolean,
    file: Target,
    onProgress: Progress,
  ): Promise<Result<ExportOutcome>>;
  /** Only `options.held`, in the tidy layout. It needs no database, and so works on a full disk. */
  exportHeld(options: ExportOptions): Promise<Result<ExportOutcome>>;
  previewCsv(file: File, answers: ImportAnswers): Promise<Result<ImportPreview>>;
  /** Fails with `import-unanswered` if the file needs a preview first. */
  importCsv(file: File, answers: ImportAnswers, onProgress: Progress): Promise<Result<ImportOutcome>>;
  backup(preferences: Preferences, file: Target, onProgress: Progress): Promise<Result<ExportOutcome>>;
  restore(file: Blob, onProgress: Progress, answers?: RestoreAnswers): Promise<Result<RestoreOutcome>>;
  /** Gives the number deleted, also when cancelled part of the way. */
  deleteReadings(selection: Selection, onProgress: Progress): Promise<Result<number>>;
  cancel(): void;
}
