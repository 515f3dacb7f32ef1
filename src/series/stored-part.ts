import type { SeriesName } from '../model/series-name';
import type { TimeRange } from '../model/trend';
import type { Database } from '../storage/database';
import { chunkPart } from '../storage/parts';
import type { PointArrays } from '../storage/point-arrays';
import type { ChunkHeader } from '../storage/schema';
import type { ReadTransaction } from '../storage/transactions';
import type { ReadingArrays } from './reading-arrays';

/** What the chunks of one series share. */
export interface ChunkSource {
  readonly db: Database;
  readonly series: SeriesName;
  readonly range: TimeRange;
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

  async read(tx?: ReadTransaction): Promise<ReadingArrays> {
    const { db, series, range, handOut } = this.source;
    const part = chunkPart(db, series, this.header, range);
    const points = await part.loadArrays(tx);
    this.lost ||= part.failed();
    return handOut(points);
  }
}
