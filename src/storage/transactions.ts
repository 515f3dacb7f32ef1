import { unwrap, type IDBPTransaction, type StoreNames } from 'idb';
import { abort } from './abort';
import { announce } from './announce';
import type { Database } from './database';
import { isRecordKind } from './formats/kinds';
import type { Schema } from './schema';

export type Stores = readonly StoreNames<Schema>[];

export type ReadTransaction = IDBPTransaction<Schema, Stores>;
export type WriteTransaction = IDBPTransaction<Schema, Stores, 'readwrite'>;
export type AnyTransaction = ReadTransaction | WriteTransaction;

/** Runs the steps against one state of the stores. They may await nothing but this transaction's requests. */
export function read<T>(
  db: Database,
  stores: Stores,
  steps: (tx: ReadTransaction) => Promise<T>,
): Promise<T> {
  return complete(() => db.transaction(stores), steps);
}

export function digestsOf(kind: string): IDBKeyRange {
  return IDBKeyRange.bound([kind], [kind, []]);
}

/**
 * Resolves once all the steps are on disk, and the screens have been told. If it rejects, none of them is.
 * The digests of any record store among them go with it, unless the steps keep them true by `noteWritten`.
 */
export async function write<T>(
  db: Database,
  stores: Stores,
  steps: (tx: WriteTransaction) => Promise<T>,
  digests: 'dropped' | 'noted' = 'dropped',
): Promise<T> {
  const kinds = stores.filter(isRecordKind);
  const scope: Stores = kinds.length > 0 ? [...stores, 'digests'] : stores;
  const allSteps = async (tx: WriteTransaction): Promise<T> => {
    if (digests === 'dropped')
      await Promise.all(kinds.map((kind) => tx.objectStore('digests').delete(digestsOf(kind))));
    return steps(tx);
  };
  // Chrome's default, `relaxed`, reports success before the data is safe from a power cut.
  const result = await complete(() => db.transaction(scope, 'readwrite', { durability: 'strict' }), allSteps);
  announce(stores);
  return result;
}

/** The result of a request, or undefined if it fails. The failure does not abort the transaction. */
export function orUndefined<T>(request: Promise<T>): Promise<T | undefined> {
  unwrap(request).addEventListener('error', (event) => {
    event.preventDefault();
    event.stopPropagation();
  });
  return request.catch(() => undefined);
}

async function complete<Tx extends AnyTransaction, T>(
  begin: () => Tx,
  steps: (tx: Tx) => Promise<T>,
): Promise<T> {
  const tx = begin();
  const ended = tx.done.catch(() => undefined);
  try {
    const result = await steps(tx);
    await tx.done;
    return result;
  } catch (error) {
    abort(tx);
    await ended;
    // A full disk is named by the transaction; its requests say only that they were aborted.
    throw tx.error ?? error;
  }
}
