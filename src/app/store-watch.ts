import type { Clock } from '../modbus/clock';
import { IMPORTED_MODEL } from '../model/archive';
import type { Instrument } from '../model/instrument';
import type { Problem } from '../model/problem';
import { storageProblem } from '../storage/database';
import type { LastingDatabase } from '../storage/lasting-database';

interface StoreWatchHost {
  instruments(): readonly Instrument[];
  /** Stores what logging needs and only memory still has. Rejects if storage fails. */
  storeAgain(): Promise<void>;
}

/** Keeps the database open, and notices when the one that opens is no longer the one that was closed. */
export class StoreWatch {
  problem: Problem | undefined;
  erasedAt: number | undefined;
  needsRefilling = false;
  /** An entry that has been seen in the store. Entries are never deleted, so without it the store is a new one. */
  private witness: string | undefined;
  private reopeningsSeen = 0;
  private checking: Promise<void> | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly store: LastingDatabase,
    private readonly host: StoreWatchHost,
  ) {}

  /** Never rejects. */
  check(): Promise<void> {
    return (this.checking ??= this.look()
      .catch(storageProblem)
      .then((problem) => {
        this.problem = problem;
        this.checking = undefined;
      }));
  }

  async noticeErasure(hasEntry: (id: string) => Promise<boolean>): Promise<void> {
    if (!this.witness || (await hasEntry(this.witness))) return;
    this.erasedAt = this.clock.wallTime();
    this.witness = undefined;
    this.needsRefilling = true;
  }

  private async look(): Promise<Problem | undefined> {
    const opened = await this.store.ensureOpen();
    if (!opened.ok) return opened.problem;
    const { db, reopenings } = this.store;
    if (reopenings !== this.reopeningsSeen)
      await this.noticeErasure(async (id) => (await db.getKey('instruments', id)) !== undefined);
    this.reopeningsSeen = reopenings;
    if (this.needsRefilling) await this.host.storeAgain();
    this.needsRefilling = false;
    const entry = this.witness
      ? undefined
      : this.host.instruments().find(({ model }) => model !== IMPORTED_MODEL);
    if (entry) this.witness = await db.getKey('instruments', entry.id);
    return undefined;
  }
}
