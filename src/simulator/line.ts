import { sleep, type Clock } from '../modbus/clock';
import { withCrc } from '../modbus/crc';
import type { Link, LinkListener } from '../modbus/link';
import { compatibleLines, sameLine, type LineSettings } from '../model/line';
import { DONE, fail, type PortProblem, type Result } from '../model/problem';
import { faultyReply, hears, type LineFaults } from './faults';
import type { SimulatedInstrument } from './instrument';
import type { SimulatedPlc } from './plc';
import { Random } from './random';
import { watched } from './watched';
import { Burst, SimulatedWire } from './wire';

export interface ObservedRequest {
  /** When its first byte starts, by `Clock.now`. */
  readonly time: number;
  readonly frame: Uint8Array;
  readonly line: LineSettings;
  /** The quiet on the wire before it; infinite for the very first. */
  readonly silenceMs: number;
}

const PORT_LOST = fail({ code: 'port-lost' });
const FOREIGN_REQUEST = [200, 3, 0, 0, 0, 2];
const BABBLE_BYTES = 16;

/** An RS-485 adapter, the wire, and the instruments on it. */
export class SimulatedLine implements Link {
  /** Told of each request that is written to this link. */
  onRequest?: (request: ObservedRequest) => void;

  private readonly wire = new SimulatedWire();
  private listener: LinkListener | undefined;
  private plugged = true;
  /** Missing while the port is closed. */
  private settings: LineSettings | undefined;
  /** Counts opens and closes, so that a slow open can tell that it was overtaken. */
  private generation = 0;
  private openedAt = 0;
  private sendingUntil = -Infinity;
  private active: LineFaults;
  private seed: number | undefined;
  private random = new Random(1);
  private babbling = false;
  private foreignMasterDue = false;
  private owner: SimulatedPlc | undefined;

  constructor(
    private readonly clock: Clock,
    public instruments: SimulatedInstrument[],
    faults: LineFaults = {},
  ) {
    this.active = faults;
    this.applyFaults();
  }

  /** Replace it or set its fields, at any time. */
  get faults(): LineFaults {
    return watched(this.active, (assign) => {
      assign();
      this.applyFaults();
    });
  }

  set faults(faults: LineFaults) {
    this.active = { ...faults };
    this.applyFaults();
  }

  /** The line's own master, if it has one. Put it on or take it off at any time. */
  get plc(): SimulatedPlc | undefined {
    return this.owner;
  }

  set plc(plc: SimulatedPlc | undefined) {
    this.owner = plc;
    this.applyFaults();
  }

  listen(listener: LinkListener): void {
    this.listener = listener;
  }

  async configure(line: LineSettings): Promise<Result<void, PortProblem>> {
    if (!this.plugged) return PORT_LOST;
    if (this.settings && sameLine(this.settings, line)) return DONE;

    const generation = this.shut();
    if (this.active.reopenMs) await sleep(this.clock, this.active.reopenMs);
    if (generation !== this.generation) return PORT_LOST;
    this.settings = line;
    this.openedAt = this.clock.now();
    this.applyFaults();
    return DONE;
  }

  write(bytes: Uint8Array): Promise<Result<void, PortProblem>> {
    const line = this.settings;
    if (!line) return Promise.resolve(PORT_LOST);

    const time = Math.max(this.clock.now(), this.sendingUntil);
    const request = new Burst(time, bytes.slice(), line, this.active.echo ?? false);
    request.clipped = this.active.clippedEcho ?? false;
    request.deafens = this.active.deafWhileSending ?? false;
    this.sendingUntil = request.end;
    const silenceMs = this.sendRequest(request);
    this.onRequest?.({ time, frame: request.bytes, line, silenceMs });
    return Promise.resolve(DONE);
  }

  close(): Promise<void> {
    this.shut();
    return Promise.resolve();
  }

  /** Pulls the adapter out. The instruments keep their power. */
  unplug(): void {
    const wasOpen = this.settings !== undefined;
    this.plugged = false;
    this.shut();
    if (wasOpen) this.listener?.lost();
  }

  /** The port stays closed until it is configured again. */
  plug(): void {
    this.plugged = true;
  }

