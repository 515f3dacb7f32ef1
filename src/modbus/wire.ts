import { sameLine, type LineSettings } from '../model/line';
import { DONE, fail, type LineProblem, type PortProblem, type Result } from '../model/problem';
import { Sleeper, type Clock } from './clock';
import type { Link } from './link';
import { t35Ms } from './timing';

/** Room for an echo, the longest reply and plenty of junk. A babbling line costs no more than this. */
const BUFFER_BYTES = 2048;

/** How long to wait for a pause in the traffic before calling the line busy. */
const BUSY_MS = 600;

/** The link as the master needs it: what has been heard, and for how long it has been quiet. */
export class Wire {
  /** The settings in force, once the link is open. */
  line: LineSettings | undefined;
  /** Receive errors since the count was last reset. */
  noise = 0;
  /** Called when bytes arrive. */
  onData: () => void = () => undefined;
  onLost: () => void = () => undefined;
  private readonly buffer = new Uint8Array(BUFFER_BYTES);
  private length = 0;
  private lastByteAt = -Infinity;
  private openedAt = -Infinity;
  private problem: PortProblem | undefined;
  private readonly alarm: Sleeper;

  constructor(
    private readonly link: Link,
    private readonly clock: Clock,
  ) {
    this.alarm = new Sleeper(clock);
    link.listen({
      data: (bytes) => this.receive(bytes),
      noise: () => {
        this.noise++;
        this.lastByteAt = clock.now();
      },
      lost: () => this.lose({ code: 'port-lost' }),
    });
  }

  get heard(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  get idleMs(): number {
    return this.clock.now() - this.lastByteAt;
  }

  /** Hands over what has been heard, and starts afresh. */
  take(): Uint8Array {
    const bytes = this.heard.slice();
    this.length = 0;
    return bytes;
  }

  /** Returns the end of what was just taken, to be looked at again when more has come. */
  putBack(bytes: Uint8Array): void {
    this.buffer.set(bytes);
    this.length = bytes.length;
  }

  async select(line: LineSettings): Promise<Result<void, PortProblem>> {
    if (this.problem) return fail(this.problem);
    if (this.line && sameLine(this.line, line)) return DONE;
    const result = await this.link.configure(line);
    this.line = result.ok ? line : undefined;
    if (!result.ok && result.problem.code === 'port-lost') this.lose(result.problem);
    this.openedAt = this.clock.now();
    return result;
  }

  /** Waits until the line has been quiet for t3.5, or for `gapMs` if that is longer. */
  async silence(line: LineSettings, gapMs: number): Promise<Result<void, LineProblem>> {
    const t35 = t35Ms(line);
    const afterByte = Math.max(t35 - (this.link.transitMs ?? 0), gapMs);
    // Nothing could be heard while the port was closed, so t3.5 also runs from its opening.
    const left = (): number => Math.max(this.lastByteAt + afterByte, this.openedAt + t35) - this.clock.now();
    const giveUpAt = this.clock.now() + gapMs + BUSY_MS;
    // The tolerance keeps a rounding error from asking for a pause too short to move the clock.
    while (left() > 1e-4) {
      if (this.clock.now() > giveUpAt) return fail({ code: 'line-busy' });
      await this.clock.pause(left());
    }
    return this.problem ? fail(this.problem) : DONE;
  }

  /** Not awaited, so that the exchange's deadline also covers an adapter that never takes the bytes. */
  send(frame: Uint8Array): void {
    void this.link.write(frame).then((result) => {
      if (!result.ok) this.lose(result.problem);
    });
  }

  /** Checks the condition after each delivery, until it holds or the deadline has passed. */
  async until(deadline: number, condition: () => boolean): Promise<Result<void, PortProblem>> {
    while (!this.problem && !condition() && deadline - this.clock.now() > 1e-4) {
      await this.alarm.wait(deadline - this.clock.now());
    }
    return this.problem ? fail(this.problem) : DONE;
  }

  /** Listens until a time, which may come sooner with each delivery. */
  hold(end: () => number): Promise<Result<void, PortProblem>> {
    return this.until(end(), () => end() <= this.clock.now());
  }

  /** Ends any wait and refuses further use. */
  abandon(problem: PortProblem): void {
    this.problem ??= problem;
    this.alarm.wake();
  }

  private lose(problem: PortProblem): void {
    if (this.problem) return;
    this.problem = problem;
    this.alarm.wake();
    this.onLost();
  }

  private receive(bytes: Uint8Array): void {
    this.lastByteAt = this.clock.now();
    const fresh = bytes.subarray(-BUFFER_BYTES);
    const excess = Math.max(this.length + fresh.length - BUFFER_BYTES, 0);
    this.buffer.copyWithin(0, excess, this.length);
    this.buffer.set(fresh, this.length - excess);
    this.length += fresh.length - excess;
    this.onData();
    this.alarm.wake();
  }
}
