import { sameData } from '../rules/same-data';
import type { LiveInstrument } from '../model/bus-state';
import type { Instrument } from '../model/instrument';
import { mayBeOneProbe } from '../rules/identity';
import { sameLine, samePlace, type Place } from '../model/line';
import { ProblemError } from '../model/problem';
import type { GapReason, Reading } from '../model/reading';
import { Poller, type PollHost } from './poller';
import { Station, type Log } from '../bench/station';

interface Seat {
  readonly station: Station;
  /** An unknown device has none. */
  readonly poller?: Poller;
}

function readsDifferently(a: Instrument, b: Instrument): boolean {
  return (
    a.address !== b.address ||
    !sameLine(a.line, b.line) ||
    a.state !== b.state ||
    a.identified !== b.identified ||
    !sameData([a.options, a.timing], [b.options, b.timing])
  );
}

/** The instruments on the bench, each with its station and its poller. */
export class Bench {
  /** Of the instruments that are not paused. */
  pollers: readonly Poller[] = [];
  private readonly seats = new Map<string, Seat>();
  /** A hold outlasts a removal: the probe may still be in a standard when it is put back. */
  private readonly held = new Set<string>();

  constructor(
    private readonly log: Log,
    private readonly host: PollHost,
  ) {}

  get view(): LiveInstrument[] {
    return [...this.seats.values()]
      .map(({ station, poller }) => ({
        ...station.view,
        periodMs: poller?.periodMs ?? 0,
        achievedMs: poller?.cadence.achievedMs,
      }))
      .sort(({ instrument: a }, { instrument: b }) => a.address - b.address || a.addedAt - b.addedAt);
  }

  station(id: string): Station {
    const seat = this.seats.get(id);
    if (!seat) throw new ProblemError({ code: 'no-such-instrument' });
    return seat.station;
  }

  /** Marks an instrument as under test, or frees it. True if that changed a station. */
  hold(id: string, held: boolean): boolean {
    if (held) this.held.add(id);
    else this.held.delete(id);
    const station = this.seats.get(id)?.station;
    if (!station || station.underTest === held) return false;
    station.underTest = held;
    return true;
  }

  /** The catalogue has changed, so an instrument may have another driver now. */
  renewDrivers(): void {
    for (const [id, { station, poller }] of this.seats) {
      const driver = this.host.catalogue.driverFor(station.instrument.model);
      if (driver === poller?.driver) continue;
      poller?.restart();
      this.seats.set(id, { station, poller: driver && new Poller(station, driver, this.host) });
      this.update(station.instrument);
    }
  }

  isLive(place: Place): boolean {
    return this.pollers.some(({ station }) => station.isLive && samePlace(station.instrument, place));
  }

  /** A restore or a move can bring two entries to one probe. The older one logs it, for as long as it is answered. */
  loggedAs(instrument: Instrument): Instrument | undefined {
    const { id, addedAt } = instrument;
    return this.pollers.find(
      ({ instrument: other, failures }) =>
        mayBeOneProbe(other, instrument) &&
        failures === 0 &&
        (other.addedAt === addedAt ? other.id < id : other.addedAt < addedAt),
    )?.instrument;
  }

  /** Follows a change to an instrument's entry. */
  update(instrument: Instrument): void {
    const seat = this.seats.get(instrument.id) ?? this.seat(instrument);
    if (readsDifferently(seat.station.instrument, instrument)) seat.poller?.restart();
    seat.station.instrument = instrument;
    if (instrument.state !== 'active') seat.station.interrupt(this.host.clock.wallTime(), instrument.state);
    if (instrument.state === 'removed') this.seats.delete(instrument.id);
    else this.seats.set(instrument.id, seat);
    this.pollers = [...this.seats.values()]
      .flatMap(({ poller }) => poller ?? [])
      .filter((poller) => poller.instrument.state === 'active');
  }

  /** It has just been heard from, so there is no need to wait out its back-off. */
  revive(id: string): void {
    const poller = this.seats.get(id)?.poller;
    if (poller && poller.failures > 0) poller.restart();
  }

  /** Marks a gap for every instrument. Each will have its identity confirmed before it is read again. */
  interrupt(time: number, reason: GapReason): void {
    for (const poller of this.pollers) {
      poller.station.interrupt(time, reason);
      poller.restart();
    }
  }

  restore(id: string, readings: readonly Reading[]): void {
    const station = this.seats.get(id)?.station;
    const channels =
      station &&
      this.host.catalogue.driverFor(station.instrument.model)?.channels.map((channel) => channel.id);
    if (channels) station.restore(readings, channels);
  }

  private seat(instrument: Instrument): Seat {
    const station = new Station(instrument, this.log);
    station.underTest = this.held.has(instrument.id);
    const driver = this.host.catalogue.driverFor(instrument.model);
    return { station, poller: driver && new Poller(station, driver, this.host) };
  }
}
