import type { Stores } from '../../../calibration/shelf';
import { RECORD_FORMAT } from '../../../model/calibration';
import type { Shelf, StoredRecord } from '../../../model/record';
import { damagedField } from '../../../model/shapes';
import type { BusContext } from '../context';

function only<T extends StoredRecord>(shelf: Shelf<T>, usable: (record: T) => boolean): Shelf<T> {
  return {
    get: (id) => shelf.get(id),
    between: async (from, to) => (await shelf.between(from, to)).filter(usable),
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
      context.shelf('calibrations'),
      (record) => record.format === RECORD_FORMAT && damagedField('calibrations', record) === undefined,
    ),
    standards: only(
      context.shelf('standards'),
      (standard) => damagedField('standards', standard) === undefined,
    ),
  };
}
