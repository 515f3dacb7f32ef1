import type { Clock } from '../modbus/clock';
import { line } from '../model/line';
import {
  int16,
  READ_HOLDING,
  readReply,
  replyFrame,
  toBytes,
  toWords,
  within,
  WRITE_REGISTER,
  writeReply,
  type Pdu,
  type HeardRequest,
} from './frames';
import type { SimulatedModel } from './model';
import { Probe, type ProbeModel, type ProbeOptions } from './probe';

interface Ccy30Options extends ProbeOptions<'pressure'> {
  /** The nameplate range, in pascals. */
  readonly range?: readonly [low: number, high: number];
  /** The count at the top of the range. */
  readonly fullScale?: number;
}

const MODEL: ProbeModel<'pressure'> = {
  line: line(9600, '8N1'),
  turnaroundMs: 10,
  timeConstantMs: 50,
  process: { pressure: 342 },
  scatter: { pressure: 0.6 },
};

const COUNTS = 0x0000;
const ADDRESS = 0x000f;
const QUERY_ADDRESS = 255;

/**
 * The CCY30 differential pressure transmitter. Pressure and `error.offset` are in pascals.
 * Its manual has no exceptions, so whatever it does not list meets silence (inferred).
 */
export class Ccy30 extends Probe<'pressure'> {
  readonly range: readonly [low: number, high: number];
  readonly fullScale: number;

  constructor(clock: Clock, options: Ccy30Options = {}) {
    super(clock, MODEL, options);
    this.range = options.range ?? [0, 1000];
    this.fullScale = options.fullScale ?? 2000;
  }

  protected listensTo(address: number): boolean {
    return address === this.address || address === QUERY_ADDRESS;
  }

  protected respond(request: HeardRequest): Uint8Array | undefined {
    const isQuery = request.fn === READ_HOLDING && request.start === ADDRESS;
    if (request.count !== 1 || (request.address === QUERY_ADDRESS && !isQuery)) return undefined;
    return replyFrame(
      request.address,
      request.fn === READ_HOLDING ? this.read(request) : this.write(request),
    );
  }

  private read(request: HeardRequest): Pdu | undefined {
    if (request.start === COUNTS) return readReply(request, toBytes([this.counts()]));
    if (request.start === ADDRESS) return readReply(request, toBytes([this.address]));
    return undefined;
  }

  private write(request: HeardRequest): Pdu | undefined {
    const [address = 0] = toWords(request.data);
    if (request.fn !== WRITE_REGISTER || request.start !== ADDRESS || !within(address, 1, 254)) {
      return undefined;
    }
    this.address = address;
    return writeReply(request);
  }

  /** Under-range goes negative (inferred). */
  private counts(): number {
    const [low, high] = this.range;
    const pressure = this.error.slope * this.sense('pressure') + this.error.offset;
    return int16((this.fullScale * (pressure - low)) / (high - low));
  }
}

const DEMO_RANGE_PA = 1000;

export const CCY30: SimulatedModel<'pressure', Ccy30Options, Ccy30> = {
  build: (clock, options) => new Ccy30(clock, options),
  inRiver: {
    range: [0, DEMO_RANGE_PA],
    process: { pressure: 342 },
    wander: { pressure: 18 },
    error: { slope: 1.008, offset: 6 },
  },
  inStandard: ({ share = 0 }) => ({ pressure: DEMO_RANGE_PA * share }),
};
