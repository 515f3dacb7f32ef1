import { sleep } from '../../modbus/clock';
import { attempt } from '../../model/problem';
import { withChunksToItself } from '../../storage/handovers/finish';
import { handoverSteps } from '../../storage/handovers/readings';
import { handOverRecords } from '../../storage/handovers/records';
import type { BusContext } from '../context';

/** Leaves the line and the log their turn. */
const BREATH_MS = 5;
const RETRY_MS = 10_000;

/** Moves what merges and splits have given to other entries, while logging goes on. */
export class Mover {
  private running = false;
  private wanted = false;

  constructor(private readonly context: BusContext) {}

  /** Resolves once the records have moved, or have failed to. The readings follow. Never rejects. */
  async start(): Promise<void> {
    await attempt(() => this.moveRecords());
    this.wanted = true;
    if (!this.running) void this.run();
  }

  /** Whether nothing waits, in the store or in memory. */
  async isDone(): Promise<boolean> {
    const { db, bench, held } = this.context;
    return !bench.roster.problem && held.readings.length === 0 && (await handoverSteps(db)).length === 0;
  }

  private async moveRecords(): Promise<void> {
    const { db, bench } = this.context;
    await this.context.flush();
    await bench.alarms.save();
    await handOverRecords(db);
    // The alarms in memory still name the entries that raised them.
    await bench.alarms.load();
    bench.changed();
  }

  private async run(): Promise<void> {
    const { clock, db } = this.context;
    this.running = true;
    while (this.wanted) {
      this.wanted = false;
      // Storage that fails raises its own alarm, and no job begins until this has been done.
      const done = await attempt(async () => {
        for (const step of await handoverSteps(db)) {
          await withChunksToItself(db, step);
          await sleep(clock, BREATH_MS);
        }
        await handOverRecords(db);
        return this.isDone();
      });
      if (done.ok && done.value) continue;
      await sleep(clock, RETRY_MS);
      this.wanted = true;
    }
    this.running = false;
  }
}
