import { unwrap, type IDBPTransaction, type StoreNames } from 'idb';
import { announce } from './announce';
import { abort } from './abort';
import type { Database } from './database';
import type { Schema } from './schema';

type Stores = readonly StoreNames<Schema>[];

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

/** Resolves once all the steps are on disk, and the screens have been told. If it rejects, none of them is. */
export async function write<T>(
  db: Database,
  stores: Stores,
  steps: (tx: WriteTransaction) => Promise<T>,
): Promise<T> {
  // Chrome's default, `relaxed`, reports success before the data is safe from a power cut.
  const result = await complete(() => db.transaction(stores, 'readwrite', { durability: 'strict' }), steps);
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
