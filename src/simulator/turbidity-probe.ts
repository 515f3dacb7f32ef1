import type { Clock } from '../modbus/clock';
import { line } from '../model/line';
import {
  READ_HOLDING,
  readReply,
  replyFrame,
  within,
  WRITE_REGISTERS,
  writeReply,
  type Pdu,
  type HeardRequest,
} from './frames';
import { RIVER_CELSIUS, STANDARD_CELSIUS, type SimulatedModel } from './model';
import { Probe, type ProbeModel, type ProbeOptions } from './probe';

type Quantity = 'turbidity' | 'temperature';

export interface TurbidityProbeOptions extends ProbeOptions<Quantity> {
  /** Twelve characters. The digits after `YL` are the model: 10 turbidity, 29 with wiper, 09 conductivity. */
  readonly serial?: string;
  /** The byte before the serial number: 0 in the manual, junk on real probes. */
  readonly serialLead?: number;
  /** Major and minor number, as in `1.7` or `2.01`. Before 1.7 it measures only after a start. */
  readonly firmware?: string;
  readonly hardware?: string;
  /** False to begin at power-up, with the warm-up still to come. */
  readonly settled?: boolean;
}

type Version = readonly [major: number, minor: number];

const MODEL: ProbeModel<Quantity> = {
  line: line(9600, '8N2'),
  turnaroundMs: 20,
  timeConstantMs: 3000,
  process: { turbidity: 17.625, temperature: 17.625 },
  scatter: { turbidity: 0.04, temperature: 0.01 },
};

const VERSIONS = 0x0700;
const SERIAL = 0x0900;
const K_AND_B = 0x1100;
const START = 0x2500;
const VALUES = 0x2600;
const STOP = 0x2e00;
const ADDRESS = 0x3000;
const WIPE = 0x3100;
const WIPE_INTERVAL = 0x3200;

const QUERY_ADDRESS = 255;
const WARM_UP_MS = 22_000;
const WIPER_WARM_UP_MS = 48_000;
const WIPE_MS = 20_000;
/** The share of a warm-up during which it reads zero, and the interval at power-up (both inferred). */
const DARK_SHARE = 0.2;
const DEFAULT_WIPE_MINUTES = 30;

/**
 * A Yosemitech turbidity probe, or a relative with the same registers. `error.offset` is in NTU.
 * It serves whole blocks only, and meets everything else with silence.
 */
export class TurbidityProbe extends Probe<Quantity> {
  serial: string;
  k = 1;
  b = 0;
  /** Kept, but the simulator wipes only when it is told to. */
  wipeMinutes = DEFAULT_WIPE_MINUTES;
  wipes = 0;
  measuring = false;
  faults = {
    /** Stops the measurement on the model with a wiper. */
    wiper: false,
  };

  private readonly serialLead: number;
  private readonly firmware: Version;
  private readonly hardware: Version;
  private warmUp = { from: -Infinity, ms: 1 };
  /** It goes on sending its last values while it is not measuring (inferred). */
  private values = [0, 0];

  constructor(clock: Clock, options: TurbidityProbeOptions = {}) {
    super(clock, MODEL, options);
    this.serial = options.serial ?? 'YL1014010022';
    this.serialLead = options.serialLead ?? 0x29;
    this.firmware = version(options.firmware ?? '1.7');
    this.hardware = version(options.hardware ?? '1.0');
    this.powerCycle();
    if (options.settled ?? true) this.settle();
  }

  powerCycle(): void {
    this.wipeMinutes = DEFAULT_WIPE_MINUTES;
    this.values = [0, 0];
    this.measuring = false;
    if (!this.needsStart) this.start();
  }

  /** Also ends a warm-up. It does not start a probe that is stopped. */
  override settle(): void {
    super.settle();
    this.warmUp.from = -Infinity;
    this.measure();
  }

  protected listensTo(address: number): boolean {
    return address === this.address || address === QUERY_ADDRESS;
  }

  protected respond(request: HeardRequest): Uint8Array | undefined {
    const { address, fn, start } = request;
    if (address === QUERY_ADDRESS && (fn !== READ_HOLDING || start !== ADDRESS)) return undefined;
    if (fn === WRITE_REGISTERS)
      return replyFrame(address, this.write(request) ? writeReply(request) : undefined);
    if (fn !== READ_HOLDING) return undefined;
    if (start === START || start === STOP) return replyFrame(address, this.startOrStop(request));

    const block = this.block(request);
    return block?.length === 2 * request.count ? replyFrame(address, readReply(request, block)) : undefined;
  }

