/** Leads the readings of a file that is older than a merge or a split to the entries that have them now. */
import { partition } from 'es-toolkit';
import type { Instrument } from '../../model/instrument';
import type { Handover } from '../../model/repair';
import type { SeriesName } from '../../model/series-name';
import { covers, Handovers, qualityAfter } from '../../rules/handovers';
import { isImported } from '../../rules/imported-entries';
import { nameInFiles, sameName } from '../../rules/names';
import type { FilePoint } from '../intake/matcher';

interface Destinations {
  /** The points that this series does not have yet. */
  unknownIn(name: SeriesName, points: readonly FilePoint[]): Promise<readonly FilePoint[]>;
  deliver(name: SeriesName, points: readonly FilePoint[]): void;
}

export class Redirects {
  private readonly handovers: Handovers;
  /** The ids of the file's entries that are called as a merged one was, and whether any reading was their own. */
  private readonly namesakes = new Map<string, boolean>();

  constructor(private readonly stored: readonly Instrument[]) {
    this.handovers = new Handovers(stored);
  }

  get any(): boolean {
    return this.handovers.givers.length > 0;
  }

  /** A CSV file named it, and all its readings were those of an entry that has been merged away. */
  isNeedless(entry: Instrument): boolean {
    return isImported(entry) && this.namesakes.get(entry.id) === false;
  }

  async lead(
    name: SeriesName,
    points: readonly FilePoint[],
    added: readonly Instrument[],
    to: Destinations,
  ): Promise<void> {
    const isNew = added.some(({ id }) => id === name.instrument);
    const entry = [...added, ...this.stored].find(({ id }) => id === name.instrument);
    let own = points;
    for (const handover of entry ? this.formerOwnersOf(entry) : []) {
      if (!isNew && (entry?.addedAt ?? 0) < (handover.at ?? 0)) continue;
      const [early, late] = partition(own, ({ time }) => time <= (handover.at ?? 0));
      const unknown: (readonly FilePoint[])[] = [late];
      await this.follow(
        { ...name, instrument: handover.to },
        early,
        handover.at ?? 0,
        to,
        async (there, some) => {
          unknown.push(await to.unknownIn(there, some));
        },
      );
      own = unknown.flat();
      this.namesakes.set(name.instrument, own.length > 0 || this.namesakes.get(name.instrument) === true);
    }
    await this.follow(name, own, -Infinity, to, (there, some) => to.deliver(there, some));
  }

  private formerOwnersOf(entry: Instrument): Handover[] {
    const called = isImported(entry) ? String(entry.options.name ?? entry.name) : nameInFiles(entry);
    return this.handovers.givers
      .flatMap((id) => this.handovers.of(id))
      .filter(({ name }) => name !== undefined && sameName(name, called));
  }

  /** Takes the handovers in the order in which they were made, as the stored readings did. */
  private async follow(
    name: SeriesName,
    points: readonly FilePoint[],
    after: number,
    to: Destinations,
    arrive: (name: SeriesName, points: readonly FilePoint[]) => Promise<void> | void,
  ): Promise<void> {
    let rest = points;
    for (const handover of this.handovers.of(name.instrument).filter(({ at = 0 }) => at > after)) {
      const [inside, outside] = partition(rest, ({ time }) => covers(handover, time));
      rest = outside;
      const given = (handover.closed ? await to.unknownIn(name, inside) : inside).map((point) => ({
        ...point,
        quality: qualityAfter(handover, name.channel, point),
      }));
      await this.follow({ ...name, instrument: handover.to }, given, handover.at ?? 0, to, arrive);
    }
    if (rest.length > 0) await arrive(name, rest);
  }
}
