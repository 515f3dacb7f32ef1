import { checkedName } from '../bench/entries';
import type { Clock } from '../modbus/clock';
import { newId } from '../model/id';
import type { Run, RecordStore } from '../model/record';

/** At most one run goes on at a time. It outlasts a reload, and ends only when the user ends it. */
export class Runs {
  current: Run | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly shelf: RecordStore<Run>,
  ) {}

  async load(): Promise<void> {
    this.current = (await this.shelf.between()).findLast(({ endedAt }) => endedAt === undefined);
  }

  async start(typedName: string, comment: string): Promise<void> {
    const name = checkedName(typedName, []);
    await this.end();
    const time = this.clock.wallTime();
    const run = { id: newId(), time, updatedAt: time, name, comment: comment.trim() };
    await this.shelf.put(run);
    this.current = run;
  }

  async end(): Promise<void> {
    if (!this.current) return;
    const now = this.clock.wallTime();
    await this.shelf.put({ ...this.current, endedAt: Math.max(now, this.current.time), updatedAt: now });
    this.current = undefined;
  }
}
