import type { ArchivePart } from '../readings/parts';
import type { Point } from '../readings/points';
import { PointPairing } from './pairing';

/** A point from a file, with the steps to which the file may have rounded it. Without them it is exact. */
export interface FilePoint extends Point {
  readonly timeStep?: number;
  readonly valueStep?: number;
}

interface Sifted {
  readonly fresh: readonly FilePoint[];
  readonly known: number;
  readonly alike: number;
  readonly conflicting: number;
}

/** A mark on some of the points of stored parts, at a bit each. */
class Marks {
  readonly parts = new Map<ArchivePart, Uint8Array>();

  has(part: ArchivePart, index: number): boolean {
    return ((this.parts.get(part)?.[index >> 3] ?? 0) & (1 << (index & 7))) !== 0;
  }

  add(part: ArchivePart, index: number): void {
    const bits = this.parts.get(part) ?? new Uint8Array(Math.ceil(part.count / 8));
    bits[index >> 3] = (bits[index >> 3] ?? 0) | (1 << (index & 7));
    this.parts.set(part, bits);
  }
}

/** From here up, a spreadsheet rounds to a number of digits, and not to the decimals of its column. */
const SIX_DIGITS = 1e5;

/**
 * Finds the points of a file that one series already has. A stored point stands for at most one of them,
 * so that readings which a spreadsheet has made look the same are never merged.
 */
export class Matcher {
  /** The stored points that the file's take the place of, as originals do of those with rounded times. */
  readonly replaced = new Marks();
  private used = new Marks();
  /** Written from the file that is being read, so not yet to be matched. */
  private written: ArchivePart[] = [];

  constructor(
    private readonly parts: ArchivePart[],
    private readonly signal: AbortSignal,
  ) {}

  readonly noteWritten = (part: ArchivePart): void => void this.written.push(part);

  /** The next file of a zip may repeat what this one has brought, or what it has matched. */
  nextFile(): void {
    for (const part of this.written) this.parts.push(part);
    [this.written, this.used] = [[], new Marks()];
  }

  /**
   * Marks each stored point that is one of these with its time cut to a longer step than `timeStep`.
   * Gives the number of those with such times that lie among them and stay.
   */
  async replace(points: readonly Point[], timeStep: number): Promise<number> {
    const [from, to] = [points[0]?.time ?? Infinity, points.at(-1)?.time ?? -Infinity];
    const taken = new Uint8Array(points.length);
    const found: [ArchivePart, number][] = [];
    let unmatched = 0;
    // An original is the first of its step that is still free. Any later one may have that value by chance.
    let agreement = 0;
    for (const part of this.parts) {
      const step = part.timeStep ?? 1;
      if (step <= timeStep || part.first > to || part.last + step <= from) continue;
      this.signal.throwIfAborted();
      let start = 0;
      (await part.load()).forEach((stored, index) => {
        if (!this.isFree(part, index) || stored.time % step !== 0) return;
        while (taken[start] || (points[start]?.time ?? Infinity) < stored.time) start++;
        const end = stored.time + step;
        const at = originalOf(stored, points, taken, start, end);
        // The step began before these points do, so its original may not be among them.
        const early = stored.time < from;
        if ((points[start]?.time ?? Infinity) < end) agreement += at === start ? 1 : early ? 0 : -1;
        if (at !== undefined && (at === start || !early)) {
          taken[at] = 1;
          found.push([part, index]);
        } else if (at !== undefined || (!early && stored.time <= to)) unmatched++;
      });
    }
    // They are then another instrument's, whose name is the same.
    if (agreement < 0) return unmatched + found.length;
    for (const [part, index] of found) this.replaced.add(part, index);
    return unmatched;
  }

