import type { StoredRecord } from '../../model/record';
import type { RecordKind, Records } from '../../model/record-kinds';
import { damagedField } from '../formats/upgrade';
import { allTimes } from '../readings/stored-chunks';
import type { AnyTransaction } from '../transactions';
import { isReadable } from './outline';

/** Neither newer nor damaged. */
export function isWholeRecord<Kind extends RecordKind>(
  kind: Kind,
  record: StoredRecord,
): record is Records[Kind] {
  return isReadable(kind, record) && damagedField(kind, record) === undefined;
}

/** Of any format, and in no order. */
export async function storedRecords(
  tx: AnyTransaction,
  kind: RecordKind,
  instruments?: readonly string[],
): Promise<StoredRecord[]> {
  const store = tx.objectStore(kind);
  if (!instruments) return store.getAll();
  const each = [...new Set(instruments)].map((id) => store.index('byInstrument').getAll(allTimes(id)));
  return (await Promise.all(each)).flat();
}

/** Oldest first. */
export async function wholeRecords<Kind extends RecordKind>(
  tx: AnyTransaction,
  kind: Kind,
  instruments?: readonly string[],
): Promise<Records[Kind][]> {
  return (await storedRecords(tx, kind, instruments))
    .filter((record) => isWholeRecord(kind, record))
    .sort((a, b) => a.time - b.time);
}
