/** Compares a file's readings with the stored ones, to know an instrument that has no serial number by them. */
import type { Instrument } from '../../model/instrument';
import { nameKey, nameKeyOf } from '../../rules/names';
import { comparableChannel } from '../../rules/quantity-spellings';
import type { ArchivePart } from '../readings/parts';
import type { Point } from '../readings/points';

/** A verdict on one pair of instruments rests on about this many readings. */
const ENOUGH = 64;
/** Bounds the search among entries of other names. */
const MOST_LOADS = 256;
const AGREEMENT = 0.9;
const LEAST_FOR_PROOF = 5;
/** Fewer different values or intervals than this could be shared by chance. */
const VARIETY = 3;

/** Points of one channel, in time order, with the step to which their times may have been cut. */
interface Stretch {
  readonly channel: string;
  readonly unit: string;
  readonly points: readonly Point[];
  readonly timeStep: number;
}

/** How the readings of one instrument in a file compare with those of one entry. */
class ReadingComparison {
  tested = 0;
  private found = 0;
  /** Found as the first reading of their step, which is the one that the wide layout keeps. */
  private foundFirst = 0;
  private exact = true;
  private readonly values = new Set<number>();
  private readonly intervals = new Set<number>();

  /** Where both have readings, they are the same ones. */
  get agrees(): boolean {
    return this.tested > 0 && this.found >= this.tested * AGREEMENT;
  }

  /** They agree in more detail than two instruments could. */
  get isProof(): boolean {
    const varied = this.values.size >= VARIETY || (this.exact && this.isUneven);
    return varied && this.foundFirst >= Math.max(LEAST_FOR_PROOF, this.tested * AGREEMENT);
  }

  /** The times scatter as those of polls do. A table that was made up or resampled keeps even steps. */
  get isUneven(): boolean {
    return this.intervals.size >= VARIETY;
  }

  add(coarse: readonly Point[], fine: readonly Point[], step: number): void {
    const [from, to] = [fine[0]?.time ?? Infinity, fine.at(-1)?.time ?? -Infinity];
    const steps = new Map<number, Point[]>();
    for (const point of fine) {
      const start = Math.floor(point.time / step) * step;
      if (!steps.get(start)?.push(point)) steps.set(start, [point]);
    }
    let previous: Point | undefined;
    for (const { time, value } of coarse
      .filter((it) => it.time > from - step && it.time <= to)
      .slice(0, ENOUGH)) {
      const within = steps.get(time) ?? [];
      const at = within.findIndex((it) => Object.is(it.value, value));
      // The step may have begun before the finer readings do.
      if (at < 0 && time < from) continue;
      this.tested++;
      const match = within[at];
      if (!match) continue;
      this.found++;
      if (at === 0) this.foundFirst++;
      this.values.add(value);
      if (previous) this.intervals.add(match.time - previous.time);
      previous = match;
    }
    this.exact &&= step === 1;
  }
}

export class Likeness {
  private readonly comparisons = new Map<string, Map<string, ReadingComparison>>();
  private readonly byChannel = new Map<string, ArchivePart[]>();
  private readonly names: ReadonlyMap<string, readonly string[]>;
  private loads = 0;

  constructor(entries: readonly Instrument[], parts: readonly ArchivePart[]) {
    this.names = new Map(entries.map((entry) => [entry.id, [nameKey(entry.name), nameKeyOf(entry)]]));
    for (const part of parts) {
      const key = channelKey(part.series);
      if (!this.byChannel.get(key)?.push(part)) this.byChannel.set(key, [part]);
    }
  }

  /** By the id of each entry that has readings of the same time as the file's instrument of this key. */
  of(key: string): ReadonlyMap<string, ReadingComparison> {
    return this.comparisons.get(key) ?? new Map();
  }

  /** `key` is unique in the file. Entries with one of its `names` are always compared, and others if `widely`. */
  async compare(key: string, names: readonly string[], stretch: Stretch, widely = true): Promise<void> {
    const { points, timeStep } = stretch;
    const [from, to] = [points[0]?.time ?? Infinity, points.at(-1)?.time ?? -Infinity];
    const comparisons = this.comparisons.get(key) ?? new Map<string, ReadingComparison>();
    const nameKeys = names.map(nameKey);
    this.comparisons.set(key, comparisons);
    for (const part of this.byChannel.get(channelKey(stretch)) ?? []) {
      const storedStep = part.timeStep ?? 1;
      if (part.first >= to + timeStep || part.last + storedStep <= from) continue;
      const { instrument } = part.series;
      const comparison = comparisons.get(instrument) ?? new ReadingComparison();
      if (comparison.tested >= ENOUGH) continue;
      const isNamesake = this.names.get(instrument)?.some((name) => nameKeys.includes(name));
      if (!isNamesake && (!widely || ++this.loads > MOST_LOADS)) continue;
      const stored = await part.load();
      if (storedStep > timeStep) comparison.add(stored, points, storedStep);
      else comparison.add(points, stored, timeStep);
      comparisons.set(instrument, comparison);
    }
  }
}

function channelKey({ channel, unit }: Pick<Stretch, 'channel' | 'unit'>): string {
  return JSON.stringify([comparableChannel(channel), unit]);
}
