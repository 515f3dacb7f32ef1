import type { Gap } from '../../model/reading';
import type { Database } from '../database';
import { read } from '../transactions';
import { allTimes } from './stored-chunks';

/** Newest first. */
export function latestGaps(db: Database, instrument: string, limit: number): Promise<Gap[]> {
  return read(db, ['gaps'], async (tx) => {
    const gaps: Gap[] = [];
    let cursor = await tx.objectStore('gaps').index('byTime').openCursor(allTimes(instrument), 'prev');
    for (; cursor && gaps.length < limit; cursor = await cursor.continue()) gaps.push(cursor.value);
    return gaps;
  });
}

export async function hasGap(db: Database, instrument: string, reason: Gap['reason']): Promise<boolean> {
  return (await gapsOf(db, instrument)).some((gap) => gap.reason === reason);
}

/** Oldest first. */
export function gapsOf(db: Database, instrument: string): Promise<Gap[]> {
  return db.getAllFromIndex('gaps', 'byTime', allTimes(instrument));
}
