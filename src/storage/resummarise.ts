import type { TimeRange } from '../model/trend';
import { within } from './points';
import type { Series } from './schema';
import { headersIn, loadChunk } from './stored-chunks';
import {
  BUCKET_WIDTHS_MS,
  byPage,
  combine,
  isPage,
  pageBuckets,
  pageNumber,
  pointBuckets,
  toRows,
  type Bucket,
} from './summaries';
import { orUndefined, type WriteTransaction } from './transactions';

/**
 * Makes the summaries of a range agree with the chunks again, after readings were removed. The finest level
 * is rebuilt from chunks, and each other level from the one below it.
 */
export async function resummarise(tx: WriteTransaction, series: Series, range: TimeRange): Promise<void> {
  let finer: number | undefined;
  for (const width of BUCKET_WIDTHS_MS) {
    const whole = { from: Math.floor(range.from / width) * width, to: Math.ceil(range.to / width) * width };
    const { buckets, incomplete } =
      finer === undefined
        ? await fromChunks(tx, series, whole, width)
        : await fromLevel(tx, series.id, finer, whole);
    const fresh = byPage(combine(buckets.sort(byStart), width), width);
    const stored = await pagesIn(tx, series.id, width, whole);
    for (const page of new Set([...stored.keys(), ...fresh.keys()])) {
      const before = stored.get(page);
      const kept = before?.buckets.filter((bucket) => !startsIn(bucket, whole)) ?? [];
      const rows = toRows([...kept, ...(fresh.get(page) ?? [])].sort(byStart));
      const updated = { rows, incomplete: incomplete || (before?.incomplete ?? false) };
      const store = tx.objectStore('summaries');
      if (rows.length > 0 || updated.incomplete) await store.put(updated, [series.id, width, page]);
      else await store.delete([series.id, width, page]);
    }
    finer = width;
  }
}

interface Buckets {
  readonly buckets: Bucket[];
  readonly incomplete: boolean;
}

const byStart = (a: Bucket, b: Bucket): number => a.start - b.start;
const startsIn = ({ start }: Bucket, { from, to }: TimeRange): boolean => start >= from && start < to;

async function fromChunks(
  tx: WriteTransaction,
  series: Series,
  range: TimeRange,
  width: number,
): Promise<Buckets> {
  const parts: Bucket[][] = [];
  let incomplete = false;
  for (const header of await headersIn(tx, series, range)) {
    const points = await loadChunk(tx, header);
    incomplete ||= !points;
    parts.push(pointBuckets(within(points ?? [], range), width));
  }
  return { buckets: parts.flat(), incomplete };
}

async function fromLevel(
  tx: WriteTransaction,
  series: number,
  width: number,
  range: TimeRange,
): Promise<Buckets> {
  const pages = [...(await pagesIn(tx, series, width, range)).values()];
  return {
    buckets: pages.flatMap(({ buckets }) => buckets.filter((bucket) => startsIn(bucket, range))),
    incomplete: pages.some(({ incomplete }) => incomplete),
  };
}

async function pagesIn(
  tx: WriteTransaction,
  series: number,
  width: number,
  { from, to }: TimeRange,
): Promise<Map<number, Buckets>> {
  const store = tx.objectStore('summaries');
  const keys = IDBKeyRange.bound(
    [series, width, pageNumber(from, width)],
    [series, width, pageNumber(to - 1, width)],
  );
  const pages = new Map<number, Buckets>();
  for (const key of await store.getAllKeys(keys)) {
    const page = await orUndefined(store.get(key));
    pages.set(
      key[2],
      isPage(page)
        ? { buckets: pageBuckets(page), incomplete: page.incomplete }
        : { buckets: [], incomplete: true },
    );
  }
  return pages;
}
