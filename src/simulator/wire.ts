import { wireMs } from '../modbus/timing';
import type { LineSettings } from '../model/line';

/** Keeps a byte that ends exactly on time from being late by a rounding error. */
const ROUNDING_MS = 1e-4;

/** Bytes that one sender puts on the wire without a pause. */
export class Burst {
  readonly end: number;
  readonly byteMs: number;
  /** From this time on, another sender is on the wire too. */
  collidesAt = Infinity;
  /** Until this time, the adapter is taken up with a burst that began earlier. */
  maskedUntil = -Infinity;
  /** Its last byte does not reach the adapter. */
  clipped = false;
  /** While it lasts, the adapter hears no other burst. */
  deafens = false;
  readonly deafenedBy: Burst[] = [];
  private taken = 0;

  constructor(
    readonly start: number,
    readonly bytes: Uint8Array,
    readonly line: LineSettings,
    /** False for the adapter's own bytes, unless it echoes. */
    readonly audible: boolean,
  ) {
    this.byteMs = wireMs(line, 1);
    this.end = start + wireMs(line, bytes.length);
  }

  get collided(): boolean {
    return this.collidesAt < Infinity;
  }

  get unread(): boolean {
    return this.audible && this.taken < this.bytes.length;
  }

  /** The bytes that ended after `from` and by `until`, and that no earlier call has given. */
  take(from: number, until: number): number[] {
    const heard: number[] = [];
    for (; this.unread; this.taken++) {
      const end = this.start + (this.taken + 1) * this.byteMs - ROUNDING_MS;
      if (end > until) break;
      if (end <= from || end <= this.maskedUntil) continue;
      if (this.clipped && this.taken === this.bytes.length - 1) continue;
      if (this.deafenedBy.some((other) => end > other.start && end - this.byteMs < other.end)) continue;
      const byte = this.bytes[this.taken] ?? 0;
      // Inverted, not random: a CRC always catches that, so no collision passes for a frame by luck.
      heard.push(end > this.collidesAt ? byte ^ 0xff : byte);
    }
    return heard;
  }
}

/** The shared pair of wires: who is sending when, and who ran into whom. */
export class SimulatedWire {
  /** In order of their start. */
  bursts: Burst[] = [];
  private quietSince = -Infinity;

  add(burst: Burst): void {
    for (const other of this.bursts) {
      const [first, second] = other.start <= burst.start ? [other, burst] : [burst, other];
      if (second.start + ROUNDING_MS >= first.end) continue;
      first.collidesAt = Math.min(first.collidesAt, second.start);
      second.collidesAt = second.start;
      if (first.deafens) second.deafenedBy.push(first);
      if (second.deafens) first.deafenedBy.push(second);
      if (first.audible) second.maskedUntil = Math.max(second.maskedUntil, first.end);
    }
    this.bursts.splice(this.bursts.findLastIndex(({ start }) => start <= burst.start) + 1, 0, burst);
  }

  /** How long the wire has been quiet at that time. */
  silenceAt(time: number): number {
    let last = this.quietSince;
    for (const { start, end } of this.bursts) if (start <= time) last = Math.max(last, end);
    return Math.max(time - last, 0);
  }

  /** Lets go of the bursts that are over and read. */
  forget(now: number): void {
    this.bursts = this.bursts.filter((burst) => {
      if (burst.end > now || burst.unread) return true;
      this.quietSince = Math.max(this.quietSince, burst.end);
      return false;
    });
  }
}
