/** What the gaps say after a deletion: that readings were deleted, and why logging had stopped at its end. */
import type { Gap } from '../../model/reading';
import type { TimeRange } from '../../model/trend';
import type { Database } from '../database';
import { ArchiveView } from '../readings/archive-view';
import { write } from '../transactions';

/** One instrument's part in a deletion. */
interface Hole {
  readonly instrument: string;
  /** When the deleted readings begin, if there are any. */
  readonly from?: number;
  /** The gap inside the range that is still in force at its end. */
  readonly lasting?: Gap;
}

const keysIn = (instrument: string, { from, to }: TimeRange): IDBKeyRange =>
  IDBKeyRange.bound([instrument, from], [instrument, to], false, true);

/** Call it while the readings are still there. */
export async function planHoles(
  db: Database,
  instruments: readonly string[],
  range: TimeRange,
): Promise<Hole[]> {
  const { parts } = await ArchiveView.take(db, { instruments, ...range });
  const holes: Hole[] = [];
  for (const instrument of instruments) {
    let [first, last] = [Infinity, -Infinity];
    for (const part of parts.filter(({ series }) => series.instrument === instrument)) {
      const inside = part.first >= range.from && part.last < range.to;
      const times = inside ? [part.first, part.last] : (await part.load()).map(({ time }) => time);
      first = Math.min(first, times[0] ?? Infinity);
      last = Math.max(last, times.at(-1) ?? -Infinity);
    }
    const gap = (await db.getAllFromIndex('gaps', 'byTime', keysIn(instrument, range))).at(-1);
    holes.push({
      instrument,
      ...(first <= last && { from: first }),
      ...(gap && gap.time >= last && { lasting: gap }),
    });
  }
  return holes;
}

/** A deletion that stopped part of the way leaves the older gaps, since readings may still stand between them. */
export async function markHoles(
  db: Database,
  holes: readonly Hole[],
  range: TimeRange,
  finished: boolean,
): Promise<void> {
  await write(db, ['gaps'], async (tx) => {
    const gaps = tx.objectStore('gaps');
    for (const { instrument, from, lasting } of holes) {
      if (from === undefined) continue;
      if (finished) {
        const keys = await gaps.index('byTime').getAllKeys(keysIn(instrument, { from, to: range.to }));
        await Promise.all(keys.map((key) => gaps.delete(key)));
      }
      await gaps.add({ instrument, time: from, reason: 'deleted' });
      if (finished && lasting) await gaps.add(lasting);
    }
  });
}
