import { clamp } from 'es-toolkit';
import { hasValidCrc, withCrc } from '../modbus/crc';

export const READ_HOLDING = 3;
export const READ_INPUT = 4;
export const WRITE_REGISTER = 6;
export const WRITE_REGISTERS = 16;

export const ILLEGAL_FUNCTION = 1;
export const ILLEGAL_ADDRESS = 2;
export const ILLEGAL_VALUE = 3;
export const DEVICE_FAILURE = 4;
export const ACKNOWLEDGE = 5;
export const BUSY = 6;

/** An exception code. */
export type ExceptionCode = 1 | 2 | 3 | 4 | 5 | 6;

export interface HeardRequest {
  readonly address: number;
  readonly fn: number;
  readonly start: number;
  /** Registers or bits; 1 for the two functions that write a single one. */
  readonly count: number;
  /** The bytes to be written. */
  readonly data: readonly number[];
}

/** A reply without its address and CRC. */
export type Pdu = readonly number[];

/** Gives nothing for a frame that a receiver would drop: a bad CRC, or a length that does not fit. */
export function parseRequest(frame: Uint8Array): HeardRequest | undefined {
  if (!hasValidCrc(frame)) return undefined;
  const [address = 0, fn = 0, ...body] = frame.subarray(0, -2);
  const [start = 0, count = 0] = toWords(body.slice(0, 4));
  if (fn === 0 || fn >= 0x80) return undefined;
  if (fn <= 6 && body.length !== 4) return undefined;
  if (fn === 5 || fn === 6) return { address, fn, start, count: 1, data: body.slice(2) };
  if (fn !== 15 && fn !== 16) return { address, fn, start, count, data: [] };

  const size = fn === 15 ? Math.ceil(count / 8) : 2 * count;
  if (body[4] !== size || body.length !== 5 + size) return undefined;
  return { address, fn, start, count, data: body.slice(5) };
}

export function isWrite(fn: number): boolean {
  return fn === 5 || fn === 6 || fn === 15 || fn === 16;
}

export function toWords(bytes: readonly number[]): number[] {
  const words: number[] = [];
  for (let at = 0; at < bytes.length; at += 2) words.push(((bytes[at] ?? 0) << 8) | (bytes[at + 1] ?? 0));
  return words;
}

export function toBytes(words: readonly number[]): number[] {
  const bytes: number[] = [];
  for (const word of words) bytes.push((word >> 8) & 0xff, word & 0xff);
  return bytes;
}

export function signed(word: number): number {
  return (word << 16) >> 16;
}

/** Rounds to a signed register, stopping at its ends as a converter does. */
export function int16(value: number): number {
  return clamp(Math.round(value), -0x8000, 0x7fff) & 0xffff;
}

/** A status word from its bits, the lowest first. */
export function flags(...bits: readonly boolean[]): number {
  return bits.reduce((word, bit, number) => (bit ? word + 2 ** number : word), 0);
}

export function within(value: number, min: number, max: number): boolean {
  return value >= min && value <= max;
}

export function readReply({ fn }: HeardRequest, bytes: readonly number[]): Pdu {
  return [fn, bytes.length, ...bytes];
}

export function writeReply({ fn, start, count, data }: HeardRequest): Pdu {
  return [fn, ...toBytes([start]), ...(fn === 5 || fn === 6 ? data : toBytes([count]))];
}

export function exceptionReply({ fn }: HeardRequest, code: ExceptionCode): Pdu {
  return [fn | 0x80, code];
}

export function replyFrame(address: number, pdu: Pdu | undefined): Uint8Array | undefined {
  return pdu && withCrc([address, ...pdu]);
}
