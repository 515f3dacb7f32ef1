import { sameData } from '../rules/same-data';
import type { Catalogue } from '../instruments/catalogue';
import type { Clock } from '../modbus/clock';
import type { Link } from '../modbus/link';
import { Master } from '../modbus/master';
import type { Traffic } from '../modbus/traffic';
import type { AlarmEvent } from '../model/alarm';
import type { BusState, SearchDepth } from '../model/bus-state';
import type { Instrument, InstrumentEdit } from '../model/instrument';
import { mayBeOneProbe } from '../rules/identity';
import { line, sameLine, samePlace, type LineSettings } from '../model/line';
import { DONE, fail, ProblemError, type Result } from '../model/problem';
import type { GapReason } from '../model/reading';
import type { RecordStore } from '../model/record';
import { DEFAULT_BUS_SETTINGS } from '../model/settings';
import { AlarmWatch } from '../bench/alarm-watch';
import { Bench } from './bench';
import type { LineAccess, Transact } from './device';
import { evidenceOf } from './evidence';
import { countExchange, LineMeter } from './line-meter';
import { LineWatch } from './line-watch';
import { recognise, unknownDevice, type Found } from './recognise';
import { Roster, type InstrumentStore } from '../bench/roster';
import { Scheduler } from './scheduler';
import { Search } from './search';
import type { Log } from '../bench/station';
import { TrafficLog } from './traffic-log';

/** How long to listen for another master before the first request. Listening goes on between requests. */
const FIRST_LISTEN_MS = 250;

const HEARTBEAT_MS = 1000;
/** A heartbeat this late means that the computer was asleep. */
const SLEEP_MS = 5000;

export interface BusStores {
  readonly instruments: InstrumentStore;
  readonly log: Log;
  readonly alarms: RecordStore<AlarmEvent>;
}

/** Everything that lasts as long as one link does. */
interface Attachment {
  readonly master: Master;
  readonly scheduler: Scheduler;
  readonly watch: LineWatch;
  readonly meter: LineMeter;
  readonly finished: Promise<void>;
}

