import { uniqWith } from 'es-toolkit';
import type { Clock } from '../../modbus/clock';
import { LONGEST_FRAME } from '../../modbus/listen/frames';
import { BYTES_PER_ERROR } from '../../modbus/listen/master-watch';
import { wireMs } from '../../modbus/timing';
import { compatibleLines, line, type LineSettings } from '../../model/line';
import type { Gate } from './gate';

const at = (rates: readonly number[], framings: readonly ('8N1' | '8E1' | '8O1')[]): LineSettings[] =>
  rates.flatMap((baudRate) => framings.map((framing) => line(baudRate, framing)));

const RARER = [4800, 2400, 14400, 1200];
/** The commonest first. A receiver checks one stop bit, so 8N1 hears 8N2 too. */
const CANDIDATES = [
  ...at([9600, 19200, 38400, 115200, 57600], ['8N1', '8E1']),
  ...at([9600, 19200], ['8O1']),
  ...at(RARER, ['8N1', '8E1']),
  ...at([38400, 115200, 57600, ...RARER], ['8O1']),
];

/** This many bytes with no request among them are traffic at other settings. */
const UNREADABLE = { bytes: 8, fadesMs: 30_000 };
/** Longer than the pause between two USB packets. */
const PAUSE_MS = 40;
/** The port may have opened in the middle of a frame. That is waited out for no longer than this. */
const LONGEST_BLIND_MS = 400;
/** Settings that have worked are left only after this long, and this much, with no request. */
const LOYAL = { ms: 2000, bytes: 40 };
/** So that a burst of noise does not lead it far from them, they are tried again after this many others. */
const HOME_EVERY = 4;

/** Finds another master's baud rate and parity by listening, and again if they change. On a quiet line it stays put. */
export class Tuner {
  hunting = false;
  /** When the line was last anything but quiet. */
  busyAt = -Infinity;
  private home: LineSettings | undefined;
  private heardAt = -Infinity;
  private unreadable = 0;
  private tries = 0;
  private turn = 0;
  private openedAt: number;
  private blindUntil: number;
  private stopWaiting: (() => void) | undefined;
  private readonly leave: () => void;

  constructor(
    private readonly gate: Gate,
    private readonly clock: Clock,
    /** Tried before the common ones. */
    private readonly likely: () => readonly LineSettings[],
    home?: LineSettings,
  ) {
    this.home = home;
    this.openedAt = clock.now();
    this.blindUntil = clock.now() + PAUSE_MS;
    this.leave = gate.add({
      data: ({ length }) => this.count(length),
      noise: () => this.count(BYTES_PER_ERROR),
      request: () => this.found(),
      tuned: () => this.restart(),
    });
  }

  /** It has heard something that it cannot read, and has not made up its mind. */
  get undecided(): boolean {
    return this.hunting || this.stopWaiting !== undefined || this.clock.now() - this.busyAt < PAUSE_MS;
  }

  get hasTriedAll(): boolean {
    return this.turn > CANDIDATES.length;
  }

  stop(): void {
    this.leave();
    this.stopWaiting?.();
  }

  private restart(): void {
    this.forget();
    this.heardAt = -Infinity;
    this.openedAt = this.clock.now();
    this.blindUntil = this.openedAt + PAUSE_MS;
  }

  private forget(): void {
    this.unreadable = 0;
    this.stopWaiting?.();
    this.stopWaiting = undefined;
  }

  private found(): void {
    this.forget();
    this.heardAt = this.clock.now();
    this.home = this.gate.line;
    this.hunting = false;
    this.tries = this.turn = 0;
  }

  private count(bytes: number): void {
    const { line: current } = this.gate;
    const now = this.clock.now();
    if (now - this.busyAt > UNREADABLE.fadesMs) this.unreadable = 0;
    this.busyAt = now;
    if (!current) return;
    const longestMs = wireMs(current, LONGEST_FRAME);
    if (now < this.blindUntil && now - this.openedAt < Math.min(longestMs + PAUSE_MS, LONGEST_BLIND_MS)) {
      this.blindUntil = now + PAUSE_MS;
      return;
    }
    // Replies follow a request, and are no sign of other settings.
    if (now - this.heardAt < LOYAL.ms + longestMs) return;
    this.unreadable += bytes;
    const proven = this.heardAt > -Infinity;
    if (this.unreadable < (proven ? LOYAL.bytes : UNREADABLE.bytes)) return;
    // Long enough for a request to end, and on a line that has worked, for the next one too.
    this.stopWaiting ??= this.clock.after(proven ? LOYAL.ms : 2 * PAUSE_MS + wireMs(current, 32), () =>
      this.moveOn(),
    );
  }

  private moveOn(): void {
    const { line: current } = this.gate;
    const others = uniqWith([...this.likely(), ...CANDIDATES], compatibleLines);
    const take = (): LineSettings | undefined => others[this.turn++ % others.length];
    let next = ++this.tries % (HOME_EVERY + 1) === 0 ? (this.home ?? take()) : take();
    if (next && current && compatibleLines(next, current)) next = take();
    this.hunting = true;
    this.restart();
    if (next)
      void this.gate.tune(next).then((tuned) => {
        // The adapter cannot do those settings.
        if (!tuned.ok && tuned.problem.code === 'line-unsupported') this.unreadable = UNREADABLE.bytes;
      });
  }
}
