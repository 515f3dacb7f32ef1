import { extremeChannel } from '../../model/reading';
import { traceKey, type StoredTrace, type TraceName } from '../../model/trend';
import { readJournal } from '../../storage/journal';
import { bySeries, type Point } from '../../storage/points';
import type { Series } from '../../storage/schema';
import type { ReadTransaction } from '../../storage/transactions';

/** Where the readings of one series are. */
export interface Holding extends StoredTrace {
  readonly series?: Series;
  readonly journal: readonly Point[];
}

/** Every series, whether it has reached the chunks or is still only in the journal or an open archive period. */
export class Inventory {
  private constructor(private readonly holdings: ReadonlyMap<string, Holding>) {}

  static async take(tx: ReadTransaction): Promise<Inventory> {
    const [all, journal, openPeriods] = await Promise.all([
      tx.objectStore('series').getAll(),
      readJournal(tx),
      tx.objectStore('periods').getAll(),
    ]);
    const holdings = new Map<string, Holding>();
    for (const series of all.filter(({ count }) => count > 0)) {
      holdings.set(traceKey(series), { ...series, series, journal: [] });
    }
    for (const { points, ...name } of bySeries([...journal, ...openPeriods.flat()])) {
      const series = holdings.get(traceKey(name))?.series;
      const first = Math.min(series?.first ?? Infinity, points[0]?.time ?? Infinity);
      const last = Math.max(series?.last ?? -Infinity, points.at(-1)?.time ?? -Infinity);
      holdings.set(traceKey(name), { ...name, first, last, series, journal: points });
    }
    return new Inventory(holdings);
  }

  find(name: TraceName): Holding | undefined {
    return this.holdings.get(traceKey(name));
  }

  /** The minima and maxima of a channel's archive periods. One without the other is a channel of its own. */
  extremesOf(name: TraceName): Holding[] {
    const found = (['min', 'max'] as const).flatMap(
      (extreme) => this.find({ ...name, channel: extremeChannel(name.channel, extreme) }) ?? [],
    );
    return found.length === 2 ? found : [];
  }

  /** The same channel, as it was logged before or after a change of unit. */
  inOtherUnits({ instrument, channel, unit }: TraceName): Holding[] {
    return [...this.holdings.values()].filter(
      (each) => each.instrument === instrument && each.channel === channel && each.unit !== unit,
    );
  }

  chartable(): StoredTrace[] {
    const all = [...this.holdings.values()];
    const folded = new Set(all.flatMap((holding) => this.extremesOf(holding)));
    return all
      .filter((holding) => !folded.has(holding))
      .map(({ instrument, channel, unit, first, last }) => ({ instrument, channel, unit, first, last }));
  }
}
