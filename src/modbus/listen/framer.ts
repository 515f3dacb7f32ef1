import type { Clock } from '../clock';
import { hasValidCrc } from '../crc';
import { LONGEST_FRAME, replyLength, requestLength } from './frames';

/** Bytes with a valid CRC. A frame stays valid with a zero after it, so some can be read both ways. */
export interface Framed {
  readonly request?: Uint8Array;
  readonly reply?: Uint8Array;
  /** When it ended on the wire, by `Clock.now`. */
  readonly at: number;
}

interface FrameSink {
  /** Whether a reply that begins like this is due. It is then waited for, whatever its data looks like. */
  expects(start: Uint8Array): boolean;
  /** Gives how many of the bytes were the frame. */
  frame(framed: Framed): number;
  junk(bytes: Uint8Array, at: number): void;
}

/** Longer than the pause between two USB packets. It only settles a choice of readings, and ends no frame. */
const QUIET_MS = 50;

/** Finds frames by their shape and CRC, however the bytes are chunked. */
export class Framer {
  private bytes = new Uint8Array(0);
  private times: number[] = [];
  /** No frame begins before this. */
  private from = 0;
  private lastAt = -Infinity;
  private stopWaiting: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly sink: FrameSink,
  ) {}

  push(chunk: Uint8Array, byteMs: number): void {
    const now = this.clock.now();
    const bytes = new Uint8Array(this.bytes.length + chunk.length);
    bytes.set(this.bytes);
    bytes.set(chunk, this.bytes.length);
    this.bytes = bytes;
    // A byte ended no later than those behind it allow.
    for (let behind = chunk.length - 1; behind >= 0; behind--)
      this.times.push((this.lastAt = Math.max(now - behind * byteMs, this.lastAt)));
    this.scan(false);
    if (this.from > LONGEST_FRAME) this.giveUp(this.from);
    this.stopWaiting?.();
    this.stopWaiting = this.bytes.length > 0 ? this.clock.after(QUIET_MS, () => this.settle()) : undefined;
  }

  /** Waits no longer for bytes that could change the reading of those in hand. */
  settle(): void {
    this.scan(true);
    this.giveUp(this.from);
  }

  /** Forgets the bytes in hand. */
  clear(): void {
    this.stopWaiting?.();
    this.take(this.bytes.length);
  }

  private scan(final: boolean): void {
    let offset = this.from;
    while (offset < this.bytes.length - 1) {
      const rest = this.bytes.subarray(offset);
      const [asking = 0, answering = 0] = [requestLength(rest), replyLength(rest)];
      const whole = (length: number): Uint8Array | undefined =>
        length <= rest.length && hasValidCrc(rest.subarray(0, length)) ? rest.slice(0, length) : undefined;
      const [request, reply] = [whole(asking), whole(answering)];
      const longer = Math.max(asking, answering);
      const found = request ?? reply;
      if (!final && longer > rest.length) {
        const waits = found
          ? longer === found.length + 1
          : answering > rest.length && this.sink.expects(rest);
        if (waits) return;
      }
      if (found) {
        this.giveUp(offset);
        this.take(this.sink.frame({ request, reply, at: this.times[found.length - 1] ?? this.lastAt }));
        offset = 0;
      } else {
        if (offset === this.from && longer <= rest.length) this.from++;
        offset++;
      }
    }
  }

  private giveUp(count: number): void {
    if (count === 0) return;
    const [junk, at = this.lastAt] = [this.bytes.slice(0, count), this.times[count - 1]];
    this.take(count);
    this.sink.junk(junk, at);
  }

  private take(count: number): void {
    this.bytes = this.bytes.subarray(count);
    this.times = this.times.slice(count);
    this.from = 0;
  }
}
