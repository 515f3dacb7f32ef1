/** Text, times and numbers as bytes. Making a string of each would take most of an export's time. */
import { MINUTE_MS } from '../model/time';
import type { Dialect } from './dialect';
import { utf8 } from './line-buffer';

const ZERO = 0x30;
const MINUS = 0x2d;
const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
const MOST_DIGITS = 0x7fff_ffff;

/** The longest number has 324 decimals. */
export const LONGEST_NUMBER = 330;

/**
 * A short text that is copied eight bytes at a time, as doubles, which is several times as quick as `set`. Only a NaN
 * could change on the way, and no eight bytes of UTF-8 spell one.
 */
export class Piece {
  readonly length: number;
  readonly bytes: Uint8Array;
  private readonly words: DataView;

  constructor(text: string) {
    const encoded = utf8(text);
    this.length = encoded.length;
    this.bytes = new Uint8Array(encoded.length + 7);
    this.bytes.set(encoded);
    this.words = new DataView(this.bytes.buffer);
  }

  /** Gives its end. It overwrites up to seven bytes after that. */
  put(view: DataView, at: number): number {
    const { words, length } = this;
    for (let i = 0; i < length; i += 8) view.setFloat64(at + i, words.getFloat64(i, true), true);
    return at + length;
  }
}

/** Copies earlier bytes to `at`, and gives their new end. It overwrites up to three bytes after that. */
export function repeat(view: DataView, start: number, end: number, at: number): number {
  for (let i = 0; i < end - start; i += 4) view.setInt32(at + i, view.getInt32(start + i, true), true);
  return at + end - start;
}

/** Writes `count` digits of a whole number, which end before `end`. Gives the digits that are left. */
function putDigits(bytes: Uint8Array, end: number, count: number, number: number): number {
  let rest = number | 0;
  for (let at = end - 1; at >= end - count; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = ZERO + rest - tens * 10;
    rest = tens;
  }
  return rest;
}

/** `format`, which gives ASCII, asked once a minute. In between, only the seconds are rewritten. */
export class TimeCell {
  private minute = NaN;
  private time = NaN;
  private piece = new Piece('');
  /** Where the seconds end, or 0 if there are none. */
  private secondsEnd = 0;
  private hasFraction = false;

  constructor(private readonly format: (time: number) => string) {}

  /** It holds until the next call. */
  at(time: number): Piece {
    if (time === this.time) return this.piece;
    this.time = time;
    if (!(time >= this.minute && time < this.minute + MINUTE_MS)) this.begin(time);
    const { piece, secondsEnd } = this;
    const ms = (time - this.minute) | 0;
    if (secondsEnd > 0) putDigits(piece.bytes, secondsEnd, 2, (ms / 1000) | 0);
    if (this.hasFraction) putDigits(piece.bytes, secondsEnd + '.sss'.length, 3, ms);
    return piece;
  }

  private begin(time: number): void {
    this.minute = Math.floor(time / MINUTE_MS) * MINUTE_MS;
    const text = this.format(this.minute);
    const clock = /\d\d:\d\d:00(\.000)?/.exec(text);
    if (text.length === this.piece.length) putAscii(this.piece.bytes, 0, text);
    else this.piece = new Piece(text);
    this.secondsEnd = clock ? clock.index + 'hh:mm:ss'.length : 0;
    this.hasFraction = clock?.[1] !== undefined;
  }
}

/** Writes what `dialect.number` gives. It first tries the decimals of the value before, so use one for each channel. */
export class NumberCell {
  private decimals = 0;
  private readonly mark: number;

  constructor(private readonly dialect: Dialect) {
    this.mark = dialect.decimalMark.charCodeAt(0);
  }

  /** Gives its end. */
  put(bytes: Uint8Array, at: number, value: number): number {
    const size = Math.abs(value);
    if (!fits(size, this.decimals)) {
      const fewest = POWERS.findIndex((_, decimals) => fits(size, decimals));
      if (fewest < 0) return putAscii(bytes, at, this.dialect.number(value));
      this.decimals = fewest;
    }
    let { decimals } = this;
    let digits = Math.round(size * (POWERS[decimals] ?? NaN)) | 0;
    for (; decimals > 0 && digits % 10 === 0; decimals--) digits = (digits / 10) | 0;
    let count = decimals + 1;
    while (count < POWERS.length && digits >= (POWERS[count] ?? Infinity)) count++;
    if (value < 0) bytes[at] = MINUS;
    const point = at + (value < 0 ? 1 : 0) + count - decimals;
    const end = decimals > 0 ? point + 1 + decimals : point;
    bytes[point] = this.mark;
    putDigits(bytes, point, count - decimals, putDigits(bytes, end, decimals, digits));
    return end;
  }
}

function fits(size: number, decimals: number): boolean {
  const power = POWERS[decimals] ?? NaN;
  const digits = Math.round(size * power);
  return digits <= MOST_DIGITS && digits / power === size;
}

function putAscii(bytes: Uint8Array, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) bytes[at + i] = text.charCodeAt(i);
  return at + text.length;
}
