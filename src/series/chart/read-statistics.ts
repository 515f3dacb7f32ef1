import type { ExactStatistics, TrendQuery } from '../../model/trend';
import type { Database } from '../../storage/database';
import { unreadableIn } from '../../storage/readings/parts';
import { openSeries, type SeriesReader, type SummarySink, type UnsummarisedPart } from '../reader';
import { Counter, countedWithExtremes } from './counter';
import { RelatedSeries, reviewsFor } from './related-series';
import { readRest } from './series-columns';

/** Finer summaries would save few chunks, and looking for thousands of them would hold up the writer. */
const FINEST_MS = 7_200_000;

interface Plan {
  readonly counter: Counter;
  readonly rest: readonly UnsummarisedPart[];
}

/**
 * The exact statistics of each trace, in the order asked for. Summaries serve where no correction bears and they
 * count all or nothing, and the rest is read from chunks.
 */
export async function readStatistics(
  db: Database,
  query: TrendQuery,
  signal?: AbortSignal,
): Promise<ExactStatistics[]> {
  const scope = { openPeriods: true, site: query.site, reviews: await reviewsFor(db, query) };
  const plans = await openSeries(db, scope, ({ tx, readers }) => {
    const related = new RelatedSeries(readers);
    const plan = async (reader: SeriesReader): Promise<Plan> => {
      const counter = new Counter(reader.review, query.leaveOut ?? []);
      const take: SummarySink = (...summary) => counter.takeSummary(...summary);
      const rest = await reader.summarise(tx, query, Infinity, take, FINEST_MS);
      return { counter, rest: rest.filter(({ stretches }) => stretches.length > 0) };
    };
    return Promise.all(
      query.traces.map((name) => {
        const reader = related.find(name);
        return Promise.all((reader ? [reader, ...related.extremesOf(name)] : []).map(plan));
      }),
    );
  });
  for (const { counter, rest } of plans.flat()) {
    await readRest(db, query, rest, (readings, stretches) => {
      signal?.throwIfAborted();
      for (const stretch of stretches) counter.takeReadings(readings, stretch);
    });
  }
  return plans.map((own) => {
    const [values = new Counter(undefined, []), ...extremes] = own.map(({ counter }) => counter);
    const unreadable = unreadableIn(own.flatMap(({ rest }) => rest.map(({ part }) => part)));
    return { ...countedWithExtremes(values, extremes), unreadable };
  });
}
