import type { Point } from './points';
import type { Extent, SeriesName } from './schema';

/** A chunk, or a series' share of the journal. `load` gives the points in the range; the extent is of all. */
export interface ArchivePart extends Extent {
  readonly series: SeriesName;
  readonly chunk?: number;
  readonly timeStep?: number;
  readonly load: () => Promise<readonly Point[]>;
}

/** Of the points that can be read. */
export async function earliestTime(parts: readonly ArchivePart[]): Promise<number | undefined> {
  let earliest = Infinity;
  for (const { first, load } of parts.toSorted((a, b) => a.first - b.first)) {
    if (first < earliest) earliest = Math.min(earliest, (await load())[0]?.time ?? Infinity);
  }
  return earliest === Infinity ? undefined : earliest;
}
