/** Where a release exported a wrong result, and what is exported now. Any other difference fails the tests. */
export type Row = Readonly<Record<string, string>>;

interface ExportCorrection {
  readonly release: string;
  /** How the names of the files that it concerns begin. */
  readonly files: string;
  readonly reason: string;
  /** The cells that now differ in this row of the released file. */
  readonly cells: (row: Row, rows: readonly Row[]) => Row | undefined;
}

export const CORRECTIONS: readonly ExportCorrection[] = [
  {
    release: 'release-fec9687',
    files: 'calibrations',
    reason: 'A withdrawn record, and the versions before it, read as a pass with a due date',
    cells(row, rows) {
      const original = row.amends || row.record;
      const withdrawn = rows.some((each) => each.amends === original && each.withdrawn === 'yes');
      return withdrawn ? { verdict: 'withdrawn', next_due: '', withdrawn: 'yes' } : undefined;
    },
  },
];
