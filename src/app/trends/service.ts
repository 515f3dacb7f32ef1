import type { Result } from '../../model/problem';
import type { Note } from '../../model/record';
import type { TrendQuery } from '../../model/trend';
import { packed, type PackedTrend } from '../../rules/packed-trend';
import { readTrend } from '../../series/chart/read-trend';
import type { Database } from '../../storage/database';
import { recordStore } from '../../storage/records';

export class TrendsService {
  constructor(private readonly use: <T>(work: (db: Database) => Promise<T>) => Promise<Result<T>>) {}

  read(query: TrendQuery): Promise<Result<PackedTrend>> {
    return this.use(async (db) => packed(await readTrend(db, query)));
  }

  /** Adds the note, or replaces the one with its id. */
  saveNote(note: Note): Promise<Result> {
    return this.use((db) => recordStore(db, 'notes').put(note));
  }

  deleteNote(id: string): Promise<Result> {
    return this.use((db) => recordStore(db, 'notes').delete(id));
  }
}
