import {
  exceptionReply,
  READ_HOLDING,
  readReply,
  signed,
  toBytes,
  toWords,
  within,
  WRITE_REGISTER,
  WRITE_REGISTERS,
  writeReply,
  type Pdu,
  type ExceptionCode,
  type HeardRequest,
} from '../frames';

/** The maker's own meanings: an unknown register is 01, not the standard's 02. */
const UNSUPPORTED = 1;
const NOT_WRITABLE = 2;
const OUT_OF_RANGE = 3;

/** Values that are written are signed. */
export interface Register {
  readonly read?: () => number;
  /** Whether it can be written in the probe's present state. */
  readonly available?: () => boolean;
  readonly accepts?: (value: number) => boolean;
  readonly write?: (value: number) => unknown;
}

export type ServedRegisters = Readonly<Record<number, Register>>;

/** Answers a request from the table. Writes that are not kept are answered all the same. */
export function serve(registers: ServedRegisters, request: HeardRequest, keepsWrites: boolean): Pdu {
  const { fn, start, count } = request;
  if (fn !== READ_HOLDING && fn !== WRITE_REGISTER && fn !== WRITE_REGISTERS) {
    return exceptionReply(request, UNSUPPORTED);
  }
  if (!within(count, 1, 125)) return exceptionReply(request, OUT_OF_RANGE);

  const span = Array.from({ length: count }, (_, index) => registers[start + index]);
  if (fn === READ_HOLDING) {
    const words = span.map((register) => register?.read?.());
    return words.every((word) => word !== undefined)
      ? readReply(request, toBytes(words))
      : exceptionReply(request, UNSUPPORTED);
  }

  const values = toWords(request.data).map(signed);
  const refusal = values.map((value, index) => refuse(span[index], value)).find(Boolean);
  if (refusal) return exceptionReply(request, refusal);
  if (keepsWrites) values.forEach((value, index) => span[index]?.write?.(value));
  return writeReply(request);
}

function refuse(register: Register | undefined, value: number): ExceptionCode | undefined {
  if (!register || register.available?.() === false) return UNSUPPORTED;
  if (!register.accepts) return NOT_WRITABLE;
  return register.accepts(value) ? undefined : OUT_OF_RANGE;
}
