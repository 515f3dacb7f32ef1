/** A database as text: every store with its layout, so that it can be rebuilt without today's migrations. */
import { openDB } from 'idb';
import type { Database } from '../../../src/storage/database';

interface DumpedStore {
  readonly name: string;
  readonly keyPath: string | string[] | null;
  readonly autoIncrement: boolean;
  readonly indexes: [name: string, keyPath: string | string[]][];
  readonly keys: IDBValidKey[];
  readonly values: Record<string, unknown>[];
}

const ARRAYS = { Uint8Array, Uint32Array, Int32Array, Float64Array };

/** Spells out what IndexedDB keeps and JSON does not. */
function encoded(_key: string, value: unknown): unknown {
  if (value === undefined) return { $undefined: true };
  if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
  if (!ArrayBuffer.isView(value)) return value;
  return { $array: value.constructor.name, of: Array.from(value as Float64Array, String) };
}

function decoded(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(decoded);
  if (typeof value !== 'object' || value === null) return value;
  if ('$undefined' in value) return undefined;
  if ('$number' in value) return Number(value.$number);
  if ('$array' in value && 'of' in value) return ARRAYS[String(value.$array)].from(value.of, Number);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, decoded(each)]));
}

export async function storesOf(db: Database): Promise<DumpedStore[]> {
  const stores = [];
  for (const name of db.objectStoreNames) {
    const { store } = db.transaction(name);
    const indexes = [...store.indexNames].map((index) => [index, store.index(index).keyPath]);
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()]);
    stores.push({ name, keyPath: store.keyPath, autoIncrement: store.autoIncrement, indexes, keys, values });
  }
  return stores;
}

export async function dump(db: Database): Promise<string> {
  return `${JSON.stringify(await storesOf(db), encoded)}\n`;
}

export function parseDump(text: string): DumpedStore[] {
  return decoded(JSON.parse(text)) as DumpedStore[];
}

/** Into the global `indexedDB`, which must be empty. */
export async function rebuild(stores: readonly DumpedStore[], version: number): Promise<void> {
  const db = await openDB('probebook', version, {
    upgrade(upgrading) {
      for (const { name, keyPath, autoIncrement, indexes, keys, values } of stores) {
        const store = upgrading.createObjectStore(name, { keyPath, autoIncrement });
        for (const [index, path] of indexes) store.createIndex(index, path);
        values.forEach((value, i) => void store.put(value, keyPath ? undefined : keys[i]));
      }
    },
  });
  db.close();
}
