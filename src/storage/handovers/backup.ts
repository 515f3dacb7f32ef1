/**
 * A backup that is newer than a repair has readings under the entry that took them, while this laptop has them under
 * the one that gave them. Not every repair can be repeated here, so the intake must not store them a second time.
 */
import type { Instrument } from '../../model/instrument';
import type { Handover } from '../../model/repair';
import type { SeriesName } from '../../model/series-name';
import { covers, Handovers, isMerge, isSameHandover } from '../../rules/handovers';
import type { InstrumentIds } from '../formats/instrument-ids';
import type { FilePoint, Matcher } from '../intake/matcher';

interface Repair {
  readonly giver: string;
  readonly handover: Handover;
  /** Every entry that its readings may have ended up with. */
  readonly takers: ReadonlySet<string>;
}

export class RepairsElsewhere {
  /** Points of the file that this laptop keeps under another entry. */
  held = 0;
  /** Stored points that give way to the file's. */
  superseded = 0;
  private readonly repairs: readonly Repair[];
  private readonly here: Handovers;

  constructor(stored: readonly Instrument[], entries: readonly Instrument[], ids: InstrumentIds) {
    const idHere = (id: string): string => ids.get(id) ?? id;
    const there = new Handovers(entries);
    const storedIds = new Set(stored.map(({ id }) => id));
    this.here = new Handovers(stored);
    this.repairs = there.givers.flatMap((id) => {
      const giver = idHere(id);
      const isNew = (handover: Handover): boolean =>
        storedIds.has(giver) && !this.here.of(giver).some((each) => isSameHandover(each, handover));
      return there
        .of(id)
        .filter(isNew)
        .map((handover) => ({ giver, handover, takers: new Set(there.reach(handover).map(idHere)) }));
    });
  }

  /** Gives the points that are still to be matched with their own series. They must be in time order. */
  async sift(
    name: SeriesName,
    points: readonly FilePoint[],
    matcherOf: (name: SeriesName) => Matcher,
  ): Promise<readonly FilePoint[]> {
    let rest = points;
    for (const { giver, handover, takers } of this.repairs) {
      if (!takers.has(name.instrument)) continue;
      if (isMerge(handover)) {
        // They move with the merge if it is repeated, and otherwise stay where they are.
        const holders = [giver, ...this.here.of(giver).flatMap((each) => this.here.reach(each))];
        for (const instrument of new Set(holders)) {
          if (instrument === name.instrument) continue;
          const unheld = await matcherOf({ ...name, instrument }).unheld(rest);
          this.held += rest.length - unheld.length;
          rest = unheld;
        }
      } else if (handover.closed) {
        // A closed split moves nothing that is stored, so the file's readings take the place of those here.
        const inside = rest.filter(({ time }) => covers(handover, time));
        const matcher = matcherOf({ ...name, instrument: giver });
        this.superseded += await matcher.supersede(inside, giver === name.instrument);
      }
    }
    return rest;
  }
}
