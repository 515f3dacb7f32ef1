import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { vi } from 'vitest';
import type { Instrument } from '../../../src/model/instrument';
import { line } from '../../../src/model/line';
import { unwrap } from '../../../src/model/problem';
import type { Reading } from '../../../src/model/reading';
import { SelectedReadings } from '../../../src/series/selected-readings';
import { databaseName, openDatabase, type Database } from '../../../src/storage/database';
import { LogWriter, type LogLimits } from '../../../src/storage/log-writer';
import { foldJournal } from '../../../src/storage/readings/fold';
import { Registry } from '../../../src/storage/registry';

export const T0 = Date.UTC(2026, 0, 15, 12);

export const instrument = (id: string, changes: Partial<Instrument> = {}): Instrument => ({
  id,
  bus: 'main',
  model: 'it21',
  name: `Tank ${id}`,
  address: 1,
  line: line(9600, '8N1'),
  options: {},
  timing: {},
  identified: true,
  unconfirmed: false,
  state: 'active',
  addedAt: T0,
  ...changes,
});

export const reading = (second: number, changes: Partial<Reading> = {}): Reading => ({
  instrument: 'a',
  time: T0 + second * 1000,
  channel: 'ph',
  value: (700 + (second % 100)) / 100,
  unit: 'pH',
  quality: 'good',
  ...changes,
});

/** One reading a second, from `from` up to but not including `to`. */
export const seconds = (from: number, to: number, changes: Partial<Reading> = {}) =>
  Array.from({ length: to - from }, (_, i) => reading(from + i, changes));

export async function emptyArchive(limits?: Partial<LogLimits>) {
  globalThis.indexedDB = new IDBFactory();
  const db = unwrap(await openDatabase(databaseName(false)));
  const writer = new LogWriter(db, limits);
  const log = (readings: Reading[]) => {
    writer.add(readings);
    return writer.flush();
  };
  return {
    db,
    writer,
    registry: new Registry(db),
    log,
    logAndFold: (readings: Reading[]) => log(readings).then(() => foldJournal(db)),
    everything: async () => collect(await SelectedReadings.take(db, {})),
  };
}

export async function collect(selected: SelectedReadings) {
  const all: Reading[] = [];
  for await (const batch of selected.readings()) all.push(...batch);
  return all;
}

export async function flipBit(db: Database, key: number) {
  const chunk = await db.get('chunks', key);
  chunk.digits[0] ^= 1;
  await db.put('chunks', chunk, key);
}

/** Makes every `put` to one store throw, after the transaction's earlier steps have succeeded. */
export function fillDisk(store: string) {
  const put = IDBObjectStore.prototype.put;
  const spy = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...args) {
    if (this.name === store) throw new DOMException('The disk is full.', 'QuotaExceededError');
    return put.apply(this, args);
  });
  return () => spy.mockRestore();
}

/** Makes reads of one chunk fail as Chrome's do: by an error event that aborts unless it is handled. */
export function loseChunk(key: number) {
  const get = IDBObjectStore.prototype.get;
  vi.spyOn(IDBObjectStore.prototype, 'get').mockImplementation(function (wanted) {
    if (this.name !== 'chunks' || wanted !== key) return get.call(this, wanted);
    const operation = () => {
      throw new DOMException('Data lost due to missing file.', 'NotReadableError');
    };
    return this.transaction._execRequestAsync({ source: this, operation });
  });
}
