import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../model/time';
import { systemOffset, type OffsetAt } from '../local-time';

/** Turns the local times of a file's rows, given in order, into instants. */
export class WallClock {
  /** Rows that fell in the hour that comes twice. */
  repeated = 0;
  private minute = NaN;
  /** Those that the zone can have had at this minute on the wall, the earlier instant's first. */
  private offsets: number[] = [];
  private previous: number | undefined;
  /** The last change from one row's time to the next. It is negative if the newest row comes first. */
  private stride = 0;

  /** With `rowPerTime`, no two rows are meant to have the same time. */
  constructor(
    private readonly rowPerTime: boolean,
    private readonly offsetAt: OffsetAt = systemOffset,
  ) {}

  /** Undefined for a time that the clocks skipped. */
  instant(wall: number): number | undefined {
    const minute = Math.floor(wall / MINUTE_MS) * MINUTE_MS;
    if (minute !== this.minute) {
      const around = new Set([this.offsetAt(minute - DAY_MS), this.offsetAt(minute + DAY_MS)]);
      this.offsets = [...around].filter((offset) => this.offsetAt(minute - offset * MINUTE_MS) === offset);
      this.minute = minute;
    }
    const [early, late] = this.offsets.map((offset) => wall - offset * MINUTE_MS);
    if (early === undefined) return undefined;
    const time = late === undefined ? early : this.choose(early, late);
    if (this.previous !== undefined && time !== this.previous) this.stride = time - this.previous;
    this.previous = time;
    return time;
  }

  /** The first of the two that carries on in the direction the file is going. */
  private choose(early: number, late: number): number {
    this.repeated++;
    const { previous = early, stride } = this;
    const [near, far] = stride < 0 ? [late, early] : [early, late];
    const ahead = (near - previous) * (stride < 0 ? -1 : 1);
    const mustMove = this.rowPerTime && Math.abs(stride) >= HOUR_MS;
    return ahead > 0 || (ahead === 0 && !mustMove) ? near : far;
  }
}
