/** Reading and checking hundreds of reviews takes as long as drawing a chart, so they are kept until one changes. */
import { partition } from 'es-toolkit';
import { newId } from '../model/id';
import type { RecordOutline } from '../model/record';
import type { Review } from '../model/review';
import type { Database } from '../storage/database';
import { digested } from '../storage/records/digests';
import { isReadable, outlineOf } from '../storage/records/outline';
import { isWholeRecord, storedRecords } from '../storage/records/whole';
import type { AnyTransaction } from '../storage/transactions';

/** Without those that a newer Probebook wrote. */
interface StoredReviews {
  readonly whole: readonly Review[];
  readonly damaged: readonly RecordOutline[];
}

let last: { readonly key: string; readonly reviews: StoredReviews } | undefined;

async function readAndCheck(tx: AnyTransaction, instruments?: readonly string[]): Promise<StoredReviews> {
  const stored = await storedRecords(tx, 'reviews', instruments);
  const readable = stored.filter((record) => isReadable('reviews', record));
  const [whole, damaged] = partition(readable, (record): boolean => isWholeRecord('reviews', record));
  return { whole, damaged: damaged.map(outlineOf) };
}

export function storedReviews(db: Database, instruments?: readonly string[]): Promise<StoredReviews> {
  return digested(db, 'reviews', {
    name: 'state',
    // The digest is only a name for the store as it is. A change, in any tab, gets it a new one.
    make: () => Promise.resolve(newId()),
    async use(tx, state) {
      const key = JSON.stringify([state, instruments]);
      if (last?.key !== key) last = { key, reviews: await readAndCheck(tx, instruments) };
      return last.reviews;
    },
  });
}
