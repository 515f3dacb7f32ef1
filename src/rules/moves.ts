import type { Instrument } from '../model/instrument';
import { onBus, samePlace, type Place } from '../model/line';
import type { Taken } from '../model/move';
import { entriesOn } from './places';

/** As far as the entries tell. An instrument that keeps its address has no new neighbour at other line settings. */
export function takenOnBench(mover: Instrument, place: Place, all: readonly Instrument[]): Taken | undefined {
  const to = onBus(mover.bus, place);
  if (samePlace(mover, to)) return undefined;
  const { address } = to;
  const others = entriesOn(mover.bus, all).filter((each) => each.id !== mover.id && each.address === address);
  const rival = others.find((each) => samePlace(each, to));
  if (rival) return { address, name: rival.name, collides: true };
  return others[0] && address !== mover.address
    ? { address, name: others[0].name, collides: false }
    : undefined;
}