  /** The points must be in time order. */
  async sift(points: readonly FilePoint[]): Promise<Sifted> {
    const timeStep = finest(points, 'timeStep') ?? 1;
    if (this.near(points, timeStep).length === 0)
      return { fresh: points, known: 0, alike: 0, conflicting: 0 };

    const exact = await this.pair(points, (a, b) => a.quality === b.quality);
    const rest = this.settle(exact);

    // Whether times were cut or rounded is unknown, but it is the same all through a file: the best fit wins.
    const valueStep = finest(points, 'valueStep');
    const stepOf = ({ value, valueStep: own = 0 }: FilePoint): number =>
      Math.abs(value) >= own * SIX_DIGITS ? own : (valueStep ?? 0);
    const alike = (point: FilePoint, stored: Point): boolean => near(point, stored, stepOf(point));
    const reach = rest.reduce((widest, point) => Math.max(widest, stepOf(point)), 0);
    const guesses = (valueStep === undefined ? [] : shifts(timeStep)).map(
      (shift) =>
        new PointPairing(rest, (time) => Math.floor((time + shift) / timeStep) * timeStep, alike, reach),
    );
    const times = new Set(rest.map(({ time }) => time));
    const contested = new Set<number>();
    await this.scan(rest, timeStep, (part, index, stored) => {
      for (const guess of guesses) guess.offer(part, index, stored);
      if (times.has(stored.time)) contested.add(stored.time);
    });
    const [best] = guesses.sort((a, b) => b.count - a.count);
    const fresh = best ? this.settle(best) : rest;
    const conflicting = fresh.filter(({ time }) => contested.has(time)).length;
    return { fresh, known: exact.count, alike: best?.count ?? 0, conflicting };
  }

  /** Gives those of these points that are not stored with any quality. They must be exact, and in time order. */
  async unheld(points: readonly FilePoint[]): Promise<FilePoint[]> {
    return this.settle(await this.pair(points, () => true));
  }

  /** Marks the stored points that these are, and gives their number. With `regraded`, only those of another quality. */
  async supersede(points: readonly FilePoint[], regraded: boolean): Promise<number> {
    const pairing = await this.pair(points, (a, b) => !regraded || a.quality !== b.quality);
    for (const [part, indexes] of pairing.pairs) for (const index of indexes) this.replaced.add(part, index);
    return pairing.count;
  }

  private async pair(
    points: readonly FilePoint[],
    fits: (point: FilePoint, stored: Point) => boolean,
  ): Promise<PointPairing<FilePoint>> {
    const same = (point: FilePoint, stored: Point): boolean => fits(point, stored) && near(point, stored, 0);
    const pairing = new PointPairing(points, (time) => time, same, 0);
    await this.scan(points, 0, (part, index, stored) => pairing.offer(part, index, stored));
    return pairing;
  }

  private near(points: readonly FilePoint[], margin: number): ArchivePart[] {
    const from = (points[0]?.time ?? Infinity) - margin;
    const to = (points.at(-1)?.time ?? -Infinity) + margin;
    return this.parts.filter(({ first, last }) => first <= to && last >= from);
  }

  /** Visits the stored points around these that are not yet paired, with one chunk in memory at a time. */
  private async scan(
    points: readonly FilePoint[],
    margin: number,
    visit: (part: ArchivePart, index: number, stored: Point) => void,
  ): Promise<void> {
    for (const part of this.near(points, margin)) {
      this.signal.throwIfAborted();
      (await part.load()).forEach((stored, index) => {
        if (this.isFree(part, index)) visit(part, index, stored);
      });
    }
  }

  private isFree(part: ArchivePart, index: number): boolean {
    return !this.used.has(part, index) && !this.replaced.has(part, index);
  }

  private settle(pairing: PointPairing<FilePoint>): FilePoint[] {
    for (const [part, indexes] of pairing.pairs) for (const index of indexes) this.used.add(part, index);
    return pairing.unpaired;
  }
}

/** The first point from `start` on, and before the time `end`, that is not taken and has the stored value. */
function originalOf(
  stored: Point,
  points: readonly Point[],
  taken: Uint8Array,
  start: number,
  end: number,
): number | undefined {
  for (let i = start, point = points[i]; point && point.time < end; point = points[++i])
    if (!taken[i] && point.quality === stored.quality && near(point, stored, 0)) return i;
  return undefined;
}

/** Cut, rounded, or rounded to the second and then cut, as Excel does when it shows minutes. */
function shifts(step: number): number[] {
  return step === 1 ? [0] : [0, step / 2, ...(step > 1000 ? [500] : [])];
}

/** `7` among `7.43` and `7.5` means 7.00, so the finest step speaks for all. */
export function finest(points: readonly FilePoint[], field: 'timeStep' | 'valueStep'): number | undefined {
  return points.reduce<number | undefined>(
    (min, { [field]: step }) => (step === undefined ? min : Math.min(step, min ?? step)),
    undefined,
  );
}

function near({ value: a }: Point, { value: b }: Point, step: number): boolean {
  if (!Number.isFinite(a) || !Number.isFinite(b)) return Number.isFinite(a) === Number.isFinite(b);
  return a === b || (step > 0 && Math.abs(a - b) <= step / 2 + Math.abs(a) * Number.EPSILON * 2);
}
