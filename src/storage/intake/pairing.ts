import type { ArchivePart } from '../readings/parts';
import type { Point } from '../readings/points';

/** Up to so many points of one time are looked through one by one. */
const FEW = 32;

/** The points of one time that have one value and quality, the last first. */
interface Equals {
  readonly value: number;
  readonly indexes: number[];
}

/** All that is no number sorts last. */
const sortValue = ({ value }: Point): number => (Number.isFinite(value) ? value : Number.MAX_VALUE);

/** One way to pair points from a file, which are in time order, with stored points. Each pairs once. */
export class PointPairing<Own extends Point> {
  readonly pairs = new Map<ArchivePart, number[]>();
  count = 0;
  private readonly taken: Uint8Array;
  /** By time, the first point. */
  private readonly heads = new Map<number, number>();
  /** For a time that many share, its points by value. Without this, the work would grow with their square. */
  private readonly crowds = new Map<number, Equals[]>();

  /** No two points that are `same` differ by more than `reach`, rounding aside. */
  constructor(
    private readonly points: readonly Own[],
    private readonly timeInFile: (time: number) => number,
    private readonly same: (point: Own, stored: Point) => boolean,
    private readonly reach: number,
  ) {
    this.taken = new Uint8Array(points.length);
    points.forEach(({ time }, i) => {
      if (time !== points[i - 1]?.time) this.heads.set(time, i);
    });
  }

  get unpaired(): Own[] {
    return this.points.filter((_, i) => !this.taken[i]);
  }

  /** Pairs it with the first point that is free and the same. */
  offer(part: ArchivePart, index: number, stored: Point): void {
    const time = this.timeInFile(stored.time);
    const head = this.heads.get(time);
    if (head === undefined) return;
    const found =
      this.points[head + FEW]?.time === time
        ? this.takeFromCrowd(this.crowdAt(time, head), stored)
        : this.findAmongFew(time, head, stored);
    if (found === undefined) return;
    this.taken[found] = 1;
    this.count++;
    if (!this.pairs.get(part)?.push(index)) this.pairs.set(part, [index]);
  }

  private findAmongFew(time: number, head: number, stored: Point): number | undefined {
    for (let i = head, point = this.points[i]; point?.time === time; point = this.points[++i])
      if (!this.taken[i] && this.same(point, stored)) return i;
    return undefined;
  }

  private takeFromCrowd(crowd: readonly Equals[], stored: Point): number | undefined {
    const value = sortValue(stored);
    const reach = this.reach + Math.abs(value) * (4 * Number.EPSILON);
    let best: number[] | undefined;
    for (
      let at = firstFrom(crowd, value - reach), each;
      (each = crowd[at]) && each.value <= value + reach;
      at++
    ) {
      const next = each.indexes.at(-1) ?? Infinity;
      const point = this.points[next];
      if (point && next < (best?.at(-1) ?? Infinity) && this.same(point, stored)) best = each.indexes;
    }
    return best?.pop();
  }

  private crowdAt(time: number, head: number): Equals[] {
    const known = this.crowds.get(time);
    if (known) return known;
    const groups = new Map<string, Equals>();
    for (let i = head, point = this.points[i]; point?.time === time; point = this.points[++i]) {
      // By every field, since the digits that a value was written with also decide what it is the same as.
      const key = Object.values(point).join();
      if (!groups.get(key)?.indexes.push(i)) groups.set(key, { value: sortValue(point), indexes: [i] });
    }
    const crowd = [...groups.values()].sort((a, b) => a.value - b.value);
    for (const { indexes } of crowd) indexes.reverse();
    this.crowds.set(time, crowd);
    return crowd;
  }
}

function firstFrom(crowd: readonly Equals[], value: number): number {
  let [low, high] = [0, crowd.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((crowd[middle]?.value ?? Infinity) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
