import type { Stores } from '../../calibration/shelf';
import { RECORD_FORMAT } from '../../model/calibration';
import { errorDetail, ProblemError } from '../../model/problem';
import type { RecordStore, StoredRecord } from '../../model/record';
import { damagedField } from '../../storage/shapes';
import type { BusContext } from '../context';

export function storageFailed(error: unknown): never {
  if (error instanceof ProblemError) throw error;
  throw new ProblemError({ code: 'storage-failed', detail: errorDetail(error) });
}

function only<T extends StoredRecord>(shelf: RecordStore<T>, usable: (record: T) => boolean): RecordStore<T> {
  return {
    get: (id) => shelf.get(id).catch(storageFailed),
    between: async (from, to) => (await shelf.between(from, to).catch(storageFailed)).filter(usable),
    put: (record) => shelf.put(record),
    putAll: (records) => shelf.putAll(records),
    delete: (id) => shelf.delete(id),
  };
}

/** A backup can have brought in damaged records, or ones of another format. They are kept, and left alone. */
export function usableStores(context: BusContext): Stores {
  return {
    clock: context.clock,
    records: only(
      context.records('calibrations'),
      (record) => record.format === RECORD_FORMAT && damagedField('calibrations', record) === undefined,
    ),
    standards: only(
      context.records('standards'),
      (standard) => damagedField('standards', standard) === undefined,
    ),
  };
}
