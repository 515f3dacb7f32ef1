import type { CalibrationRecord } from './calibration';

/** What one instrument's records come to. */
export interface Standing {
  /** As its latest record gives it. Absent if it has none. */
  readonly name?: string;
  /** How many are too damaged to be shown. */
  readonly damaged: number;
}

/** An absent or empty field sets no limit. The days are local, as `2026-03-31`, and both are included. */
export interface HistoryFilter {
  readonly instruments?: readonly string[];
  readonly outcome?: string;
  readonly text?: string;
  readonly from?: string;
  readonly to?: string;
}

/** What the charts of ageing need of a record. */
export type AgeingRecord = Pick<
  CalibrationRecord,
  'instrument' | 'name' | 'model' | 'time' | 'ending' | 'amendment' | 'before' | 'after'
>;
