import { chunk } from 'es-toolkit';
import type { Reading } from '../../model/reading';
import { qualityBit, type Counted, type TimeRange, type TrendQuery } from '../../model/trend';
import { correctedValue } from '../../rules/log-correction';
import type { Database } from '../../storage/database';
import { unreadableIn } from '../../storage/readings/parts';
import { countBefore, type PointArrays } from '../../storage/readings/point-arrays';
import { byTime } from '../../storage/readings/points';
import { BUCKET_WIDTHS_MS } from '../../storage/summaries/pages';
import { read, type ReadTransaction } from '../../storage/transactions';
import type { SeriesReader, UnsummarisedPart } from '../reader';
import type { ReadingArrays } from '../reading-arrays';
import { Columns, Tally } from './columns';
import { Counter } from './counter';

/** The widest that a bucket may be drawn. Finer ones cost ten times the reading and look the same. */
const COLUMNS_PER_BUCKET = 2;
/** A fast log with more chunks than this in the range is drawn from its minutes, if there are enough. */
const MOST_CHUNKS = 12;
const FEWEST_MINUTES = 60;
/** Readings kept from each side of the range: enough to tell the interval there. */
const NEIGHBOURS = 6;
const CHUNKS_PER_TRANSACTION = 16;

interface Resolution {
  /** 0 to read every reading. */
  readonly bucketMs: number;
  readonly columnMs: number;
}

export async function resolutionFor(
  tx: ReadTransaction,
  reader: SeriesReader,
  { from, to, columns }: TrendQuery,
): Promise<Resolution> {
  const idealMs = (to - from) / columns;
  let bucketMs: number = BUCKET_WIDTHS_MS.findLast((width) => width <= idealMs * COLUMNS_PER_BUCKET) ?? 0;
  const [minute] = BUCKET_WIDTHS_MS;
  if (bucketMs === 0 && to - from >= FEWEST_MINUTES * minute) {
    if ((await reader.chunksIn(tx, { from, to })) > MOST_CHUNKS) bucketMs = minute;
  }
  const step = bucketMs || 1;
  return { bucketMs, columnMs: Math.ceil(idealMs / step) * step };
}

/** From the first point to the last that is in a stretch, or next to the range. */
function neededOf(points: PointArrays, stretches: readonly TimeRange[], range: TimeRange): PointArrays {
  const { times, values, qualities } = points;
  const [before, after] = [countBefore(times, range.from), countBefore(times, range.to)];
  const spans = [
    [Math.max(before - NEIGHBOURS, 0), before],
    ...stretches.map(({ from, to }) => [countBefore(times, from), countBefore(times, to)]),
    [after, Math.min(after + NEIGHBOURS, times.length)],
  ]
    .filter(([start = 0, end = 0]) => start < end)
    .flat();
  const [start, end] = spans.length > 0 ? [Math.min(...spans), Math.max(...spans)] : [0, 0];
  return {
    times: times.subarray(start, end),
    values: values.subarray(start, end),
    qualities: qualities.subarray(start, end),
  };
}

export async function readRest(
  db: Database,
  range: TimeRange,
  rest: readonly UnsummarisedPart[],
  take: (readings: ReadingArrays, stretches: readonly TimeRange[]) => void,
): Promise<void> {
  for (const batch of chunk(rest, CHUNKS_PER_TRANSACTION)) {
    await read(db, ['chunks'], (tx) =>
      Promise.all(
        batch.map(async ({ part, stretches }) =>
          take(await part.read(tx, (points) => neededOf(points, stretches, range)), stretches),
        ),
      ),
    );
  }
}

/** One line of a chart: its columns in the range, and the readings next to it. */
class Line {
  before: Reading[] = [];
  after: Reading[] = [];

  constructor(
    readonly columns: Columns,
    private readonly range: TimeRange,
  ) {}

  take(readings: ReadingArrays, stretches: readonly TimeRange[]): void {
    for (const { from, to } of stretches)
      this.columns.addReadings(readings, readings.countBefore(from), readings.countBefore(to));
    const earlier = readings.endingAt(readings.countBefore(this.range.from), NEIGHBOURS);
    const later = readings.startingAt(readings.countBefore(this.range.to), NEIGHBOURS);
    this.before = [...this.before, ...earlier].sort(byTime).slice(-NEIGHBOURS);
    this.after = [...this.after, ...later].sort(byTime).slice(0, NEIGHBOURS);
  }

  /** In time order. */
  tallies(): Tally[] {
    const alone = ({ time, value, quality }: Reading): Tally =>
      new Tally().addValue(time, value, qualityBit(quality));
    return [...this.before.map(alone), ...this.columns.inOrder(), ...this.after.map(alone)];
  }
}

/** One series over one range, reduced to a chart's columns. They are complete after `plan` and then `load`. */
export class SeriesColumns {
  readonly logged: Line;
  /** The very same, if the series has no correction. */
  corrected: Line;
  /** A summary has come that only its readings could be counted for. */
  pending = false;
  /** Needless where every reading counts as logged. */
  private readonly counter: Counter | undefined;
  private rest: readonly UnsummarisedPart[] = [];

  constructor(
    readonly reader: SeriesReader,
    private readonly query: TrendQuery,
    private readonly resolution: Resolution,
  ) {
    this.corrected = this.logged = new Line(new Columns(resolution.columnMs), query);
    const { leaveOut = [] } = query;
    if (reader.review || leaveOut.length > 0) this.counter = new Counter(reader.review, leaveOut);
  }

  get counted(): Counted {
    return this.counter && !this.pending
      ? this.counter
      : { statistics: this.logged.columns.total(), leftOut: 0 };
  }

  /** A chunk that was wanted only for the readings next to the range does not count. */
  get unreadable(): number {
    return unreadableIn(this.rest.filter(({ stretches }) => stretches.length > 0).map(({ part }) => part));
  }

  async plan(tx: ReadTransaction): Promise<this> {
    this.rest = await this.reader.summarise(
      tx,
      this.query,
      this.resolution.bucketMs,
      (summary, first, last) => {
        this.logged.columns.at(first).add(summary, first, last);
        this.pending ||= this.counter?.takeSummary(summary, first, last) === false;
        return true;
      },
    );
    return this;
  }

  async load(db: Database): Promise<void> {
    const { review } = this.reader;
    if (review?.reviews.some(({ kind }) => kind === 'correction')) {
      // So far the columns hold only summaries, which can be corrected well enough to be drawn.
      const columns = this.logged.columns.changed((time) => {
        const corrections = review.touching(time, time)[0]?.corrections;
        return corrections && ((value): number => correctedValue(corrections, time, value).value);
      });
      this.corrected = new Line(columns, this.query);
    }
    await readRest(db, this.query, this.rest, (readings, stretches) => {
      this.logged.take(readings, stretches);
      if (this.corrected !== this.logged) this.corrected.take(readings.asCorrected(), stretches);
      if (!this.pending) for (const stretch of stretches) this.counter?.takeReadings(readings, stretch);
    });
  }
}
