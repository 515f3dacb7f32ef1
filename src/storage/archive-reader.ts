import type { StoredInstrument } from '../model/archive';
import type { Instrument } from '../model/instrument';
import type { Gap, Reading } from '../model/reading';
import { journalPoints, ArchiveView, type Selection } from './archive-view';
import type { Database } from './database';
import { byTime, toReading, type Point, type SeriesPoints } from './points';
import { byAge } from './registry';
import type { ChunkHeader, Extent, Series, SeriesName } from './schema';
import { allTimes, loadChunk } from './stored-chunks';
import { read, type ReadTransaction } from './transactions';

/** Reads chunks and journal as one. Every method rejects if storage fails. */
export class ArchiveReader {
  /** `onUnreadable` hears of each chunk that `recent` skips. A snapshot keeps its own count. */
  constructor(
    private readonly db: Database,
    private readonly onUnreadable: (header: ChunkHeader) => void = warnUnreadable,
  ) {}

  /** Every instrument, removed ones too, in the order they were added. It reads no chunk. */
  overview(): Promise<StoredInstrument[]> {
    return read(this.db, ['instruments', 'series', 'journal'], async (tx) => {
      const parts = [
        ...(await tx.objectStore('series').getAll()),
        ...(await journalPoints(tx)).map(runExtent),
      ];
      const instruments = await tx.objectStore('instruments').getAll();
      return instruments.sort(byAge).map((instrument) => describe(instrument, parts));
    });
  }

  /** The `limit` readings of each channel with the latest times, all together, oldest first. */
  recent(instrument: string, limit: number): Promise<Reading[]> {
    const ours = (name: SeriesName): boolean => name.instrument === instrument;
    return read(this.db, ['series', 'headers', 'chunks', 'journal'], async (tx) => {
      if (limit < 1) return [];
      const runs: SeriesPoints[] = [];
      for (const series of (await tx.objectStore('series').getAll()).filter(ours)) {
        runs.push({ ...series, points: await this.newestPoints(tx, series, limit) });
      }
      runs.push(...(await journalPoints(tx)).filter(ours));
      const channels = new Map<string, Reading[]>();
      for (const run of runs) {
        const added = run.points.map((point) => toReading(run, point));
        channels.set(run.channel, newest([...(channels.get(run.channel) ?? []), ...added], limit));
      }
      return [...channels.values()].flat().sort(byTime);
    });
  }

  /** Newest first. */
  gaps(instrument: string, limit: number): Promise<Gap[]> {
    return read(this.db, ['gaps'], async (tx) => {
      const gaps: Gap[] = [];
      let cursor = await tx.objectStore('gaps').index('byTime').openCursor(allTimes(instrument), 'prev');
      for (; cursor && gaps.length < limit; cursor = await cursor.continue()) gaps.push(cursor.value);
      return gaps;
    });
  }

  /** The selected readings as they are now, to be streamed while logging goes on. */
  snapshot(selection: Selection = {}): Promise<ArchiveView> {
    return ArchiveView.take(this.db, selection);
  }

  private async newestPoints(tx: ReadTransaction, series: Series, limit: number): Promise<Point[]> {
    const loaded: { chunk: number; points: Point[] }[] = [];
    let kept: Point[] = [];
    let cursor = await tx.objectStore('headers').index('byEnd').openCursor(allTimes(series.id), 'prev');
    for (; cursor; cursor = await cursor.continue()) {
      const header = cursor.value;
      // Chunks may overlap, so having enough points is not yet a reason to stop.
      if (kept.length >= limit && header.last < (kept[0]?.time ?? -Infinity)) break;
      const points = await loadChunk(tx, header);
      if (!points) this.onUnreadable(header);
      loaded.push({ chunk: header.chunk, points: points?.slice(-limit) ?? [] });
      const inWrittenOrder = loaded.sort((a, b) => a.chunk - b.chunk).flatMap((it) => it.points);
      kept = newest(inWrittenOrder, limit);
    }
    return kept;
  }
}

function describe(instrument: Instrument, all: readonly (SeriesName & Extent)[]): StoredInstrument {
  const parts = all.filter((part) => part.instrument === instrument.id);
  return {
    instrument,
    readings: parts.reduce((sum, { count }) => sum + count, 0),
    channels: [...new Set(parts.map(({ channel }) => channel))],
    ...(parts.length > 0 && {
      first: Math.min(...parts.map(({ first }) => first)),
      last: Math.max(...parts.map(({ last }) => last)),
    }),
  };
}

function runExtent({ points, ...name }: SeriesPoints): SeriesName & Extent {
  const first = points[0]?.time ?? Infinity;
  return { ...name, count: points.length, first, last: points.at(-1)?.time ?? -Infinity };
}

function newest<P extends Point>(points: P[], limit: number): P[] {
  return points.sort(byTime).slice(-limit);
}

function warnUnreadable({ chunk, count }: ChunkHeader): void {
  console.warn(`Skipped ${count} readings: chunk ${chunk} cannot be read.`);
}
