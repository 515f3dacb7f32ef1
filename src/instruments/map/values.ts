/** Between a map's values and the words on the wire. A coil counts as a word that is 0 or 1. */
import { decodeText, shortestFloat32 } from '../../modbus/codec';
import type { NumberLimits } from '../../model/field';
import { widthOf, type Coding, type MapRegister } from '../../model/register-map';

const LARGEST_FLOAT = 3.4e38;
/** The limit of a float setting for which the map gives none. */
const USUAL_FLOAT = 1e9;

const RAW_RANGE = {
  uint16: [0, 0xffff],
  int16: [-0x8000, 0x7fff],
  uint32: [0, 0xffffffff],
  int32: [-0x80000000, 0x7fffffff],
  float32: [-LARGEST_FLOAT, LARGEST_FLOAT],
  bit: [0, 1],
  text: [0, 0],
} as const;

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

/** What the type can hold, narrowed by the map's own limits. */
export function limitsOf(register: MapRegister): NumberLimits {
  const { min, max } = register;
  const widest = register.type === 'float32' ? USUAL_FLOAT : Infinity;
  const ends = RAW_RANGE[register.type].map((raw) => scale(register, raw));
  return {
    min: Math.max(Math.min(...ends), min ?? Math.min(-widest, max ?? 0)),
    max: Math.min(Math.max(...ends), max ?? Math.max(widest, min ?? 0)),
  };
}

/** From the order on the wire to the most significant byte first, or back: each swap undoes itself. */
function reordered({ type, order, function: code }: Coding, words: readonly number[]): number[] {
  const swapsBytes = code > 2 && (order === 'BADC' || order === 'DCBA');
  const swapsWords = type.endsWith('32') && (order === 'CDAB' || order === 'DCBA');
  return (swapsWords ? words.toReversed() : words).map((word) =>
    swapsBytes ? ((word & 0xff) << 8) | (word >>> 8) : word,
  );
}

function viewOf(coding: Coding, words: readonly number[]): DataView {
  const view = new DataView(new ArrayBuffer(2 * widthOf(coding)));
  reordered(coding, words).forEach((word, index) => view.setUint16(2 * index, word));
  return view;
}

function rawNumber({ type, bit = 0 }: Coding, view: DataView): number {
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
      return shortestFloat32(view.getFloat32(0));
    default:
      return view.getUint16(0);
  }
}

export function decode(coding: Coding, words: readonly number[]): number | string {
  const view = viewOf(coding, words);
  if (coding.type === 'text') return decodeText(new Uint8Array(view.buffer, 0, coding.length));
  return scale(coding, rawNumber(coding, view));
}

/**
 * The ends of an integer's range, such as 0x8000 and 0xFFFFFFFF, are how instruments say that they have no value.
 * A limit in the map that reaches the value says otherwise. A bare uint16 may be sixteen flags, all set.
 */
export function isNoValueCode(register: MapRegister, words: readonly number[]): boolean {
  const { type, unit, min, max } = register;
  if (!type.includes('int') || (type === 'uint16' && unit === '' && !isScaled(register))) return false;
  const raw = rawNumber(register, viewOf(register, words));
  if (raw === 0 || !RAW_RANGE[type].some((end) => end === raw)) return false;
  const value = scale(register, raw);
  return raw * register.scale > 0 ? value > (max ?? -Infinity) : value < (min ?? Infinity);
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
  else if (type.endsWith('32')) view.setUint32(0, Math.round(raw));
  else view.setUint16(0, Math.round(raw));
  return reordered(
    coding,
    Array.from({ length: widthOf(coding) }, (_, index) => view.getUint16(2 * index)),
  );
}
