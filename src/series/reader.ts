/** The one way out of the archive, for charts, tables and exports. See docs/dev/series.md. */
import type { ReadingScope } from '../model/archive';
import type { Instrument } from '../model/instrument';
import { seriesKey, type SeriesName } from '../model/series-name';
import type { Site } from '../model/site';
import type { Statistics, TimeRange } from '../model/trend';
import { clipped, isInRanges, selectedRanges } from '../rules/site-ranges';
import type { Database } from '../storage/database';
import { INVENTORY_STORES, takeInventory, type Holding } from '../storage/readings/inventory';
import { liesIn, type FoundPart } from '../storage/readings/parts';
import { arraysInRanges, toArrays, type PointArrays } from '../storage/readings/point-arrays';
import {
  countEndingIn,
  headersAround,
  headersBackwards,
  headersIn,
  loadArrays,
  touches,
} from '../storage/readings/stored-chunks';
import type { ChunkHeader, Extent } from '../storage/schema';
import { coverWithSummaries, type BucketSink } from '../storage/summaries/cover';
import { read, type ReadTransaction } from '../storage/transactions';
import { ReadingArrays } from './reading-arrays';
import type { ReviewBook } from './review-book';
import type { SeriesReview } from './series-review';
import { StoredPart, type ChunkSource, type Narrowing } from './stored-part';

/** Takes the statistics of readings that all lie from `first` to `last`, as logged. With `false`, it gets finer ones, or parts. */
export type SummarySink = (summary: Statistics, first: number, last: number) => boolean;

/** An archive part that gives readings, and has no way to its stored points. */
export interface SeriesPart extends Pick<FoundPart, keyof Extent | 'series' | 'chunk' | 'failed'> {
  readonly read: (tx?: ReadTransaction, narrow?: Narrowing) => Promise<ReadingArrays>;
}

/** A part, and the stretches in which no summary stands for its readings. */
export interface UnsummarisedPart {
  readonly part: SeriesPart;
  readonly stretches: readonly TimeRange[];
}

/** Without `reviews`, every reading comes as if it had no flag and no correction. */
export interface SeriesScope extends ReadingScope {
  readonly reviews?: ReviewBook;
}

/** The archive at one moment. */
interface OpenSeries {
  readonly tx: ReadTransaction;
  readonly instruments: readonly Instrument[];
  readonly sites: readonly Site[];
  /** In the order they were first logged. With a site, each gives only the readings taken there. */
  readonly readers: readonly SeriesReader[];
}

/**
 * `plan` shares a transaction with the journal, so that no reading counts twice. It holds up the writer, so it
 * should only find parts, which can be read afterwards. Rejects if storage fails.
 */
export function openSeries<T>(
  db: Database,
  scope: SeriesScope,
  plan: (open: OpenSeries) => T | Promise<T>,
): Promise<T> {
  return read(db, [...INVENTORY_STORES, 'summaries'], async (tx) => {
    const { instruments, sites, holdings } = await takeInventory(tx, scope);
    const entries = new Map(instruments.map((entry) => [entry.id, entry]));
    const logged = new Set(holdings.map(({ name }) => seriesKey(name)));
    const readers = holdings.flatMap((holding) => {
      const entry = entries.get(holding.name.instrument);
      const stays = selectedRanges({ site: scope.site }, entry, sites);
      if (!stays.some((stay) => touches(holding, stay))) return [];
      return new SeriesReader(db, holding, stays, scope.reviews?.forSeries(holding.name, entry, logged));
    });
    return plan({ tx, instruments, sites, readers });
  });
}

/** Hands out one series, as readings or as summaries. Each `tx` is that of `openSeries`. */
export class SeriesReader {
  readonly name: SeriesName;
  /** Whether it gives every reading of the series. If not, `extent` only bounds what it gives. */
  readonly isWhole: boolean;
  readonly extent: Extent;

  constructor(
    private readonly db: Database,
    private readonly holding: Holding,
    /** When the instrument was at the chosen site, in time order. */
    readonly stays: readonly TimeRange[],
    readonly review?: SeriesReview,
  ) {
    const { name, count, first, last } = holding;
    this.name = name;
    const there = clipped(stays, { from: first, to: last + 1 });
    this.isWhole = stays.some((stay) => liesIn(holding, stay));
    this.extent = { count, first: there[0]?.from ?? first, last: (there.at(-1)?.to ?? last + 1) - 1 };
  }

