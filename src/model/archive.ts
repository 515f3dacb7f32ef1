import type { Instrument } from './instrument';
import type { HeldReadings } from './log-status';
import type { Problem } from './problem';
import type { Reading } from './reading';
import type { Run } from './record';
import { EXCLUSIONS, type Exclusion } from './review';

/** What the archive holds of one instrument. */
export interface StoredInstrument {
  readonly instrument: Instrument;
  readonly readings: number;
  /** The earliest and latest times; absent without readings. */
  readonly first?: number;
  readonly last?: number;
  readonly channels: readonly string[];
}

/** Which readings. An absent field sets no limit. */
export interface Selection {
  readonly instruments?: readonly string[];
  /** Only the readings that were taken there. */
  readonly site?: string;
  /** The first time included. */
  readonly from?: number;
  /** The first time left out. */
  readonly to?: number;
}

/** A selection, and which of the readings that are not yet in the archive belong to it. */
export interface ReadingScope extends Selection {
  /** What the archive periods in progress would store if they ended now. */
  readonly openPeriods?: boolean;
  /** Only these, with their extremes. */
  readonly channels?: readonly string[];
  readonly held?: HeldReadings;
}

export interface StoredRun {
  readonly run: Run;
  readonly readings: number;
}

/** A page of the table of readings starts at `time`, after the `skip` readings of that very time. */
export interface PageStart {
  readonly time: number;
  readonly skip: number;
}

export interface ReadingPage {
  /** Newest first. */
  readonly readings: readonly Reading[];
  readonly older?: PageStart;
  /** Readings in damaged chunks that the page had to pass over. */
  readonly unreadable: number;
}

/** The model of an entry that a file brought. It has readings, and is never on the bench as such. */
export const IMPORTED_MODEL = 'imported';

export const LAYOUTS = ['tidy', 'wide', 'periods'] as const;
export const DIALECTS = ['plain', 'excel-point', 'excel-comma'] as const;
export const GRID_STEPS_MS = [1000, 10_000, 60_000, 600_000, 3_600_000] as const;
export const PERIODS_MS = [60_000, 600_000, 900_000, 3_600_000, 86_400_000] as const;
export const USUAL_PERIOD_MS = 3_600_000;

export interface ExportOptions extends Selection {
  readonly layout: (typeof LAYOUTS)[number];
  readonly dialect: (typeof DIALECTS)[number];
  /** The time grid of the wide layout. */
  readonly stepMs: number;
  readonly filePerInstrument: boolean;
  /** What the `periods` layout reduces the readings to. */
  readonly periodMs?: number;
  readonly channels?: readonly string[];
  /** See `exclusionsOf`. */
  readonly leaveOut?: readonly Exclusion[];
  /** Exported with what is stored. */
  readonly held?: HeldReadings;
}

export const DEFAULT_EXPORT: ExportOptions = {
  layout: 'tidy',
  dialect: 'plain',
  stepMs: 1000,
  filePerInstrument: false,
};

/** A period's figures are of good readings unless the user asks for more, and never of bad ones. */
export function exclusionsOf({ layout, leaveOut }: ExportOptions): readonly Exclusion[] {
  if (layout !== 'periods') return leaveOut ?? [];
  return EXCLUSIONS.filter((each) => each === 'bad' || (leaveOut?.includes(each) ?? true));
}

/** Of an export or a backup. */
export interface ExportOutcome {
  readonly readings: number;
  /** Readings left out because their chunks cannot be read. */
  readonly unreadable: number;
  /** Readings that the wide layout left out, because they were not the first of their step. */
  readonly thinned?: number;
  /** Readings left out for their quality or their flag. */
  readonly leftOut?: number;
  /** For some rows, a record from a newer Probebook leaves the calibration in force unknown. */
  readonly unknownCalibration?: boolean;
  /** The content, when no file was given. */
  readonly blob?: Blob;
}

