import type { Selection } from '../model/archive';
import type { Instrument } from '../model/instrument';
import type { HeldReadings } from '../model/log-status';
import type { Reading } from '../model/reading';
import type { TimeRange } from '../model/trend';
import type { Database } from './database';
import { readJournal } from './journal';
import { mergeByTime } from './merge';
import type { ArchivePart } from './parts';
import { seriesKey, bySeries, within, type Point, type SeriesPoints } from './points';
import type { ChunkHeader, Extent, Series, SeriesName } from './schema';
import { headersIn, loadChunk } from './stored-chunks';
import { read, type ReadTransaction } from './transactions';

export type { Selection };

const READ_AHEAD = 4;

/** The points of one part. */
export type PartPoints = SeriesPoints & Pick<ArchivePart, 'timeStep'>;

/** Where the selected readings of one series are. */
interface Plan {
  readonly series: SeriesName;
  readonly headers: readonly ChunkHeader[];
  readonly journal: readonly Point[];
}

/**
 * The archive at one moment. It holds no transaction open, which would stall the writer: it copies the
 * journal and the headers, and relies on chunks growing only at their ends.
 */
export class ArchiveView {
  /** Exact without a range. With one, chunks that cross its ends count in full. */
  readonly total: number;
  /** Series by series, each in the order written. */
  readonly parts: readonly ArchivePart[];
  private readonly skipped = new Set<ChunkHeader>();

  private constructor(
    private readonly db: Database,
    readonly instruments: readonly Instrument[],
    private readonly plans: readonly Plan[],
    private readonly range: TimeRange,
  ) {
    this.parts = plans.flatMap((plan) => this.partsOf(plan));
    this.total = countOf(this.parts);
  }

  /** With `held`, it includes the readings that wait in memory. */
  static async take(db: Database, selection: Selection & { held?: HeldReadings }): Promise<ArchiveView> {
    const stored = await ArchiveView.ofStored(db, selection);
    const held = heldIn(selection);
    // They are committed together, so one of them shows whether that has happened meanwhile.
    if (!held[0] || (await stored.has(held[0]))) return stored;
    const entries = [...(selection.held?.instruments ?? []), ...stored.instruments];
    const instruments = [...new Map(entries.map((entry) => [entry.id, entry])).values()];
    const plans = bySeries(held).map((run) => ({ series: run, headers: [], journal: run.points }));
    return new ArchiveView(db, instruments, [...stored.plans, ...plans], stored.range);
  }

  private static ofStored(
    db: Database,
    { instruments, from = -Infinity, to = Infinity }: Selection,
  ): Promise<ArchiveView> {
    const chosen = ({ instrument }: SeriesName): boolean => instruments?.includes(instrument) ?? true;
    const range = { from, to };
    return read(db, ['instruments', 'journal', 'series', 'headers'], async (tx) => {
      const plans = new Map<string, Plan>();
      for (const series of (await tx.objectStore('series').getAll()).filter(chosen)) {
        plans.set(seriesKey(series), { series, headers: await headersIn(tx, series, range), journal: [] });
      }
      for (const run of (await journalPoints(tx)).filter(chosen)) {
        const key = seriesKey(run);
        plans.set(key, { series: run, headers: [], ...plans.get(key), journal: within(run.points, range) });
      }
      return new ArchiveView(db, await tx.objectStore('instruments').getAll(), [...plans.values()], range);
    });
  }

  /** The readings in chunks that have been skipped so far, because they are missing or damaged. */
  get unreadable(): number {
    return countOf([...this.skipped]);
  }

  /** Batches in time order. At equal times, series come in the order they were first logged. */
  readings(instrument?: string): AsyncGenerator<Reading[]> {
    return mergeByTime(
      this.parts.filter(({ series }) => (instrument ?? series.instrument) === series.instrument),
    );
  }

  /** Part by part, in the order of `parts`. The next few are fetched while one is being used. */
  async *runs(): AsyncGenerator<PartPoints> {
    const fetching: Promise<PartPoints>[] = [];
    for (const { series, load, timeStep } of this.parts) {
      const { instrument, channel, unit } = series;
      const run = load().then((points) => ({ instrument, channel, unit, points, timeStep }));
      // A failure is reported when its turn comes.
      run.catch(() => undefined);
      const due = fetching.push(run) > READ_AHEAD ? fetching.shift() : undefined;
      if (due) yield await due;
    }
    yield* fetching;
  }

  /** The exact number selected. It reads only the chunks that cross the ends of the range. */
  async count(): Promise<number> {
    let count = 0;
    for (const part of this.parts) {
      count +=
        part.first >= this.range.from && part.last < this.range.to ? part.count : (await part.load()).length;
    }
    return count;
  }

  private async has(reading: Reading): Promise<boolean> {
    const { time } = reading;
    for (const { series, first, last, load } of this.parts) {
      if (time < first || time > last || seriesKey(series) !== seriesKey(reading)) continue;
      if ((await load()).some((point) => point.time === time)) return true;
    }
    return false;
  }

  private partsOf({ series, headers, journal }: Plan): ArchivePart[] {
    const parts = headers.map((header): ArchivePart => ({
      ...header,
      series,
      load: () => this.load(header),
    }));
    const [first, last] = [journal[0]?.time, journal.at(-1)?.time];
    if (first === undefined || last === undefined) return parts;
    return [...parts, { series, first, last, count: journal.length, load: () => Promise.resolve(journal) }];
  }

  private async load(header: ChunkHeader): Promise<readonly Point[]> {
    const points = await read(this.db, ['chunks'], (tx) => loadChunk(tx, header));
    if (!points) this.skipped.add(header);
    const whole = header.first >= this.range.from && header.last < this.range.to;
    return whole ? (points ?? []) : within(points ?? [], this.range);
  }
}

/** The selected ones among the readings that wait in memory. */
export function heldIn(selection: Selection & { held?: HeldReadings }): Reading[] {
  const { held, instruments, from = -Infinity, to = Infinity } = selection;
  return (held?.readings ?? []).filter(
    ({ instrument, time }) => (instruments?.includes(instrument) ?? true) && time >= from && time < to,
  );
}

export async function journalPoints(tx: ReadTransaction): Promise<SeriesPoints[]> {
  return bySeries(await readJournal(tx));
}

function countOf(extents: readonly Extent[]): number {
  return extents.reduce((sum, { count }) => sum + count, 0);
}
