import type { TimeRange } from '../../model/trend';
import { headersIn } from '../readings/stored-chunks';
import type { Series } from '../schema';
import { orUndefined, type WriteTransaction } from '../transactions';
import { coverWithSummaries } from './cover';
import {
  BUCKET_WIDTHS_MS,
  byPage,
  byStart,
  combine,
  isPage,
  pageBuckets,
  pageRange,
  pagesOf,
  toRows,
  type Bucket,
  type Buckets,
} from './pages';
import { chunkBuckets } from './summarise';

/**
 * Makes the summaries of a range agree with the chunks again, after those were changed. Each level is rebuilt
 * from the ones below it, and from chunks where they have no page. It begins no page.
 */
export async function resummarise(tx: WriteTransaction, series: Series, range: TimeRange): Promise<void> {
  const store = tx.objectStore('summaries');
  for (const width of BUCKET_WIDTHS_MS) {
    const whole = { from: Math.floor(range.from / width) * width, to: Math.ceil(range.to / width) * width };
    const keys = await store.getAllKeys(pagesOf(series.id, width, whole));
    const [first, last] = [keys[0]?.[2], keys.at(-1)?.[2]];
    if (first === undefined || last === undefined) continue;
    const from = Math.max(whole.from, pageRange(first, width).from);
    const to = Math.min(whole.to, pageRange(last, width).to);
    const { buckets, incomplete } = await finerBuckets(tx, series, { from, to }, width);
    const fresh = byPage(combine(buckets.sort(byStart), width), width);
    for (const key of keys) {
      const before = await orUndefined(store.get(key));
      const kept = isPage(before)
        ? pageBuckets(before).filter(({ start }) => start < from || start >= to)
        : [];
      const rows = toRows([...kept, ...(fresh.get(key[2]) ?? [])].sort(byStart));
      const updated = { rows, incomplete: incomplete || !isPage(before) || before.incomplete };
      if (rows.length > 0 || updated.incomplete) await store.put(updated, key);
      else await store.delete(key);
    }
  }
}

async function finerBuckets(
  tx: WriteTransaction,
  series: Series,
  range: TimeRange,
  width: number,
): Promise<Buckets> {
  const stored: Bucket[] = [];
  const left = await coverWithSummaries(tx, series.id, [range], width - 1, (bucket) =>
    stored.push({ ...bucket }),
  );
  const parts: Buckets[] = [{ buckets: stored, incomplete: false }];
  for (const stretch of left)
    parts.push(await chunkBuckets(tx, await headersIn(tx, series, stretch), stretch, width));
  return {
    buckets: parts.flatMap(({ buckets }) => buckets),
    incomplete: parts.some((part) => part.incomplete),
  };
}
