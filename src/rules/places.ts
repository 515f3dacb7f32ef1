import type { Instrument } from '../model/instrument';
import { samePlace, type BusPlace } from '../model/line';

/** The instruments on one bus, paused ones too. */
export function entriesOn(bus: string, entries: readonly Instrument[]): Instrument[] {
  return entries.filter((entry) => entry.bus === bus && entry.state !== 'removed');
}

/** The instruments that hear a request sent to this place, paused ones too. */
export function entriesAt(place: BusPlace, entries: readonly Instrument[]): Instrument[] {
  return entriesOn(place.bus, entries).filter((entry) => samePlace(entry, place));
}
