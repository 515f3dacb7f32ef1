import { ProblemError } from '../../model/problem';
import type { StoredRecord } from '../../model/record';
import type { RecordKind } from '../../model/record-kinds';
import { isNewerRecord } from '../formats/upgrade';
import type { WriteTransaction } from '../transactions';
import { noteWritten } from './digests';

/** Gives the record that has this id now. */
export async function refuseNewer(
  tx: WriteTransaction,
  kind: RecordKind,
  id: string,
): Promise<StoredRecord | undefined> {
  const here = await tx.objectStore(kind).get(id);
  if (here && isNewerRecord(kind, here)) throw new ProblemError({ code: 'record-newer' });
  return here;
}

/** For a `write` whose digests are `noted`. `over` has the last word on what replaces a stored record. */
export async function putRecords(
  tx: WriteTransaction,
  kind: RecordKind,
  records: readonly StoredRecord[],
  over: (here: StoredRecord | undefined, record: StoredRecord) => StoredRecord = (_here, record) => record,
): Promise<void> {
  const before = await Promise.all(records.map(({ id }) => refuseNewer(tx, kind, id)));
  await Promise.all(records.map((record, index) => tx.objectStore(kind).put(over(before[index], record))));
  await noteWritten(tx, kind, [...before.filter((record) => record !== undefined), ...records]);
}
