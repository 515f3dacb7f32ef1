/**
 * What has been worked out from a large store of records, kept so that it need not be read whole again.
 * It cannot go stale: `write` drops it in any transaction that could change the store, unless `noteWritten` is told.
 */
import type { StoredRecord } from '../../model/record';
import type { RecordKind } from '../../model/record-kinds';
import type { Database } from '../database';
import type { Digest } from '../schema';
import { digestsOf, read, type AnyTransaction, type Stores, type WriteTransaction } from '../transactions';

/** A smaller store is quick to read, and has no digest. */
export const DIGESTED_FROM = 200;
/** With more changes than this, it is as quick to start afresh. */
const MOST_TOUCHED = 2000;

/** Changed since the value was made: the ids of records, and of their instruments. */
type Earlier<Value> = Pick<Digest, 'records' | 'instruments'> & { readonly value: Value };

interface Recipe<Value, Result> {
  readonly name: string;
  /** Whether `make` would give this value again, if no record has changed. */
  readonly holds?: (value: Value) => boolean;
  readonly make: (tx: AnyTransaction, earlier: Earlier<Value> | undefined) => Promise<Value>;
  /** It runs in the same transaction. */
  readonly use: (tx: AnyTransaction, value: Value) => Result | Promise<Result>;
}

/** A worker's address has the hash of its code, so no release trusts what another has worked out. */
function editionOf(db: Database): string {
  return `${db.version} ${typeof location === 'undefined' ? '' : location.href}`;
}

export async function digested<Value, Result>(
  db: Database,
  kind: RecordKind,
  { name, holds = () => true, make, use }: Recipe<Value, Result>,
): Promise<Result> {
  const stores = [kind, 'digests'] as const;
  const edition = editionOf(db);
  const kept = async (tx: AnyTransaction): Promise<Earlier<Value> | undefined> => {
    const digest = await tx.objectStore('digests').get([kind, name]);
    return digest?.edition === edition ? (digest as Earlier<Value>) : undefined;
  };
  const quick = await read(db, stores, async (tx) => {
    const earlier = await kept(tx);
    if (earlier?.records.length === 0 && holds(earlier.value))
      return { result: await use(tx, earlier.value) };
    if (earlier ?? (await tx.objectStore(kind).getAllKeys(null, DIGESTED_FROM)).length === DIGESTED_FROM)
      return;
    return { result: await use(tx, await make(tx, undefined)) };
  });
  if (quick) return quick.result;
  try {
    // It is made and stored in one transaction, so no record changes in between. A power cut may lose it.
    const tx = db.transaction<Stores, 'readwrite'>(stores, 'readwrite', { durability: 'relaxed' });
    tx.done.catch(() => undefined);
    const value = await make(tx, await kept(tx));
    const result = await use(tx, value);
    await tx.objectStore('digests').put({ edition, value, records: [], instruments: [] }, [kind, name]);
    return result;
  } catch {
    // A full disk must not hide the records. Any other failure comes again, and is reported.
    return read(db, stores, async (tx) => use(tx, await make(tx, await kept(tx))));
  }
}

/** Empty for a record that names no instrument, and so is in no index by instrument. */
export function ownerOf(record: StoredRecord): string {
  return 'instrument' in record && typeof record.instrument === 'string' ? record.instrument : '';
}

/** Give it each record as it was and as it is. */
export async function noteWritten(
  tx: WriteTransaction,
  kind: RecordKind,
  written: readonly StoredRecord[],
): Promise<void> {
  const owners = written.map(ownerOf);
  for await (const cursor of tx.objectStore('digests').iterate(digestsOf(kind))) {
    const digest = cursor.value;
    const records = [...new Set([...digest.records, ...written.map(({ id }) => id)])];
    const instruments = [...new Set([...digest.instruments, ...owners])];
    if (records.length > MOST_TOUCHED || owners.includes('')) await cursor.delete();
    else await cursor.update({ ...digest, records, instruments });
  }
}
