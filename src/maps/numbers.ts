/** Numbers and addresses as they are typed from a manual. */
import type { MistakeCode } from '../model/map-problem';
import type { Numbering, ReadFunction } from '../model/register-map';

export type MapDecimalMark = '.' | ',' | 'unknown' | 'not-a-point';

/** Normalising alone would turn 10² into 102. */
export function plain(text: string): string {
  return text
    .replace(/[⁰¹²³⁴-⁹]/g, '^$&')
    .normalize('NFKC')
    .trim()
    .replace(/[−–]/g, '-');
}

function hexValue(text: string): number | undefined {
  const match = /^(?:0x|&h|16#|[$#])([\da-f]+)$|^([\da-f]+) ?h$/i.exec(text);
  return match ? parseInt(match[1] ?? match[2] ?? '', 16) : undefined;
}

/** 1,234 and 1.234 are a thousand and more in one country, and barely one in the next. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

/** Judges by the numbers that leave no doubt. */
export function decimalMarkIn(texts: readonly string[], semicolons: boolean): MapDecimalMark {
  const clear = texts.map(plain).filter((text) => !EITHER_WAY.test(text));
  const uses = (mark: string): boolean =>
    clear.some((text) => /^[^.,]*([.,])\d[^.,]*$/.exec(text)?.[1] === mark);
  if (uses('.')) return uses(',') ? 'unknown' : '.';
  if (uses(',')) return ',';
  return semicolons ? 'not-a-point' : 'unknown';
}

export function numberIn(typed: string, mark: MapDecimalMark): number | MistakeCode {
  const text = plain(typed);
  const hex = hexValue(text);
  if (hex !== undefined) return Number.isSafeInteger(hex) ? hex : 'number';
  const doubtful = EITHER_WAY.exec(text)?.[1];
  if (doubtful && doubtful !== mark && !(doubtful === '.' && mark === 'unknown')) return 'number-ambiguous';
  const group = doubtful
    ? undefined
    : /^[+-]?[1-9]\d{0,2}([ '’.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/.exec(text)?.[1];
  const digits = (group ? text.replaceAll(group, '') : text).replace(',', '.');
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(digits) ? Number(digits) : NaN;
  return Number.isFinite(value) ? value + 0 : 'number';
}

/** Also `×0.1`, `1/10` and `÷10`. */
export function scaleIn(typed: string, mark: MapDecimalMark): number | MistakeCode {
  const divisor = /^1?\s*[/÷](.+)$/.exec(plain(typed))?.[1];
  const value = numberIn(divisor ?? plain(typed).replace(/^[x×*]\s*/i, ''), mark);
  if (typeof value !== 'number') return value;
  if (value === 0) return 'scale-zero';
  return divisor === undefined ? value : 1 / value;
}

/** A spreadsheet may have grouped a whole number's thousands, or given it zero decimals. 1.000 could be either. */
function wholeDigits(text: string): string | undefined {
  const ungrouped = plain(text).replace(/^([1-9]\d{0,2})(?:[ '’]|[.,](?!000))(\d{3})$/, '$1$2');
  return /^(\d+)(?:[.,]00?)?$/.exec(ungrouped)?.[1];
}

export function wholeIn(text: string): number | undefined {
  const digits = wholeDigits(text);
  return digits === undefined ? undefined : Number(digits);
}

/** 40001 or 30001, and where the row is known to be a coil or a discrete input, 00001 or 10001. */
export function looksLikeReference(text: string, table: ReadFunction | undefined): boolean {
  const first = /^(\d)\d{4,5}$/.exec(wholeDigits(text) ?? '')?.[1] ?? '';
  const implied = FUNCTION_BY_DIGIT[first];
  return implied !== undefined && (implied > 2 || implied === table);
}

/** Manuals pad hexadecimal addresses like this, and the value differs from 10 up. */
export function isZeroPadded(text: string): boolean {
  return /^0+[1-9]\d+$/.test(plain(text));
}

interface WireAddress {
  readonly address: number;
  /** What a reference's first digit stands for. */
  readonly function?: ReadFunction;
}

const FUNCTION_BY_DIGIT: Readonly<Record<string, ReadFunction>> = { 0: 1, 1: 2, 3: 4, 4: 3 };

function reference(text: string, stated: ReadFunction | undefined): WireAddress | MistakeCode {
  const typed = wholeDigits(text.replace(/^([134])[x:]/i, '$1')) ?? '';
  // A spreadsheet drops the zeros in front of a coil's number.
  const digits = stated === 1 ? typed.padStart(5, '0') : typed;
  const code = FUNCTION_BY_DIGIT[digits.charAt(0)];
  const address = Number(digits.slice(1)) - 1;
  const sound = code && (digits.length === 5 || digits.length === 6) && address >= 0;
  return sound ? { address, function: code } : 'address-reference';
}

export function addressIn(
  typed: string,
  numbering: Numbering,
  stated: ReadFunction | undefined,
): WireAddress | MistakeCode {
  const text = plain(typed);
  if (text === '') return 'address-missing';
  if (numbering === '4xxxx' || /^[134]x\d{4,5}$/i.test(text)) return reference(text, stated);
  const number = hexValue(text) ?? wholeIn(text);
  if (number === undefined) return /^[\da-f]{1,4}$/i.test(text) ? 'address-bare-hex' : 'address';
  if (numbering === '0-based') return { address: number };
  return number === 0 ? 'address-zero' : { address: number - 1 };
}

/** How a wire address is written under a numbering. */
export function addressText(address: number, code: ReadFunction, numbering: Numbering): string {
  if (numbering !== '4xxxx') return String(numbering === '1-based' ? address + 1 : address);
  return `${'0143'.charAt(code - 1)}${String(address + 1).padStart(4, '0')}`;
}

export function hexWord(value: number): string {
  return `0x${value.toString(16).toUpperCase().padStart(4, '0')}`;
}
