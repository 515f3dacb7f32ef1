import type { Reading } from '../model/reading';
import type { Database } from '../storage/database';
import { byTime } from '../storage/readings/points';
import type { Extent } from '../storage/schema';
import { openSeries } from './reader';

/** At equal times, the one that was written later is the newer. */
interface Candidate {
  readonly reading: Reading;
  readonly written: number;
}

/** The `limit` readings of each channel with the latest times, all together, oldest first. */
export async function lastReadings(
  db: Database,
  instrument: string,
  limit: number,
  onUnreadable: (chunk: Extent) => void = warnUnreadable,
): Promise<Reading[]> {
  if (limit < 1) return [];
  const channels = new Map<string, Candidate[]>();
  await openSeries(db, { instruments: [instrument] }, async ({ tx, readers }) => {
    for (const reader of readers) {
      let kept = channels.get(reader.name.channel) ?? [];
      for await (const part of reader.partsBackwards(tx)) {
        // Chunks may overlap, so having enough is not yet a reason to stop.
        if (part.last < (kept.at(-limit)?.reading.time ?? -Infinity)) break;
        const readings = await part.read(tx);
        if (part.failed()) onUnreadable(part);
        const written = part.chunk ?? Number.MAX_SAFE_INTEGER;
        kept = [
          ...kept,
          ...readings.endingAt(readings.length, limit).map((reading) => ({ reading, written })),
        ]
          .sort((a, b) => byTime(a.reading, b.reading) || a.written - b.written)
          .slice(-limit);
      }
      channels.set(reader.name.channel, kept);
    }
  });
  return [...channels.values()].flatMap((kept) => kept.map(({ reading }) => reading)).sort(byTime);
}

function warnUnreadable({ count, last }: Extent): void {
  console.warn(`Skipped ${count} readings: the chunk that ends at ${last} cannot be read.`);
}
