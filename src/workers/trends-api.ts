import type { Result } from '../model/problem';
import type { Note } from '../model/record';
import type { Trend, TrendQuery } from '../model/trend';

/** What the trends screen may ask of the archive worker. No method throws. */
export interface TrendsApi {
  read(query: TrendQuery): Promise<Result<Trend>>;
  /** Adds the note, or replaces the one with its id. */
  saveNote(note: Note): Promise<Result>;
  deleteNote(id: string): Promise<Result>;
}
