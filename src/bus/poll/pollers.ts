import type { Instrument } from '../../model/instrument';
import { onBus, sameLine, samePlace, type Place } from '../../model/line';
import type { GapReason } from '../../model/reading';
import { mayBeOneProbe } from '../../rules/identity';
import { sameData } from '../../rules/same-data';
import type { BusStation } from '../host';
import type { PollHost } from './host';
import { Poller } from './poller';

/** One short try at a dead instrument in this time leaves the others over 90 % of the line. */
const DEAD_RETRY_MS = 4000;
const LONGEST_RETRY_MS = 60_000;
/** One that comes and goes must not keep the line busy with tries at all the dead. */
const ROUSE_EVERY_MS = 30_000;

function readsDifferently(a: Instrument, b: Instrument): boolean {
  return (
    a.address !== b.address ||
    !sameLine(a.line, b.line) ||
    a.state !== b.state ||
    a.identified !== b.identified ||
    !sameData([a.options, a.timing], [b.options, b.timing])
  );
}

/** A poller for each instrument on one bus that has a driver. */
export class Pollers {
  /** Of the instruments that are not paused. */
  active: readonly Poller[] = [];
  private readonly byId = new Map<string, Poller>();
  private rousedAt = -Infinity;

  constructor(private readonly host: PollHost) {}

  get(id: string): Poller | undefined {
    return this.byId.get(id);
  }

  /** Follows a station that is new here, or whose driver has changed, or whose entry has since `before`. */
  follow(station: BusStation, before: Instrument): void {
    const { instrument } = station;
    const driver = this.host.catalogue.driverFor(instrument.model);
    if (!driver) {
      this.drop(instrument.id);
      return;
    }
    const poller = this.byId.get(instrument.id);
    if (poller?.driver !== driver || readsDifferently(before, instrument)) poller?.restart();
    if (poller?.driver !== driver) this.byId.set(instrument.id, new Poller(station, driver, this.host));
    this.list();
  }

  /** A poll in progress is not recorded. */
  drop(id: string): void {
    this.byId.get(id)?.restart();
    this.byId.delete(id);
    this.list();
  }

  isLive(place: Place): boolean {
    return this.active.some(
      ({ station, instrument }) => station.isLive && samePlace(instrument, onBus(instrument.bus, place)),
    );
  }

  wroteTo(place: Place): void {
    for (const poller of this.byId.values())
      if (samePlace(poller.instrument, onBus(poller.instrument.bus, place))) poller.wroteTo();
  }

  heardLate(address: number | undefined): void {
    for (const poller of this.active) if (poller.instrument.address === address) poller.heardLate();
  }

  deadAmongLiving(): number {
    const dead = this.active.filter((poller) => poller.failures > 0).length;
    return dead < this.active.length ? dead : 0;
  }

  nextRetryAt(id: string): number {
    const now = this.host.clock.now();
    const dead = this.active.filter(({ failures, instrument }) => failures > 0 && instrument.id !== id);
    const last = Math.max(now, ...dead.map(({ cadence }) => cadence.notBefore));
    const apartMs = Math.min(DEAD_RETRY_MS, LONGEST_RETRY_MS / (dead.length + 1));
    return Math.min(last + apartMs, now + LONGEST_RETRY_MS);
  }

  /** Instruments that lose power together come back together, so one that is back makes the others due. */
  rouse(): void {
    const now = this.host.clock.now();
    const dead = this.active.filter(({ failures }) => failures > 1);
    if (dead.length === 0 || now - this.rousedAt < ROUSE_EVERY_MS) return;
    this.rousedAt = now;
    for (const { cadence } of dead) cadence.notBefore = Math.min(cadence.notBefore, now);
  }

  /** A restore or a move can bring two entries to one probe. The older one logs it, for as long as it is answered. */
  loggedAs(instrument: Instrument): Instrument | undefined {
    const { id, addedAt, serial } = instrument;
    // So can adding by hand both of two models that share a code.
    const isRival = (other: Instrument): boolean =>
      other.serial === serial &&
      samePlace(other, instrument) &&
      this.host.catalogue.rivalsFor(serial).length > 0;
    return this.active.find(
      ({ instrument: other, failures }) =>
        (mayBeOneProbe(other, instrument) || isRival(other)) &&
        failures === 0 &&
        (other.addedAt === addedAt ? other.id < id : other.addedAt < addedAt),
    )?.instrument;
  }

  /** It has just been heard from, so there is no need to wait out its back-off. */
  revive(id: string): void {
    const poller = this.byId.get(id);
    if (poller && poller.failures > 0) poller.restart();
  }

  /** Marks a gap for every instrument. Each will have its identity confirmed before it is read again. */
  interrupt(time: number, reason: GapReason): void {
    for (const poller of this.active) {
      poller.holes.reach(time, poller.periodMs);
      poller.station.interrupt(time, reason);
      poller.restart();
    }
  }

  private list(): void {
    this.active = [...this.byId.values()].filter(({ instrument }) => instrument.state === 'active');
  }
}
