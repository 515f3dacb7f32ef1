export type RepairProblem =
  | {
      readonly code: 'merge-different' | 'merge-concurrent' | 'repair-unfinished' | 'split-time';
    }
  | { readonly code: 'repair-calibrating'; readonly name: string };
