/** The pieces in which readings are fetched. A part outlasts its transaction, since chunks grow only at their ends. */
import type { Selection } from '../../model/archive';
import type { SeriesName } from '../../model/series-name';
import type { TimeRange } from '../../model/trend';
import type { Database } from '../database';
import type { ChunkHeader, Extent } from '../schema';
import { read, type ReadTransaction } from '../transactions';
import type { Holding } from './inventory';
import { within, type Point } from './points';
import { headersIn, loadChunk } from './stored-chunks';

/** A chunk, or a series' unfolded points. `load` gives the points in the range; a chunk's extent is of all. */
export interface ArchivePart extends Extent {
  readonly series: SeriesName;
  readonly chunk?: number;
  readonly timeStep?: number;
  /** A chunk that cannot be read has no points. */
  readonly load: () => Promise<readonly Point[]>;
}

/** A part as the inventory finds it. */
export interface FoundPart extends ArchivePart {
  /** Whether loading has found the chunk missing or damaged. */
  readonly failed: () => boolean;
}

export function rangeOf({ from = -Infinity, to = Infinity }: Selection): TimeRange {
  return { from, to };
}

export function liesIn({ first, last }: Extent, { from, to }: TimeRange): boolean {
  return first >= from && last < to;
}

/** Those that touch the range, in the order written. */
export async function partsIn(
  db: Database,
  tx: ReadTransaction,
  holding: Holding,
  range: TimeRange,
): Promise<FoundPart[]> {
  const headers = holding.series ? await headersIn(tx, holding.series, range) : [];
  const chunks = headers.map((header) => chunkPart(db, holding.name, header, range));
  const unfolded = unfoldedPart(holding, range);
  return unfolded ? [...chunks, unfolded] : chunks;
}

function chunkPart(db: Database, series: SeriesName, header: ChunkHeader, range: TimeRange): FoundPart {
  let failed = false;
  return {
    ...header,
    series,
    failed: () => failed,
    load: async () => {
      const points = await read(db, ['chunks'], (tx) => loadChunk(tx, header));
      failed ||= !points;
      return liesIn(header, range) ? (points ?? []) : within(points ?? [], range);
    },
  };
}

function unfoldedPart({ name, unfolded }: Holding, range: TimeRange): FoundPart | undefined {
  const points = within(unfolded, range);
  const [first, last] = [points[0]?.time, points.at(-1)?.time];
  if (first === undefined || last === undefined) return undefined;
  return {
    series: name,
    first,
    last,
    count: points.length,
    failed: () => false,
    load: () => Promise.resolve(points),
  };
}

export function countOf(extents: readonly Pick<Extent, 'count'>[]): number {
  return extents.reduce((sum, { count }) => sum + count, 0);
}

/** The readings that have been skipped so far. A chunk counts in full, since its times are lost with it. */
export function unreadableIn(parts: readonly Pick<FoundPart, 'count' | 'failed'>[]): number {
  return countOf(parts.filter((part) => part.failed()));
}

/** Of the points that can be read. */
export async function earliestTime(parts: readonly ArchivePart[]): Promise<number | undefined> {
  let earliest = Infinity;
  for (const { first, load } of parts.toSorted((a, b) => a.first - b.first)) {
    if (first < earliest) earliest = Math.min(earliest, (await load())[0]?.time ?? Infinity);
  }
  return earliest === Infinity ? undefined : earliest;
}
