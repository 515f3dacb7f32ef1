import type { Result } from '../../model/problem';
import type { UseDatabase } from '../../storage/database';
import { storeHeldRecords, type HeldRecords } from '../../storage/held-records';
import { storeBatch, type LogBatch } from '../../storage/log-batch';

/** Stores for a bus worker that has been shut out of storage. */
export class ReliefService {
  constructor(private readonly use: UseDatabase) {}

  hasEntry(id: string): Promise<Result<boolean>> {
    return this.use(async (db) => (await db.getKey('instruments', id)) !== undefined);
  }

  storeRecords(held: HeldRecords): Promise<Result> {
    return this.use((db) => storeHeldRecords(db, held));
  }

  storeBatch(batch: LogBatch): Promise<Result<number>> {
    return this.use((db) => storeBatch(db, batch));
  }
}
