import type { Master } from '../../modbus/master';
import type { SearchDepth, SearchState } from '../../model/bus-state';
import type { GapReason } from '../../model/reading';
import { lineKit } from '../line-kit';
import type { Scheduler } from '../poll/scheduler';
import type { SearchHost } from './host';
import type { Search } from './search';

interface Line {
  readonly master: Master;
  readonly scheduler: Pick<Scheduler, 'background' | 'giveWay' | 'wake'>;
}

/** The lifetime of one bus's search, which outlasts the loss of its adapter and a spell of listening. */
export class Searches {
  private search: Search | undefined;
  private line: Line | undefined;
  private adapterLost = false;

  constructor(
    private readonly host: Omit<SearchHost, 'master' | 'giveWay'>,
    private readonly onEnd: () => void,
  ) {}

  get state(): SearchState | undefined {
    return this.search?.state;
  }

  get running(): boolean {
    return this.search?.running ?? false;
  }

  /** False with no line attached. */
  start(depth: SearchDepth): boolean {
    if (!this.line) return false;
    this.search?.end('stopped');
    this.run(this.line, depth);
    return true;
  }

  stop(): void {
    this.search?.end('stopped');
    this.host.changed();
  }

  /** Clears the outcome from the screen. One that was waiting to go on no longer does. */
  forget(): void {
    if (!this.running) this.search = undefined;
    this.host.changed();
  }

  attached(line: Line): void {
    this.line = line;
    this.adapterLost = false;
    if (this.search?.waiting) this.run(line, this.search.depth, this.search);
  }

  /** Call it for every reason given, even with no line attached. */
  detached(reason: GapReason): void {
    this.line = undefined;
    // A lost adapter's port is closed afterwards, which is not the user's doing.
    if (reason === 'disconnected' && this.adapterLost) return;
    this.adapterLost = reason === 'port-lost';
    const comesBack = reason === 'port-lost' || reason === 'other-master' || reason === 'not-heard';
    // The outcome is of a line that the adapter may not come back to.
    if ((reason === 'disconnected' || reason === 'left-site') && !this.running) this.search = undefined;
    this.search?.end(comesBack ? 'waiting' : 'interrupted');
  }

  private run({ master, scheduler }: Line, depth: SearchDepth, earlier?: Search): void {
    const giveWay = (fully: boolean): Promise<void> => {
      if (fully) scheduler.wake();
      return scheduler.giveWay();
    };
    const { Search } = lineKit.parts;
    const search = new Search(depth, { ...this.host, master, giveWay }, earlier);
    this.search = search;
    void scheduler.background(() => search.run().finally(this.onEnd));
    this.host.changed();
  }
}