/** The bus: its instruments, and while a link is attached, the polling and the search. */
export class Bus {
  readonly roster: Roster;
  readonly bench: Bench;
  readonly alarms: AlarmWatch;
  readonly traffic = new TrafficLog();
  private intervalMs = DEFAULT_BUS_SETTINGS.intervalMs;
  private attachment: Attachment | undefined;
  private search: Search | undefined;
  private awakeAt = 0;
  private stopHeartbeat: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    readonly catalogue: Catalogue,
    { instruments, log, alarms }: BusStores,
    readonly changed: () => void,
  ) {
    this.alarms = new AlarmWatch(clock, alarms);
    const watchedLog: Log = {
      add: (readings) => {
        log.add(readings);
        if (readings[0])
          this.alarms.measured(this.bench.station(readings[0].instrument).instrument, readings);
      },
      addGap: (gap) => log.addGap(gap),
      setArchivePeriod: (instrument, ms) => log.setArchivePeriod(instrument, ms),
    };
    this.bench = new Bench(watchedLog, {
      clock,
      catalogue,
      intervalMs: () => this.intervalMs,
      deadAmongLiving: () => {
        const { pollers } = this.bench;
        const dead = pollers.filter((poller) => poller.failures > 0).length;
        return dead < pollers.length ? dead : 0;
      },
      checkAwake: () => this.checkAwake(),
      adopt: (found) => this.adopt(found),
      loggedAs: (instrument) => this.bench.loggedAs(instrument),
      lookElsewhere: (instrument) => this.lookElsewhere(instrument),
      // With no serial number, whatever later answers at the other place could be another unit.
      stayedPut: async (instrument) => {
        if (instrument.serial === undefined) await this.roster.relocate(instrument.id, instrument);
      },
      investigate: (instrument) => this.investigate(instrument),
    });
    this.roster = new Roster(clock, catalogue, instruments, (instrument) => {
      this.bench.update(instrument);
      this.attachment?.scheduler.wake();
      changed();
    });
  }

  get state(): BusState {
    const { meter, watch, master } = this.attachment ?? {};
    return {
      intervalMs: this.intervalMs,
      instruments: this.bench.view,
      search: this.search?.state,
      alarms: this.alarms.events,
      line: {
        load: meter?.load ?? 0,
        echoes: master?.echoes,
        strayBytes: meter?.strayBytes ?? 0,
        lateReplies: meter?.lateReplies ?? 0,
        diagnoses: watch?.diagnose(this.bench.pollers.map((poller) => poller.instrument)) ?? [],
      },
    };
  }

  get searching(): boolean {
    return this.search?.running ?? false;
  }

  /** The settings to open the port with, to spare a reopening. */
  get firstLine(): LineSettings {
    return this.bench.pollers[0]?.instrument.line ?? line(9600, '8N1');
  }

  setInterval(intervalMs: number): void {
    if (intervalMs === this.intervalMs) return;
    this.intervalMs = intervalMs;
    for (const poller of this.bench.pollers) poller.cadence.restart();
    this.attachment?.scheduler.wake();
    this.changed();
  }

  /** Starts polling. If the link is lost, the bus detaches itself and then calls `onLost`. */
  attach(link: Link, onLost: () => void): void {
    const master = new Master(link, this.clock, () => void this.detach('port-lost').then(onLost));
    const scheduler = new Scheduler(this.clock, master, () => this.bench.pollers, this.changed);
    void scheduler.command(() => master.listen(this.firstLine, FIRST_LISTEN_MS));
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
  }

  /** Resolves when nothing more will be sent. Closing the link is up to whoever opened it. */
  async detach(reason: GapReason): Promise<void> {
    const { attachment } = this;
    if (!attachment) return;
    this.checkAwake();
    this.attachment = undefined;
    this.stopHeartbeat?.();
    this.search?.stop('interrupted');
    this.bench.interrupt(this.clock.wallTime(), reason);
    attachment.scheduler.stop();
    attachment.master.stop();
    this.changed();
    await attachment.finished;
  }

  /** Changes an entry. Pointing it at another place breaks its log, since another unit may answer there. */
  async edit(id: string, change: InstrumentEdit): Promise<void> {
    const before = this.roster.all.find((entry) => entry.id === id);
    if (before && before.state !== 'removed' && this.bench.station(id).underTest) {
      const { address, line, options } = { ...before, ...change };
      const same = address === before.address && sameLine(line, before.line);
      if (!same || !sameData(options, before.options)) throw new ProblemError({ code: 'under-calibration' });
    }
    const after = await this.roster.edit(id, change);
    if (before && after.state === 'active' && !samePlace(before, after)) {
      this.bench.station(id).interrupt(this.clock.wallTime(), 'moved');
    }
  }

  /** Runs ahead of polling, with the line to itself unless it shares it. */
  command<T>(
    work: (master: Master, sharedLine: (id: string) => LineAccess) => Promise<T>,
  ): Promise<Result<T>> {
    if (!this.attachment) return Promise.resolve(fail({ code: 'not-connected' }));
    const { scheduler, master } = this.attachment;
    return scheduler.command(() => work(master, (id) => scheduler.sharedLine(id))).finally(this.changed);
  }

  startSearch(depth: SearchDepth): Result {
    if (!this.attachment) return fail({ code: 'not-connected' });
    const { master, scheduler } = this.attachment;
    this.stopSearch();
    const search = new Search(depth, {
      clock: this.clock,
      master,
      catalogue: this.catalogue,
      giveWay: () => scheduler.giveWay(),
      adopt: (found) => this.adopt(found),
      isLive: (place) => this.bench.isLive(place),
      changed: this.changed,
    });
    this.search = search;
    void scheduler.background(() => search.run());
    this.changed();
    return DONE;
  }

  stopSearch(): void {
    this.search?.stop('stopped');
    this.changed();
  }

  /** Clears the outcome of the last search from the screen. */
  forgetSearch(): void {
    if (!this.search?.running) this.search = undefined;
    this.changed();
  }

  private observe({ scheduler, watch, meter }: Attachment, traffic: Traffic): void {
    meter.record(traffic);
    this.traffic.record(traffic);
    if (traffic.kind !== 'exchange') {
      watch.record(traffic);
      // A late reply that has come no longer holds its instrument up.
      if (traffic.kind === 'late-reply') scheduler.wake();
    } else if (scheduler.polling) {
      const { station } = scheduler.polling;
      watch.record(traffic);
      station.health = countExchange(station.health, traffic);
    }
  }

  /** Puts what was found on the bench, unless it is there already, and gives its id. Needs the line in hand. */
  async adopt(found: Found): Promise<string> {
    const { master } = this.attachment ?? {};
    let known = this.roster.withSerial(found);
    if (master && known && known.state !== 'removed' && !samePlace(known, found)) {
      // It has moved, unless it still answers where it was: then two instruments carry one serial number.
      if ((await evidenceOf(this.catalogue, master, known)) === 'serial') known = undefined;
    }
    const mapped =
      master && known?.state !== 'active' ? await this.readAsOtherModel(master, found) : undefined;
    if (mapped) return mapped.id;
    const before = this.roster.all.filter(({ identified }) => identified);
    const { id } = await this.roster.adopt(found, known);
    if (!before.some((entry) => entry.id === id)) this.bench.station(id).vouchFor();
    this.bench.revive(id);
    return id;
  }

  /** The entry that reads this probe already, as when the user has put a map over a built-in model. */
  private async readAsOtherModel(master: Master, found: Found): Promise<Instrument | undefined> {
    const here = this.roster.all.filter((entry) => entry.state !== 'removed' && samePlace(entry, found));
    if (here.some(({ model }) => model === found.model)) return undefined;
    const twin = here.find((entry) => entry.state === 'active' && mayBeOneProbe(entry, found));
    return twin && (await evidenceOf(this.catalogue, master, twin)) !== 'none' ? twin : undefined;
  }

  private async lookElsewhere(instrument: Instrument): Promise<void> {
    const { elsewhere } = instrument;
    if (!this.attachment || !elsewhere || this.roster.hasLookalikeAt(instrument, elsewhere)) return;
    const evidence = await evidenceOf(this.catalogue, this.attachment.master, instrument, elsewhere);
    if (evidence !== 'none') await this.roster.relocate(instrument.id, elsewhere);
  }

  /** Finds out what has taken an instrument's place, and gives that its own entry. */
  private investigate({ address, line, timing }: Instrument): void {
    if (!this.attachment) return;
    const { master, scheduler } = this.attachment;
    const transact: Transact = async (...request) => {
      await scheduler.giveWay();
      return master.transact(...request);
    };
    const place = { address, line };
    void scheduler.background(async () => {
      const options = { allowanceMs: master.peer(place).usualAllowanceMs, ...timing };
      const found = await recognise(transact, place, this.catalogue.offered, options);
      if (found ?? !this.bench.isLive(place)) await this.adopt(found ?? unknownDevice(place));
    });
  }

  private beat(): void {
    this.stopHeartbeat = this.clock.after(HEARTBEAT_MS, () => {
      this.checkAwake();
      this.beat();
    });
  }

  private checkAwake(): void {
    const now = this.clock.wallTime();
    if (this.attachment && now - this.awakeAt > SLEEP_MS) {
      this.bench.interrupt(this.awakeAt, 'asleep');
      this.attachment.scheduler.wake();
    }
    this.awakeAt = now;
  }
}
