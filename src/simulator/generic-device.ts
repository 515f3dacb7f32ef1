import type { Clock } from '../modbus/clock';
import { line, type LineSettings } from '../model/line';
import {
  exceptionReply,
  flags,
  ILLEGAL_ADDRESS,
  ILLEGAL_FUNCTION,
  ILLEGAL_VALUE,
  isWrite,
  parseRequest,
  readReply,
  replyFrame,
  toBytes,
  toWords,
  within,
  writeReply,
  type Pdu,
  type ExceptionCode,
  type HeardRequest,
} from './frames';
import type { InstrumentOptions, SimulatedInstrument } from './instrument';

/** Values by wire address. An array will do for a table that starts at 0. */
export type ByAddress<Value> = Record<number, Value>;

/** `no-code` is a refusal that lacks its exception code. */
type Unknown = 'exception' | 'silence' | 'no-code';

export interface GenericDeviceOptions extends InstrumentOptions {
  readonly coils?: ByAddress<boolean>;
  readonly discreteInputs?: ByAddress<boolean>;
  readonly holding?: ByAddress<number>;
  readonly input?: ByAddress<number>;
  /** What a request gets that the device cannot serve. */
  readonly unknown?: Unknown;
  /** The most registers that it serves in one read. */
  readonly longestRead?: number;
}

const BROADCAST = 0;
const COIL_ON = 0xff00;

/** A device that is none of the five: four plain tables, by default served by the letter of the standard. */
export class GenericDevice implements SimulatedInstrument {
  address: number;
  line: LineSettings;
  turnaroundMs: number;
  coils: ByAddress<boolean>;
  discreteInputs: ByAddress<boolean>;
  holding: ByAddress<number>;
  input: ByAddress<number>;
  unknown: Unknown;
  longestRead: number;

  /** It has no use for the clock, and takes one so that every simulator is built the same way. */
  constructor(_clock: Clock, options: GenericDeviceOptions = {}) {
    this.address = options.address ?? 1;
    this.line = options.line ?? line(9600, '8N1');
    this.turnaroundMs = options.turnaroundMs ?? 5;
    this.coils = { ...options.coils };
    this.discreteInputs = { ...options.discreteInputs };
    this.holding = { ...options.holding };
    this.input = { ...options.input };
    this.unknown = options.unknown ?? 'exception';
    this.longestRead = options.longestRead ?? 125;
  }

  receive(frame: Uint8Array): Uint8Array | undefined {
    const request = frame[0] === this.address || frame[0] === BROADCAST ? parseRequest(frame) : undefined;
    if (!request) return undefined;
    if (request.address === BROADCAST) {
      if (isWrite(request.fn)) this.serve(request);
      return undefined;
    }

    const outcome = this.serve(request);
    if (typeof outcome !== 'number') return replyFrame(request.address, outcome);
    if (this.unknown === 'silence') return undefined;
    const refusal = exceptionReply(request, outcome);
    return replyFrame(request.address, this.unknown === 'no-code' ? refusal.slice(0, 1) : refusal);
  }

  private serve(request: HeardRequest): Pdu | ExceptionCode {
    const words = toWords(request.data);
    switch (request.fn) {
      case 1:
        return read(request, this.coils, 2000, packBits);
      case 2:
        return read(request, this.discreteInputs, 2000, packBits);
      case 3:
        return read(request, this.holding, this.longestRead, toBytes);
      case 4:
        return read(request, this.input, this.longestRead, toBytes);
      case 5:
        if (words[0] !== COIL_ON && words[0] !== 0) return ILLEGAL_VALUE;
        return write(request, this.coils, 1, [words[0] === COIL_ON]);
      case 15:
        return write(request, this.coils, 1968, unpackBits(request));
      case 6:
      case 16:
        return write(request, this.holding, 123, words);
      default:
        return ILLEGAL_FUNCTION;
    }
  }
}

function lookUp<Value>(
  { start, count }: HeardRequest,
  table: ByAddress<Value>,
  maxCount: number,
): Value[] | ExceptionCode {
  if (!within(count, 1, maxCount)) return ILLEGAL_VALUE;
  const values = Array.from({ length: count }, (_, index) => table[start + index]);
  return values.every((value) => value !== undefined) ? values : ILLEGAL_ADDRESS;
}

function read<Value>(
  request: HeardRequest,
  table: ByAddress<Value>,
  maxCount: number,
  encode: (values: Value[]) => number[],
): Pdu | ExceptionCode {
  const values = lookUp(request, table, maxCount);
  return typeof values === 'number' ? values : readReply(request, encode(values));
}

function write<Value>(
  request: HeardRequest,
  table: ByAddress<Value>,
  maxCount: number,
  values: Value[],
): Pdu | ExceptionCode {
  const present = lookUp(request, table, maxCount);
  if (typeof present === 'number') return present;
  values.forEach((value, index) => (table[request.start + index] = value));
  return writeReply(request);
}

function packBits(bits: readonly boolean[]): number[] {
  return Array.from({ length: Math.ceil(bits.length / 8) }, (_, at) =>
    flags(...bits.slice(8 * at, 8 * at + 8)),
  );
}

function unpackBits({ count, data }: HeardRequest): boolean[] {
  return Array.from({ length: count }, (_, bit) => (((data[bit >> 3] ?? 0) >> (bit & 7)) & 1) === 1);
}
