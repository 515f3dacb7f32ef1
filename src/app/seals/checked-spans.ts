import { partition } from 'es-toolkit';
import type { RecordSet } from '../../model/record';
import type { Records } from '../../model/record-kinds';
import { calibrationSpans, type CalibrationSpan } from '../../rules/calibration-status';
import type { Database } from '../../storage/database';
import { recordStore } from '../../storage/records/store';

/** Which calibration was in force when, with the seals of these instruments' records checked. */
export async function checkedSpans(db: Database, instruments: readonly string[]): Promise<CalibrationSpan[]> {
  const setOf = async <Kind extends 'calibrations' | 'changes'>(
    kind: Kind,
  ): Promise<RecordSet<Records[Kind]>> => {
    const store = recordStore(db, kind);
    const { readable, newer } = await store.all();
    const [theirs, others] = partition(readable, ({ instrument }) => instruments.includes(instrument));
    return { readable: [...(await store.checked(theirs)), ...others], newer };
  };
  return calibrationSpans(await setOf('calibrations'), await setOf('changes'));
}
