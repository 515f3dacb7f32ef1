import * as v from 'valibot';
import type { RecordOutline, StoredRecord } from '../../model/record';
import type { RecordKind, Records } from '../../model/record-kinds';
import { OutlineShape } from '../formats/shapes';
import { isNewerRecord } from '../formats/upgrade';

/** All that can be read of a record whatever its format. */
export function outlineOf(record: StoredRecord): RecordOutline {
  const { id, time, updatedAt } = record;
  return { ...v.parse(OutlineShape, record), id, time, updatedAt };
}

/** It may be damaged all the same. Where that matters, ask `damagedField`. */
export function isReadable<Kind extends RecordKind>(
  kind: Kind,
  record: StoredRecord,
): record is Records[Kind] {
  return !isNewerRecord(kind, record);
}