  private shut(): number {
    this.settings = undefined;
    return ++this.generation;
  }

  /** Gives the silence before the request. */
  private sendRequest(request: Burst, then?: (replies: readonly Burst[]) => void): number {
    const silenceMs = this.wire.silenceAt(request.start);
    this.send(request);
    this.at(request.end, () => {
      const replies = (request.collided ? [] : this.instruments).flatMap((instrument) =>
        hears(instrument, request.line, silenceMs, this.active) ? this.answer(instrument, request) : [],
      );
      then?.(replies);
    });
    return silenceMs;
  }

  private answer(instrument: SimulatedInstrument, request: Burst): Burst[] {
    // A change of baud rate is still answered at the old one.
    const { line } = instrument;
    const reply = faultyReply(instrument, request.bytes, this.active, this.random);
    if (!reply) return [];
    const burst = new Burst(request.end + reply.delayMs, reply.bytes, line, true);
    this.send(burst);
    return [burst];
  }

  private send(burst: Burst): void {
    this.wire.forget(this.clock.now());
    this.wire.add(burst);
    if (!burst.audible) return;
    for (const time of this.handOverTimes(burst)) this.at(time, () => this.handOver(time));
  }

  private handOverTimes(burst: Burst): Iterable<number> {
    const { packetMs, byteByByte } = this.active;
    if (!packetMs && !byteByByte) return [burst.end];
    const ends = Array.from(burst.bytes, (_, index) => burst.start + (index + 1) * burst.byteMs);
    return packetMs ? new Set(ends.map((end) => Math.ceil(end / packetMs) * packetMs)) : ends;
  }

  /** Gives the listener all that the adapter has received by that time. */
  private handOver(time: number): void {
    const received: number[] = [];
    let framingError = false;
    for (const burst of this.wire.bursts) {
      const bytes = burst.take(this.openedAt, time);
      if (!this.settings || bytes.length === 0) continue;
      if (compatibleLines(burst.line, this.settings)) received.push(...bytes);
      else if (this.random.chance(0.5)) received.push(...this.random.bytes(bytes.length));
      else framingError = true;
    }

    if (framingError) this.listener?.noise();
    if (this.active.byteByByte) for (const byte of received) this.listener?.data(Uint8Array.of(byte));
    else if (received.length > 0) this.listener?.data(Uint8Array.from(received));
  }

  /** Other senders use the port's own settings, and run only while it is open, so that no timer outlives it. */
  private applyFaults(): void {
    if (this.active.seed !== this.seed) {
      this.seed = this.active.seed;
      this.random = new Random(this.seed ?? 1);
    }
    if (!this.babbling) this.babble(this.clock.now());
    if (!this.foreignMasterDue) this.awaitForeignMaster(this.clock.now());
    const { owner } = this;
    owner?.resume(
      {
        running: () => this.owner === owner && this.settings !== undefined,
        at: (time, event) => this.at(time, event),
        send: (request, then) => this.sendRequest(request, then),
      },
      this.clock.now(),
    );
  }

  private babble(start: number): void {
    const line = this.active.babble ? this.settings : undefined;
    this.babbling = line !== undefined;
    if (!line) return;
    const junk = new Burst(start, this.random.bytes(BABBLE_BYTES), line, true);
    this.send(junk);
    this.at(junk.end, () => this.babble(junk.end));
  }

  private awaitForeignMaster(since: number): void {
    const periodMs = this.settings && this.active.otherMaster;
    this.foreignMasterDue = Boolean(periodMs);
    if (!periodMs) return;
    const time = since + periodMs;
    this.at(time, () => {
      if (this.settings && this.active.otherMaster) {
        const frame = withCrc(this.active.otherMasterRequest ?? FOREIGN_REQUEST);
        this.sendRequest(new Burst(time, frame, this.settings, true));
      }
      this.awaitForeignMaster(time);
    });
  }

  /** Events carry their own times, so that a real clock's late timers do not add up. */
  private at(time: number, event: () => void): void {
    this.clock.after(Math.max(time - this.clock.now(), 0), event);
  }
}
