import { omit } from 'es-toolkit';
import type { SeriesName } from '../../model/series-name';
import type { Database } from '../database';
import { diskHasRoom } from '../disk-room';
import { CHUNK_READINGS, CHUNK_SPAN_MS } from '../readings/chunk';
import { FOLD_STORES, storeRuns } from '../readings/fold';
import type { ArchivePart } from '../readings/parts';
import type { Point, SeriesPoints } from '../readings/points';
import { loadChunk } from '../readings/stored-chunks';
import type { ChunkHeader } from '../schema';
import { read, write } from '../transactions';

/** Keeps each transaction short, because the logger's fold and a cancel have to wait for it. */
const POINTS_PER_STEP = 8 * CHUNK_READINGS;
/** A chunk of its own takes about as long to write as this many points. */
const CHUNK_COST = 128;
const STEPS_PER_ROOM_CHECK = 4;

interface Queued extends SeriesPoints {
  readonly timeStep: number;
  readonly written: (part: ArchivePart) => void;
}

/** Writes a file's points in transactions of even length, however many series they are of, as pending chunks. */
export class IntakeWriter {
  private queue: Queued[] = [];
  private cost = 0;
  private steps = 0;

  constructor(
    private readonly db: Database,
    private readonly signal: AbortSignal,
  ) {}

  /** The points must be in time order. Some wait for the next call, or for `commit`. */
  async add(
    name: SeriesName,
    points: readonly Point[],
    timeStep: number,
    written: Queued['written'],
  ): Promise<void> {
    for (let start = 0, end = 0; start < points.length; start = end) {
      for (let span = NaN; end < points.length && this.cost < POINTS_PER_STEP; end++) {
        const own = Math.floor((points[end]?.time ?? 0) / CHUNK_SPAN_MS);
        this.cost += own === span ? 1 : CHUNK_COST;
        span = own;
      }
      this.queue.push({ ...name, points: points.slice(start, end), timeStep, written });
      if (this.cost >= POINTS_PER_STEP) await this.commit();
    }
  }

  async commit(): Promise<void> {
    const { queue, db } = this;
    [this.queue, this.cost] = [[], 0];
    this.signal.throwIfAborted();
    if (queue.length === 0) return;
    if (this.steps++ % STEPS_PER_ROOM_CHECK === 0 && !(await diskHasRoom(`${db.name}-room`)))
      throw new DOMException('The disk is nearly full.', 'QuotaExceededError');
    await write(db, [...FOLD_STORES, 'pending'], async (tx) => {
      const runs = queue.map((queued) => omit(queued, ['written']));
      const headers = await storeRuns(tx, runs, 'apart');
      // The chunks come in the order of their runs.
      let next = 0;
      for (const { instrument, channel, unit, points, written } of queue) {
        for (let left = points.length, header; left > 0 && (header = headers[next++]); left -= header.count)
          written({ ...header, series: { instrument, channel, unit }, load: loader(db, header) });
      }
      await Promise.all(headers.map(async (header) => tx.objectStore('pending').put(header, header.chunk)));
    });
  }
}

/** Made apart, so that it keeps none of the file's points alive. */
function loader(db: Database, header: ChunkHeader): ArchivePart['load'] {
  return async () => (await read(db, ['chunks'], (tx) => loadChunk(tx, header))) ?? [];
}
