/** The register console's requests, as the user types them and as they are sent. */
import { asAscii } from './field';
import type { Instrument } from './instrument';
import type { Place } from './line';
import type { Taken } from './move';
import { fail, ok, type Problem, type Result } from './problem';

/** By function code: the most that one frame can carry. */
export const FUNCTIONS = { 1: 2000, 2: 2000, 3: 125, 4: 125, 5: 1, 6: 1, 15: 1968, 16: 123 } as const;

export type FunctionCode = keyof typeof FUNCTIONS;

/** Each is obeyed by every instrument of some make. */
export const BROADCASTS: readonly number[] = [0, 127, 255];

export const isWrite = (code: number): boolean => code >= 5;
export const isBits = (code: number): boolean => [1, 2, 5, 15].includes(code);

export interface ConsoleRequest extends Place {
  readonly code: FunctionCode;
  /** The wire address. */
  readonly start: number;
  readonly count: number;
  /** For a write. */
  readonly values: readonly number[];
}

/** One register or bit, in every form that it could have. */
export interface ConsoleRow {
  readonly address: number;
  readonly unsigned: number;
  readonly signed: number;
  readonly text: string;
  /** With the next register, by byte order. */
  readonly floats?: Readonly<Record<string, number>>;
}

export interface ConsoleOutcome {
  readonly time: number;
  /** What was read, or read back. */
  readonly rows: readonly ConsoleRow[];
  /** For a write. */
  readonly written?: 'verified' | 'mismatch' | 'unverified' | 'not-applied' | 'unknown';
  readonly problem?: Problem;
  /** The instruments that the write has moved, and whose entries have followed. */
  readonly moved?: readonly { readonly name: string; readonly to: Place }[];
  /** An instrument on the bench has stopped answering. */
  readonly silent?: boolean;
}

/** What a write would do to one instrument on the bench. */
export interface ConsoleEffect {
  readonly instrument: Instrument;
  readonly endsCalibration: boolean;
  /** Where it would listen afterwards, if that is elsewhere. */
  readonly to?: Place;
  readonly taken?: Taken;
  /** It is given an address or line settings that its model cannot have. */
  readonly strands?: boolean;
}

/** Decimal, or hex as 0x2A or 2Ah. */
export function parseInteger(typed: string): number {
  const text = asAscii(typed).trim();
  if (/^[+-]?\d+$/.test(text)) return Number(text);
  const digits = /^(?:0x([\da-f]+)|([\da-f]+)h)$/i.exec(text);
  return digits ? parseInt(digits[1] ?? digits[2] ?? '', 16) : NaN;
}

export function parseStart(typed: string, firstNumber: 0 | 1): Result<number> {
  const start = parseInteger(typed) - firstNumber;
  return start >= 0 && start <= 0xffff
    ? ok(start)
    : fail({ code: 'console-start', min: firstNumber, max: 0xffff + firstNumber });
}

/** A comma separates values only before a space: 2,5 is far likelier to be a fraction, which is refused. */
export function parseValues(typed: string, code: FunctionCode): Result<number[]> {
  const texts = asAscii(typed)
    .split(/,\s+|[\s;]+/)
    .filter(Boolean);
  const max = FUNCTIONS[code];
  if (texts.length < 1 || texts.length > max) return fail({ code: 'console-value-count', count: max });
  const [least, most] = isBits(code) ? [0, 1] : [-0x8000, 0xffff];
  const text = texts.find((each) => !(parseInteger(each) >= least && parseInteger(each) <= most));
  if (text !== undefined)
    return fail({ code: isBits(code) ? 'console-bit' : 'console-value', text: text.slice(0, 20) });
  return ok(texts.map((each) => parseInteger(each) & 0xffff));
}

export function checkSpan(start: number, count: number): Result<unknown> {
  return start + count <= 0x10000 ? ok(undefined) : fail({ code: 'console-past-end' });
}
