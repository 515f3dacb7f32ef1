import { qualityCode, type Point } from './points';
import type { SummaryKey, SummaryPage } from './schema';
import { orUndefined, type WriteTransaction } from './transactions';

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

/** Adds points, which must be in time order, to every level. A new series has no pages to look for. */
export async function summarise(
  tx: WriteTransaction,
  series: number,
  points: readonly Point[],
  isNew = false,
): Promise<void> {
  const store = tx.objectStore('summaries');
  let buckets = pointBuckets(points, BUCKET_WIDTHS_MS[0]);
  // All at once: each request that is awaited alone costs a round trip to the browser's storage process.
  await Promise.all(
    BUCKET_WIDTHS_MS.map(async (width) => {
      const pages = [...byPage((buckets = combine(buckets, width)), width)];
      const [first, last] = [pages[0]?.[0], pages.at(-1)?.[0]];
      if (first === undefined) return;
      const keys = isNew
        ? []
        : await store.getAllKeys(IDBKeyRange.bound([series, width, first], [series, width, last]));
      const present = new Set(keys.map(([, , page]) => page));
      await Promise.all(
        pages.map(async ([page, added]) => {
          const key: SummaryKey = [series, width, page];
          const stored = present.has(page) ? await orUndefined(store.get(key)) : undefined;
          const intact = isPage(stored);
          const all = [...(intact ? pageBuckets(stored) : []), ...added].sort((a, b) => a.start - b.start);
          const incomplete = intact ? stored.incomplete : present.has(page);
          await store.put({ rows: toRows(combine(all, width)), incomplete }, key);
        }),
      );
    }),
  );
}

export function pageBuckets({ rows }: SummaryPage): Bucket[] {
  return Array.from({ length: rows.length / ROW_LENGTH }, (_, row) => {
    const cell = (column: number): number => rows[row * ROW_LENGTH + column] ?? NaN;
    return {
      start: cell(0),
      count: cell(1),
      min: cell(2),
      max: cell(3),
      mean: cell(4),
      squares: cell(5),
      qualities: cell(6),
    };
  });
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
