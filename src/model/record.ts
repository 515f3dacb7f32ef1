/** What every stored record has, so that one store, one backup and one merge serve them all. */
export interface StoredRecord {
  readonly id: string;
  /** When the thing that it records began. */
  readonly time: number;
  /** When it was last written. Of two copies with one id, the later one wins. */
  readonly updatedAt: number;
}

/** One kind of record, as the layers that may not import storage are handed it. Rejects if storage fails. */
export interface RecordStore<T extends StoredRecord> {
  get(id: string): Promise<T | undefined>;
  /** Oldest first. Both ends are included. */
  between(from?: number, to?: number): Promise<T[]>;
  /** Resolves once it is on disk. */
  put(record: T): Promise<void>;
  /** All or none. */
  putAll(records: readonly T[]): Promise<void>;
  delete(id: string): Promise<void>;
}

/** A named stretch of logging. It holds no readings: it is a range of time over the archive. */
export interface Run extends StoredRecord {
  readonly name: string;
  readonly comment: string;
  /** Absent while it goes on. */
  readonly endedAt?: number;
}

/** The user's remark about a moment. */
export interface Note extends StoredRecord {
  readonly text: string;
}
