import type { Statistics, TimeRange } from '../model/trend';
import type { Series } from '../storage/schema';
import { BUCKET_WIDTHS_MS, PAGE_BUCKETS, pageBuckets, type Bucket } from '../storage/summaries';
import { orUndefined, type ReadTransaction } from '../storage/transactions';

/** Takes the statistics of readings that all lie from `first` to `last`. */
export type SummarySink = (summary: Statistics, first: number, last: number) => void;

/**
 * Gives `sink` the buckets that lie wholly in the ranges, the widest first and none wider than `widestMs`.
 * Returns the stretches that only the chunks can answer for, in time order.
 */
export async function coverWithSummaries(
  tx: ReadTransaction,
  series: Series,
  ranges: readonly TimeRange[],
  widestMs: number,
  sink: SummarySink,
): Promise<TimeRange[]> {
  let open = [...ranges];
  for (const width of BUCKET_WIDTHS_MS.filter((each) => each <= widestMs).reverse()) {
    open = await coverAtLevel(tx, series, open, width, sink);
  }
  return open;
}

async function coverAtLevel(
  tx: ReadTransaction,
  series: Series,
  ranges: readonly TimeRange[],
  width: number,
  sink: SummarySink,
): Promise<TimeRange[]> {
  const left: TimeRange[] = [];
  const pageMs = width * PAGE_BUCKETS;
  const wanted = new Map<number, TimeRange[]>();
  for (const range of ranges) {
    const from = Math.min(Math.ceil(range.from / width) * width, range.to);
    const to = Math.max(Math.floor(range.to / width) * width, from);
    left.push({ from: range.from, to: from }, { from: to, to: range.to });
    if (from === to) continue;
    const end = Math.min(to, series.last + 1);
    for (let page = Math.floor(Math.max(from, series.first) / pageMs); page * pageMs < end; page++) {
      const part = { from: Math.max(from, page * pageMs), to: Math.min(to, (page + 1) * pageMs) };
      wanted.set(page, [...(wanted.get(page) ?? []), part]);
    }
  }
  const readPages = [...wanted].map(async ([page, parts]) => {
    const buckets = await readPage(tx, series, width, page);
    if (!buckets) left.push(...parts);
    for (const bucket of buckets ?? []) {
      const { start } = bucket;
      if (!parts.some(({ from, to }) => start >= from && start < to)) continue;
      sink(bucket, Math.max(start, series.first), Math.min(start + width - 1, series.last));
    }
  });
  await Promise.all(readPages);
  return left
    .filter(({ from, to }) => from < to && from <= series.last && to > series.first)
    .sort((a, b) => a.from - b.from);
}

/** Undefined if the page cannot be trusted. */
async function readPage(
  tx: ReadTransaction,
  series: Series,
  width: number,
  page: number,
): Promise<Bucket[] | undefined> {
  // Unlike `get`, this tells a page that was never written from one that cannot be read.
  const found = await orUndefined(tx.objectStore('summaries').getAll([series.id, width, page]));
  if (!found) return undefined;
  const [stored] = found;
  if (!stored) return [];
  return stored.rows instanceof Float64Array && !stored.incomplete ? pageBuckets(stored) : undefined;
}
