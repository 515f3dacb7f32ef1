import type { Selection } from '../../model/archive';
import type { Instrument } from '../../model/instrument';
import type { Database } from '../database';
import { read } from '../transactions';
import { INVENTORY_STORES, takeInventory } from './inventory';
import { countOf, partsIn, rangeOf, unreadableIn, type ArchivePart, type FoundPart } from './parts';
import type { SeriesPoints } from './points';

const READ_AHEAD = 4;

/** The points of one part. */
export type PartPoints = SeriesPoints & Pick<ArchivePart, 'timeStep'>;

/**
 * The archive at one moment, exactly as logged: for backups, import matching and deletion. Whatever is shown or
 * exported comes from series/. It holds no transaction open, which would stall the writer.
 */
export class ArchiveView {
  /** Exact without a range. With one, chunks that cross its ends count in full. */
  readonly total: number;

  private constructor(
    readonly instruments: readonly Instrument[],
    /** Series by series, each in the order written. */
    readonly parts: readonly FoundPart[],
  ) {
    this.total = countOf(parts);
  }

  static take(db: Database, selection: Selection): Promise<ArchiveView> {
    return read(db, INVENTORY_STORES, async (tx) => {
      const { instruments, holdings } = await takeInventory(tx, selection);
      const parts = await Promise.all(holdings.map((each) => partsIn(db, tx, each, rangeOf(selection))));
      return new ArchiveView(instruments, parts.flat());
    });
  }

  get unreadable(): number {
    return unreadableIn(this.parts);
  }

  /** Part by part, in the order of `parts`. The next few are fetched while one is being used. */
  async *runs(): AsyncGenerator<PartPoints> {
    const fetching: Promise<PartPoints>[] = [];
    for (const { series, load, timeStep } of this.parts) {
      const run = load().then((points) => ({ ...series, points, timeStep }));
      // A failure is reported when its turn comes.
      run.catch(() => undefined);
      const due = fetching.push(run) > READ_AHEAD ? fetching.shift() : undefined;
      if (due) yield await due;
    }
    yield* fetching;
  }
}
