import type { Progress, Selection } from '../../model/archive';
import { ProblemError } from '../../model/problem';
import type { TimeRange } from '../../model/trend';
import { selectedRanges } from '../../rules/site-ranges';
import type { Database } from '../database';
import { FOLD_STORES, foldJournal, writeChunks } from '../readings/fold';
import { readSites } from '../readings/inventory';
import { deleteSeries, endsOf } from '../readings/series-totals';
import { headersIn, loadChunk } from '../readings/stored-chunks';
import type { ChunkHeader } from '../schema';
import { BUCKET_WIDTHS_MS } from '../summaries/pages';
import { resummarise } from '../summaries/resummarise';
import { read, write, type WriteTransaction } from '../transactions';
import { reclaimSpace } from './compaction';
import { markHoles, planHoles } from './deleted-gaps';
import { CHUNKS_PER_STEP, isOverQuota, mendTotals, shedChunks } from './over-quota';

const ALL_TIME = { from: -Infinity, to: Infinity };

/**
 * Deletes readings and gaps, in steps that each leave the archive whole. Instruments and records stay.
 * Gives the number deleted, also when the signal has stopped it part of the way.
 */
export async function deleteReadings(
  db: Database,
  selection: Selection,
  onProgress: Progress,
  signal: AbortSignal,
): Promise<number> {
  const pieces = selection.site === undefined ? [selection] : await staysIn(db, selection);
  let deleted = 0;
  let stillFull = false;
  for (const [index, piece] of pieces.entries()) {
    if (index > 0 && signal.aborted) break;
    try {
      deleted += await deleteRange(db, piece, (done) => onProgress((index + done) / pieces.length), signal);
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.code !== 'storage-still-full') throw error;
      // The other pieces still free their whole chunks.
      deleted += error.problem.count;
      stillFull = true;
    }
  }
  if (stillFull) throw new ProblemError({ code: 'storage-still-full', count: deleted });
  return deleted;
}

/** The selection without its site: each range of time, with the instruments that were there for just that long. */
function staysIn(db: Database, selection: Selection): Promise<Selection[]> {
  return read(db, ['instruments', 'sites'], async (tx) => {
    const sites = await readSites(tx);
    const pieces = new Map<string, TimeRange & { instruments: string[] }>();
    for (const entry of await tx.objectStore('instruments').getAll()) {
      if (selection.instruments?.includes(entry.id) === false) continue;
      for (const range of selectedRanges(selection, entry, sites)) {
        const key = `${range.from} ${range.to}`;
        pieces.set(key, { ...range, instruments: [...(pieces.get(key)?.instruments ?? []), entry.id] });
      }
    }
    return [...pieces.values()];
  });
}

async function deleteRange(
  db: Database,
  { instruments, from = -Infinity, to = Infinity }: Selection,
  onProgress: Progress,
  signal: AbortSignal,
): Promise<number> {
  if (from >= to) return 0;
  const range = { from, to };
  const holes = await planHoles(db, instruments ?? (await db.getAllKeys('instruments')), range);
  const doomed = (): Promise<ChunkHeader[]> => chunksIn(db, instruments, range);
  const removed: ChunkHeader[] = [];
  const touched = new Set<string | undefined>();
  let deleted = 0;

  const inSteps = async (): Promise<void> => {
    // A batch or two will be left if logging goes on, and those came after the request.
    while ((await foldJournal(db)) > 2);
    const headers = await doomed();
    let done = 0;
    for (const step of steps(headers)) {
      if (signal.aborted) break;
      deleted += await write(db, FOLD_STORES, async (tx) => {
        touched.add((await tx.objectStore('series').get(step[0]?.series ?? 0))?.instrument);
        return cut(tx, step, range);
      });
      removed.push(...step);
      onProgress((done += step.length) / headers.length);
    }
    const finished = done === headers.length;
    const made = holes.filter(({ instrument }) => finished || touched.has(instrument));
    await markHoles(db, made, range, finished);
  };

  try {
    await inSteps();
  } catch (error) {
    if (!isOverQuota(error)) throw error;
    const whole = (await doomed()).filter(({ first, last }) => first >= from && last < to);
    deleted += await shedChunks(db, [...steps(whole)]);
    await reclaimSpace(db, [...removed.splice(0), ...whole]);
    await mendTotals(db)
      .then(inSteps)
      .catch((cause: unknown) => {
        throw isOverQuota(cause) ? new ProblemError({ code: 'storage-still-full', count: deleted }) : cause;
      });
  }
  void reclaimSpace(db, removed);
  return deleted;
}

