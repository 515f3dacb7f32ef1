/** Longer than the slowest common scan, of one a minute. */
const GONE_MS = 65_000;
/** After a longer silence, the master had gone and has come back. */
const LONGEST_PAUSE_MS = 20 * 60_000;
/** A pause is forgotten once it has not come again in this many times its length. */
const PAUSE_KEPT = 4;

/** When another master was last heard, and whether it has gone, at the pace that it has shown. */
export class Presence {
  /** The longest that it has lately been quiet. */
  pauseMs: number | undefined;
  private pausedAt: number;
  private heardAt: number | undefined;
  /** Silence counts from here. */
  private since = -Infinity;

  constructor(now: number, pauseMs: number | undefined) {
    this.pausedAt = now;
    this.pauseMs = pauseMs;
  }

  heard(now: number): void {
    const pauseMs = now - (this.heardAt ?? -Infinity);
    const known = this.pauseMs ?? 0;
    const replaces = pauseMs >= known || now - this.pausedAt > PAUSE_KEPT * Math.max(known, GONE_MS);
    if (pauseMs <= LONGEST_PAUSE_MS && replaces) this.pauseMs = pauseMs;
    if (pauseMs <= LONGEST_PAUSE_MS && (replaces || pauseMs > known / 2)) this.pausedAt = now;
    this.heardAt = this.since = now;
  }

  /** It may have been there while nobody could hear it. */
  unwatched(now: number): void {
    this.heardAt = undefined;
    this.since = now;
  }

  isGone(now: number): boolean {
    return now - this.since > Math.max(GONE_MS, 3 * (this.pauseMs ?? 0));
  }
}
