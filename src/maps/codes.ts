/** A register's no-value codes, and the names of its states and bits. */
import { rawRange, widthOf, type NamedCode, type ValueType } from '../model/register-map';
import { MAX_NAMES_LENGTH } from './limits';
import { numberIn, plain } from './numbers';

const MAX_CODE_NAME = 80;

function wholeCode(text: string): bigint | undefined {
  const hex = /^0x([\da-f]{1,16})$|^([\da-f]{1,16})h$/i.exec(text);
  if (hex) return BigInt(`0x${hex[1] ?? hex[2] ?? ''}`);
  return /^[+-]?\d{1,20}$/.test(text) ? BigInt(text) : undefined;
}

/** As the type reads those bits: for an int16, 0x8000 and 32768 are both −32768. */
function integerCode(text: string, type: ValueType): bigint | undefined {
  const code = wholeCode(text);
  const bits = 16 * widthOf({ type });
  if (code === undefined || code >= 2n ** BigInt(bits) || code < -(2n ** BigInt(bits - 1))) return undefined;
  return type.startsWith('int') ? BigInt.asIntN(bits, code) : BigInt.asUintN(bits, code);
}

/** In hexadecimal, it gives the float's bits. */
function floatCode(text: string, type: ValueType): number | undefined {
  if (/^nan$/i.test(text)) return NaN;
  if (!/^0x|h$/i.test(text)) {
    const value = numberIn(text, '.');
    if (typeof value !== 'number') return undefined;
    return type === 'float32' ? Math.fround(value) : value;
  }
  const bits = integerCode(text, type);
  if (bits === undefined) return undefined;
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, bits);
  return type === 'float32' ? view.getFloat32(4) : view.getFloat64(0);
}

/** Raw values, written out in decimal. Undefined if the type cannot hold one, or a comma may be a decimal mark. */
export function noValueCodesIn(typed: string, type: ValueType): string[] | undefined {
  if (type === 'bit' || type === 'text' || /\d,\d{1,3}(?!\w)/.test(typed)) return undefined;
  const codes = plain(typed)
    .split(/[\s,;/|、]+/)
    .filter((text) => text !== '' && !/^(or|или|或)$/i.test(text))
    .map((text) => (type.startsWith('float') ? floatCode : integerCode)(text, type));
  return codes.length === 0 || codes.includes(undefined) ? undefined : codes.map(String);
}

const CODE = String.raw`(?:bit ?|b|бит ?|位)?(0x[\da-f]+|\d[\da-f]*h|-?\d+)`;
const PAIR = new RegExp(String.raw`^${CODE} ?(?:[=:：]|[-–—](?! ?\d+$)) ?(.+)$`, 'iu');

/** Without semicolons, a pair ends where a code with the first pair's sign begins. */
function piecesOf(text: string): string[] {
  const listed = text.split(/[;；\n]/).filter((piece) => piece.trim() !== '');
  const sign = /[=:：]/.exec(text)?.[0] ?? '[-–—]';
  if (listed.length > 1) return listed;
  const starts = new RegExp(String.raw`(?<=^|[\s,，、|/(])${CODE} ?${sign}`, 'giu');
  const cuts = [0, ...[...text.matchAll(starts)].map(({ index }) => index).filter(Boolean)];
  return cuts.map((from, at) => text.slice(from, cuts[at + 1]));
}

/** `0=Off; 1=On`, `0: Off, 1: On` or `Bit0 - Low`. Undefined if the text is anything else. */
function pairsIn(typed: string): (readonly [code: string, name: string])[] | undefined {
  const text = typed.replace(/[{}"]|\p{Cf}/gu, '').replace(/(?:(?!\n)[\s\p{Cc}])+/gu, ' ');
  const pairs = piecesOf(text.trim()).map((piece) => {
    const [, code = '', rest = ''] = PAIR.exec(piece.trim()) ?? [];
    const name = rest.slice(0, MAX_CODE_NAME).replace(/[=;；]/g, ' ');
    return [
      code,
      name
        .replace(/[\s,，、|/]+$/, '')
        .trim()
        .replace(/ +/g, ' '),
    ] as const;
  });
  return pairs.every(([, name]) => name !== '') ? pairs : undefined;
}

export function namesText(names: readonly NamedCode[]): string {
  return names.map(({ code, name }) => `${code}=${name}`).join('; ');
}

/** Undefined if a code comes twice, or is not one of the type's values or bits. */
export function namesIn(typed: string, of: 'states' | 'bits', type: ValueType): NamedCode[] | undefined {
  const [least, most] = of === 'bits' ? [0, 16 * widthOf({ type }) - 1] : rawRange(type).map(Number);
  const names = (pairsIn(typed) ?? []).map(([code, name]) => ({
    code: Number(of === 'bits' ? wholeCode(code) : integerCode(code, type)),
    name,
  }));
  const sound =
    names.length > 0 &&
    names.every(({ code }) => Number.isSafeInteger(code) && code >= (least ?? 0) && code <= (most ?? 0)) &&
    new Set(names.map(({ code }) => code)).size === names.length &&
    namesText(names).length <= MAX_NAMES_LENGTH;
  return sound ? names : undefined;
}
