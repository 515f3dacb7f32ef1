import type { Clock } from '../clock';
import { Framer, type Framed } from './framer';
import { fits, isCopied, isStrict, readIn, replyHead, wordAt } from './frames';

/** One of Probebook's own requests. Nothing about it expires by the clock, since a stall delays what comes back. */
interface Own {
  readonly frame: Uint8Array;
  readonly head: readonly number[];
  readonly sentAt: number;
  mayEcho: boolean;
  answered: boolean;
}

interface Suspect {
  readonly head: readonly number[];
  readonly at: number;
}

const OWN_KEPT = 64;
/** After this many replies in a row with no echo, the adapter is taken to have none. */
const ECHO_PATIENCE = 3;
/** For how long a second acknowledgement of a single write may come. */
const SECOND_REPLY_MS = 3000;

/** Among this many unexplained bytes, a valid CRC may be luck. A loosely shaped request allows for fewer. */
const JUNK = { strict: 24, loose: 2, fadeMs: 2000 };
/** What a driver that turns around may leave, before a reply and after it. */
const TURNAROUND_BYTES = 6;
/** A receive error hides some bytes. */
export const BYTES_PER_ERROR = 4;
const SUSPECTS = { kept: 8, forMs: 120_000 };

/** Tells another master's requests from the adapter's echo, from replies of every kind, and from noise. */
export class MasterWatch {
  private readonly framer: Framer;
  private own: Own[] = [];
  private suspects: Suspect[] = [];
  private echoPatience = ECHO_PATIENCE;
  /** What has come since the last request. */
  private since = { unframed: 0, first: [] as number[] };
  private junk = { bytes: 0, at: 0 };

  constructor(
    private readonly clock: Clock,
    /** A request that is not `certain` needs its reply, or another like it, to become so. */
    private readonly heard: (address: number, certain: boolean, request: Uint8Array | undefined) => void,
  ) {
    this.framer = new Framer(clock, {
      expects: (start) => this.own.some(({ head, answered }) => !answered && fits(start, head)),
      frame: (framed) => {
        const length = this.examine(framed);
        this.since.unframed -= length;
        return length;
      },
      junk: ({ length }, at) => (this.junk = { bytes: this.junkAt(at) + length, at }),
    });
  }

  /** Gives how much has come since the last request that is neither a frame nor what is left of its echo. */
  sent(frame: Uint8Array): number {
    const { unframed, first } = this.since;
    const last = this.own.at(-1)?.frame;
    const spared = TURNAROUND_BYTES + (last && first.includes(last[0] ?? 0) ? last.length : 0);
    this.since = { unframed: 0, first: [] };
    const own = { frame, head: replyHead(frame), sentAt: this.clock.now(), mayEcho: true, answered: false };
    if (this.own.push(own) > OWN_KEPT) this.own.shift();
    return unframed > spared ? unframed : 0;
  }

  hear(bytes: Uint8Array, byteMs: number): void {
    const { first } = this.since;
    if (first.length < 2) first.push(...bytes.subarray(0, 2 - first.length));
    this.since.unframed += bytes.length;
    this.framer.push(bytes, byteMs);
  }

  noise(): void {
    this.since.unframed += BYTES_PER_ERROR;
  }

  /** The port is being closed or reopened. */
  clear(): void {
    this.framer.clear();
    this.junk = { bytes: 0, at: 0 };
  }

  private junkAt(at: number): number {
    return this.junk.bytes * Math.exp(Math.min(this.junk.at - at, 0) / JUNK.fadeMs);
  }

  private examine({ request, reply, at }: Framed): number {
    if (request && this.isEcho(request)) return request.length;
    if (reply && this.isOwnReply(reply, at)) return reply.length;
    this.suspects = this.suspects.filter((suspect) => at - suspect.at < SUSPECTS.forMs);
    const [address = 0, code] = request ?? reply ?? [];
    if (!request) {
      if (reply && this.suspects.some(({ head }) => fits(reply, head))) this.heard(address, true, undefined);
      return reply?.length ?? 1;
    }
    if (this.mayBeOddReply(request, reply !== undefined)) return request.length;
    const clean = this.junkAt(at) <= (isStrict(request) ? JUNK.strict : JUNK.loose);
    const again = this.suspects.some(({ head }) => head[0] === address && head[1] === code);
    // What is a reply as well may be a late one to a request from before the port was opened.
    const certain = again || (clean && (!reply || (isCopied(request) && this.own.length > 0)));
    if (!certain)
      this.suspects = [...this.suspects.slice(1 - SUSPECTS.kept), { head: replyHead(request), at }];
    this.heard(address, certain, request);
    return request.length;
  }

  /** Another master may send the very same request, so each of ours excuses one copy, ahead of its reply. */
  private isEcho(request: Uint8Array): boolean {
    const index = this.own.findIndex(
      ({ frame, mayEcho }) =>
        mayEcho && frame.length === request.length && frame.every((byte, at) => byte === request[at]),
    );
    if (index < 0) return false;
    this.expectNoEchoUpTo(index);
    // On a line with no echo, this is the acknowledgement.
    if (!isCopied(request)) this.echoPatience = ECHO_PATIENCE;
    return true;
  }

  private isOwnReply(reply: Uint8Array, at: number): boolean {
    const index = this.own.findLastIndex(({ head, frame, answered, sentAt }) => {
      if (!isCopied(reply)) return fits(reply, head);
      // A change of address may be answered from the new one.
      const same = frame[1] === reply[1] && wordAt(frame, 2) === wordAt(reply, 2);
      return same && (!answered || at - sentAt < SECOND_REPLY_MS);
    });
    const own = this.own[index];
    if (!own) return false;
    own.answered = true;
    if (own.mayEcho && this.echoPatience-- <= 0) this.expectNoEchoUpTo(index);
    return true;
  }

  /** Some replies that break the standard have the form of a read, by themselves or with a stray zero. */
  private mayBeOddReply(request: Uint8Array, isReplyToo: boolean): boolean {
    if (!readIn(request)) return false;
    return this.own.some(({ frame, head, answered }, index) => {
      const read = readIn(frame);
      if (answered || !read || (frame[0] !== request[0] && index < this.own.length - 1)) return false;
      const bytes = head[2] ?? 0;
      if (bytes > 4) return false;
      return isReplyToo || request[7] === 0 || request[2] === bytes || wordAt(request, 2) === bytes;
    });
  }

  private expectNoEchoUpTo(index: number): void {
    for (const own of this.own.slice(0, index + 1)) own.mayEcho = false;
  }
}
