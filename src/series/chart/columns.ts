import { qualityBit, type Statistics } from '../../model/trend';

const FAILURE = qualityBit('failure');

/** Running statistics of the readings from `first` to `last`. */
export class Tally implements Statistics {
  first = Infinity;
  last = -Infinity;
  count = 0;
  min = Infinity;
  max = -Infinity;
  mean = 0;
  squares = 0;
  qualities = 0;

  /** `bit` is that of the reading's quality. */
  addValue(time: number, value: number, bit: number): this {
    this.cover(time, time);
    const usable = bit !== FAILURE && Number.isFinite(value);
    this.qualities |= usable ? bit : FAILURE;
    if (usable) {
      const distance = value - this.mean;
      this.mean += distance / ++this.count;
      this.squares += distance * (value - this.mean);
      this.widen(value, value);
    }
    return this;
  }

  add(part: Statistics, first: number, last: number): void {
    this.cover(first, last);
    this.qualities |= part.qualities;
    if (part.count === 0) return;
    const before = this.count;
    this.count += part.count;
    const step = (part.mean - this.mean) * (part.count / this.count);
    this.squares += part.squares + before * step * (part.mean - this.mean);
    this.mean += step;
    this.widen(part.min, part.max);
  }

  widen(min: number, max: number): void {
    if (min < this.min) this.min = min;
    if (max > this.max) this.max = max;
  }

  private cover(first: number, last: number): void {
    if (first < this.first) this.first = first;
    if (last > this.last) this.last = last;
  }
}

/** Slices of time that follow the clock and not the range, so that a moving chart does not shimmer. */
export class Columns {
  private readonly tallies = new Map<number, Tally>();

  constructor(readonly widthMs: number) {}

  at(time: number): Tally {
    const index = Math.floor(time / this.widthMs);
    let tally = this.tallies.get(index);
    if (!tally) this.tallies.set(index, (tally = new Tally()));
    return tally;
  }

  /** Takes in the least and greatest values of another series on the same grid. */
  widen(extremes: Columns): void {
    for (const [index, { min, max }] of extremes.tallies) this.tallies.get(index)?.widen(min, max);
  }

  inOrder(): Tally[] {
    return [...this.tallies.values()].sort((a, b) => a.first - b.first);
  }

  total(): Tally {
    const total = new Tally();
    for (const tally of this.tallies.values()) total.add(tally, tally.first, tally.last);
    return total;
  }
}
