import { exportCsv } from '../../../src/app/export/export-csv';
import { ReviewService } from '../../../src/app/review/service';
import { DEFAULT_EXPORT, type ExportOptions } from '../../../src/model/archive';
import { attempt, unwrap } from '../../../src/model/problem';
import type { LogCorrection, RangeFlag, ReviewDraft } from '../../../src/model/review';
import type { Database } from '../../../src/storage/database';
import { rowsOf } from '../../support/csv-rows';
import { T0 } from '../storage/fixtures';

export const SIGNATURE = { by: 'Li', reason: 'Seen at the visit' };
export const PH = { instrument: 'a', channel: 'ph', unit: 'pH' };

export function reviewsOf(db: Database, now?: () => number): ReviewService {
  return new ReviewService((work) => attempt(() => work(db)), now);
}

export async function review(db: Database, ...drafts: ReviewDraft[]) {
  return unwrap(await reviewsOf(db).add(drafts, SIGNATURE));
}

/** The times are in seconds from `T0`. */
export function flag(from: number, to: number, more: Partial<RangeFlag> = {}): ReviewDraft {
  return { ...PH, kind: 'flag', level: 'bad', time: T0 + from * 1000, until: T0 + to * 1000, ...more };
}

/** It grows from nothing to `offset`. */
export function ramp(
  from: number,
  to: number,
  offset: number,
  more: Partial<LogCorrection> = {},
): ReviewDraft {
  const period = { time: T0 + from * 1000, until: T0 + to * 1000 };
  return { ...PH, kind: 'correction', cause: 'drift', ...period, start: [], end: [[0, offset]], ...more };
}

const jobOn = (db: Database) => ({
  db,
  signal: new AbortController().signal,
  onProgress: () => undefined,
});

export async function exportedRows(db: Database, options: Partial<ExportOptions> = {}) {
  const { blob } = await exportCsv(jobOn(db), { ...DEFAULT_EXPORT, ...options }, false, undefined);
  return rowsOf(await blob.text());
}
