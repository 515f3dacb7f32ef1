import { clamp } from 'es-toolkit';
import type { Clock } from '../../modbus/clock';
import { line } from '../../model/line';
import {
  READ_HOLDING,
  readReply,
  replyFrame,
  within,
  WRITE_REGISTERS,
  writeReply,
  type HeardRequest,
  type Pdu,
} from '../frames';
import { Probe, type ProbeModel, type ProbeOptions } from '../probe';

export interface YosemitechOptions<Key extends string> extends ProbeOptions<Key> {
  /** Twelve characters. The digits after `YL` are the model. */
  readonly serial?: string;
  /** The byte before the serial number: 0 in the manuals, junk on real probes. */
  readonly serialLead?: number;
  /** Major and minor number, as in `1.7` or `2.01`. */
  readonly firmware?: string;
  readonly hardware?: string;
  /** False to begin at power-up, with the warm-up still to come. */
  readonly settled?: boolean;
}

export interface YosemitechModel<Key extends string> extends Pick<ProbeModel<Key>, 'process' | 'scatter'> {
  readonly serial: string;
}

type Version = readonly [major: number, minor: number];

export const START = 0x2500;
export const STOP = 0x2e00;
const VERSIONS = 0x0700;
const SERIAL = 0x0900;
const ADDRESS = 0x3000;
const WIPE = 0x3100;
const WIPE_INTERVAL = 0x3200;

const QUERY_ADDRESS = 255;
const WIPE_MS = 20_000;
/** The share of a warm-up during which it reads zero, and the interval at power-up (both inferred). */
const DARK_SHARE = 0.2;
const DEFAULT_WIPE_MINUTES = 30;

/** What every Yosemitech probe does. It serves whole blocks only, and meets everything else with silence. */
export abstract class YosemitechProbe<Key extends string> extends Probe<Key> {
  serial: string;
  /** Kept, but the simulator wipes only when it is told to. */
  wipeMinutes = DEFAULT_WIPE_MINUTES;
  wipes = 0;
  measuring = false;

  protected readonly firmware: Version;
  private readonly hardware: Version;
  private readonly serialLead: number;
  private warmUp = { from: -Infinity, ms: 1, darkMs: 0 };

  protected constructor(clock: Clock, model: YosemitechModel<Key>, options: YosemitechOptions<Key>) {
    super(clock, { ...model, line: line(9600, '8N2'), turnaroundMs: 20, timeConstantMs: 3000 }, options);
    this.serial = options.serial ?? model.serial;
    this.serialLead = options.serialLead ?? 0x29;
    this.firmware = version(options.firmware ?? '1.7');
    this.hardware = version(options.hardware ?? '1.0');
  }

  powerCycle(): void {
    this.wipeMinutes = DEFAULT_WIPE_MINUTES;
    this.measuring = false;
  }

  /** Also ends a warm-up. It does not start a probe that is stopped. */
  override settle(): void {
    super.settle();
    this.warmUp.from = -Infinity;
    this.measure();
  }

  protected abstract get hasWiper(): boolean;

  /** Takes new values, unless it is stopped. */
  protected abstract measure(): void;

  /** The answer to a read that is the model's own. */
  protected abstract readOwn(request: HeardRequest): Pdu | undefined;

  protected abstract writeOwn(request: HeardRequest): boolean;

  protected warmFor(ms: number, darkMs = DARK_SHARE * ms): void {
    this.warmUp = { from: this.clock.now(), ms, darkMs };
  }

  /** How much of its value it shows: 0 at first, and 1 once it has warmed up. */
  protected get warmth(): number {
    const { from, ms, darkMs } = this.warmUp;
    return clamp((this.clock.now() - from - darkMs) / (ms - darkMs), 0, 1);
  }

  protected listensTo(address: number): boolean {
    return address === this.address || address === QUERY_ADDRESS;
  }

  protected respond(request: HeardRequest): Uint8Array | undefined {
    const { address, fn, start } = request;
    if (address === QUERY_ADDRESS && (fn !== READ_HOLDING || start !== ADDRESS)) return undefined;
    if (fn === WRITE_REGISTERS)
      return replyFrame(address, this.write(request) ? writeReply(request) : undefined);
    return fn === READ_HOLDING ? replyFrame(address, this.read(request)) : undefined;
  }

  private read(request: HeardRequest): Pdu | undefined {
    switch (request.start) {
      case VERSIONS:
        return whole(request, [...this.hardware, ...this.firmware]);
      case SERIAL:
        return whole(request, [
          this.serialLead,
          ...Array.from({ length: 12 }, (_, at) => this.serial.charCodeAt(at) || 0),
          0,
        ]);
      case ADDRESS:
        return whole(request, [this.address, 0]);
      case WIPE_INTERVAL:
        return this.hasWiper ? whole(request, [this.wipeMinutes & 0xff, this.wipeMinutes >> 8]) : undefined;
      default:
        return this.readOwn(request);
    }
  }

  private write(request: HeardRequest): boolean {
    const { start, count, data } = request;
    const [first = 0, second = 0] = data;
    if (start === ADDRESS && count === 1 && within(first, 1, 247)) {
      this.address = first;
    } else if (start === WIPE && count === 0 && this.hasWiper) {
      this.wipes++;
      this.warmFor(WIPE_MS);
    } else if (start === WIPE_INTERVAL && count === 1 && this.hasWiper) {
      this.wipeMinutes = first | (second << 8);
    } else {
      return this.writeOwn(request);
    }
    return true;
  }
}

/** Nothing unless the read is of just this block. */
export function whole(request: HeardRequest, block: readonly number[]): Pdu | undefined {
  return block.length === 2 * request.count ? readReply(request, block) : undefined;
}

function version(text: string): Version {
  const [major = 0, minor = 0] = text.split('.').map(Number);
  return [major, minor];
}

/** Least significant byte first. */
export function floatBytes(values: readonly number[]): number[] {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, index) => view.setFloat32(4 * index, value, true));
  return [...new Uint8Array(view.buffer)];
}

export function floatsOf(bytes: readonly number[]): number[] {
  const view = new DataView(Uint8Array.from(bytes).buffer);
  return Array.from({ length: bytes.length / 4 }, (_, index) => view.getFloat32(4 * index, true));
}
