import type { TimeRange, TrendQuery } from '../../model/trend';
import type { Database } from '../../storage/database';
import { byTime, type Point } from '../../storage/points';
import type { ChunkHeader, Series } from '../../storage/schema';
import { loadChunk } from '../../storage/stored-chunks';
import { BUCKET_WIDTHS_MS } from '../../storage/summaries';
import { read, type ReadTransaction } from '../../storage/transactions';
import { Columns } from './columns';
import { coverWithSummaries } from './cover';

/** The widest that a bucket may be drawn. Finer ones cost ten times the reading and look the same. */
const COLUMNS_PER_BUCKET = 3;
/** A fast log with more chunks than this in the range is drawn from its minutes, if there are enough. */
const MOST_CHUNKS = 12;
const FEWEST_MINUTES = 60;
/** Readings kept from each side of the range: enough to tell the interval there. */
const NEIGHBOURS = 6;
const CHUNKS_PER_TRANSACTION = 16;

export interface Resolution {
  /** 0 to read every reading. */
  readonly bucketMs: number;
  readonly columnMs: number;
}

export async function resolutionFor(
  tx: ReadTransaction,
  series: Series | undefined,
  { from, to, columns }: TrendQuery,
): Promise<Resolution> {
  const idealMs = (to - from) / columns;
  let bucketMs: number = BUCKET_WIDTHS_MS.findLast((width) => width <= idealMs * COLUMNS_PER_BUCKET) ?? 0;
  const [minute] = BUCKET_WIDTHS_MS;
  if (series && bucketMs === 0 && to - from >= FEWEST_MINUTES * minute) {
    const chunks = await tx
      .objectStore('headers')
      .index('byEnd')
      .count(ending(series, from, to));
    if (chunks > MOST_CHUNKS) bucketMs = minute;
  }
  const step = bucketMs || 1;
  return { bucketMs, columnMs: Math.ceil(idealMs / step) * step };
}

/**
 * Reads one series over one range, in two steps. `plan` shares a short transaction with the journal, so that
 * no reading counts twice. `load` then fetches chunks without holding up the writer.
 */
export class SeriesReader {
  readonly columns: Columns;
  before: Point[] = [];
  after: Point[] = [];
  unreadable = 0;
  private stretches: readonly TimeRange[] = [];
  private headers: readonly ChunkHeader[] = [];

  constructor(
    private readonly range: TimeRange,
    private readonly resolution: Resolution,
  ) {
    this.columns = new Columns(resolution.columnMs);
  }

  async plan(tx: ReadTransaction, series: Series | undefined, journal: readonly Point[]): Promise<this> {
    this.take(journal, [this.range]);
    if (!series) return this;
    this.stretches = await coverWithSummaries(tx, series, this.range, this.resolution.bucketMs, this.columns);
    this.headers = await headersFor(tx, series, this.range, this.stretches);
    return this;
  }

  async load(db: Database): Promise<void> {
    for (let start = 0; start < this.headers.length; start += CHUNKS_PER_TRANSACTION) {
      const batch = this.headers.slice(start, start + CHUNKS_PER_TRANSACTION);
      await read(db, ['chunks'], (tx) => Promise.all(batch.map((header) => this.loadOne(tx, header))));
    }
  }

  private async loadOne(tx: ReadTransaction, header: ChunkHeader): Promise<void> {
    const points = await loadChunk(tx, header);
    const stretches = this.stretches.filter((stretch) => touches(header, stretch));
    if (points) this.take(points, stretches);
    else if (stretches.length > 0) this.unreadable += header.count;
  }

  private take(points: readonly Point[], stretches: readonly TimeRange[]): void {
    for (const { from, to } of stretches) {
      for (const point of points.slice(countBefore(points, from), countBefore(points, to))) {
        this.columns.at(point.time).addPoint(point);
      }
    }
    const start = countBefore(points, this.range.from);
    const end = countBefore(points, this.range.to);
    const earlier = points.slice(Math.max(start - NEIGHBOURS, 0), start);
    this.before = [...this.before, ...earlier].sort(byTime).slice(-NEIGHBOURS);
    this.after = [...this.after, ...points.slice(end, end + NEIGHBOURS)].sort(byTime).slice(0, NEIGHBOURS);
  }
}

/** The chunks that touch a stretch, and those with the readings next to the range. */
async function headersFor(
  tx: ReadTransaction,
  series: Series,
  { from, to }: TimeRange,
  stretches: readonly TimeRange[],
): Promise<ChunkHeader[]> {
  const index = tx.objectStore('headers').index('byEnd');
  const wanted = [{ from: from - 1, to: from }, ...stretches, { from: to, to: to + 1 }];
  const searches = joined(wanted, series.longestSpan).map((stretch) =>
    index.getAll(ending(series, stretch.from, stretch.to + series.longestSpan)),
  );
  const near = (await Promise.all(searches)).flat();
  const headers = near.filter((header) => wanted.some((stretch) => touches(header, stretch)));
  if (series.first < from && !headers.some(({ first }) => first < from)) {
    const previous = await index.openCursor(ending(series, -Infinity, from), 'prev');
    if (previous) headers.push(previous.value);
  }
  if (series.last >= to && !headers.some(({ last }) => last >= to)) {
    headers.push(...(await index.getAll(ending(series, to, Infinity), 1)));
  }
  return headers;
}

/** Joins stretches that are so close that their searches would overlap. */
function joined(stretches: readonly TimeRange[], reachMs: number): TimeRange[] {
  const result: { from: number; to: number }[] = [];
  for (const stretch of stretches) {
    const last = result.at(-1);
    if (last && stretch.from <= last.to + reachMs) last.to = stretch.to;
    else result.push({ ...stretch });
  }
  return result;
}

function ending(series: Series, from: number, to: number): IDBKeyRange {
  return IDBKeyRange.bound([series.id, from], [series.id, to]);
}

function touches({ first, last }: ChunkHeader, { from, to }: TimeRange): boolean {
  return first < to && last >= from;
}

function countBefore(points: readonly Point[], time: number): number {
  let [low, high] = [0, points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((points[middle]?.time ?? Infinity) < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
