import type { Clock } from '../../modbus/clock';
import type { Link, LinkListener } from '../../modbus/link';
import { MasterWatch } from '../../modbus/listen/master-watch';
import { wireMs } from '../../modbus/timing';
import { sameLine, type LineSettings } from '../../model/line';
import { DONE, fail, type PortProblem, type Result } from '../../model/problem';
import { oneAtATime } from '../../rules/one-at-a-time';

/** One who listens beside the master, or in its place. */
interface Ear extends Partial<LinkListener> {
  /** See `MasterWatch`. */
  request?(address: number, certain: boolean, request: Uint8Array | undefined): void;
  /** The last chance to silence a request. */
  sending?(): void;
  /** So many bytes between two of Probebook's own requests made no sense. */
  unreadable?(bytes: number): void;
  /** The port has been opened with other settings. */
  tuned?(line: LineSettings): void;
}

const SILENCED = fail({ code: 'listening-only' });
const LOST = fail({ code: 'port-lost' });

/** The only way to an adapter's link. While it is `silent`, no byte gets through, whoever asks. */
export class Gate implements Link {
  silent = false;
  /** The settings in force. */
  line: LineSettings | undefined;
  /** The last frame sent, until the master's owner says that its exchange has ended. */
  unfinished: Uint8Array | undefined;
  readonly transitMs: number;
  private master: LinkListener | undefined;
  /** The settings that the master takes to be in force. */
  private masterLine: LineSettings | undefined;
  private borrowed: Promise<unknown> | undefined;
  private closed = false;
  private readonly ears = new Set<Ear>();
  private readonly watch: MasterWatch;
  private readonly inTurn = oneAtATime();

  constructor(
    private readonly link: Link,
    clock: Clock,
  ) {
    this.transitMs = link.transitMs ?? 0;
    this.watch = new MasterWatch(clock, (...heard) => this.tell((ear) => ear.request?.(...heard)));
    link.listen({
      data: (bytes) => {
        if (this.closed) return;
        if (!this.borrowed && !this.silent) this.master?.data(bytes);
        this.tell((ear) => ear.data?.(bytes));
        this.watch.hear(bytes, this.line ? wireMs(this.line, 1) : 0);
      },
      noise: () => {
        if (!this.borrowed && !this.silent) this.master?.noise();
        this.watch.noise();
        this.tell((ear) => ear.noise?.());
      },
      lost: () => this.lose(),
    });
  }

  listen(master: LinkListener): void {
    this.master = master;
    this.masterLine = undefined;
  }

  /** Gives a function that takes the ear away. */
  add(ear: Ear): () => void {
    this.ears.add(ear);
    return () => this.ears.delete(ear);
  }

  async configure(line: LineSettings): Promise<Result<void, PortProblem>> {
    while (this.borrowed) await this.borrowed;
    if (this.silent) return SILENCED;
    const result = await this.tune(line);
    if (result.ok) this.masterLine = line;
    return result;
  }

  async write(bytes: Uint8Array): Promise<Result<void, PortProblem>> {
    this.tell((ear) => ear.sending?.());
    if (this.silent) return SILENCED;
    // First, since the line has been idle for as long as it must.
    const writing = this.link.write(bytes);
    const unreadable = this.watch.sent((this.unfinished = bytes));
    if (unreadable > 0) this.tell((ear) => ear.unreadable?.(unreadable));
    const result = await writing;
    if (!result.ok) this.lose();
    return result;
  }

  /** Keeps the master waiting while `work` tunes the port as it likes, and then gives it its settings back. */
  borrow(work: () => Promise<void>): Promise<void> {
    const before = this.borrowed;
    const borrowed: Promise<void> = (async () => {
      await before;
      await work();
      if (this.masterLine && !this.silent) await this.tune(this.masterLine);
    })().finally(() => {
      if (this.borrowed === borrowed) this.borrowed = undefined;
    });
    return (this.borrowed = borrowed);
  }

  /** For listening, which is allowed while it is silent. */
  tune(line: LineSettings): Promise<Result<void, PortProblem>> {
    return this.inTurn(async () => {
      if (this.closed) return LOST;
      if (this.line && sameLine(this.line, line)) return DONE;
      const result = await this.link.configure(line);
      if (result.ok) {
        this.line = line;
        this.watch.clear();
        this.tell((ear) => ear.tuned?.(line));
      } else if (result.problem.code === 'port-lost') this.lose();
      return result;
    });
  }

  close(): Promise<void> {
    this.closed = true;
    this.watch.clear();
    return this.link.close();
  }

  private lose(): void {
    if (this.closed) return;
    this.closed = true;
    this.watch.clear();
    this.tell((ear) => ear.lost?.());
    this.master?.lost();
  }

  private tell(news: (ear: Ear) => void): void {
    for (const ear of [...this.ears]) news(ear);
  }
}
