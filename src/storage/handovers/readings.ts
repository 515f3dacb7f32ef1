/** Moves stored readings to the entries that merges and splits have given them to. */
import { groupBy, uniqBy } from 'es-toolkit';
import { seriesKey } from '../../model/series-name';
import { rangeOfHandover, type Handovers } from '../../rules/handovers';
import type { Database } from '../database';
import { FOLD_STORES, foldJournal, storeRuns, writeChunks } from '../readings/fold';
import { readJournal } from '../readings/journal';
import { toReading, type Point, type SeriesPoints } from '../readings/points';
import { deleteSeries, endsOf } from '../readings/series-totals';
import { headersIn, loadChunk } from '../readings/stored-chunks';
import type { ChunkHeader, Series } from '../schema';
import { resummarise } from '../summaries/resummarise';
import { read, write, type AnyTransaction, type WriteTransaction } from '../transactions';
import { readHandovers } from './records';

/** A step can run beside the polls, and a fold has to wait for it. */
const CHUNKS_PER_STEP = 4;

const STORES = ['instruments', 'pending', ...FOLD_STORES] as const;

/** Each step is one transaction, and leaves every reading in exactly one place. */
type Step = () => Promise<void>;

/** The steps that move what is stored now. Another worker may take the same steps at the same time. */
export async function handoverSteps(db: Database): Promise<Step[]> {
  const inJournal = await read(db, ['instruments', 'journal'], async (tx) => {
    const handovers = await readHandovers(tx);
    if (handovers.givers.length === 0) return undefined;
    const readings = await readJournal(tx);
    return readings.some(({ instrument, time }) => handovers.owner(instrument, time) !== instrument);
  });
  if (inJournal === undefined) return [];
  if (inJournal) while ((await foldJournal(db)) > 0);
  const headers = await read(db, STORES, misplacedChunks);
  const steps: Step[] = [];
  for (let start = 0; start < headers.length; start += CHUNKS_PER_STEP) {
    steps.push(() =>
      write(db, STORES, async (tx) => {
        // Those chunks may yet be taken out, so no reading may be dropped as a copy of theirs.
        if ((await tx.objectStore('pending').count()) > 0) return;
        const handovers = await readHandovers(tx);
        for (const { chunk } of headers.slice(start, start + CHUNKS_PER_STEP))
          await moveChunk(tx, handovers, chunk);
      }),
    );
  }
  return steps;
}

async function misplacedChunks(tx: AnyTransaction): Promise<ChunkHeader[]> {
  const handovers = await readHandovers(tx);
  const found: ChunkHeader[] = [];
  for (const series of await tx.objectStore('series').getAll()) {
    for (const handover of handovers.of(series.instrument).filter(({ closed }) => !closed)) {
      for (const header of await headersIn(tx, series, rangeOfHandover(handover))) {
        const moves = (time: number): boolean =>
          handovers.owner(series.instrument, time) !== series.instrument;
        // A chunk can reach over a range in which it has no reading.
        const misplaced =
          (moves(header.first) && moves(header.last)) ||
          (await loadChunk(tx, header))?.some(({ time }) => moves(time));
        if (misplaced) found.push(header);
      }
    }
  }
  return uniqBy(found, ({ chunk }) => chunk);
}

async function moveChunk(tx: WriteTransaction, handovers: Handovers, chunk: number): Promise<void> {
  const header = await tx.objectStore('headers').get(chunk);
  const series = header && (await tx.objectStore('series').get(header.series));
  if (!header || !series) return;
  const points = await loadChunk(tx, header);
  if (!points) return moveDamaged(tx, handovers, series, header);
  const { [series.instrument]: kept = [], ...given } = groupByOwner(handovers, series, points);
  if (kept.length === points.length) return;
  const { channel, unit } = series;
  const { timeStep } = header;
  // Before the old series can go, so that its id is not used again while a reader still has it.
  for (const [instrument, moved] of Object.entries(given)) {
    const fresh = await notYetIn(tx, { instrument, channel, unit, points: moved }, timeStep ?? 1);
    await storeRuns(tx, [{ instrument, channel, unit, points: fresh, timeStep }], 'apart');
  }
  await Promise.all([tx.objectStore('chunks').delete(chunk), tx.objectStore('headers').delete(chunk)]);
  await writeChunks(tx, series.id, kept, undefined, timeStep);
  await shrink(tx, series, header, points.length - kept.length);
}

function groupByOwner(
  handovers: Handovers,
  series: Series,
  points: readonly Point[],
): Record<string, Point[]> {
  const readings = points.map((point) => handovers.apply(toReading(series, point)));
  return groupBy(readings, ({ instrument }) => instrument);
}

/** It goes along unread, so that its readings are still reported as unreadable. */
async function moveDamaged(
  tx: WriteTransaction,
  handovers: Handovers,
  series: Series,
  header: ChunkHeader,
): Promise<void> {
  const instrument = handovers.owner(series.instrument, header.first);
  if (instrument === series.instrument) return;
  const name = { instrument, channel: series.channel, unit: series.unit };
  const all = await tx.objectStore('series').getAll();
  const { first, last, count } = header;
  const before = all.find((each) => seriesKey(each) === seriesKey(name));
  const target: Series = {
    ...(before ?? { ...name, id: (all.at(-1)?.id ?? 0) + 1 }),
    count: (before?.count ?? 0) + count,
    first: Math.min(before?.first ?? first, first),
    last: Math.max(before?.last ?? last, last),
    longestSpan: Math.max(before?.longestSpan ?? 0, last - first),
  };
  await tx.objectStore('series').put(target);
  await tx.objectStore('headers').put({ ...header, series: target.id });
  await resummarise(tx, target, { from: first, to: last + 1 });
  await shrink(tx, series, header, count);
}

async function shrink(tx: WriteTransaction, series: Series, gone: ChunkHeader, count: number): Promise<void> {
  const ends = await endsOf(tx, series);
  if (!ends) return deleteSeries(tx, series.id);
  const openChunk = series.openChunk === gone.chunk ? undefined : series.openChunk;
  await tx.objectStore('series').put({ ...series, ...ends, count: series.count - count, openChunk });
  await resummarise(tx, series, { from: gone.first, to: gone.last + 1 });
}

/** The points that their series lacks. A stored one stands for at most one, whose time may have been cut to `step`. */
async function notYetIn(tx: WriteTransaction, run: SeriesPoints, step: number): Promise<readonly Point[]> {
  const { points } = run;
  const series = (await tx.objectStore('series').getAll()).find((it) => seriesKey(it) === seriesKey(run));
  const range = { from: points[0]?.time ?? 0, to: (points.at(-1)?.time ?? 0) + step };
  const keyOf = ({ time, value }: Point): string => `${Math.floor(time / step)} ${value}`;
  const stored = new Map<string, number>();
  for (const header of series ? await headersIn(tx, series, range) : []) {
    for (const key of (await loadChunk(tx, header))?.map(keyOf) ?? [])
      stored.set(key, (stored.get(key) ?? 0) + 1);
  }
  if (stored.size === 0) return points;
  return points.filter((point) => {
    const left = stored.get(keyOf(point)) ?? 0;
    stored.set(keyOf(point), left - 1);
    return left <= 0;
  });
}