/** Takes out the chunks that `pending` lists, as an unfinished import or restore leaves them. None may be running. */
export async function undoPending(db: Database): Promise<void> {
  const listed = await db.getAll('pending');
  try {
    for (const batch of batches(listed)) {
      await write(db, [...FOLD_STORES, 'pending'], async (tx) => {
        await Promise.all(batch.map((step) => cut(tx, step, ALL_TIME)));
        await Promise.all(batch.flat().map(({ chunk }) => tx.objectStore('pending').delete(chunk)));
      });
    }
    void reclaimSpace(db, listed);
  } catch (error) {
    if (!isOverQuota(error)) throw error;
    await shedChunks(db, [...steps(await db.getAll('pending'))]);
    await reclaimSpace(db, listed);
  }
  // With no room for it yet, the next job tries again. An export or a deletion must still be able to run.
  await mendTotals(db).catch((error: unknown) => {
    if (!isOverQuota(error)) throw error;
  });
}

function chunksIn(
  db: Database,
  instruments: Selection['instruments'],
  range: TimeRange,
): Promise<ChunkHeader[]> {
  return read(db, ['series', 'headers'], async (tx) => {
    const all = await tx.objectStore('series').getAll();
    const chosen = all.filter(({ instrument }) => instruments?.includes(instrument) ?? true);
    return (await Promise.all(chosen.map((series) => headersIn(tx, series, range)))).flat();
  });
}

/** Groups of chunks, each of one series and in time order. */
function* steps(headers: ChunkHeader[]): Generator<ChunkHeader[]> {
  let step: ChunkHeader[] = [];
  for (const header of headers.sort((a, b) => a.series - b.series || a.first - b.first)) {
    if (step.length === CHUNKS_PER_STEP || (step[0] ?? header).series !== header.series) {
      yield step;
      step = [];
    }
    step.push(header);
  }
  if (step.length > 0) yield step;
}

/** Steps of different series that share a transaction, since a file can bring thousands of small series. */
function* batches(headers: ChunkHeader[]): Generator<ChunkHeader[][]> {
  let batch: ChunkHeader[][] = [];
  for (const step of steps(headers)) {
    // A series goes on in another step only after a full one, which then ends its batch.
    if (batch.flat().length >= CHUNKS_PER_STEP) {
      yield batch;
      batch = [];
    }
    batch.push(step);
  }
  if (batch.length > 0) yield batch;
}

/** Removes the range from these chunks of one series, and gives the number of readings removed. */
async function cut(tx: WriteTransaction, step: readonly ChunkHeader[], range: TimeRange): Promise<number> {
  const series = await tx.objectStore('series').get(step[0]?.series ?? 0);
  if (!series) return 0;
  const spans: { from: number; to: number }[] = [];
  let { count, openChunk } = series;
  for (const { chunk } of step) {
    // It may have grown since the step was planned.
    const header = await tx.objectStore('headers').get(chunk);
    const removed = header ? await cutChunk(tx, header, range) : 0;
    if (!header || removed === 0) continue;
    count -= removed;
    if (chunk === openChunk) openChunk = undefined;
    const span = { from: Math.max(header.first, range.from), to: Math.min(header.last + 1, range.to) };
    const last = spans.at(-1);
    if (last && span.from <= last.to + BUCKET_WIDTHS_MS[0]) last.to = Math.max(last.to, span.to);
    else spans.push(span);
  }
  const ends = await endsOf(tx, series);
  if (ends) {
    await tx.objectStore('series').put({ ...series, ...ends, count, openChunk });
    for (const span of spans) await resummarise(tx, series, span);
  } else await deleteSeries(tx, series.id);
  return series.count - count;
}

/** What remains goes under a new key. A damaged chunk goes only if all of it is in the range. */
async function cutChunk(tx: WriteTransaction, header: ChunkHeader, { from, to }: TimeRange): Promise<number> {
  const inside = header.first >= from && header.last < to;
  const kept = inside ? [] : (await loadChunk(tx, header))?.filter(({ time }) => time < from || time >= to);
  if (!kept || kept.length === header.count) return 0;
  await Promise.all([
    tx.objectStore('chunks').delete(header.chunk),
    tx.objectStore('headers').delete(header.chunk),
  ]);
  const { timeStep } = header;
  for (const written of await writeChunks(tx, header.series, kept)) {
    if (timeStep !== undefined) await tx.objectStore('headers').put({ ...written, timeStep });
  }
  return header.count - kept.length;
}
