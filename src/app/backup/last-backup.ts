import type { Database } from '../../storage/database';
import { write } from '../../storage/transactions';

export async function lastBackupTime(db: Database): Promise<number | undefined> {
  const time = await db.get('marks', 'backup');
  return typeof time === 'number' ? time : undefined;
}

export async function markBackup(db: Database, time: number): Promise<void> {
  await write(db, ['marks'], (tx) => tx.objectStore('marks').put(time, 'backup'));
}
