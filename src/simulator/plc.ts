import { hasValidCrc, withCrc } from '../modbus/crc';
import { t35Ms } from '../modbus/timing';
import type { LineSettings } from '../model/line';
import { Burst } from './wire';

export interface PlcOptions {
  readonly line: LineSettings;
  /** One scan, each request without its CRC. */
  readonly requests: readonly (readonly number[])[];
  /** From the start of one scan to the next. With 0, it keeps the line full. */
  readonly periodMs?: number;
  /** How long it waits for a reply to begin. */
  readonly timeoutMs?: number;
  /** Its pause after a reply, if longer than t3.5. */
  readonly gapMs?: number;
}

/** What a PLC needs of the line that it is on. */
interface PlcWire {
  /** False once the port is closed or the PLC has been taken off. */
  running(): boolean;
  at(time: number, event: () => void): void;
  /** Calls back when the request has ended, with the replies that it will get. */
  send(request: Burst, then: (replies: readonly Burst[]) => void): void;
}

export function plcRead(address: number, code: 1 | 2 | 3 | 4, start: number, count: number): number[] {
  return [address, code, start >> 8, start & 0xff, count >> 8, count & 0xff];
}

/** Function 6 for one value, and 16 for more. */
export function plcWrite(address: number, start: number, values: readonly number[]): number[] {
  const data = values.flatMap((value) => [value >> 8, value & 0xff]);
  const register = [start >> 8, start & 0xff];
  return values.length === 1
    ? [address, 6, ...register, ...data]
    : [address, 16, ...register, 0, values.length, data.length, ...data];
}

/**
 * Another master: it goes through its requests at its own line settings, and waits for each reply, but never for a
 * quiet line. Put it on a line with `SimulatedLine.plc`. Its fields can be set at any time.
 */
export class SimulatedPlc {
  line: LineSettings;
  requests: PlcOptions['requests'];
  periodMs: number;
  timeoutMs: number;
  gapMs: number;
  sent = 0;
  /** Requests that got an intact reply in time. */
  answered = 0;
  private next = 0;
  private scanBegunAt = -Infinity;
  private dueAt = -Infinity;
  private busy = false;

  constructor({ line, requests, periodMs = 1000, timeoutMs = 300, gapMs = 0 }: PlcOptions) {
    this.line = line;
    this.requests = requests;
    this.periodMs = periodMs;
    this.timeoutMs = timeoutMs;
    this.gapMs = gapMs;
  }

  /** Goes on from where it was. It runs only while the port is open, so that no timer outlives the port. */
  resume(wire: PlcWire, now: number): void {
    if (this.busy || !wire.running()) return;
    this.busy = true;
    this.askAt(wire, Math.max(this.dueAt, now));
  }

  private askAt(wire: PlcWire, time: number): void {
    this.dueAt = time;
    wire.at(time, () => {
      this.busy = wire.running();
      if (this.busy) this.ask(wire, time);
    });
  }

  private ask(wire: PlcWire, time: number): void {
    if (this.next >= this.requests.length) this.next = 0;
    if (this.next === 0) this.scanBegunAt = time;
    const bytes = this.requests[this.next++];
    if (!bytes) {
      this.goOn(wire, time + this.timeoutMs);
      return;
    }

    const request = new Burst(time, withCrc(bytes), this.line, true);
    this.sent++;
    wire.send(request, (replies) => {
      const giveUpAt = request.end + this.timeoutMs;
      const [reply] = replies.filter(({ start }) => start <= giveUpAt).sort((a, b) => a.start - b.start);
      if (!reply) {
        this.goOn(wire, giveUpAt);
        return;
      }
      wire.at(reply.end, () => {
        if (!reply.collided && hasValidCrc(reply.bytes)) this.answered++;
        this.goOn(wire, reply.end);
      });
    });
  }

  private goOn(wire: PlcWire, freeAt: number): void {
    const soonest = freeAt + Math.max(t35Ms(this.line), this.gapMs);
    const scanDone = this.next >= this.requests.length;
    this.askAt(wire, scanDone ? Math.max(soonest, this.scanBegunAt + this.periodMs) : soonest);
  }
}
