/** The reviews in force, and which of them bear on a series. */
import { groupBy, partition } from 'es-toolkit';
import { sourcesOf } from '../model/computed';
import type { Instrument } from '../model/instrument';
import type { RecordOutline } from '../model/record';
import type { RangeFlag, Review, ReviewDraft, ReviewRules } from '../model/review';
import { parentChannel, type SeriesName } from '../model/series-name';
import { criteriaFor } from '../rules/review-criteria';
import { isInForce } from '../rules/reviews';
import type { Database } from '../storage/database';
import { newerIn } from '../storage/records/lists';
import { wholeRecords } from '../storage/records/whole';
import { read } from '../storage/transactions';
import { SeriesReview } from './series-review';
import { storedReviews } from './stored-reviews';

export class ReviewBook {
  private readonly byInstrument: ReadonlyMap<string, readonly Review[]>;

  private constructor(
    /** Withdrawn and declined ones too. */
    readonly stored: readonly Review[],
    /** Newer or damaged. Nobody can tell what they say, so the readings that they bear on are suspect. */
    readonly unreadable: readonly RecordOutline[],
    readonly rules: readonly ReviewRules[],
  ) {
    const inForce = stored.filter(isInForce);
    this.byInstrument = new Map(Object.entries(groupBy(inForce, ({ instrument }) => instrument)));
  }

  /** The previewed ones count as made last. */
  static async read(
    db: Database,
    instruments?: readonly string[],
    preview: readonly ReviewDraft[] = [],
  ): Promise<ReviewBook> {
    const [{ whole, damaged }, [newer, rules]] = await Promise.all([
      storedReviews(db, instruments),
      read(db, ['reviews', 'criteria', 'marks'], (tx) =>
        Promise.all([newerIn(tx, 'reviews'), wholeRecords(tx, 'criteria')]),
      ),
    ]);
    const made = { by: '', at: Infinity, reason: '' };
    const previewed = preview.map((draft, place) => ({
      ...draft,
      id: `preview-${place}`,
      updatedAt: 0,
      made,
    }));
    return new ReviewBook([...whole, ...previewed], [...newer, ...damaged], rules);
  }

  of(instrument: string): readonly Review[] {
    return this.byInstrument.get(instrument) ?? [];
  }

  /** Undefined if nothing bears on it. `logged` has the keys of all its instrument's series. */
  forSeries(
    name: SeriesName,
    entry: Instrument | undefined,
    logged: ReadonlySet<string>,
  ): SeriesReview | undefined {
    const all = this.of(name.instrument);
    const unreadable = this.unreadable.filter(({ instrument }) => instrument === name.instrument);
    if (all.length + unreadable.length === 0) return undefined;
    const base = parentChannel(name, logged) ?? name.channel;
    const own = all.filter(
      ({ channel, unit }) => unit === name.unit && (channel === name.channel || channel === base),
    );
    const sources = sourcesOf(entry, base);
    const [inherited, ofSources] = partition(
      all.filter(({ channel }) => sources.includes(channel)),
      (review): review is RangeFlag => review.kind === 'flag',
    );
    const doubts = unreadable.map(({ time, until = Infinity }) => ({ time, until }));
    if (own.length + inherited.length + ofSources.length + doubts.length === 0) return undefined;
    return new SeriesReview(
      [...own, ...inherited],
      ofSources,
      doubts,
      criteriaFor(this.rules, name.channel, name.unit),
    );
  }
}
