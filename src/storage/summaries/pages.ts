/** A page that is stored is true of every chunk. One that is not stored says nothing. */
import type { TimeRange } from '../../model/trend';
import { qualityCode, type Point } from '../readings/points';
import type { SummaryPage } from '../schema';

/**
 * The width of a bucket at each level: a minute, ten minutes, two hours, a day. Buckets follow the clock
 * and not the chunks, so readings may arrive in any order.
 */
export const BUCKET_WIDTHS_MS = [60_000, 600_000, 7_200_000, 86_400_000] as const;

export const PAGE_BUCKETS = 256;
const ROW_LENGTH = 7;

/** All but `qualities` describe the finite values only. */
export interface Bucket {
  readonly start: number;
  count: number;
  min: number;
  max: number;
  mean: number;
  /** The sum of squared deviations from the mean. Plain sums of squares lose the deviation of a steady probe. */
  squares: number;
  /** Bit n is set if some reading has the quality QUALITIES[n]. */
  qualities: number;
}

/** With `incomplete`, only the chunks tell the whole story. */
export interface Buckets {
  readonly buckets: Bucket[];
  readonly incomplete: boolean;
}

export const byStart = (a: Bucket, b: Bucket): number => a.start - b.start;

/** A chart reads tens of thousands, so `visit` is given the same object each time. */
export function visitBuckets({ rows }: SummaryPage, visit: (bucket: Readonly<Bucket>) => void): void {
  const bucket = { start: NaN, count: 0, min: NaN, max: NaN, mean: NaN, squares: NaN, qualities: 0 };
  for (let at = 0; at < rows.length; at += ROW_LENGTH) {
    bucket.start = rows[at] ?? NaN;
    bucket.count = rows[at + 1] ?? NaN;
    bucket.min = rows[at + 2] ?? NaN;
    bucket.max = rows[at + 3] ?? NaN;
    bucket.mean = rows[at + 4] ?? NaN;
    bucket.squares = rows[at + 5] ?? NaN;
    bucket.qualities = rows[at + 6] ?? NaN;
    visit(bucket);
  }
}

export function pageBuckets(page: SummaryPage): Bucket[] {
  const buckets: Bucket[] = [];
  visitBuckets(page, (bucket) => buckets.push({ ...bucket }));
  return buckets;
}

export function toRows(buckets: readonly Bucket[]): Float64Array {
  const rows = new Float64Array(buckets.length * ROW_LENGTH);
  buckets.forEach(({ start, count, min, max, mean, squares, qualities }, row) => {
    rows.set([start, count, min, max, mean, squares, qualities], row * ROW_LENGTH);
  });
  return rows;
}

export function isPage(stored: unknown): stored is SummaryPage {
  const rows = (stored as Partial<SummaryPage> | null | undefined)?.rows;
  return rows instanceof Float64Array && rows.length % ROW_LENGTH === 0;
}

/** Buckets of the given width for points in time order, by Welford's running mean and variance. */
export function pointBuckets(points: readonly Point[], width: number): Bucket[] {
  const buckets: Bucket[] = [];
  let bucket: Bucket | undefined;
  for (const { time, value, quality } of points) {
    if (!bucket || time >= bucket.start + width) {
      const start = Math.floor(time / width) * width;
      bucket = { start, count: 0, min: Infinity, max: -Infinity, mean: 0, squares: 0, qualities: 0 };
      buckets.push(bucket);
    }
    bucket.qualities |= 1 << qualityCode(quality);
    if (!Number.isFinite(value) || quality === 'failure') continue;
    const distance = value - bucket.mean;
    bucket.mean += distance / ++bucket.count;
    bucket.squares += distance * (value - bucket.mean);
    bucket.min = Math.min(bucket.min, value);
    bucket.max = Math.max(bucket.max, value);
  }
  return buckets;
}

/** Joins buckets, which must be in time order, into buckets of the given width. */
export function combine(buckets: readonly Bucket[], width: number): Bucket[] {
  const combined: Bucket[] = [];
  for (const bucket of buckets) {
    const start = Math.floor(bucket.start / width) * width;
    const last = combined.at(-1);
    if (last?.start === start) absorb(last, bucket);
    else combined.push({ ...bucket, start });
  }
  return combined;
}

/** Chan's pairwise update of mean and variance. */
function absorb(into: Bucket, other: Bucket): void {
  into.qualities |= other.qualities;
  if (other.count === 0) return;
  const share = other.count / (into.count + other.count);
  const distance = other.mean - into.mean;
  into.squares += other.squares + into.count * share * distance * distance;
  into.mean += distance * share;
  into.count += other.count;
  into.min = Math.min(into.min, other.min);
  into.max = Math.max(into.max, other.max);
}

export function pageNumber(time: number, width: number): number {
  return Math.floor(time / width / PAGE_BUCKETS);
}

export function pageRange(page: number, width: number): TimeRange {
  return { from: page * width * PAGE_BUCKETS, to: (page + 1) * width * PAGE_BUCKETS };
}

/** The keys of the pages that touch the range. */
export function pagesOf(series: number, width: number, { from, to }: TimeRange): IDBKeyRange {
  return IDBKeyRange.bound(
    [series, width, pageNumber(from, width)],
    [series, width, pageNumber(to - 1, width)],
  );
}

export function byPage(buckets: readonly Bucket[], width: number): Map<number, Bucket[]> {
  const pages = new Map<number, Bucket[]>();
  for (const bucket of buckets) {
    const number = pageNumber(bucket.start, width);
    const page = pages.get(number);
    if (page) page.push(bucket);
    else pages.set(number, [bucket]);
  }
  return pages;
}
