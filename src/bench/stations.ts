import type { Instrument } from '../model/instrument';
import { ProblemError } from '../model/problem';
import { Station, type Log } from './station';

/** A station for each instrument that has not been removed. */
export class Stations {
  private readonly byId = new Map<string, Station>();
  /** A hold outlasts a removal: the probe may still be in a standard when it is put back. */
  private readonly held = new Set<string>();

  constructor(private readonly log: Log) {}

  get all(): Station[] {
    return [...this.byId.values()];
  }

  find(id: string): Station | undefined {
    return this.byId.get(id);
  }

  /** Throws a `ProblemError` if there is none. */
  get(id: string): Station {
    const station = this.byId.get(id);
    if (!station) throw new ProblemError({ code: 'no-such-instrument' });
    return station;
  }

  /** Follows a change to an entry. Gives its station, unless it has been removed. */
  update(instrument: Instrument, time: number): Station | undefined {
    const station = this.byId.get(instrument.id) ?? this.open(instrument);
    station.instrument = instrument;
    if (instrument.state !== 'active')
      station.interrupt(time, instrument.setAside ? 'in-doubt' : instrument.state);
    if (instrument.state === 'removed') this.byId.delete(instrument.id);
    return this.byId.get(instrument.id);
  }

  /** Marks an instrument as under test, or frees it. Gives its station, if that has changed. */
  hold(id: string, held: boolean): Station | undefined {
    if (held) this.held.add(id);
    else this.held.delete(id);
    const station = this.byId.get(id);
    if (!station || station.underTest === held) return undefined;
    station.underTest = held;
    return station;
  }

  private open(instrument: Instrument): Station {
    const station = new Station(instrument, this.log);
    station.underTest = this.held.has(instrument.id);
    this.byId.set(instrument.id, station);
    return station;
  }
}
