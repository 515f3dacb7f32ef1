/** The browser's half of archive.bench.ts. Rates are in readings a second. */
import { openDB } from 'idb';
import type { Selection } from '../../src/model/archive';
import { unwrap } from '../../src/model/problem';
import { databaseName, openDatabase } from '../../src/storage/database';
import { LogWriter } from '../../src/storage/log-writer';
import { ArchiveView } from '../../src/storage/readings/archive-view';
import { toReading } from '../../src/storage/readings/points';
import { instruments, READINGS_PER_SECOND, runs } from './archive-data';

const SECONDS_PER_COMMIT = 2000;

function commits(readings: number) {
  const count = Math.ceil(readings / READINGS_PER_SECOND / SECONDS_PER_COMMIT);
  return Array.from({ length: count }, (_, i) =>
    runs(i * SECONDS_PER_COMMIT * 1000, SECONDS_PER_COMMIT)
      .flatMap((run) => run.points.map((point) => toReading(run, point)))
      .sort((a, b) => a.time - b.time),
  );
}

async function rate(work: () => Promise<number>): Promise<number> {
  const began = performance.now();
  return ((await work()) / (performance.now() - began)) * 1000;
}

/** One row per reading, at its best: no index, large transactions, and ranges read with `getAll`. */
export async function baseline(readings: number) {
  const db = await openDB('baseline', 1, {
    upgrade: (it) => void it.createObjectStore('rows', { keyPath: ['instrument', 'channel', 'time'] }),
  });
  const batches = commits(readings);
  const write = await rate(async () => {
    for (const batch of batches) {
      const tx = db.transaction('rows', 'readwrite', { durability: 'strict' });
      await Promise.all([...batch.map((row) => tx.store.put(row)), tx.done]);
    }
    return batches.flat().length;
  });
  const read = await rate(async () => {
    let count = 0;
    for (const { id } of instruments(0))
      count += (await db.getAll('rows', IDBKeyRange.bound([id], [id, []]))).length;
    return count;
  });
  db.close();
  return { write, read };
}

/** The same commits as the baseline's, by the logger's way: into the journal, then folded. */
export async function logRate(readings: number): Promise<number> {
  const writer = new LogWriter(unwrap(await openDatabase('logged')), { foldAtBatches: 1 });
  const batches = commits(readings);
  return rate(async () => {
    for (const batch of batches) {
      writer.add(batch);
      await writer.flush();
    }
    return writer.status.written;
  });
}

/** Every reading in the range is decoded, series by series as in the baseline. */
export async function readRate(range: Selection): Promise<number> {
  const db = unwrap(await openDatabase(databaseName(true)));
  return rate(async () => {
    let count = 0;
    for await (const { points } of (await ArchiveView.take(db, range)).runs()) count += points.length;
    return count;
  });
}

/** Polls that should have come between two readings of a channel, going by its usual interval, and did not. */
export async function missedPolls(from: number, to: number) {
  const db = unwrap(await openDatabase(databaseName(true)));
  const times = new Map<string, number[]>();
  for await (const { instrument, channel, points } of (await ArchiveView.take(db, { from, to })).runs()) {
    const key = `${instrument} ${channel}`;
    times.set(key, [...(times.get(key) ?? []), ...points.map(({ time }) => time)]);
  }
  const missed = [...times.values()].map((all) => {
    const steps = all.slice(1).map((time, i) => time - (all[i] ?? 0));
    const usual = steps.toSorted((a, b) => a - b)[steps.length >> 1] ?? 1000;
    const atEnds = [(all[0] ?? to) - from, to - (all.at(-1) ?? from)].map((ms) =>
      Math.floor(ms / usual - 0.5),
    );
    return [...steps.map((ms) => Math.round(ms / usual) - 1), ...atEnds].reduce(
      (sum, it) => sum + Math.max(it, 0),
      0,
    );
  });
  return { channels: times.size, missed: missed.reduce((sum, it) => sum + it, 0) };
}
