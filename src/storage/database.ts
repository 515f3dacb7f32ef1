import { openDB, type IDBPDatabase } from 'idb';
import { errorDetail, fail, ok, ProblemError, type Problem, type Result } from '../model/problem';
import { abort } from './abort';
import { upgradeStores, type UpgradeTransaction } from './formats/upgrade-stores';
import { SHUT_OUT } from '../model/storage-problem';
import type { Schema } from './schema';

export type Database = IDBPDatabase<Schema>;

/** Runs work on the database, and gives its failure as a problem. */
export type UseDatabase = <T>(work: (db: Database) => Promise<T>) => Promise<Result<T>>;

type Migration = (db: Database, tx: UpgradeTransaction) => void;

/**
 * Entry n lays out the stores of version n + 1. Add to the end; never change a released entry.
 * A new format needs an entry too, if only an empty one: the higher version is what shuts older tabs out.
 */
export const MIGRATIONS: readonly Migration[] = [
  (db) => {
    db.createObjectStore('instruments', { keyPath: 'id' });
    db.createObjectStore('settings');
    db.createObjectStore('journal', { autoIncrement: true });
    db.createObjectStore('latest', { keyPath: 'instrument' });
    db.createObjectStore('periods');
    db.createObjectStore('pending');
    db.createObjectStore('marks');
    db.createObjectStore('gaps', { autoIncrement: true }).createIndex('byTime', ['instrument', 'time']);
    db.createObjectStore('series', { keyPath: 'id' });
    db.createObjectStore('headers', { keyPath: 'chunk' }).createIndex('byEnd', ['series', 'last']);
    db.createObjectStore('chunks', { autoIncrement: true });
    db.createObjectStore('summaries');
    for (const name of [
      'alarms',
      'calibrations',
      'changes',
      'maps',
      'notes',
      'runs',
      'snapshots',
      'standards',
    ] as const) {
      db.createObjectStore(name, { keyPath: 'id' }).createIndex('byTime', 'time');
    }
  },
  (db, tx) => {
    db.createObjectStore('sites', { keyPath: 'id' }).createIndex('byTime', 'time');
    db.createObjectStore('digests');
    for (const name of [
      'alarms',
      'calibrations',
      'changes',
      'maps',
      'notes',
      'runs',
      'sites',
      'snapshots',
      'standards',
    ] as const) {
      tx.objectStore(name).createIndex('byInstrument', ['instrument', 'time']);
      tx.objectStore(name).createIndex('byFormat', name === 'maps' ? 'version' : 'format');
    }
  },
  (db, tx) => {
    db.createObjectStore('keys');
    for (const name of ['approvals', 'chains', 'methods', 'seals'] as const) {
      const store = db.createObjectStore(name, { keyPath: 'id' });
      store.createIndex('byTime', 'time');
      store.createIndex('byInstrument', ['instrument', 'time']);
      store.createIndex('byFormat', 'format');
    }
    tx.objectStore('seals').createIndex('byRecord', ['kind', 'record']);
  },
  (db) => {
    for (const name of ['criteria', 'reviews', 'visits'] as const) {
      const store = db.createObjectStore(name, { keyPath: 'id' });
      store.createIndex('byTime', 'time');
      store.createIndex('byInstrument', ['instrument', 'time']);
      store.createIndex('byFormat', 'format');
    }
  },
];

export function databaseName(demo: boolean): string {
  return demo ? 'probebook-demo' : 'probebook';
}

function hasLocks(): boolean {
  return typeof navigator !== 'undefined' && 'locks' in navigator;
}

/** Chromium connects a worker to locks apart from the database, and can shut it out of either. */
async function isRefusedLocks(name: string): Promise<boolean> {
  return hasLocks() && navigator.locks.request(`${name}-open`, { mode: 'shared' }, (lock) => lock === null);
}

/** An upgrade closes every older tab's connection, so it waits until none of them has the bus. */
async function untilUpgradeIsHarmless(name: string): Promise<void> {
  if (!hasLocks()) return;
  const stored = (await indexedDB.databases()).find((each) => each.name === name)?.version;
  if (stored && stored < MIGRATIONS.length) await navigator.locks.request(`${name}-bus`, () => undefined);
}

async function migrate(db: Database, tx: UpgradeTransaction, version: number): Promise<void> {
  for (const migration of MIGRATIONS.slice(version)) migration(db, tx);
  if (version > 0) await upgradeStores(tx, version);
}

/** An upgrade is one transaction. If it fails or is cut off, the database stays as the older version left it. */
export async function openDatabase(name: string): Promise<Result<Database>> {
  let cause: unknown;
  try {
    if (await isRefusedLocks(name)) return fail(SHUT_OUT);
    await untilUpgradeIsHarmless(name);
    const db = await openDB<Schema>(name, MIGRATIONS.length, {
      upgrade(upgrading, oldVersion, _newVersion, tx) {
        // A failed upgrade also fails the open request, which reports it.
        tx.done.catch(() => undefined);
        migrate(upgrading, tx, oldVersion).catch((error: unknown) => {
          cause = tx.error ?? error;
          abort(tx);
        });
      },
    });
    // An open connection would keep a newer version of the app, in another tab, waiting for ever.
    db.addEventListener('versionchange', () => db.close());
    return ok(db);
  } catch (error) {
    const newer = error instanceof Error && error.name === 'VersionError';
    return fail(newer ? { code: 'storage-newer' } : storageProblem(cause ?? error));
  }
}

export function storageProblem(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  return { code: 'storage-failed', detail: errorDetail(error) };
}
