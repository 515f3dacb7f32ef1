import type { Catalogue } from '../instruments/catalogue';
import type { Clock } from '../modbus/clock';
import type { Link } from '../modbus/link';
import type { Master } from '../modbus/master';
import type { Traffic } from '../modbus/traffic';
import type { BusState, LiveInstrument, SearchDepth } from '../model/bus-state';
import type { Instrument } from '../model/instrument';
import { line, type LineSettings } from '../model/line';
import { DONE, fail, type PortProblem, type Problem, type Result } from '../model/problem';
import type { GapReason } from '../model/reading';
import { hasLookalikeAt, type Evidence } from '../rules/identity';
import type { LineAccess, Transact } from './device';
import { evidenceOf } from './evidence';
import type { BusEntries, BusHost, BusStation, LookFor } from './host';
import { lineKit } from './line-kit';
import { countExchange, LineMeter } from './line-meter';
import type { LineWatch } from './line-watch';
import { Pollers } from './poll/pollers';
import type { Scheduler } from './poll/scheduler';
import { recognise, unknownDevice, type Found } from './recognise';
import { Searches } from './search/searches';
import { TrafficLog } from './traffic-log';

/** How long to listen for another master before the first request. Listening goes on between requests. */
export const FIRST_LISTEN_MS = 250;

const HEARTBEAT_MS = 1000;
/** A heartbeat this late means that the computer was asleep. */
const SLEEP_MS = 5000;

/** How long another bus may be kept waiting for an answer from this one. */
const TURN_WAIT_MS = 5000;

/** Everything that lasts as long as one link does. */
interface Attachment {
  readonly master: Master;
  readonly scheduler: Scheduler;
  readonly watch: LineWatch;
  readonly meter: LineMeter;
  readonly finished: Promise<void>;
}

/** One adapter's line: while a link is attached, the polling of its instruments, the search and the commands. */
export class Bus {
  readonly traffic: TrafficLog;
  readonly entries: BusEntries;
  /** What a command or a search is told while no link is attached. */
  refusal: Problem = { code: 'not-connected' };
  /** While it only listens, the other master sets the pace. */
  overheardPeriodMs: ((id: string) => number) | undefined;
  private readonly pollers: Pollers;
  private readonly searches: Searches;
  private readonly changed: () => void;
  private attachment: Attachment | undefined;
  private awakeAt = 0;
  private stopHeartbeat: (() => void) | undefined;

  constructor(
    /** The `Instrument.bus` of its instruments. */
    readonly id: string,
    private readonly clock: Clock,
    readonly catalogue: Catalogue,
    private readonly host: BusHost,
  ) {
    this.entries = host.entries;
    this.traffic = new TrafficLog(host.entries);
    this.changed = () => host.changed();
    this.pollers = new Pollers({
      clock,
      catalogue,
      intervalMs: () => host.intervalMs(),
      deadAmongLiving: () => this.pollers.deadAmongLiving(),
      nextRetryAt: (id) => this.pollers.nextRetryAt(id),
      returned: () => this.pollers.rouse(),
      checkAwake: () => this.checkAwake(),
      adopt: (found) => this.adopt(found),
      isSameUnit: (id, coefficients) => host.isSameUnit(id, coefficients),
      loggedAs: (instrument) => this.pollers.loggedAs(instrument),
      lookElsewhere: (instrument) => this.lookElsewhere(instrument),
      // With no serial number, whatever later answers at the other place could be another unit.
      stayedPut: async (instrument) => {
        if (instrument.serial === undefined) await this.entries.relocate(instrument.id, instrument);
      },
      investigate: (instrument) => this.investigate(instrument),
    });
    this.searches = new Searches(
      {
        bus: id,
        clock,
        catalogue,
        entries: host.entries,
        adopt: (found) => this.adopt(found),
        isLive: (place) => this.pollers.isLive(place),
        changed: this.changed,
      },
      // The rate reached beside a search says nothing of the bus.
      () => this.pollers.active.forEach(({ cadence }) => cadence.forgetRate()),
    );
  }

