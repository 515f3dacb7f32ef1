import type { Clock } from '../../modbus/clock';
import { isCopied, readIn, writeIn } from '../../modbus/listen/frames';
import { Pairing, type HeardAnswer, type AskedOnLine, type PairSink } from '../../modbus/listen/pairing';
import type { Overheard } from '../../modbus/traffic';
import { compatibleLines, type LineSettings } from '../../model/line';
import type { Hearing, HeardAddress } from '../../model/listening';
import type { GapReason } from '../../model/reading';
import { oneAtATime } from '../../rules/one-at-a-time';
import type { Bus } from '../bus';
import type { BusHost } from '../host';
import { Followers, heardAs } from './followers';
import type { Gate } from './gate';
import { HeardUnit } from './heard-unit';
import { OverheardWrites } from './overheard-writes';
import { Tuner } from './tuner';

const TICK_MS = 200;
/** After a tick this late, the bytes that follow have waited, and there is no telling when they were sent. */
const STALL = { lateMs: 700, deafMs: 100 };
/** A tick this late means that the computer was asleep. */
const SLEEP_MS = 5000;
/** A master that has not been heard for this long, or for three of its pauses, is not called heard. */
const HEARING_MS = 10_000;

/** A line on which nothing is sent: what is overheard there, and while `logging`, the log of its instruments. */
export class Listener {
  private followers: Followers | undefined;
  private readonly writes: OverheardWrites;
  private readonly units = new Map<number, HeardUnit>();
  private readonly inTurn = oneAtATime();
  private tuner: Tuner | undefined;
  private pairing: Pairing | undefined;
  /** The settings at which the units were heard. */
  private heardLine: LineSettings | undefined;
  private heardAt = -Infinity;
  private readonly counts = { replies: 0, dropped: 0 };
  private awakeAt: number;
  /** From `Clock.now` to the wall clock. */
  private offset: number;
  private deafUntil = -Infinity;
  private stopped = false;
  private stopTicking: () => void = () => undefined;
  private readonly leave: () => void;

  constructor(
    private readonly gate: Gate,
    private readonly home: LineSettings,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly host: BusHost,
    /** Called with every tick, and told whether the computer has been away since the last. */
    private readonly ticked: (wasAway: boolean) => void,
  ) {
    this.writes = new OverheardWrites(bus, clock, host);
    this.awakeAt = clock.now();
    this.offset = clock.wallTime() - clock.now();
    this.leave = gate.add({
      data: (bytes) => this.isAwake() && this.pairing?.hear(bytes),
      noise: () => this.isAwake() && this.pairing?.noise(),
      tuned: (line) => this.pairAt(line),
    });
    void gate.borrow(async () => {
      if (!this.stopped) await gate.tune(home);
      if (this.stopped) return;
      if (!this.pairing && gate.line) this.pairAt(gate.line);
      this.tuner = new Tuner(gate, clock, () => [home, ...bus.entries.present.map(({ line }) => line)], home);
    });
    this.tick();
  }

  get state(): Hearing {
    const heard =
      this.clock.now() - this.heardAt < Math.max(HEARING_MS, 3 * (this.host.lineUse()?.pauseMs ?? 0));
    return {
      line: this.gate.line ?? this.home,
      phase: this.tuner?.hunting ? 'hunting' : heard ? 'hearing' : 'quiet',
      ...this.counts,
      others: this.others,
    };
  }

  periodMs(id: string): number {
    return this.followers?.get(id)?.periodMs ?? 0;
  }

  /** Until this is called, no value is logged. */
  startLogging(): void {
    const { bus, clock, host } = this;
    this.followers ??= new Followers(bus, {
      clock,
      intervalMs: () => host.intervalMs(),
      isSameUnit: (id, coefficients) => host.isSameUnit(id, coefficients),
      adopt: (found) => bus.adopt(found),
      pauseMs: () => host.lineUse()?.pauseMs,
    });
    this.followers.renew();
  }

  /** Logs what it holds, and then nothing more. */
  async stop(reason: GapReason): Promise<void> {
    this.isAwake();
    this.stopped = true;
    this.leave();
    this.stopTicking();
    this.tuner?.stop();
    this.pairing?.interrupt();
    this.release(Infinity);
    await this.inTurn(() => Promise.resolve());
    this.followers?.renew();
    this.followers?.interrupt(reason, this.clock.wallTime());
    this.followers?.stop();
    await this.writes.flush();
  }

