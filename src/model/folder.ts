/** The folder into which the archive is copied as it grows. */
import type { ExportOptions } from './archive';

export interface Folder {
  readonly handle: FileSystemDirectoryHandle;
  /** Names this laptop's temporary file, since two laptops may share a folder. */
  readonly id: string;
  /** As they were when it was chosen, so that a journey or a new setting does not rewrite every file. */
  readonly zone: string;
  readonly dialect: ExportOptions['dialect'];
  /** Its files are remembered, in case it is chosen again. */
  readonly isStopped?: boolean;
  readonly last?: { readonly name: string; readonly time: number };
  /** The latest file that someone changed, and the one in which its readings went on. */
  readonly diverted?: { readonly from: string; readonly to: string; readonly time: number };
  /** Oldest first. */
  readonly backups: readonly { readonly name: string; readonly day: string; readonly size?: number }[];
}

/** The readings from `from` until the next part's, or the end of the day. */
export interface DayPart {
  readonly from: number;
  readonly name?: string;
  readonly readings: number;
  /** Of the file as it was written. While it is being replaced, there are two. */
  readonly hashes: readonly string[];
  /** Of versions that went missing. One comes back with its drive, if something else stood at that path meanwhile. */
  readonly away?: readonly string[];
  /** The file's date, kept while an older version may come back. */
  readonly modified?: number;
}

/** The files of one site and day. */
export interface DayFiles {
  readonly site: string;
  /** Days since 1970, in the folder's zone. */
  readonly day: number;
  /** What their names begin with. It outlasts a new name for the site. */
  readonly stem: string;
  readonly instruments: readonly string[];
  /** The count of readings, and a hash of all else that goes into the rows, when the files were last whole. */
  readonly readings: number;
  readonly context: string;
  readonly parts: readonly DayPart[];
}