  /** In the order written. They give only the readings in the range. */
  async partsIn(tx: ReadTransaction, range: TimeRange): Promise<SeriesPart[]> {
    const { series } = this.holding;
    const ranges = clipped(this.stays, range);
    const source = this.source(ranges);
    const whole = { from: ranges[0]?.from ?? 0, to: ranges.at(-1)?.to ?? 0 };
    const chunks = (series ? await headersIn(tx, series, whole) : [])
      .filter((header) => ranges.some((range) => touches(header, range)))
      .map((header) => new StoredPart(source, header));
    const unfolded = this.unfolded(ranges);
    return unfolded ? [...chunks, unfolded] : chunks;
  }

  /** The one that ends latest comes first. Each is looked up only when it is asked for. */
  async *partsBackwards(tx: ReadTransaction): AsyncGenerator<SeriesPart> {
    const { series } = this.holding;
    let unfolded = this.unfolded();
    for await (const header of series ? headersBackwards(tx, series) : []) {
      if (unfolded && unfolded.last >= header.last) {
        yield unfolded;
        unfolded = undefined;
      }
      yield this.chunk(header);
    }
    if (unfolded) yield unfolded;
  }

  /** About how many chunks it takes to read the range without summaries. */
  async chunksIn(tx: ReadTransaction, range: TimeRange): Promise<number> {
    const { series } = this.holding;
    return series ? countEndingIn(tx, series, range) : 0;
  }

  /**
   * Gives `sink` the summaries that serve for the range, none wider than `widestMs`. Returns the parts that hold the
   * rest of it, and those with the readings next to it. They give all their readings, in the range or not.
   */
  async summarise(
    tx: ReadTransaction,
    range: TimeRange,
    widestMs: number,
    sink: SummarySink,
    finestMs = 0,
  ): Promise<UnsummarisedPart[]> {
    const { series } = this.holding;
    const unfolded = this.unfolded();
    const rest: UnsummarisedPart[] = unfolded ? [{ part: unfolded, stretches: [range] }] : [];
    if (!series) return rest;
    const take: BucketSink = (bucket, widthMs) =>
      sink(bucket, Math.max(bucket.start, series.first), Math.min(bucket.start + widthMs - 1, series.last));
    const uncovered = await coverWithSummaries(
      tx,
      series.id,
      clipped(this.stays, range),
      widestMs,
      take,
      finestMs,
    );
    const left = uncovered.filter((stretch) => touches(series, stretch));
    for (const header of await headersAround(tx, series, range, left)) {
      rest.push({ part: this.chunk(header), stretches: left.filter((stretch) => touches(header, stretch)) });
    }
    return rest;
  }

  private chunk(header: ChunkHeader): SeriesPart {
    return new StoredPart(this.source(this.stays), header);
  }

  private source(ranges: readonly TimeRange[]): ChunkSource {
    return {
      series: this.name,
      load: async (header, tx) => {
        const points = await (tx
          ? loadArrays(tx, header)
          : read(this.db, ['chunks'], (own) => loadArrays(own, header)));
        return points && arraysInRanges(points, ranges);
      },
      handOut: (points) => this.handOut(points),
    };
  }

  private unfolded(ranges: readonly TimeRange[] = this.stays): SeriesPart | undefined {
    const points = this.holding.unfolded.filter(({ time }) => isInRanges(time, ranges));
    const [first, last] = [points[0]?.time, points.at(-1)?.time];
    if (first === undefined || last === undefined) return undefined;
    const read = (): Promise<ReadingArrays> => Promise.resolve(this.handOut(toArrays(points)));
    return { series: this.name, count: points.length, first, last, failed: () => false, read };
  }

  /** Every stored point that is charted, listed or exported becomes a reading here. */
  private handOut(points: PointArrays): ReadingArrays {
    const { corrected, verdicts } = this.review?.apply(points) ?? {};
    return new ReadingArrays(this.name, points.times, points.values, points.qualities, corrected, verdicts);
  }
}
