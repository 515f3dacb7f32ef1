/** Whose a reading or a record is, after merges and splits. */
import { IMPORTED_MODEL } from '../model/archive';
import type { Instrument } from '../model/instrument';
import { extremeChannel, worstQuality, type Quality, type Reading } from '../model/reading';
import type { Handover } from '../model/repair';
import type { TimeRange } from '../model/trend';
import { modelInFiles } from './imported-entries';
import { isDemoName, sameName } from './names';

/** It gives away all that an entry has. */
export function isMerge({ from, until }: Handover): boolean {
  return from === undefined && until === undefined;
}

/** It has turned out to be another entry's unit, and is kept only so that older files find their way there. */
export function isMergedAway({ handovers }: Pick<Instrument, 'handovers'>): boolean {
  return handovers?.some(isMerge) ?? false;
}

/** Whether neither model nor serial number tells two entries apart. A CSV file may have named no model. */
export function mayBeOneUnit(a: Instrument, b: Instrument): boolean {
  if (a.id === b.id || isMergedAway(a) || isMergedAway(b) || isDemoName(a.name) !== isDemoName(b.name))
    return false;
  const models = [modelInFiles(a), modelInFiles(b)] as const;
  const fit = (field: 'serial' | 'nameplate'): boolean => {
    const [one, other] = [a[field], b[field]];
    return (
      one === undefined || other === undefined || (field === 'serial' ? one === other : sameName(one, other))
    );
  };
  return fit('serial') && fit('nameplate') && (models.includes(IMPORTED_MODEL) || sameName(...models));
}

/** On whichever laptop, and under whichever ids. */
export function isSameHandover(a: Handover, b: Handover): boolean {
  return a.at === b.at && a.from === b.from;
}

export function rangeOfHandover({ from = -Infinity, until = Infinity }: Handover): TimeRange {
  return { from, to: until };
}

export function covers({ from = -Infinity, until = Infinity }: Handover, time: number): boolean {
  return time >= from && time < until;
}

/** The quality with which a reading is handed over. */
export function qualityAfter(
  { miscorrected, misscaledUntil = -Infinity }: Handover,
  channel: string,
  { time, quality }: Pick<Reading, 'time' | 'quality'>,
): Quality {
  if (time < misscaledUntil) return worstQuality([quality, 'check']);
  if (!miscorrected || time >= miscorrected.until) return quality;
  const own = miscorrected.channel;
  const affected =
    channel === own || channel === extremeChannel(own, 'min') || channel === extremeChannel(own, 'max');
  return affected ? worstQuality([quality, 'check']) : quality;
}

/** The handovers of a set of entries. Those that a file has left pointing nowhere, or in a circle, lead nowhere. */
export class Handovers {
  private readonly byEntry: ReadonlyMap<string, readonly Handover[]>;

  constructor(entries: readonly Instrument[]) {
    const ids = new Set(entries.map(({ id }) => id));
    this.byEntry = new Map(
      entries.flatMap(({ id, handovers = [] }) => {
        const sound = handovers.filter(({ to }) => to !== id && ids.has(to));
        return sound.length > 0 ? [[id, sound]] : [];
      }),
    );
  }

  /** The ids of the entries that have any. */
  get givers(): string[] {
    return [...this.byEntry.keys()];
  }

  /** Oldest first, closed ones too. */
  of(id: string): readonly Handover[] {
    return this.byEntry.get(id) ?? [];
  }

  /** The handovers that take what is stored under this entry, with this time, to its owner. */
  path(id: string, time: number): Handover[] {
    const path: Handover[] = [];
    for (let at = id; ;) {
      const next = this.of(at).find((each) => !each.closed && covers(each, time));
      if (!next) return path;
      if (path.includes(next)) return [];
      path.push(next);
      at = next.to;
    }
  }

  /** The entries that what it gives may end up with, through later handovers. */
  reach(first: Handover): string[] {
    const taken = new Set([first]);
    for (const { to, at = 0 } of taken)
      for (const next of this.of(to)) if ((next.at ?? 0) > at) taken.add(next);
    return [...taken].map(({ to }) => to);
  }

  owner(id: string, time: number): string {
    return this.path(id, time).at(-1)?.to ?? id;
  }

  /** The reading as its owner has it. */
  apply(reading: Reading): Reading {
    return this.path(reading.instrument, reading.time).reduce(
      (it, handover) => ({ ...it, instrument: handover.to, quality: qualityAfter(handover, it.channel, it) }),
      reading,
    );
  }
}

/** Readings that wait in memory, as they will be once they are stored. */
export function handedOver(readings: readonly Reading[], entries: readonly Instrument[]): Reading[] {
  const handovers = new Handovers(entries);
  return readings.map((reading) => handovers.apply(reading));
}
