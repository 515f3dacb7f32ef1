import type { Result } from '../../model/problem';
import type { Note } from '../../model/record';
import type { Grade } from '../../model/review';
import type { ExactStatistics, TrendQuery } from '../../model/trend';
import type { CheckFindings, CheckRequest } from '../../rules/automatic-checks';
import { packed, type PackedTrend } from '../../rules/packed-trend';
import type { DraftCorrection, VisitProposals } from '../../rules/proposals';
import { readStatistics } from '../../series/chart/read-statistics';
import { readTrend } from '../../series/chart/read-trend';
import type { UseDatabase } from '../../storage/database';
import { recordStore } from '../../storage/records/store';
import { readGrades } from './read-grades';
import { readProposals } from './read-proposals';
import { runChecks, type CheckScope } from './run-checks';

export class TrendsService {
  constructor(private readonly use: UseDatabase) {}

  read(query: TrendQuery): Promise<Result<PackedTrend>> {
    return this.use(async (db) => packed(await readTrend(db, query)));
  }

  /** For traces that are `pending`. It reads every corrected reading in the range, so it can take a while. */
  statistics(query: TrendQuery, signal?: AbortSignal): Promise<Result<ExactStatistics[]>> {
    return this.use((db) => readStatistics(db, query, signal));
  }

  proposals(): Promise<Result<VisitProposals[]>> {
    return this.use(readProposals);
  }

  grades(
    periods: readonly DraftCorrection[],
    preview: readonly DraftCorrection[],
    signal: AbortSignal,
  ): Promise<Result<(Grade | undefined)[]>> {
    return this.use((db) => readGrades(db, periods, preview, signal));
  }

  /** It only proposes flags. */
  check(
    requests: readonly CheckRequest[],
    scope: CheckScope,
    onProgress: (share: number) => void,
    signal: AbortSignal,
  ): Promise<Result<CheckFindings>> {
    return this.use((db) => runChecks(db, requests, scope, onProgress, signal));
  }

  /** Adds the note, or replaces the one with its id. */
  saveNote(note: Note): Promise<Result> {
    return this.use((db) => recordStore(db, 'notes').put(note));
  }

  deleteNote(id: string): Promise<Result> {
    return this.use((db) => recordStore(db, 'notes').delete(id));
  }
}
