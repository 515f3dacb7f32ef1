import type { ReadingScope, Selection } from '../model/archive';
import { isOfChannels } from '../model/computed';
import type { Instrument } from '../model/instrument';
import type { Reading } from '../model/reading';
import { readingsIn, type ReadingBatch } from '../model/reading-batch';
import { seriesKey, type SeriesName } from '../model/series-name';
import type { Site } from '../model/site';
import type { TimeRange } from '../model/trend';
import { clipped } from '../rules/site-ranges';
import type { Database } from '../storage/database';
import { countOf, liesIn, rangeOf, unreadableIn } from '../storage/readings/parts';
import type { Extent } from '../storage/schema';
import { mergeByTime } from './merge';
import { openSeries, type SeriesPart, type SeriesScope } from './reader';
import { ReviewBook } from './review-book';

/** The readings of a selection as they are at one moment, to be streamed while logging goes on. */
export class SelectedReadings {
  private constructor(
    private readonly db: Database,
    readonly instruments: readonly Instrument[],
    readonly sites: readonly Site[],
    /** Series by series, each in the order written. */
    readonly parts: readonly SeriesPart[],
    readonly reviews: ReviewBook | undefined,
    private readonly range: TimeRange,
    /** What the range and the site leave of each series' time. */
    private readonly ranges: ReadonlyMap<SeriesName, readonly TimeRange[]>,
  ) {}

  /** With their flags and corrections. */
  static async take(db: Database, scope: ReadingScope): Promise<SelectedReadings> {
    return SelectedReadings.open(db, { ...scope, reviews: await ReviewBook.read(db, scope.instruments) });
  }

  /** Enough for counting, if the scope has no reviews. */
  static open(db: Database, scope: SeriesScope): Promise<SelectedReadings> {
    const range = rangeOf(scope);
    return openSeries(db, scope, async ({ tx, instruments, sites, readers: all }) => {
      const readers = all.filter(({ name }) => isOfChannels(name.channel, scope.channels));
      const ranges = new Map(readers.map(({ name, stays }) => [name, clipped(stays, range)]));
      const parts = await Promise.all(readers.map((reader) => reader.partsIn(tx, range)));
      return new SelectedReadings(db, instruments, sites, parts.flat(), scope.reviews, range, ranges);
    });
  }

  /** Those that have a part in the range, in the order they were first logged. */
  get series(): SeriesName[] {
    return [...new Map(this.parts.map(({ series }) => [seriesKey(series), series])).values()];
  }

  /** No two of the readings are further apart than this. */
  get spanMs(): number {
    const first = this.parts.reduce((min, part) => Math.min(min, part.first), Infinity);
    const last = this.parts.reduce((max, part) => Math.max(max, part.last), -Infinity);
    return Math.min(last, this.range.to) - Math.max(first, this.range.from);
  }

  get unreadable(): number {
    return unreadableIn(this.parts);
  }

  /** Of exactly what is selected, part by part. It reads only the chunks that cross the ends of a range. */
  async extents(): Promise<Extent[]> {
    const extents: Extent[] = [];
    for (const part of this.parts) {
      if (part.chunk === undefined || this.ranges.get(part.series)?.some((range) => liesIn(part, range))) {
        extents.push(part);
        continue;
      }
      const { length: count, times } = await part.read();
      if (count > 0) extents.push({ count, first: times[0] ?? NaN, last: times.at(-1) ?? NaN });
    }
    return extents;
  }

  async count(): Promise<number> {
    return countOf(await this.extents());
  }

  /** In time order. At equal times, series come in the order they were first logged. Each holds until the next. */
  batches(instrument?: string): AsyncGenerator<ReadingBatch> {
    return mergeByTime(
      this.db,
      this.parts.filter(({ series }) => (instrument ?? series.instrument) === series.instrument),
    );
  }

  /** The same, with an object for each reading. */
  async *readings(): AsyncGenerator<Reading[]> {
    for await (const batch of this.batches()) yield readingsIn(batch);
  }
}

export async function countReadings(db: Database, selection: Selection): Promise<number> {
  return (await SelectedReadings.open(db, selection)).count();
}
