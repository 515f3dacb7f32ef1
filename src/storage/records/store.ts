import { ProblemError } from '../../model/problem';
import type { RecordSet, RecordStore, StoredRecord } from '../../model/record';
import type { RecordKind, Records } from '../../model/record-kinds';
import { oneAtATime } from '../../rules/one-at-a-time';
import type { Database } from '../database';
import { readAliases, withIds } from '../formats/instrument-ids';
import { isSealedKind } from '../formats/kinds';
import { isNewerRecord } from '../formats/upgrade';
import { read, write, type AnyTransaction } from '../transactions';
import { rewritten } from './as-sealed';
import { recordLists } from './lists';
import { isReadable, outlineOf } from './outline';
import { putRecords, refuseNewer } from './put';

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

/** Signing takes a while, and a later version of a record must not overtake an earlier one. */
const turns = new WeakMap<Database, ReturnType<typeof oneAtATime>>();

function putAllIn(db: Database, kind: RecordKind, records: readonly StoredRecord[]): Promise<void> {
  const unsigned = (): Promise<void> =>
    write(db, [kind], (tx) => putRecords(tx, kind, records, rewritten), 'noted');
  if (!isSealedKind(kind)) return unsigned();
  const inTurn = turns.get(db) ?? oneAtATime();
  turns.set(db, inTurn);
  return inTurn(() => import('../seals/put').then(({ putSealed }) => putSealed(db, kind, records), unsigned));
}

export function recordStore<Kind extends RecordKind>(db: Database, kind: Kind): RecordStore<Records[Kind]> {
  // idb cannot follow a store's name through a type parameter.
  const store: RecordKind = kind;
  const putAll = (records: readonly Records[Kind][]): Promise<void> => putAllIn(db, store, records);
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
    checked: async (records) =>
      (await import('../seals/check')).readChecked(
        db,
        kind,
        records.map(({ id }) => id),
      ),
    put: (record) => putAll([record]),
    putAll,
    delete: (id) =>
      write(db, [store], async (tx) => {
        await refuseNewer(tx, store, id);
        await tx.objectStore(store).delete(id);
      }),
  };
}
