/** The latest spacings between readings from which the rate reached is worked out. */
const SPACINGS = 12;

/** A poll this far into the next interval still counts for its own, so that one slow round loses no reading. */
const GRACE = 1;

/** When one instrument is next due. All keep to one grid, so that polls fall together and never drift. */
export class Cadence {
  /** After a failure, when to try again. */
  notBefore = -Infinity;
  measuredAt = -Infinity;
  private slot: number | undefined;
  private deliveredAt: number | undefined;
  private spacings: number[] = [];

  /** The mean of the middle half, so that one slow poll does not count as a bus that cannot keep up. */
  get achievedMs(): number | undefined {
    if (this.spacings.length < 3) return undefined;
    const outer = Math.round(this.spacings.length / 4);
    const middle = this.spacings.toSorted((a, b) => a - b).slice(outer, -outer);
    return middle.reduce((sum, ms) => sum + ms) / middle.length;
  }

  dueAt(periodMs: number, shortestMs: number): number {
    const next = this.slot === undefined ? -Infinity : this.slot + periodMs;
    return Math.max(next, this.measuredAt + shortestMs, this.notBefore);
  }

  /** Takes the slot that this poll is for. Slots that were missed are skipped, not made up in a burst. */
  begin(now: number, periodMs: number): void {
    if (periodMs === 0) this.slot = now;
    else if (this.slot === undefined) this.slot = Math.round(now / periodMs) * periodMs;
    else
      this.slot =
        Math.max(Math.round(this.slot / periodMs) + 1, Math.floor(now / periodMs - GRACE)) * periodMs;
  }

  /** Gives the slot back, since its poll came to nothing. */
  repeat(periodMs: number): void {
    if (this.slot !== undefined) this.slot -= periodMs;
  }

  /** The instrument's shortest interval runs from here. */
  measured(now: number): void {
    this.measuredAt = now;
  }

  delivered(now: number): void {
    if (this.deliveredAt !== undefined)
      this.spacings = [...this.spacings, now - this.deliveredAt].slice(-SPACINGS);
    this.deliveredAt = now;
  }

  failed(retryAt: number): void {
    this.restart();
    this.notBefore = retryAt;
  }

  /** Makes it due as soon as its shortest interval allows. */
  restart(): void {
    this.slot = undefined;
    this.notBefore = -Infinity;
    this.forgetRate();
  }

  forgetRate(): void {
    this.deliveredAt = undefined;
    this.spacings = [];
  }
}
