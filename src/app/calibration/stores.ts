import type { ShelfStores } from '../../calibration/shelf';
import { ProblemError } from '../../model/problem';
import type { RecordStore } from '../../model/record';
import type { Records } from '../../model/record-kinds';
import { storageProblem } from '../../storage/database';
import { damagedField } from '../../storage/formats/upgrade';
import type { BusContext } from '../context';

export function storageFailed(error: unknown): never {
  throw new ProblemError(storageProblem(error));
}

export function wholeOnly<Kind extends 'calibrations' | 'methods' | 'standards'>(
  context: BusContext,
  kind: Kind,
): RecordStore<Records[Kind]> {
  const store = context.records(kind);
  const isWhole = (record: Records[Kind]): boolean => damagedField(kind, record) === undefined;
  return {
    newer: () => store.newer().catch(storageFailed),
    few: (name, test) => store.few(name, (record) => test(record) && isWhole(record)).catch(storageFailed),
    newestFirst: (take, ranges) =>
      store.newestFirst((record) => !isWhole(record) || take(record), ranges).catch(storageFailed),
    byInstrument: (name, make, basisOf) =>
      store
        .byInstrument(name, (records, id) => make(records.filter(isWhole), id), basisOf)
        .catch(storageFailed),
    checked: (records) => store.checked(records).catch(storageFailed),
    put: (record) => store.put(record),
    putAll: (records) => store.putAll(records),
    delete: (id) => store.delete(id),
    get: (id) => store.get(id).catch(storageFailed),
    between: async (from, to) => (await store.between(from, to).catch(storageFailed)).filter(isWhole),
    ofInstrument: async (id) => (await store.ofInstrument(id).catch(storageFailed)).filter(isWhole),
    async all() {
      const { readable, newer } = await store.all().catch(storageFailed);
      return { readable: readable.filter(isWhole), newer };
    },
  };
}

/** A backup can have brought in damaged records. They are kept, and left alone. */
export function usableStores(context: BusContext): ShelfStores {
  return {
    clock: context.clock,
    records: wholeOnly(context, 'calibrations'),
    standards: wholeOnly(context, 'standards'),
  };
}
