import type { Instrument } from '../model/instrument';
import { samePlace, type Place } from '../model/line';
import type { Taken } from '../model/move';

/** As far as the entries tell. An instrument that keeps its address has no new neighbour at other line settings. */
export function takenOnBench(mover: Instrument, to: Place, all: readonly Instrument[]): Taken | undefined {
  if (samePlace(mover, to)) return undefined;
  const { address } = to;
  const others = all.filter(
    (each) => each.id !== mover.id && each.state !== 'removed' && each.address === address,
  );
  const rival = others.find((each) => samePlace(each, to));
  if (rival) return { address, name: rival.name, collides: true };
  return others[0] && address !== mover.address
    ? { address, name: others[0].name, collides: false }
    : undefined;
}
