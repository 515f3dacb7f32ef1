import { asAscii } from './fields';
import { fail, ok, type Result } from '../model/problem';
import { FUNCTIONS, type FunctionCode, isBits } from '../model/console';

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