  get state(): BusState {
    const { meter, watch, master } = this.attachment ?? {};
    return {
      id: this.id,
      search: this.searches.state,
      line: {
        load: meter?.load ?? 0,
        echoes: master?.echoes,
        strayBytes: meter?.strayBytes ?? 0,
        lateReplies: meter?.lateReplies ?? 0,
        diagnoses: watch?.diagnose(this.pollers.active.map((poller) => poller.instrument)) ?? [],
      },
    };
  }

  get searching(): boolean {
    return this.searches.running;
  }

  /** The settings to open the port with, to spare a reopening. */
  get firstLine(): LineSettings {
    return this.pollers.active[0]?.instrument.line ?? line(9600, '8N1');
  }

  /** Throws a `ProblemError` unless the instrument is on this bus. */
  station(id: string): BusStation {
    return this.host.station(id);
  }

  paceOf(id: string): Pick<LiveInstrument, 'periodMs' | 'achievedMs'> {
    if (this.overheardPeriodMs) return { periodMs: this.overheardPeriodMs(id) };
    const poller = this.pollers.get(id);
    return { periodMs: poller?.periodMs ?? 0, achievedMs: poller?.cadence.achievedMs };
  }

  /** Follows a station that is new on this bus, or whose driver has changed, or whose entry has since `before`. */
  follow(station: BusStation, before = station.instrument): void {
    this.pollers.follow(station, before);
    this.wake();
  }

  /** The instrument has been removed, or has gone to another bus. */
  drop(id: string): void {
    this.pollers.drop(id);
    this.wake();
  }

  /** The instrument has just been heard from. */
  revive(id: string): void {
    this.pollers.revive(id);
  }

  /** The interval has changed. */
  reschedule(): void {
    for (const poller of this.pollers.active) poller.cadence.restart();
    this.wake();
  }

  /** Something has changed that may make a poll due sooner. */
  wake(): void {
    this.attachment?.scheduler.wake();
  }

  /**
   * Starts polling. If the link is lost, the bus detaches itself and then calls `onLost`. Given a master that is on
   * the line already, it goes on with that, which knows the replies that may still come.
   */
  attach(link: Link | Master, onLost: () => void): void {
    const { Master, Scheduler, LineWatch } = lineKit.parts;
    const master = link instanceof Master ? link : new Master(link, this.clock);
    master.onLost = () => void this.detach('port-lost').then(onLost);
    const scheduler = new Scheduler(this.clock, master, () => this.pollers.active, this.changed);
    if (master !== link) void scheduler.command(() => master.listen(this.firstLine, FIRST_LISTEN_MS));
    const attachment = {
      master,
      scheduler,
      watch: new LineWatch(this.clock),
      meter: new LineMeter(this.clock),
      finished: scheduler.run(),
    };
    master.observe((traffic) => this.observe(attachment, traffic));
    this.attachment = attachment;
    this.awakeAt = this.clock.wallTime();
    this.beat();
    this.searches.attached(attachment);
  }

  /** Resolves when nothing more will be sent. Closing the link is up to whoever opened it. */
  async detach(reason: GapReason, problem?: PortProblem): Promise<void> {
    const { attachment } = this;
    this.searches.detached(reason);
    if (!attachment) return;
    this.checkAwake();
    this.attachment = undefined;
    this.stopHeartbeat?.();
    this.pollers.interrupt(this.clock.wallTime(), reason);
    attachment.scheduler.stop();
    attachment.master.stop(problem);
    this.changed();
    await attachment.finished;
  }

  /** Runs ahead of polling, which goes on between its reads. `sharedLine` keeps an instrument from being polled. */
  command<T>(
    work: (master: Master, sharedLine: (id: string) => LineAccess) => Promise<T>,
  ): Promise<Result<T>> {
    if (!this.attachment) return Promise.resolve(fail(this.refusal));
    const { scheduler, master } = this.attachment;
    return scheduler.command(() => work(master, (id) => scheduler.sharedLine(id))).finally(this.changed);
  }

