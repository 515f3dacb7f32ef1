import type { RecordStore } from '../model/record';
import type { Database } from './database';
import type { Records } from './schema';
import { write } from './transactions';

export type RecordKind = keyof Records;

export function recordStore<Kind extends RecordKind>(db: Database, kind: Kind): RecordStore<Records[Kind]> {
  // idb cannot follow a store's name through a type parameter. Each store holds only its own kind.
  const store: RecordKind = kind;
  const putAll = async (records: readonly Records[Kind][]): Promise<void> => {
    await write(db, [store], (tx) => Promise.all(records.map((record) => tx.objectStore(store).put(record))));
  };
  return {
    get: (id) => db.get(store, id) as Promise<Records[Kind] | undefined>,
    between: (from = -Infinity, to = Infinity) =>
      db.getAllFromIndex(store, 'byTime', IDBKeyRange.bound(from, to)) as Promise<Records[Kind][]>,
    put: (record) => putAll([record]),
    putAll,
    delete: (id) => write(db, [store], (tx) => tx.objectStore(store).delete(id)),
  };
}
