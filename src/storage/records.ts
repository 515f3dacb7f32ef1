import { ProblemError } from '../model/problem';
import type { RecordSet, RecordStore, StoredRecord } from '../model/record';
import type { RecordKind, Records } from '../model/record-kinds';
import type { Database } from './database';
import { noteWritten } from './digests';
import { readAliases, withIds } from './instrument-ids';
import { recordLists } from './record-lists';
import { isReadable, outlineOf } from './record-outline';
import { read, write, type AnyTransaction, type WriteTransaction } from './transactions';
import { isNewerRecord } from './upgrade';

export { isReadable, outlineOf };

/** The transaction must include `marks`. */
export async function recordSet<Kind extends RecordKind>(
  tx: AnyTransaction,
  kind: Kind,
): Promise<RecordSet<Records[Kind]>> {
  const store: RecordKind = kind;
  const all = await tx.objectStore(store).index('byTime').getAll();
  const aliases = await readAliases(tx.objectStore('marks'));
  return {
    readable: all.filter((record) => isReadable(kind, record)),
    newer: all
      .filter((record) => isNewerRecord(kind, record))
      .map((record) => outlineOf(withIds(kind, record, aliases))),
  };
}

/** Gives the record that has this id now. */
async function refuseNewer(
  tx: WriteTransaction,
  kind: RecordKind,
  id: string,
): Promise<StoredRecord | undefined> {
  const here = await tx.objectStore(kind).get(id);
  if (here && isNewerRecord(kind, here)) throw new ProblemError({ code: 'record-newer' });
  return here;
}

export function recordStore<Kind extends RecordKind>(db: Database, kind: Kind): RecordStore<Records[Kind]> {
  // idb cannot follow a store's name through a type parameter.
  const store: RecordKind = kind;
  const putAll = (records: readonly Records[Kind][]): Promise<void> =>
    write(
      db,
      [store],
      async (tx) => {
        const before = await Promise.all(records.map(({ id }) => refuseNewer(tx, store, id)));
        await Promise.all(records.map((record) => tx.objectStore(store).put(record)));
        await noteWritten(tx, store, [...before.filter((record) => record !== undefined), ...records]);
      },
      'noted',
    );
  return {
    ...recordLists(db, kind),
    async get(id) {
      const record = await db.get(store, id);
      if (record === undefined || isReadable(kind, record)) return record;
      throw new ProblemError({ code: 'record-newer' });
    },
    async between(from = -Infinity, to = Infinity) {
      const records = await db.getAllFromIndex(store, 'byTime', IDBKeyRange.bound(from, to));
      return records.filter((record) => isReadable(kind, record));
    },
    all: () => read(db, [store, 'marks'], (tx) => recordSet(tx, kind)),
    put: (record) => putAll([record]),
    putAll,
    delete: (id) =>
      write(db, [store], async (tx) => {
        await refuseNewer(tx, store, id);
        await tx.objectStore(store).delete(id);
      }),
  };
}
