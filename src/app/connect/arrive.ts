/** What follows for the entries from an adapter's having been placed. */
import { omit } from 'es-toolkit';
import type { Bench } from '../../bench/bench';
import { isLookalike } from '../../bench/doubts';
import type { Instrument } from '../../model/instrument';
import { entriesOn } from '../../rules/places';
import { isContested, judgeOnArrival } from '../../rules/recognition';
import type { Placement } from './placing';

interface Arrival {
  readonly since: number;
  readonly afterDisconnect: boolean;
  /** Nothing could be asked, and the user has not said that this is the site. */
  readonly onlyOverheard: boolean;
}

/** Marks the entries that nothing vouches for, so that whatever answers for them is logged apart. */
export async function markUnproven(
  bench: Bench,
  { bus, rivals, guessed, witnesses }: Placement,
  { since, afterDisconnect, onlyOverheard }: Arrival,
): Promise<void> {
  const { roster, sites } = bench;
  // The site's other lookalike lines are in doubt too: this port may be one of theirs, and leave them the wrong one.
  const ownRivals = rivals.filter((rival) => sites.ofBus(rival) === sites.ofBus(bus));
  const lookalikes = [bus, ...ownRivals];
  const elsewhere = rivals.flatMap((rival) => entriesOn(rival, roster.all));

  // A line that had no other master, and has one after a journey, may well be another plant's.
  const isStrange =
    afterDisconnect && onlyOverheard && rivals.length === 0 && bench.lineUseOf(bus)?.line === undefined;

  const judged = (entry: Instrument): Instrument => {
    // Where Probebook only listens, a serial number is not asked for.
    const checked = entry.serial !== undefined && !bench.listensOn(entry.bus) && !isStrange;
    if (checked || (!entry.identified && !bench.listensOn(entry.bus))) return entry;
    const mistakable =
      entry.bus !== bus || (guessed ?? false) || elsewhere.some((other) => isLookalike(entry, other));
    if (mistakable) {
      const others = lookalikes.filter((other) => other !== entry.bus);
      return { ...entry, unproven: { reason: 'lookalike', since, rivals: others } };
    }
    if (isStrange && entry.identified) return { ...entry, unproven: { reason: 'overheard', since } };
    const reason =
      entry.serial === undefined ? judgeOnArrival(entry, witnesses, afterDisconnect, roster.all) : undefined;
    if (reason === 'vouched') return omit(entry, ['unproven']);
    if (!reason) return entry;
    return { ...entry, unproven: { reason, since, ...entry.unproven, contested: isContested(witnesses) } };
  };
  await roster.replace(lookalikes.flatMap((each) => entriesOn(each, roster.all)).map(judged));
}
