import type { Instrument } from '../model/instrument';
import { onBus, sameLine, samePlace, type Place } from '../model/line';
import type { GapReason } from '../model/reading';
import { mayBeOneProbe } from '../rules/identity';
import { sameData } from '../rules/same-data';
import type { BusStation } from './host';
import { Poller, type PollHost } from './poller';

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

  deadAmongLiving(): number {
    const dead = this.active.filter((poller) => poller.failures > 0).length;
    return dead < this.active.length ? dead : 0;
  }

  /** A restore or a move can bring two entries to one probe. The older one logs it, for as long as it is answered. */
  loggedAs(instrument: Instrument): Instrument | undefined {
    const { id, addedAt } = instrument;
    return this.active.find(
      ({ instrument: other, failures }) =>
        mayBeOneProbe(other, instrument) &&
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
      poller.station.interrupt(time, reason);
      poller.restart();
    }
  }

  private list(): void {
    this.active = [...this.byId.values()].filter(({ instrument }) => instrument.state === 'active');
  }
}
