import { clamp } from 'es-toolkit';
import { extremeChannel, type Reading } from '../model/reading';
import { decimalsOf, DOUBLE } from './readings/chunk';

/** A mean resolves more than the values it is made of. */
const EXTRA_DECIMALS = 2;

/** The values of one channel that share a quality, so that a doubtful one never enters a good mean. */
interface Tally {
  readonly first: Reading;
  count: number;
  sum: number;
  min: number;
  max: number;
  decimals: number;
}

/** One instrument's archive period in progress. Periods are aligned to UTC. */
export class OpenPeriod {
  /** The time of the latest reading. */
  last: number;
  private readonly end: number;
  private readonly tallies: Tally[] = [];

  constructor(first: Reading, ms: number) {
    this.last = first.time;
    this.end = (Math.floor(first.time / ms) + 1) * ms;
    this.add(first);
  }

  /** What to store if the period ends now. Each value has the time of the first reading in it. */
  get readings(): Reading[] {
    return this.tallies.flatMap(({ first, count, sum, min, max, decimals }) => {
      if (!Number.isFinite(first.value)) return [first];
      const mean = decimals === DOUBLE ? sum / count : +(sum / count).toFixed(decimals + EXTRA_DECIMALS);
      return [
        { ...first, value: clamp(mean, min, max) },
        { ...first, channel: extremeChannel(first.channel, 'min'), value: min },
        { ...first, channel: extremeChannel(first.channel, 'max'), value: max },
      ];
    });
  }

  accepts({ time, channel, unit, quality }: Reading): boolean {
    if (time < this.last || time >= this.end) return false;
    const earlier = this.tallies.map(({ first }) => first).filter((first) => first.channel === channel);
    if (earlier.some((first) => first.unit !== unit)) return false;
    // A calibration begins: values from before and after it must not share a mean.
    return quality !== 'check' || earlier.length === 0 || earlier.some((first) => first.quality === 'check');
  }

  add(reading: Reading): void {
    const { channel, quality, value } = reading;
    this.last = reading.time;
    let tally = this.tallies.find(
      ({ first }) =>
        first.channel === channel &&
        first.quality === quality &&
        Number.isFinite(first.value) === Number.isFinite(value),
    );
    if (!tally) {
      tally = { first: reading, count: 0, sum: 0, min: value, max: value, decimals: 0 };
      this.tallies.push(tally);
    }
    tally.count++;
    tally.sum += value;
    tally.min = Math.min(tally.min, value);
    tally.max = Math.max(tally.max, value);
    tally.decimals = Math.max(tally.decimals, decimalsOf(value));
  }
}
