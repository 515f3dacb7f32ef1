import type { Chunk, ChunkHeader } from '../schema';
import { emptyArrays, toPoints, type PointArrays } from './point-arrays';
import { qualityCode, type Point } from './points';

/**
 * At 13 bytes a reading, the worst case, a chunk stays under 64 KiB. Chrome keeps larger values in files
 * of their own, which disk cleaners have deleted.
 */
export const CHUNK_READINGS = 4096;

/** The largest time offset: 49.7 days. */
export const CHUNK_SPAN_MS = 0xffff_ffff;

const QUALITY_SHIFT = 5;
const DECIMALS_MASK = 0b11111;
export const DOUBLE = DECIMALS_MASK;

/** Up to 1e22 these are exact doubles, so dividing by one rounds just as parsing the decimal would. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const double = new DataView(new ArrayBuffer(8));

/** The points must be in time order, and within a chunk's count and span. */
export function encodeChunk(points: readonly Point[]): Chunk {
  const first = points[0]?.time ?? 0;
  const offsets = new Uint32Array(points.length);
  const digits = new Int32Array(points.length);
  const flags = new Uint8Array(points.length);
  const lowWords: number[] = [];
  points.forEach(({ time, value, quality }, i) => {
    const decimals = decimalsOf(value);
    offsets[i] = time - first;
    flags[i] = (qualityCode(quality) << QUALITY_SHIFT) | decimals;
    if (decimals === DOUBLE) {
      double.setFloat64(0, value);
      digits[i] = double.getInt32(0);
      lowWords.push(double.getInt32(4));
    } else {
      digits[i] = Math.round(value * powerOfTen(decimals));
    }
  });
  const columns = { first, offsets, digits, flags, lowWords: Int32Array.from(lowWords) };
  return { ...columns, checksum: checksumOf(columns) };
}

/**
 * The points that the header describes, or undefined if the chunk is missing or damaged.
 * Points added since the header was read are left out.
 */
export function decodeChunk(
  stored: unknown,
  header: Pick<ChunkHeader, 'first' | 'count'>,
): Point[] | undefined {
  const arrays = decodeChunkToArrays(stored, header);
  return arrays && toPoints(arrays);
}

/** The same points as `decodeChunk` gives. */
export function decodeChunkToArrays(
  stored: unknown,
  header: Pick<ChunkHeader, 'first' | 'count'>,
): PointArrays | undefined {
  if (!isIntact(stored) || stored.first !== header.first || stored.offsets.length < header.count) {
    return undefined;
  }
  const { first, offsets, digits, flags, lowWords } = stored;
  const { times, values, qualities } = emptyArrays(header.count);
  let doubles = 0;
  for (let i = 0; i < header.count; i++) {
    const flag = flags[i] ?? 0;
    const decimals = flag & DECIMALS_MASK;
    const word = digits[i] ?? 0;
    times[i] = first + (offsets[i] ?? 0);
    values[i] = decimals === DOUBLE ? joinWords(word, lowWords[doubles++] ?? 0) : word / powerOfTen(decimals);
    qualities[i] = flag >> QUALITY_SHIFT;
  }
  return { times, values, qualities };
}

/** The fewest decimals with which a 32-bit integer gives this very value back, or DOUBLE. */
export function decimalsOf(value: number): number {
  for (let decimals = 0; decimals < POWERS_OF_TEN.length; decimals++) {
    const power = powerOfTen(decimals);
    const digits = Math.round(value * power);
    if ((digits | 0) !== digits) break;
    if (Object.is((digits | 0) / power, value)) return decimals;
  }
  return DOUBLE;
}

function powerOfTen(exponent: number): number {
  return POWERS_OF_TEN[exponent] ?? NaN;
}

function joinWords(high: number, low: number): number {
  double.setInt32(0, high);
  double.setInt32(4, low);
  return double.getFloat64(0);
}

function isIntact(stored: unknown): stored is Chunk {
  if (typeof stored !== 'object' || stored === null) return false;
  const { offsets, digits, flags, lowWords, checksum } = stored as Partial<Chunk>;
  return (
    offsets instanceof Uint32Array &&
    digits instanceof Int32Array &&
    flags instanceof Uint8Array &&
    lowWords instanceof Int32Array &&
    checksum === checksumOf({ offsets, digits, flags, lowWords })
  );
}

/** FNV-1a over each column's length and elements. The rotation lets high bits affect low ones. */
function checksumOf({ offsets, digits, flags, lowWords }: Omit<Chunk, 'first' | 'checksum'>): number {
  // One loop for each type of array, since a loop that meets several is slow.
  const asWords = new Int32Array(offsets.buffer, offsets.byteOffset, offsets.length);
  let hash = mix(mixWords(mixWords(0x811c9dc5, asWords), digits), flags.length);
  for (let i = 0; i < flags.length; i++) hash = mix(hash, flags[i] ?? 0);
  return mixWords(hash, lowWords) >>> 0;
}

function mixWords(start: number, words: Int32Array): number {
  let hash = mix(start, words.length);
  for (let i = 0; i < words.length; i++) hash = mix(hash, words[i] ?? 0);
  return hash;
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x01000193);
  return (product << 13) | (product >>> 19);
}
