import type { DBSchema } from 'idb';
import type { StoredRecord } from '../model/record';
import type { RecordKind } from '../model/record-kinds';
import type { DayFiles, Folder } from '../model/folder';
import type { Instrument } from '../model/instrument';
import type { Gap, Reading } from '../model/reading';
import type { BusSettings } from '../model/settings';
import type { SeriesName } from '../model/series-name';

/** How many readings there are, and the earliest and latest of their times. */
export interface Extent {
  readonly count: number;
  readonly first: number;
  readonly last: number;
}

/** Totals cover the chunks, not the journal. */
export interface Series extends SeriesName, Extent {
  readonly id: number;
  /** The most time that any one chunk covers. It bounds the search for chunks that touch a range. */
  readonly longestSpan: number;
  /** The chunk written last, which the next fold extends if it can. */
  readonly openChunk?: number;
}

/** Kept apart from its chunk, so that a read can be planned, and a loss counted, without the data. */
export interface ChunkHeader extends Extent {
  readonly chunk: number;
  readonly series: number;
  /** Set if a file brought the chunk: the step to which its times may have been cut, 1 if they are exact. */
  readonly timeStep?: number;
}

/** Readings of one series in time order. Under one key, a chunk only ever grows at its end. */
export interface Chunk {
  readonly first: number;
  /** Milliseconds after `first`. */
  readonly offsets: Uint32Array;
  /** The value without its decimal point, or the high word of a double that has no such form. */
  readonly digits: Int32Array;
  /** Quality in the top three bits; in the low five, the number of decimals, or 31 for a double. */
  readonly flags: Uint8Array;
  /** The low word of each double, in order. */
  readonly lowWords: Int32Array;
  readonly checksum: number;
}

/** Readings of any series, in order of arrival. Each array has one element for each reading. */
export interface JournalBatch {
  readonly names: readonly SeriesName[];
  /** A place in `names`. */
  readonly series: Uint8Array;
  readonly times: Float64Array;
  readonly values: Float64Array;
  /** A place in `QUALITIES`. */
  readonly qualities: Uint8Array;
}

export interface SummaryPage {
  /** One row for each bucket that has readings, in time order. */
  readonly rows: Float64Array;
  /** An earlier version of this page could not be read, so only the chunks tell the whole story. */
  readonly incomplete: boolean;
}

export type SummaryKey = [series: number, bucketMs: number, page: number];

/** The last thing logged for an instrument, in order of arrival, whatever the clock said. */
export interface LatestEvent {
  readonly instrument: string;
  readonly time: number;
  readonly kind: 'reading' | 'gap';
}

/** A record may be of a newer format than this version knows, so its type is had only through `recordStore`. */
type RecordStores = Record<
  RecordKind,
  {
    key: string;
    value: StoredRecord;
    indexes: { byTime: number; byInstrument: [instrument: string, time: number]; byFormat: number };
  }
>;

/** See records/digests.ts. */
export interface Digest {
  readonly edition: string;
  readonly value: unknown;
  /** Written since the value was made: the ids of the records, and of their instruments. */
  readonly records: readonly string[];
  readonly instruments: readonly string[];
}

export interface SigningKey {
  /** In hex. */
  readonly publicKey: string;
  readonly privateKey: CryptoKey;
}

/** The readings, and this laptop's bookkeeping. Every other store must be declared in `KINDS`. */
export type LogStore =
  | 'journal'
  | 'latest'
  | 'periods'
  | 'pending'
  | 'marks'
  | 'series'
  | 'headers'
  | 'chunks'
  | 'summaries'
  | 'digests'
  | 'keys';

export interface Schema extends DBSchema, RecordStores {
  instruments: { key: string; value: Instrument };
  settings: { key: string; value: Partial<BusSettings> };
  journal: { key: number; value: JournalBatch };
  latest: { key: string; value: LatestEvent };
  /** What each open archive period would store if it ended now. */
  periods: { key: [writer: string, instrument: string]; value: readonly Reading[] };
  /** The chunks that an unfinished import or restore has added, by key. */
  pending: { key: number; value: ChunkHeader };
  /** When the last backup was made, the pairs of `readAliases` and `readSiteAliases`, and what folder-marks.ts keeps. */
  marks: {
    key: 'backup' | 'aliases' | 'sites' | 'demo-history' | 'folder' | `folder ${string}`;
    value: number | readonly [alias: string, id: string][] | Folder | DayFiles;
  };
  gaps: { key: number; value: Gap; indexes: { byTime: [instrument: string, time: number] } };
  series: { key: number; value: Series };
  headers: { key: number; value: ChunkHeader; indexes: { byEnd: [series: number, last: number] } };
  chunks: { key: number; value: Chunk };
  digests: { key: [kind: string, name: string]; value: Digest };
  seals: RecordStores['seals'] & { indexes: { byRecord: [kind: string, record: string] } };
  /** This laptop's signing key. It is in no backup. */
  keys: { key: 'own'; value: SigningKey };
  summaries: { key: SummaryKey; value: SummaryPage };
}
