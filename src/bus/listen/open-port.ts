import { Sleeper, type Clock } from '../../modbus/clock';
import type { Link } from '../../modbus/link';
import { writeIn } from '../../modbus/listen/frames';
import { Master } from '../../modbus/master';
import { compatibleLines, type LineSettings } from '../../model/line';
import type { ListeningProblem } from '../../model/listening';
import { FIRST_LISTEN_MS } from '../bus';
import { Gate } from './gate';
import { Tuner } from './tuner';

/** Another master, as far as it has been heard. */
interface OtherMaster {
  readonly line: LineSettings;
  /** Those that it asks. */
  readonly addresses: readonly number[];
}

/** For a master that is expected, or for traffic that may be one at other settings. */
const PATIENT_MS = 3000;
/** A master's pause is stored only when it has changed by a quarter. */
const PAUSE_MARGIN = 1.3;
/** Something unreadable that does not come again in this time is taken for noise. */
const NOISE_MS = 1200;
/** A master that scans once a second gives one try a second. */
const SEARCH = { longestMs: 30_000, quietMs: 2500 };
const LOOK_MS = 50;

interface Heard {
  readonly ms: number;
  readonly scan: Scan;
  readonly tuner: Tuner;
  /** Whether something that may be a master has been heard, and within that time. */
  readonly unsure: (quietMs: number) => boolean;
}

/** An adapter's link, from its opening to its closing. It may be asked what is behind it before it has a bus. */
export class OpenPort {
  otherMaster: OtherMaster | undefined;
  lost = false;
  /** Set while the user wants to send in spite of another master. */
  shares = false;
  readonly gate: Gate;
  private current: Master;
  private readonly alarm: Sleeper;
  /** Changes when the listening in progress is to end. */
  private spell = 0;

  constructor(
    readonly link: Link,
    private readonly clock: Clock,
  ) {
    this.alarm = new Sleeper(clock);
    this.gate = new Gate(link, clock);
    this.current = this.newMaster();
    this.gate.add({
      request: (address, certain) => certain && this.heard(address),
      lost: () => {
        this.lost = true;
        this.alarm.wake();
      },
    });
  }

  /** Once another master has been heard, each of its requests fails, and nothing is sent. */
  get master(): Master {
    return this.current;
  }

  /** Sends nothing. Call it before the first request. With `expected`, it is patient, and tries those settings too. */
  listen(line: LineSettings, expected: readonly LineSettings[] = [], longestPauseMs = 0): Promise<void> {
    return this.listenUntil([...expected, line], (heard) => {
      if (heard.ms >= Math.max(PATIENT_MS, PAUSE_MARGIN * longestPauseMs)) return true;
      if (this.otherMaster) return expected.length === 0 || heard.scan.repeats;
      return expected.length === 0 && heard.ms >= FIRST_LISTEN_MS && !heard.unsure(NOISE_MS);
    });
  }

  /** Sends nothing, and tries one line setting after another for as long as there is traffic that it cannot read. */
  search(line: LineSettings): Promise<void> {
    return this.listenUntil([this.gate.line ?? line, line], ({ ms, tuner, unsure }) => {
      if (this.otherMaster !== undefined || tuner.hasTriedAll || ms >= SEARCH.longestMs) return true;
      return ms >= NOISE_MS && !unsure(SEARCH.quietMs);
    });
  }

  /** Ends a `listen` or a `search` that is in progress. */
  stopListening(): void {
    this.spell++;
    this.alarm.wake();
  }

  /** From now on nothing is sent, and every request of `master` fails. */
  silence(): void {
    const { unfinished } = this.gate;
    const problem: ListeningProblem = {
      code: 'listening-only',
      ...(unfinished && writeIn(unfinished) && { during: 'write' }),
    };
    this.current.stop(problem);
    this.gate.silent = true;
  }

  /** Lifts the silence, with a new `master`. */
  speak(): void {
    this.otherMaster = undefined;
    if (!this.gate.silent) return;
    this.gate.silent = false;
    this.current = this.newMaster();
  }

  close(): Promise<void> {
    this.stopListening();
    this.current.stop();
    return this.gate.close();
  }

  private listenUntil(likely: readonly LineSettings[], isDone: (heard: Heard) => boolean): Promise<void> {
    const { gate, clock, spell } = this;
    return gate.borrow(async () => {
      const first = this.otherMaster?.line ?? likely[0];
      if (first) await gate.tune(first);
      const begunAt = clock.now();
      const tuner = new Tuner(gate, clock, () => likely);
      const scan = new Scan();
      const leave = gate.add({ request: (_address, _certain, request) => scan.note(request) });
      const unsure = (quietMs: number): boolean =>
        (scan.begun || tuner.undecided) && clock.now() - tuner.busyAt < quietMs;
      while (
        spell === this.spell &&
        !this.lost &&
        !isDone({ ms: clock.now() - begunAt, scan, tuner, unsure })
      )
        await this.alarm.wait(LOOK_MS);
      leave();
      tuner.stop();
    });
  }

  private newMaster(): Master {
    const master = new Master(this.gate, this.clock);
    master.observe(({ kind }) => {
      if (kind === 'exchange') this.gate.unfinished = undefined;
    });
    return master;
  }

  private heard(address: number): void {
    const { line } = this.gate;
    const before =
      line && this.otherMaster && compatibleLines(this.otherMaster.line, line) ? this.otherMaster : undefined;
    if (line && !before?.addresses.includes(address))
      this.otherMaster = { line, addresses: [...(before?.addresses ?? []), address].sort((a, b) => a - b) };
    if (!this.shares && !this.gate.silent) this.silence();
  }
}

/** Tells when another master has been through all its requests. */
class Scan {
  repeats = false;
  private readonly seen = new Set<string>();
  private last: string | undefined;

  get begun(): boolean {
    return this.seen.size > 0;
  }

  note(request: Uint8Array | undefined): void {
    const key = request?.join();
    // Twice in a row may be a retry.
    if (key === undefined || key === this.last) return;
    this.repeats ||= this.seen.has(key);
    this.seen.add((this.last = key));
  }
}
