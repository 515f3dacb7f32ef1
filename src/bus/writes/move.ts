/** Before and after a write that gives an instrument another address or other line settings. */
import type { Catalogue } from '../../instruments/catalogue';
import { ANONYMOUS } from '../../instruments/driver';
import type { Master } from '../../modbus/master';
import type { Instrument } from '../../model/instrument';
import { samePlace, type Place } from '../../model/line';
import type { Taken } from '../../model/move';
import { takenOnBench } from '../../rules/moves';
import { ProblemError, type Problem } from '../../model/problem';
import type { LineAccess } from '../device';
import { evidenceOf } from '../evidence';
import type { Roster } from '../../bench/roster';
import { isOccupied } from './identity-check';

/** An instrument may go quiet for a while after a write, or take its time to show it. */
export const SETTLE_TRIES = 4;
export const SETTLE_PAUSE_MS = 400;

/** By the entries, and by asking on the line. */
export async function takenAt(
  catalogue: Catalogue,
  master: Master,
  roster: Roster,
  mover: Instrument,
  to: Place,
): Promise<Taken | undefined> {
  const taken = takenOnBench(mover, to, roster.all);
  if (taken?.collides || samePlace(mover, to)) return taken;
  return (await isOccupied(catalogue, master, to)) ? { address: to.address, collides: true } : taken;
}

export function clashProblem({ address, name }: Taken): Problem {
  return name === undefined ? { code: 'address-answers', address } : { code: 'place-taken', name };
}

async function answersAt(
  catalogue: Catalogue,
  line: LineAccess,
  instrument: Instrument,
  place: Place,
): Promise<boolean> {
  const probe = instrument.variant === ANONYMOUS ? catalogue.driverFor(instrument.model)?.probe : undefined;
  if (probe) return (await line.transact(place, probe, { ...instrument.timing, probing: true })).ok;
  return (await evidenceOf(catalogue, line, instrument, place)) !== 'none';
}

/** The first of these places at which it answers. Throws a `ProblemError` if there is none. */
export async function locate(
  catalogue: Catalogue,
  { line, roster }: { readonly line: LineAccess; readonly roster: Roster },
  instrument: Instrument,
  places: readonly Place[],
): Promise<Place> {
  for (const place of places) {
    if (roster.hasLookalikeAt(instrument, place)) continue;
    if (await answersAt(catalogue, line, instrument, place)) return place;
  }
  const shared = places.find((place) =>
    roster.all.some(
      (other) => other.id !== instrument.id && other.state !== 'removed' && samePlace(other, place),
    ),
  );
  throw new ProblemError(
    shared ? { code: 'address-now-shared', address: shared.address } : { code: 'no-reply' },
  );
}
