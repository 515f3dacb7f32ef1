import { newId } from '../../model/id';
import { ProblemError, type Result } from '../../model/problem';
import type { Review, ReviewDraft, ReviewRules, Signature, Signed } from '../../model/review';
import type { SiteVisit } from '../../model/site-visit';
import { areSoundCriteria, rulesId } from '../../rules/review-criteria';
import { correctSameError, isInForce, piecesByOwner, problemOfDraft } from '../../rules/reviews';
import type { UseDatabase } from '../../storage/database';
import { isNewerRecord } from '../../storage/formats/upgrade';
import { readHandovers } from '../../storage/handovers/records';
import { recordStore } from '../../storage/records/store';
import { isWholeRecord, wholeRecords } from '../../storage/records/whole';
import { read, write, type WriteTransaction } from '../../storage/transactions';

/** With a reason of its own, where several that are added at once differ in it. */
type NewReview = ReviewDraft & { readonly reason?: string };

const MAX_TEXT = 1000;

function signed({ by, reason }: Signature, at: number): Signed {
  if (!by.trim() || !reason.trim()) throw new ProblemError({ code: 'review-unsigned' });
  if (Math.max(by.length, reason.length) > MAX_TEXT)
    throw new ProblemError({ code: 'text-too-long', max: MAX_TEXT });
  return { by: by.trim(), at, reason: reason.trim() };
}

/** Gives how many were in force until now. The first withdrawal of a review stands. */
async function withdraw(tx: WriteTransaction, ids: readonly string[], withdrawn: Signed): Promise<number> {
  const store = tx.objectStore('reviews');
  const done = await Promise.all(
    [...new Set(ids)].map(async (id) => {
      const review = await store.get(id);
      if (review && isNewerRecord('reviews', review)) throw new ProblemError({ code: 'record-newer' });
      if (!review || !isWholeRecord('reviews', review)) throw new ProblemError({ code: 'review-gone' });
      if (review.withdrawn) return false;
      const after: Review = { ...review, withdrawn, updatedAt: Math.max(withdrawn.at, review.updatedAt + 1) };
      await store.put(after);
      return true;
    }),
  );
  return done.filter(Boolean).length;
}

/** Flags, corrections, and the rules that they are made by. */
export class ReviewService {
  constructor(
    private readonly use: UseDatabase,
    private readonly now: () => number = Date.now,
  ) {}

  /** By the start of their periods. Withdrawn and declined ones too. */
  list(instruments?: readonly string[]): Promise<Result<Review[]>> {
    return this.use((db) => read(db, ['reviews'], (tx) => wholeRecords(tx, 'reviews', instruments)));
  }

  /** Oldest first. */
  visits(): Promise<Result<SiteVisit[]>> {
    return this.use((db) => read(db, ['visits'], (tx) => wholeRecords(tx, 'visits')));
  }

  /** All or none. The reviews that they replace are withdrawn with the same signature. */
  add(
    drafts: readonly NewReview[],
    signature: Signature,
    replaces: readonly string[] = [],
  ): Promise<Result<Review[]>> {
    return this.use(async (db) => {
      const at = this.now();
      const reviews = drafts.map(({ reason = signature.reason, ...draft }): Review => {
        const problem = problemOfDraft(draft);
        if (problem) throw new ProblemError(problem);
        return { ...draft, id: newId(), updatedAt: at, made: signed({ by: signature.by, reason }, at) };
      });
      const handovers = await read(db, ['instruments'], readHandovers);
      return write(db, ['reviews'], async (tx) => {
        if (
          replaces.length > 0 &&
          (await withdraw(tx, replaces, signed(signature, at))) < new Set(replaces).size
        )
          throw new ProblemError({ code: 'review-gone' });
        // A period may reach past a split, into readings that the user has not seen.
        const added = reviews.flatMap((review) => {
          const pieces = piecesByOwner(review, handovers);
          const own = pieces.filter(({ instrument }) => instrument === review.instrument);
          return own.length > 0 ? own : pieces;
        });
        const standing = (await wholeRecords(tx, 'reviews')).filter(isInForce);
        for (const review of added.filter(isInForce)) {
          if (standing.some((each) => correctSameError(each, review)))
            throw new ProblemError({ code: 'review-twice' });
          standing.push(review);
        }
        await Promise.all(added.map((review) => tx.objectStore('reviews').add(review)));
        return added;
      });
    });
  }

  withdraw(ids: readonly string[], signature: Signature): Promise<Result> {
    return this.use(async (db) => {
      await write(db, ['reviews'], (tx) => withdraw(tx, ids, signed(signature, this.now())));
    });
  }

  /** Only what the user has set. See `criteriaFor`. */
  rules(): Promise<Result<ReviewRules[]>> {
    return this.use((db) => read(db, ['criteria'], (tx) => wholeRecords(tx, 'criteria')));
  }

  /** A field that is left out stays. One that is given as undefined goes back to its default. */
  setRules(channel: string, unit: string, change: Pick<ReviewRules, 'criteria' | 'checks'>): Promise<Result> {
    return this.use(async (db) => {
      if (change.criteria && !areSoundCriteria(change.criteria))
        throw new ProblemError({ code: 'review-bad-criteria' });
      if (!Object.values(change.checks ?? {}).every((each = 0) => Number.isFinite(each)))
        throw new ProblemError({ code: 'not-a-number' });
      const [store, id, time] = [recordStore(db, 'criteria'), rulesId(channel, unit), this.now()];
      const stored = await store.get(id);
      const before = stored && isWholeRecord('criteria', stored) ? stored : undefined;
      const updatedAt = Math.max(time, (before?.updatedAt ?? 0) + 1);
      await store.put({ ...before, ...change, id, time, updatedAt, channel, unit });
    });
  }
}