/** From 0 to 1. */
export type Progress = (fraction: number) => void;

/** What became of the readings in a file. */
export interface Arrival {
  readonly added: number;
  /** Left out, because the archive has these very readings. */
  readonly known: number;
  /** Left out, because each is a stored reading with its time or value rounded. */
  readonly alike: number;
  /** Added, although a stored reading has the same time and another value. */
  readonly conflicting: number;
  /** Stored readings with rounded times that were taken out, because the file has their originals. */
  readonly replaced: number;
  /** Stored readings with rounded times that lie among the added ones, and whose originals were not found. */
  readonly unmatched: number;
  /** Instruments that were known by their readings: the name in the file, and the name here. */
  readonly renamed: readonly (readonly [string, string])[];
  /** The names of the entries that were made. */
  readonly newInstruments: readonly string[];
}

/** The page's own settings, such as the theme, which no worker can read. */
export type Preferences = Readonly<Record<string, string>>;

/** What the user has allowed after a restore was refused. */
export interface RestoreAnswers {
  /** Leave out damaged records, and count them. */
  readonly skipDamaged?: boolean;
  /** Take the demo's instruments in, marked as such. */
  readonly markDemo?: boolean;
}

export interface RestoreOutcome extends Arrival {
  /** The names of the sites that were made. */
  readonly newSites: readonly string[];
  /** Records added or updated. */
  readonly records: number;
  /** Records left out with `skipDamaged`. */
  readonly damaged: number;
  /** The backup's records that are stored here in a newer format than this version can read. */
  readonly newer: number;
  /** Later copies that were left out, because the copy here is of a newer format. */
  readonly heldBack: number;
  /** Records that do not match their seals, and are marked so. */
  readonly altered: number;
  /** Altered copies that were left out, because the copy here is intact. */
  readonly refused: number;
  /** In all the chains of seals that are here now. */
  readonly breaks: number;
  readonly preferences: Preferences;
}

export const ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1251', 'windows-1252', 'gbk'] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;

