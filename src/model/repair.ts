/** Readings of one entry that have turned out to be another's. */
export interface Handover {
  readonly to: string;
  /** Absent for all of them. `from` is included and `until` is not. */
  readonly from?: number;
  readonly until?: number;
}

export type RepairProblem = { readonly code: 'merge-different' };
