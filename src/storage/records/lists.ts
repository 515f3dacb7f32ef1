/** Reads a part of a store of records that grows for years, in a time that does not grow with it. */
import type { InstrumentRange, RecordLists, RecordOutline, StoredRecord } from '../../model/record';
import type { RecordKind, Records } from '../../model/record-kinds';
import { sameData } from '../../rules/same-data';
import type { Database } from '../database';
import { readAliases, withIds } from '../formats/instrument-ids';
import { highestFormat } from '../formats/kinds';
import { allTimes } from '../readings/stored-chunks';
import { read, type AnyTransaction } from '../transactions';
import { digested, ownerOf } from './digests';
import { isReadable, outlineOf } from './outline';

/** The transaction must include `marks`. */
export async function newerIn(tx: AnyTransaction, kind: RecordKind): Promise<RecordOutline[]> {
  const above = IDBKeyRange.lowerBound(highestFormat(kind), true);
  const found = await tx.objectStore(kind).index('byFormat').getAll(above);
  const newer = found.filter((record) => !isReadable(kind, record)).sort((a, b) => a.time - b.time);
  const aliases = newer.length > 0 ? await readAliases(tx.objectStore('marks')) : new Map<string, string>();
  return newer.map((record) => outlineOf(withIds(kind, record, aliases)));
}

async function* newestIn(
  tx: AnyTransaction,
  kind: RecordKind,
  ranges: readonly InstrumentRange[] | undefined,
): AsyncGenerator<StoredRecord> {
  const store = tx.objectStore(kind);
  const opened = await Promise.all(
    ranges?.map(({ instrument, from, to }) =>
      store
        .index('byInstrument')
        .openCursor(IDBKeyRange.bound([instrument, from], [instrument, to], false, true), 'prev'),
    ) ?? [store.index('byTime').openCursor(null, 'prev')],
  );
  const cursors = new Set(opened.filter((cursor) => cursor !== null));
  while (cursors.size > 0) {
    const newest = [...cursors].reduce((a, b) => (b.value.time > a.value.time ? b : a));
    yield newest.value;
    if (!(await newest.continue())) cursors.delete(newest);
  }
}

export function recordLists<Kind extends RecordKind>(db: Database, kind: Kind): RecordLists<Records[Kind]> {
  type T = Records[Kind];
  // idb cannot follow a store's name through a type parameter.
  const store: RecordKind = kind;
  const readable = (records: readonly (StoredRecord | undefined)[]): T[] =>
    records.filter((record): record is T => record !== undefined && isReadable(kind, record));
  const every = async (tx: AnyTransaction): Promise<T[]> =>
    readable(await tx.objectStore(store).index('byTime').getAll());
  const ofOne = async (tx: AnyTransaction, instrument: string): Promise<T[]> =>
    readable(await tx.objectStore(store).index('byInstrument').getAll(allTimes(instrument)));
  const withKeys = async (tx: AnyTransaction, ids: readonly string[]): Promise<T[]> =>
    readable(await Promise.all([...new Set(ids)].map((id) => tx.objectStore(store).get(id)))).sort(
      (a, b) => a.time - b.time,
    );
  return {
    newer: () => read(db, [store, 'marks'], (tx) => newerIn(tx, store)),

    ofInstrument: (instrument) => read(db, [store], (tx) => ofOne(tx, instrument)),

    newestFirst: (take, ranges) =>
      read(db, [store], async (tx) => {
        for await (const record of newestIn(tx, store, ranges))
          if (isReadable(kind, record) && !take(record)) return;
      }),

    few: (name, test) =>
      digested<string[], T[]>(db, store, {
        name,
        async make(tx, earlier) {
          const records = await (earlier ? withKeys(tx, [...earlier.value, ...earlier.records]) : every(tx));
          return records.filter(test).map(({ id }) => id);
        },
        use: withKeys,
      }),

    byInstrument<Value>(
      name: string,
      make: (records: T[], instrument: string) => Value,
      basisOf?: (instrument: string) => unknown,
    ) {
      type Made = Map<string, { readonly basis: unknown; readonly value: Value }>;
      const outdated = (made: Made): string[] =>
        [...made].filter(([id, { basis }]) => id !== '' && !sameData(basis, basisOf?.(id))).map(([id]) => id);
      return digested<Made, Map<string, Value>>(db, store, {
        name,
        holds: (made) => outdated(made).length === 0,
        async make(tx, earlier) {
          const made: Made = new Map(earlier?.value);
          const groups = earlier ? new Map<string, T[]>() : grouped(await every(tx));
          for (const id of new Set([...(earlier?.instruments ?? []), ...outdated(made)]))
            groups.set(id, await ofOne(tx, id));
          for (const [id, records] of groups) {
            if (records.length > 0) made.set(id, { basis: basisOf?.(id), value: make(records, id) });
            else made.delete(id);
          }
          return made;
        },
        use: (_tx, made) => new Map([...made].map(([id, { value }]) => [id, value])),
      });
    },
  };
}

function grouped<T extends StoredRecord>(records: readonly T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const record of records) {
    const id = ownerOf(record);
    if (!groups.get(id)?.push(record)) groups.set(id, [record]);
  }
  return groups;
}