export type Encoding = (typeof ENCODINGS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type DecimalMark = '.' | ',';

/** With `both`, either mark is a decimal mark, and digits are never grouped. */
export type DecimalRule = DecimalMark | 'both';

export type CodeMeaning = 'no-value' | 'real';

/** A number in a column that may stand for no value. */
export interface NoValueCode {
  /** Absent for a word, and for one that the user has added. */
  readonly key?: string;
  readonly column: number;
  readonly title: string;
  readonly code: string;
  readonly count: number;
  /** Absent if only the user can tell. */
  readonly means?: CodeMeaning;
}

/** What the user says that a column of another logger's table holds. */
export interface ColumnMeaning {
  readonly channel?: string;
  readonly unit?: string;
  /** The id of the instrument that the logger read. */
  readonly probe?: string;
}

/** How to read a CSV file, where the user has said so. */
export interface ImportAnswers {
  readonly encoding?: Encoding;
  readonly dateOrder?: DateOrder;
  readonly decimal?: DecimalRule;
  /** Minutes ahead of UTC, for times without an offset. If absent, they are in the computer's zone. */
  readonly offset?: number;
  /** Or the name of their zone, such as `America/Denver`. It is empty if the user has chosen the computer's. */
  readonly zone?: string;
  /** When a log of elapsed times began, as `2026-03-14T09:00`. */
  readonly start?: string;
  readonly sheet?: string;
  /** The line that has the titles, where the guess was wrong. */
  readonly headerLine?: number;
  /** More numbers or words that stand for no value. */
  readonly noValue?: readonly string[];
  /** By the key of a code that was found. */
  readonly codes?: Readonly<Record<string, CodeMeaning>>;
  /** By a column's index. */
  readonly meanings?: Readonly<Record<number, ColumnMeaning>>;
  /** For a table that names no instrument. */
  readonly instrument?: string;
  /** The columns of another logger's table to import. */
  readonly columns?: readonly number[];
  /** The user has seen the preview. */
  readonly seen?: boolean;
  /** Skip and count what cannot be read, in place of refusing the file. */
  readonly skipBad?: boolean;
  /** Leave out only exact copies of stored readings. */
  readonly exactOnly?: boolean;
  /** Whether the file's `Site 1`, and any other site that was never named, is the one of that name here. */
  readonly sameSites?: boolean;
  /** Take an export of the demo in, marked as such. */
  readonly markDemo?: boolean;
}

export type ImportQuestion = 'encoding' | 'dateOrder' | 'decimal' | 'zone' | 'start';

export interface PreviewColumn {
  readonly index: number;
  readonly title: string;
  readonly used: boolean;
  /** As the file has them. */
  readonly channel: string;
  readonly unit: string;
}

/** An instrument that a column can be assigned to, and the channels that it has logged. */
export interface AssignableProbe {
  readonly id: string;
  readonly name: string;
  readonly channels: readonly string[];
  /** Those of the entries that have been merged into it. */
  readonly formerIds: readonly string[];
}

/** How the start of a file reads with the answers so far. */
export interface ImportPreview {
  /** What the file leaves open, each with a piece of it that shows the doubt. */
  readonly questions: Partial<Record<ImportQuestion, string>>;
  readonly encoding: Encoding;
  /** Those that fit every date; empty if the dates can be read in only one way. */
  readonly dateOrders: readonly DateOrder[];
  readonly zoneless: boolean;
  /** Set if the table names none. */
  readonly instrument?: string;
  readonly columns: readonly PreviewColumn[];
  /** None if the rows are from several instruments. */
  readonly probes: readonly AssignableProbe[];
  /** Some of the first readings are given their probe's zero and span correction. */
  readonly corrected: boolean;
  /** Absent for our own layouts, which have none. */
  readonly codes?: readonly NoValueCode[];
  /** A workbook's, and the one that is read. */
  readonly sheets: readonly string[];
  readonly sheet?: string;
  readonly titleLines: readonly { readonly line: number; readonly text: string }[];
  readonly headerLine?: number;
  /** What the file says of the logger or site that it is from. */
  readonly origin: string;
  readonly nextTableAt?: number;
  /** `instrument` holds a name here. */
  readonly rows: readonly (Reading & { readonly line: number; readonly timeText: string })[];
  readonly problem?: Problem;
}

/** Whether the file leaves something open that these answers do not settle. */
export function leavesOpen(
  { questions, codes = [] }: Pick<ImportPreview, 'questions' | 'codes'>,
  answers: ImportAnswers,
): boolean {
  const given = { ...answers, zone: answers.zone ?? answers.offset };
  return (
    Object.keys(questions).some((key) => given[key as ImportQuestion] === undefined) ||
    codes.some(({ key = '', means }) => (answers.codes?.[key] ?? means) === undefined)
  );
}

export interface ImportOutcome extends Arrival {
  /** The names of the sites that were made. */
  readonly newSites: readonly string[];
  /** Lines or cells passed over with `skipBad`, and why the first was. */
  readonly skipped: number;
  readonly firstSkipped?: Problem;
  /** Some times had no offset, and were taken in the computer's zone. */
  readonly localTime: boolean;
  /** Rows in the hour that comes twice when clocks go back. They were placed by their order in the file. */
  readonly repeatedHour: number;
  /** Cells with a no-value code, which are no readings. */
  readonly noValues: number;
  /** Readings that were given their probe's zero and span correction. */
  readonly corrected: number;
  /** The line at which another table begins, which was not imported. */
  readonly nextTableAt?: number;
  /** A workbook's sheets that were not imported. */
  readonly otherSheets: readonly string[];
  /** The entries of a zip that are not read as tables. */
  readonly otherFiles?: readonly string[];
  /** The titles of the columns that hold something and were not imported. */
  readonly leftOut: readonly string[];
}
