import type { IDBPTransaction, StoreNames } from 'idb';
import type { Schema } from '../schema';
import { readAliases, withIds } from './instrument-ids';
import { isRecordKind, KINDS, STORED_KINDS } from './kinds';
import { upgrade } from './upgrade';

export type UpgradeTransaction = IDBPTransaction<Schema, StoreNames<Schema>[], 'versionchange'>;

/**
 * Takes what a database of this version holds to the current formats. If it rejects, abort the transaction.
 * A record that cannot be upgraded stays as it is, since one damaged record must not lock away the rest.
 */
export async function upgradeStores(tx: UpgradeTransaction, version: number): Promise<void> {
  const aliases = await readAliases(tx.objectStore('marks'));
  for (const kind of STORED_KINDS) {
    // Every upgrade looks at the records again: it may mend what an earlier one failed on.
    if (!KINDS[kind].steps.some(({ database }) => database > version || isRecordKind(kind))) continue;
    for await (const cursor of tx.objectStore(kind)) {
      const old = { ...cursor.value };
      const upgraded = upgrade(kind, old, { from: 'database', version });
      if (upgraded.state === 'current') await cursor.update(withIds(kind, upgraded.value, aliases));
      // These do not state their format, so one that was left behind would pass for a current one.
      else if (upgraded.state === 'damaged' && !isRecordKind(kind))
        throw new Error(`The ${kind} could not be upgraded: ${upgraded.detail}`);
    }
  }
}
