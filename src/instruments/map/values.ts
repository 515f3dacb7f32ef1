/** Between a map's values and the words on the wire. A coil counts as a word that is 0 or 1. */
import { clamp } from 'es-toolkit';
import { decodeText, shortestFloat32 } from '../../modbus/codec';
import type { NumberLimits } from '../../model/field';
import { rawRange, widthOf, type Coding, type MapRegister, type NamedCode } from '../../model/register-map';

const LARGEST_FLOAT = 3.4e38;
/** The limit of a float setting for which the map gives none. */
const USUAL_FLOAT = 1e9;

function places(value: number): number {
  const [digits = '', exponent] = value.toExponential().split('e');
  return Math.max((digits.split('.')[1]?.length ?? 0) - Number(exponent), 0);
}

/** The decimals that one count makes a difference to. */
export function resolution({ scale, offset }: Coding): number {
  return Math.max(places(scale), places(offset));
}

export function isScaled({ scale, offset }: Coding): boolean {
  return scale !== 1 || offset !== 0;
}

/** Rounded to the decimals that its parts have, so that 743 × 0.01 is 7.43. */
export function scale(coding: Coding, raw: number): number {
  if (!isScaled(coding) || !Number.isFinite(raw)) return raw;
  const decimals = Math.max(places(raw) + places(coding.scale), places(coding.offset));
  const value = raw * coding.scale + coding.offset;
  return Number(Number(value.toFixed(Math.min(decimals, 100))).toPrecision(15)) + 0;
}

export function unscale(coding: Coding, value: number): number {
  return (value - coding.offset) / coding.scale;
}

/** A number keeps every digit of a count up to this. */
function mostExact(coding: Coding): number {
  return isScaled(coding) ? 1e15 - 1 : Number.MAX_SAFE_INTEGER;
}

function writableRange(coding: Coding): number[] {
  if (coding.type.startsWith('float')) return [-LARGEST_FLOAT, LARGEST_FLOAT];
  const most = mostExact(coding);
  return rawRange(coding.type).map((end) => clamp(Number(end), -most, most));
}

/** What the type can hold, narrowed by the map's own limits. */
export function limitsOf(register: MapRegister): NumberLimits {
  const { min, max } = register;
  const widest = register.type.startsWith('float') ? USUAL_FLOAT : Infinity;
  const ends = writableRange(register).map((raw) => scale(register, raw));
  return {
    min: Math.max(Math.min(...ends), min ?? Math.min(-widest, max ?? 0)),
    max: Math.min(Math.max(...ends), max ?? Math.max(widest, min ?? 0)),
  };
}

/** From the order on the wire to the most significant byte first, or back: each swap undoes itself. */
function reordered({ type, order, function: code }: Coding, words: readonly number[]): number[] {
  const swapsBytes = code > 2 && (order === 'BADC' || order === 'DCBA');
  const swapsWords = type !== 'text' && (order === 'CDAB' || order === 'DCBA');
  return (swapsWords ? words.toReversed() : words).map((word) =>
    swapsBytes ? ((word & 0xff) << 8) | (word >>> 8) : word,
  );
}

function viewOf(coding: Coding, words: readonly number[]): DataView {
  const view = new DataView(new ArrayBuffer(2 * widthOf(coding)));
  reordered(coding, words).forEach((word, index) => view.setUint16(2 * index, word));
  return view;
}

function rawValue(coding: Coding, words: readonly number[]): number | bigint {
  const { type, bit = 0 } = coding;
  const view = viewOf(coding, words);
  switch (type) {
    case 'bit':
      return (view.getUint16(0) >>> bit) & 1;
    case 'int16':
      return view.getInt16(0);
    case 'uint32':
      return view.getUint32(0);
    case 'int32':
      return view.getInt32(0);
    case 'float32':
      return view.getFloat32(0);
    case 'uint64':
      return view.getBigUint64(0);
    case 'int64':
      return view.getBigInt64(0);
    case 'float64':
      return view.getFloat64(0);
    default:
      return view.getUint16(0);
  }
}

/** Whether a 64-bit count has more digits than a number keeps. */
export function losesDigits(coding: Coding, words: readonly number[]): boolean {
  const raw = rawValue(coding, words);
  return typeof raw === 'bigint' && Math.abs(Number(raw)) > mostExact(coding);
}

/** An unscaled count that would lose digits, such as a long serial number, comes as text. */
export function decode(coding: Coding, words: readonly number[]): number | string {
  if (coding.type === 'text')
    return decodeText(new Uint8Array(viewOf(coding, words).buffer, 0, coding.length));
  const raw = rawValue(coding, words);
  if (!isScaled(coding) && losesDigits(coding, words)) return String(raw);
  return scale(coding, coding.type === 'float32' ? shortestFloat32(Number(raw)) : Number(raw));
}

/**
 * Beside the map's own codes, the ends of an integer's range, such as 0x8000 and 0xFFFFFFFF, are how instruments say
 * that they have no value. A limit that reaches the value, or a name for it, says otherwise. A bare uint16 may be
 * sixteen flags, all set.
 */
export function isNoValueCode(register: MapRegister, words: readonly number[]): boolean {
  const { type, unit, min, max, noValue, states, bits } = register;
  const exact = rawValue(register, words);
  if (noValue?.includes(String(exact))) return true;
  if (!type.includes('int') || (type === 'uint16' && unit === '' && !isScaled(register))) return false;
  const raw = Number(exact);
  if (raw === 0 || !rawRange(type).includes(BigInt(exact))) return false;
  if (bits ?? states?.some(({ code }) => code === raw)) return false;
  const value = scale(register, raw);
  return raw * register.scale > 0 ? value > (max ?? -Infinity) : value < (min ?? Infinity);
}

/** The state that a value stands for, or its named bits that are set. */
export function codesSetIn({ states = [], bits = [] }: MapRegister, value: number | string): NamedCode[] {
  if (!Number.isInteger(Number(value))) return [];
  const whole = BigInt(value);
  return [
    ...states.filter(({ code }) => BigInt(code) === whole),
    ...bits.filter(({ code }) => ((whole >> BigInt(code)) & 1n) === 1n),
  ];
}

/** Whether the value leaves part of a register to something else. */
export function sharesRegister({ bit, length = 0 }: Coding): boolean {
  return bit !== undefined || length % 2 === 1;
}

/** The words that hold the value. Whatever else is in `present` stays as it is. */
export function encode(coding: Coding, value: number | string, present: readonly number[] = []): number[] {
  const view = viewOf(coding, present);
  const { type, bit = 0, length = 0 } = coding;
  const raw = unscale(coding, Number(value));
  if (type === 'text') {
    for (let index = 0; index < length; index++) view.setUint8(index, String(value).charCodeAt(index) || 0);
  } else if (type === 'bit') view.setUint16(0, (view.getUint16(0) & ~(1 << bit)) | (raw << bit));
  else if (type === 'float32') view.setFloat32(0, raw);
  else if (type === 'float64') view.setFloat64(0, raw);
  else if (type.endsWith('64')) view.setBigUint64(0, BigInt(Math.round(raw)));
  else if (type.endsWith('32')) view.setUint32(0, Math.round(raw));
  else view.setUint16(0, Math.round(raw));
  return reordered(
    coding,
    Array.from({ length: widthOf(coding) }, (_, index) => view.getUint16(2 * index)),
  );
}
