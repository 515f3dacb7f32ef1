import type { SeriesName } from '../model/series-name';
import { emptyArrays, type PointArrays } from '../storage/readings/point-arrays';
import type { ChunkHeader } from '../storage/schema';
import type { ReadTransaction } from '../storage/transactions';
import type { ReadingArrays } from './reading-arrays';

/** Drops points that will not be looked at, before they cost a correction. */
export type Narrowing = (points: PointArrays) => PointArrays;

/** What the chunks of one series share. */
export interface ChunkSource {
  readonly series: SeriesName;
  /** The points in the range, or undefined if the chunk is missing or damaged. */
  readonly load: (header: ChunkHeader, tx?: ReadTransaction) => Promise<PointArrays | undefined>;
  readonly handOut: (points: PointArrays) => ReadingArrays;
}

/** The `SeriesPart` of a chunk. A long export holds tens of thousands, so it has no closures of its own. */
export class StoredPart {
  private lost = false;

  constructor(
    private readonly source: ChunkSource,
    private readonly header: ChunkHeader,
  ) {}

  get series(): SeriesName {
    return this.source.series;
  }

  get chunk(): number {
    return this.header.chunk;
  }

  get count(): number {
    return this.header.count;
  }

  get first(): number {
    return this.header.first;
  }

  get last(): number {
    return this.header.last;
  }

  failed(): boolean {
    return this.lost;
  }

  async read(tx?: ReadTransaction, narrow?: Narrowing): Promise<ReadingArrays> {
    const points = await this.source.load(this.header, tx);
    this.lost ||= !points;
    return this.source.handOut(points ? (narrow?.(points) ?? points) : emptyArrays(0));
  }
}
