import type { OffsetAt } from '../../csv/local-time';
import { zoneNamed } from '../../csv/read/zones';
import { DAY_MS, MINUTE_MS } from '../../model/time';
import type { TimeRange } from '../../model/trend';

/** The days of one zone, counted from 1970. Together they cover all of time once. */
export class Days {
  readonly offsetAt: OffsetAt;

  constructor(zone: string) {
    this.offsetAt = zoneNamed(zone) ?? ((): number => 0);
  }

  range(day: number): TimeRange {
    return { from: this.start(day), to: this.start(day + 1) };
  }

  of(time: number): number {
    const day = Math.floor(time / DAY_MS);
    return time >= this.start(day + 1) ? day + 1 : time >= this.start(day) ? day : day - 1;
  }

  /** As `2026-03-14`. */
  name(day: number): string {
    return new Date(day * DAY_MS).toISOString().slice(0, 10);
  }

  /** As `130500`. */
  clock(time: number): string {
    return new Date(time + this.offsetAt(time) * MINUTE_MS).toISOString().slice(11, 19).replaceAll(':', '');
  }

  private start(day: number): number {
    const near = day * DAY_MS - this.offsetAt(day * DAY_MS) * MINUTE_MS;
    return day * DAY_MS - this.offsetAt(near) * MINUTE_MS;
  }
}
