import { MINUTE_MS } from '../../model/time';

/** Longer than the slowest common scan, of one a minute. */
const GONE_MS = 65_000;
/** After a longer silence, the master had gone and has come back. */
const LONGEST_PAUSE_MS = 20 * MINUTE_MS;
/** A pause is forgotten once it has not come again in this many times its length. */
const PAUSE_KEPT = 2;
/** A master that has gone round this often, and for this long, with no long pause is not one that scans slowly. */
const SPELL = { rounds: 5, lastsMs: 5000, endsMs: 10_000 };

/** When another master was last heard, and whether it has gone, at the pace that it has shown. */
export class MasterPresence {
  /** The longest that it has lately been quiet. */
  pauseMs: number | undefined;
  private pausedAt: number;
  private heardAt: number | undefined;
  /** Its requests since its last long pause. */
  private spell: { first: string | undefined; rounds: number; readonly begunAt: number } | undefined;
  /** Silence counts from here. */
  private since = -Infinity;

  constructor(now: number, pauseMs: number | undefined) {
    this.pausedAt = now;
    this.pauseMs = pauseMs;
  }

  heard(now: number, request?: Uint8Array): void {
    const pauseMs = now - (this.heardAt ?? -Infinity);
    const known = this.pauseMs ?? 0;
    const isOutage =
      pauseMs > LONGEST_PAUSE_MS || (pauseMs > Math.max(SPELL.endsMs, 3 * known) && this.hasShownItsPace);
    const replaces = pauseMs >= known || now - this.pausedAt > PAUSE_KEPT * Math.max(known, GONE_MS);
    if (!isOutage && replaces) this.pauseMs = pauseMs;
    if (!isOutage && (replaces || pauseMs > known / 2)) this.pausedAt = now;
    if (pauseMs > SPELL.endsMs || !this.spell)
      this.spell = { first: request?.join(), rounds: 0, begunAt: now };
    else if ((this.spell.first ??= request?.join()) === request?.join()) this.spell.rounds++;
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

  private get hasShownItsPace(): boolean {
    const { rounds = 0, begunAt = 0 } = this.spell ?? {};
    return rounds >= SPELL.rounds && (this.heardAt ?? 0) - begunAt >= SPELL.lastsMs;
  }
}
