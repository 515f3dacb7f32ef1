import type { NewerCounts, RecordKind } from '../../model/record-kinds';
import type { Database } from '../../storage/database';
import { recordStore } from '../../storage/records/store';

/** With an `instrument`, those that name another one are not counted. */
export async function countNewer(
  db: Database,
  kinds: readonly RecordKind[],
  instrument: string | undefined,
): Promise<NewerCounts> {
  const counts: NewerCounts = {};
  for (const kind of kinds) {
    const newer = await recordStore(db, kind).newer();
    const { length } = newer.filter((each) => !instrument || (each.instrument ?? instrument) === instrument);
    if (length > 0) counts[kind] = length;
  }
  return counts;
}