  private get others(): HeardAddress[] {
    const { heardLine: line, bus } = this;
    if (!line) return [];
    const known = bus.entries.present.filter(({ model }) => bus.catalogue.driverFor(model));
    return [...this.units]
      .filter(([address]) => address > 0 && heardAs(known, address, line).length === 0)
      .filter(([, unit]) => unit.reads.some(({ habit, block }) => habit.asks > 1 || block))
      .map(([address, { shown }]) => ({ address, reads: shown }))
      .sort((a, b) => a.address - b.address);
  }

  private pairAt(line: LineSettings): void {
    this.pairing?.interrupt();
    const show = (kind: Overheard['kind'], bytes: Uint8Array, at: number, role?: Overheard['role']): void =>
      this.bus.traffic.record({ kind, time: this.timeOf(at), line, bytes, role });
    const sink: PairSink = {
      asked: ({ request, at }) => {
        this.heardOn(line, at);
        show('other-master', request, at, { is: 'request' });
      },
      ended: (asked, answer, silent) => {
        if (answer)
          show('other-master', answer.bytes, answer.at, {
            is: 'reply',
            request: asked.request,
            latencyMs: answer.latencyMs,
          });
        this.ended(line, asked, answer, silent);
      },
      dropped: (bytes, at) => {
        this.counts.dropped++;
        show('other-master', bytes, at, { is: 'reply' });
      },
      junk: (bytes, at) => show('stray', bytes, at),
    };
    this.pairing = new Pairing(this.clock, line, sink);
  }

  private heardOn(line: LineSettings, at: number): void {
    if (this.heardLine && !compatibleLines(this.heardLine, line)) {
      this.release(Infinity);
      this.units.clear();
    }
    this.heardLine = line;
    this.heardAt = at;
  }

  private ended(
    line: LineSettings,
    { request, habit, at: askedAt }: AskedOnLine,
    answer: HeardAnswer | undefined,
    silent: boolean,
  ): void {
    const [address = 0] = request;
    const unit = this.units.get(address) ?? new HeardUnit();
    this.units.set(address, unit);
    const at = answer?.at ?? askedAt;
    const [span, written, time] = [readIn(request), writeIn(request), this.timeOf(at)];
    if (answer) this.counts.replies++;
    if (written) {
      unit.overwritten(written);
      // From an instrument that answers nothing else, a copy of the write is the master's next try.
      const isRetry =
        isCopied(request) && unit.reads.length > 0 && unit.reads.every(({ outcome }) => outcome === 'silent');
      this.writes.note({
        request,
        written,
        reply: isRetry ? undefined : answer?.bytes,
        line,
        time: this.timeOf(askedAt),
      });
    }
    if (span) unit.note(span, habit, { at, time }, answer ?? (silent ? 'silent' : 'uncertain'));
    this.releaseAt(address, unit, this.clock.now());
  }

  private release(now: number): void {
    for (const [address, unit] of this.units) this.releaseAt(address, unit, now);
  }

  private releaseAt(address: number, unit: HeardUnit, now: number): void {
    const { followers, heardLine } = this;
    for (const reply of unit.settled(now))
      if (followers && heardLine) void this.inTurn(() => followers.take(address, heardLine, unit, reply));
  }

  private timeOf(at: number): number {
    return Math.round(at + this.offset);
  }

  private isAwake(): boolean {
    const now = this.clock.now();
    const offset = this.clock.wallTime() - now;
    const [lastSeen, awayMs] = [
      this.timeOf(this.awakeAt),
      now - this.awakeAt + Math.max(offset - this.offset, 0),
    ];
    if (awayMs > TICK_MS + STALL.lateMs) {
      this.pairing?.interrupt();
      this.release(Infinity);
      this.deafUntil = now + STALL.deafMs;
      const { followers } = this;
      if (awayMs > SLEEP_MS)
        void this.inTurn(() => Promise.resolve(followers?.interrupt('asleep', lastSeen + 1)));
      this.ticked(true);
    }
    // The wall clock has whole milliseconds, so only a real change is followed.
    if (Math.abs(offset - this.offset) > 2) this.offset = offset;
    this.awakeAt = now;
    return now >= this.deafUntil;
  }

  private tick(): void {
    this.stopTicking = this.clock.after(TICK_MS, () => {
      this.tick();
      this.isAwake();
      this.release(this.clock.now());
      this.writes.review();
      const { followers } = this;
      void this.inTurn(() => Promise.resolve(followers?.review(this.units, this.heardLine)));
      this.host.changed();
      this.ticked(false);
    });
  }
}