  private get hasWiper(): boolean {
    return this.serial.startsWith('YL29');
  }

  private get needsStart(): boolean {
    const [major, minor] = this.firmware;
    return major < 1 || (major === 1 && minor < 7);
  }

  private block({ start, count }: HeardRequest): readonly number[] | undefined {
    switch (start) {
      case VERSIONS:
        return [...this.hardware, ...this.firmware];
      case SERIAL:
        return [
          this.serialLead,
          ...Array.from({ length: 12 }, (_, at) => this.serial.charCodeAt(at) || 0),
          0,
        ];
      case K_AND_B:
        return floatBytes([this.k, this.b]);
      case VALUES: {
        this.measure();
        const wiperFlag = this.hasWiper && count === 5 ? [this.faults.wiper ? 0xff : 0, 0] : [];
        return [...floatBytes(this.values), ...wiperFlag];
      }
      case ADDRESS:
        return [this.address, 0];
      case WIPE_INTERVAL:
        return this.hasWiper ? [this.wipeMinutes & 0xff, this.wipeMinutes >> 8] : undefined;
      default:
        return undefined;
    }
  }

  private write({ start, count, data }: HeardRequest): boolean {
    const [first = 0, second = 0] = data;
    if (start === K_AND_B && count === 4) {
      const view = new DataView(Uint8Array.from(data).buffer);
      this.k = view.getFloat32(0, true);
      this.b = view.getFloat32(4, true);
    } else if (start === ADDRESS && count === 1 && within(first, 1, 247)) {
      this.address = first;
    } else if (start === WIPE && count === 0 && this.hasWiper) {
      this.wipes++;
      this.warmUp = { from: this.clock.now(), ms: WIPE_MS };
    } else if (start === WIPE_INTERVAL && count === 1 && this.hasWiper) {
      this.wipeMinutes = first | (second << 8);
    } else {
      return false;
    }
    return true;
  }

  /** Both are reads, answered with a byte count of 0. Newer firmware adds two bytes all the same. */
  private startOrStop({ start, count }: HeardRequest): Pdu | undefined {
    if (count !== (this.needsStart ? 0 : 1)) return undefined;
    if (start === START) {
      this.start();
    } else {
      this.measure();
      this.measuring = false;
    }
    return this.needsStart ? [READ_HOLDING, 0] : [READ_HOLDING, 0, 0, 0];
  }

  private start(): void {
    if (this.measuring) return;
    this.measuring = true;
    this.warmUp = { from: this.clock.now(), ms: this.hasWiper ? WIPER_WARM_UP_MS : WARM_UP_MS };
  }

  private measure(): void {
    if (!this.measuring || (this.hasWiper && this.faults.wiper)) return;
    const progress = (this.clock.now() - this.warmUp.from) / this.warmUp.ms;
    const share = Math.min(Math.max((progress - DARK_SHARE) / (1 - DARK_SHARE), 0), 1);
    const raw = this.error.slope * this.sense('turbidity') + this.error.offset;
    this.values = [this.sense('temperature'), share && share * (this.k * raw + this.b)];
  }
}

function version(text: string): Version {
  const [major = 0, minor = 0] = text.split('.').map(Number);
  return [major, minor];
}

/** Least significant byte first. */
function floatBytes(values: readonly number[]): number[] {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, index) => view.setFloat32(4 * index, value, true));
  return [...new Uint8Array(view.buffer)];
}

export const TURBIDITY_PROBE: SimulatedModel<Quantity, TurbidityProbeOptions, TurbidityProbe> = {
  build: (clock, options) => new TurbidityProbe(clock, options),
  inRiver: {
    firmware: '2.01',
    process: { turbidity: 12.6, temperature: RIVER_CELSIUS },
    wander: { turbidity: 1.4, temperature: 0.25 },
    error: { slope: 1.06, offset: 0.6 },
  },
  inStandard: ({ nominal = 0 }) => ({ turbidity: nominal, temperature: STANDARD_CELSIUS }),
};