  /** Puts what was found on the bench, unless it is there already, and gives its id. Needs the line in hand. */
  adopt(found: Found): Promise<string> {
    return this.host.adopt(found, this.lookFor);
  }

  /** Looks for one of its instruments, for a caller that holds another line. Gives nothing if this one stays busy. */
  lookInTurn(entry: Instrument): Promise<Evidence | undefined> {
    return new Promise((resolve) => {
      const stopWaiting = this.clock.after(TURN_WAIT_MS, () => resolve(undefined));
      void this.command(() => this.lookFor(entry)).then((result) => {
        stopWaiting();
        resolve(result.ok ? result.value : 'none');
      });
    });
  }

  startSearch(depth: SearchDepth): Result {
    return this.searches.start(depth) ? DONE : fail(this.refusal);
  }

  stopSearch(): void {
    this.searches.stop();
  }

  /** Its next poll comes at once, and identifies it first. */
  recheck(id: string): void {
    this.pollers.get(id)?.restart();
  }

  /** Clears the outcome of the last search from the screen. */
  forgetSearch(): void {
    this.searches.forget();
  }

  private observe({ scheduler, watch, meter }: Attachment, traffic: Traffic): void {
    meter.record(traffic);
    this.traffic.record(traffic);
    if (traffic.kind === 'exchange' && traffic.request.writes) this.pollers.wroteTo(traffic.place);
    if (traffic.kind !== 'exchange') {
      watch.record(traffic);
      // A late reply that has come no longer holds its instrument up.
      if (traffic.kind !== 'late-reply') return;
      this.pollers.heardLate(traffic.bytes[0]);
      scheduler.wake();
    } else if (scheduler.polling) {
      const { station } = scheduler.polling;
      watch.record(traffic);
      station.health = countExchange(station.health, traffic);
    }
  }

  /** Needs the line in hand. */
  readonly lookFor: LookFor = async (entry) => {
    const { master } = this.attachment ?? {};
    // The bench is deciding who is who, which a poll in between could set it doing a second time.
    return master ? master.sharing(undefined, () => evidenceOf(this.catalogue, master, entry)) : 'none';
  };

  private async lookElsewhere(instrument: Instrument): Promise<void> {
    const { elsewhere } = instrument;
    if (!this.attachment || !elsewhere || hasLookalikeAt(instrument, elsewhere, this.entries.present)) return;
    const evidence = await evidenceOf(this.catalogue, this.attachment.master, instrument, elsewhere);
    if (evidence !== 'none') await this.entries.relocate(instrument.id, elsewhere);
  }

  /** Finds out what has taken an instrument's place, and gives that its own entry. */
  private investigate({ address, line, timing }: Instrument): void {
    if (!this.attachment) return;
    const { master, scheduler } = this.attachment;
    const transact: Transact = async (...request) => {
      await scheduler.giveWay();
      return master.transact(...request);
    };
    const place = { bus: this.id, address, line };
    void scheduler.background(async () => {
      const options = { allowanceMs: master.peer(place).usualAllowanceMs, ...timing };
      const found = await recognise(this.catalogue, transact, place, options);
      if (found ?? !this.pollers.isLive(place)) await this.adopt(found ?? unknownDevice(place));
    });
  }

  private beat(): void {
    this.stopHeartbeat = this.clock.after(HEARTBEAT_MS, () => {
      this.checkAwake();
      for (const poller of this.pollers.active) if (this.attachment) poller.review(this.attachment.master);
      this.beat();
    });
  }

  private checkAwake(): void {
    const now = this.clock.wallTime();
    if (this.attachment && now - this.awakeAt > SLEEP_MS) {
      this.pollers.interrupt(this.awakeAt, 'asleep');
      this.attachment.scheduler.wake();
    } else if (now - this.awakeAt > 2 * HEARTBEAT_MS) {
      for (const { holes } of this.pollers.active) holes.blame('asleep');
    }
    this.awakeAt = now;
  }
}
