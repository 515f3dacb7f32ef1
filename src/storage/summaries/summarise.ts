/** Keeps the summaries up to date with new readings, and begins a page once it is worth its room. */
import type { TimeRange } from '../../model/trend';
import { within, type Point } from '../readings/points';
import { headersIn, loadChunk, touches } from '../readings/stored-chunks';
import type { ChunkHeader, Series, SummaryKey } from '../schema';
import { orUndefined, type AnyTransaction, type WriteTransaction } from '../transactions';
import {
  BUCKET_WIDTHS_MS,
  byPage,
  byStart,
  combine,
  isPage,
  PAGE_BUCKETS,
  pageBuckets,
  pageRange,
  pagesOf,
  pointBuckets,
  toRows,
  type Bucket,
  type Buckets,
} from './pages';

/** A bucket takes 56 bytes. With fewer readings than this to share it, their chunks are quick enough to read. */
const READINGS_PER_BUCKET = 24;
/** A page's key and wrapping take about as much as this many buckets. */
const PAGE_OVERHEAD = 4;

/** Adds points, which must be in time order and in no chunk yet, to every level. */
export async function summarise(
  tx: WriteTransaction,
  series: Series,
  points: readonly Point[],
): Promise<void> {
  let buckets = pointBuckets(points, BUCKET_WIDTHS_MS[0]);
  // All at once: each request that is awaited alone costs a round trip to the browser's storage process.
  await Promise.all(
    BUCKET_WIDTHS_MS.map((width) =>
      addToLevel(tx, series, width, (buckets = combine(buckets, width)), points),
    ),
  );
}

async function addToLevel(
  tx: WriteTransaction,
  series: Series,
  width: number,
  buckets: readonly Bucket[],
  points: readonly Point[],
): Promise<void> {
  const store = tx.objectStore('summaries');
  const pages = [...byPage(buckets, width)];
  const earlier = spanOf(
    pages.map(([page]) => pageRange(page, width)).filter((page) => touches(series, page)),
  );
  const keys = earlier ? await store.getAllKeys(pagesOf(series.id, width, earlier)) : [];
  const present = new Set(keys.map(([, , page]) => page));
  const unsummarised = spanOf(
    pages
      .flatMap(([page]) => (present.has(page) ? [] : pageRange(page, width)))
      .filter((page) => touches(series, page)),
  );
  const headers = unsummarised ? await headersIn(tx, series, unsummarised) : [];

  const before = async (key: SummaryKey, added: number): Promise<Buckets | undefined> => {
    const [, , page] = key;
    if (present.has(page)) {
      const stored = await orUndefined(store.get(key));
      return isPage(stored) ? { ...stored, buckets: pageBuckets(stored) } : { buckets: [], incomplete: true };
    }
    const range = pageRange(page, width);
    const own = headers.filter((header) => touches(header, range));
    const { readings, buckets } = estimate(own, range, width);
    const room = Math.min(buckets + added, PAGE_BUCKETS) + PAGE_OVERHEAD;
    const worthIt =
      readings + countBefore(points, range.to) - countBefore(points, range.from) >=
      READINGS_PER_BUCKET * room;
    return worthIt ? chunkBuckets(tx, own, range, width) : undefined;
  };
  await Promise.all(
    pages.map(async ([page, added]) => {
      const key: SummaryKey = [series.id, width, page];
      const stored = await before(key, added.length);
      if (!stored) return;
      const all = [...stored.buckets, ...added].sort(byStart);
      await store.put({ rows: toRows(combine(all, width)), incomplete: stored.incomplete }, key);
    }),
  );
}

function countBefore(points: readonly Point[], time: number): number {
  let [low, high] = [0, points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((points[middle]?.time ?? Infinity) < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Of ranges in time order. */
function spanOf(ranges: readonly TimeRange[]): TimeRange | undefined {
  const [first, last] = [ranges[0], ranges.at(-1)];
  return first && last && { from: first.from, to: last.to };
}

/** What the chunks have in the range, if the readings of each are evenly spread. */
function estimate(
  headers: readonly ChunkHeader[],
  { from, to }: TimeRange,
  width: number,
): { readings: number; buckets: number } {
  let [readings, buckets] = [0, 0];
  for (const { count, first, last } of headers) {
    const sharedMs = Math.min(last + 1, to) - Math.max(first, from);
    const share = (count * sharedMs) / (last + 1 - first);
    readings += share;
    buckets += Math.min(share, Math.ceil(sharedMs / width));
  }
  return { readings, buckets };
}

/** In no order, and two chunks may each give a part of one bucket. */
export async function chunkBuckets(
  tx: AnyTransaction,
  headers: readonly ChunkHeader[],
  range: TimeRange,
  width: number,
): Promise<Buckets> {
  const parts: Bucket[][] = [];
  let incomplete = false;
  for (const header of headers) {
    const points = await loadChunk(tx, header);
    incomplete ||= !points;
    parts.push(pointBuckets(within(points ?? [], range), width));
  }
  return { buckets: parts.flat(), incomplete };
}
