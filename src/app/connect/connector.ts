import { sameData } from '../../rules/same-data';
import type { Bus } from '../../bus/bus';
import type { LineRole } from '../../bus/listen/line-role';
import { OpenPort } from '../../bus/listen/open-port';
import type { Clock } from '../../modbus/clock';
import type { Link } from '../../modbus/link';
import type { Connection } from '../../model/bus-state';
import { DONE, fail, type Result } from '../../model/problem';
import type { ChosenAdapter, PortChoice } from '../../model/settings';
import { storageProblem } from '../../storage/database';
import type { Adapters } from './adapters';
import type { BusLock } from './bus-lock';
import { oneAtATime } from '../../rules/one-at-a-time';

/** After a reload, the old page holds the lock and the port for a moment. That is no cause for alarm. */
const CHECKS_BEFORE_ALARM = 3;

export interface ConnectorHost {
  /** The adapter that should be in use, as stored. */
  wanted(): ChosenAdapter | undefined;
  want(adapter: ChosenAdapter | undefined): Promise<void>;
  /** Reads the store again, which another tab may have changed. */
  reload(): Promise<void>;
  /** This tab has just got the bus. */
  tookOver(): Promise<void>;
  flush(): Promise<void>;
  allStored(): boolean;
  changed(): void;
}

/** Keeps a bus attached to the user's adapter: across reloads, unpluggings and tabs. */
export class Connector {
  connection: Connection = { phase: 'connecting' };
  /** It holds the lock, and has taken in what the last holder left. */
  hasBus = false;
  /** As of the last check. `connection` says so only once it cannot be the page before a reload. */
  inOtherTab = false;
  private link: OpenPort | undefined;
  private checks = 0;
  private readonly inTurn = oneAtATime();

  constructor(
    private readonly clock: Clock,
    private readonly bus: Bus,
    private readonly role: LineRole,
    private readonly adapters: Adapters,
    private readonly lock: BusLock,
    private readonly host: ConnectorHost,
  ) {}

  connect(choice: PortChoice): Promise<Result> {
    return this.inTurn(async () => {
      if (!(await this.takeLock())) return fail({ code: 'other-tab' });
      await this.closeLink();
      const opened = await this.adapters.open(choice, this.bus.firstLine);
      if (!opened.ok) {
        if (this.connection.phase !== 'lost') await this.giveUp();
        return opened;
      }
      this.attach(opened.value.link);
      await this.host.want(opened.value.adapter);
      return DONE;
    });
  }

  disconnect(): Promise<void> {
    return this.inTurn(async () => {
      if (!this.lock.held) return;
      // Closing a lost adapter's port does not end the search that is waiting for it.
      this.bus.stopSearch();
      await this.closeLink();
      await this.giveUp();
    });
  }

  /** Moves a step toward the wanted state. Called on a timer, because no event can be relied on. */
  check(): Promise<void> {
    return this.inTurn(() =>
      this.step().catch((error: unknown) => {
        // With nothing to resume, the store's own alarm says it all.
        if (!this.host.wanted()) this.show({ phase: 'disconnected' });
        else
          this.alarm({
            phase: 'lost',
            problem: storageProblem(error),
          });
      }),
    );
  }

  private async step(): Promise<void> {
    this.checks++;
    if (this.link) return;
    this.inOtherTab = await this.lock.heldElsewhere();
    if (this.inOtherTab) {
      this.alarm({ phase: 'other-tab' });
      return;
    }
    if (!this.lock.held && this.connection.phase !== 'disconnected') await this.host.reload();
    const adapter = this.host.wanted();
    if (!adapter) {
      this.letGoOnceStored();
      this.show({ phase: 'disconnected' });
      return;
    }
    if (!(await this.takeLock())) return;
    const opened = await this.adapters.reopen(adapter, this.bus.firstLine, this.bus.entries.present);
    if (opened.ok) this.attach(opened.value);
    // Once unplugged, a port that will not open is just still away.
    else if (this.connection.phase !== 'lost' || opened.problem.code !== 'port-will-not-open')
      this.alarm({ phase: 'lost', problem: opened.problem });
  }

  private async takeLock(): Promise<boolean> {
    if (this.lock.held) return true;
    this.inOtherTab = !(await this.lock.acquire());
    if (this.inOtherTab) return false;
    try {
      await this.host.tookOver();
    } catch (error) {
      // Logging must not begin on half a take-over. The next try does all of it.
      this.lock.release();
      throw error;
    }
    return (this.hasBus = true);
  }

  /** What was read is stored before another tab may start writing. */
  private letGoOnceStored(): void {
    if (!this.host.allStored()) return;
    this.hasBus = false;
    this.lock.release();
  }

  private attach(opened: Link): void {
    const link = (this.link = new OpenPort(opened, this.clock));
    void link.listen(this.bus.firstLine);
    this.role.attach(link, () => {
      void this.inTurn(async () => {
        if (this.link !== link) return;
        this.show({ phase: 'lost', problem: { code: 'port-lost' } });
        await this.closeLink();
      });
    });
    this.show({ phase: 'connected' });
  }

  private async closeLink(): Promise<void> {
    await this.role.detach('disconnected');
    await this.link?.close();
    this.link = undefined;
  }

  private async giveUp(): Promise<void> {
    await this.host.want(undefined);
    await this.host.flush();
    this.letGoOnceStored();
    this.show({ phase: 'disconnected' });
  }

  private alarm(connection: Connection): void {
    if (this.checks >= CHECKS_BEFORE_ALARM || this.connection.phase !== 'connecting') this.show(connection);
  }

  private show(connection: Connection): void {
    if (sameData(connection, this.connection)) return;
    this.connection = connection;
    this.host.changed();
  }
}
