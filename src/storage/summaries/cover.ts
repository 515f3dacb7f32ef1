import type { TimeRange } from '../../model/trend';
import { orUndefined, type AnyTransaction } from '../transactions';
import { BUCKET_WIDTHS_MS, isPage, pageNumber, pageRange, pagesOf, visitBuckets, type Bucket } from './pages';

/** The bucket holds only during the call. With `false`, its stretch is left to the next level. */
export type BucketSink = (bucket: Bucket, widthMs: number) => unknown;

/**
 * Gives `sink` the stored buckets that lie wholly in the ranges, the widest first and none wider than `widestMs`.
 * Returns the stretches that only the chunks can answer for, in time order.
 */
export async function coverWithSummaries(
  tx: AnyTransaction,
  series: number,
  ranges: readonly TimeRange[],
  widestMs: number,
  sink: BucketSink,
  finestMs = 0,
): Promise<TimeRange[]> {
  let open = [...ranges];
  for (const width of BUCKET_WIDTHS_MS.filter((each) => each <= widestMs && each >= finestMs).reverse()) {
    open = (await Promise.all(open.map((range) => coverAtLevel(tx, series, range, width, sink)))).flat();
  }
  return open;
}

async function coverAtLevel(
  tx: AnyTransaction,
  series: number,
  range: TimeRange,
  width: number,
  sink: BucketSink,
): Promise<TimeRange[]> {
  const whole = { from: Math.ceil(range.from / width) * width, to: Math.floor(range.to / width) * width };
  if (whole.from >= whole.to) return [range];
  const pages = await orUndefined(tx.objectStore('summaries').getAll(pagesOf(series, width, whole)));
  const left: { from: number; to: number }[] = [];
  const leave = (from: number, to: number): void => {
    const last = left.at(-1);
    if (last?.to === from) last.to = to;
    else if (from < to) left.push({ from, to });
  };
  let from = range.from;
  // A page that is missing or cannot be trusted leaves its stretch to the next level.
  for (const page of pages ?? []) {
    const start = isPage(page) && !page.incomplete ? page.rows[0] : undefined;
    if (start === undefined) continue;
    const covered = pageRange(pageNumber(start, width), width);
    leave(from, Math.max(covered.from, whole.from));
    from = Math.min(covered.to, whole.to);
    visitBuckets(page, (bucket) => {
      if (bucket.start >= whole.from && bucket.start < whole.to && sink(bucket, width) === false)
        leave(bucket.start, bucket.start + width);
    });
  }
  leave(from, range.to);
  return left;
}
