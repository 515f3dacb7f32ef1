import type { Encoding } from '../../model/archive';

/** A file, or an entry of a zip, that can be read more than once. */
export interface ByteSource {
  readonly name: string;
  readonly size: number;
  bytes(): AsyncIterable<Uint8Array>;
}

interface FoundEncoding {
  readonly encoding: Encoding;
  /** Set if another would fit as well: a word as it reads in each. */
  readonly doubt?: string;
}

const SAMPLE_BYTES = 65_536;

/** In lower case, in capitals, or a unit with a prefix, such as `мВ`. */
const RUSSIAN_WORD = /^[°«]?([А-ЯЁ]?[а-яё]*|[А-ЯЁ]*|[а-я]{1,2}[А-Я][а-я]*)»?$/;

const decode = (encoding: Encoding, bytes: Uint8Array): string => new TextDecoder(encoding).decode(bytes);

/** It reads on to the first byte outside ASCII, which may come late in the file. */
export async function findEncoding(source: ByteSource, signal: AbortSignal): Promise<FoundEncoding> {
  let first = true;
  let sample: number[] = [];
  for await (const bytes of source.bytes()) {
    signal.throwIfAborted();
    const wide = first && byteOrder(bytes);
    if (wide) return { encoding: wide };
    first = false;
    const start = sample.length > 0 ? 0 : firstOutsideAscii(bytes);
    if (start >= 0) sample = sample.concat([...bytes.subarray(Math.max(start - 1, 0), start + SAMPLE_BYTES)]);
    if (sample.length >= SAMPLE_BYTES) break;
  }
  const bytes = Uint8Array.from(sample);
  // The sample, or the file itself, may be cut in the middle of a character.
  return fits('utf-8', bytes, true) ? { encoding: 'utf-8' } : codePage(bytes);
}

/** A plain loop, because it may run over the whole file. */
function firstOutsideAscii(bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length; at++) if ((bytes[at] ?? 0) > 0x7f) return at;
  return -1;
}

function byteOrder(bytes: Uint8Array): Encoding | undefined {
  const [a, b, c] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero half of every digit.
  const start = bytes.subarray(0, 2048);
  const zeros = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > start.length / 4) return 'utf-16le';
  return zeros(0) > start.length / 4 ? 'utf-16be' : undefined;
}

function fits(encoding: Encoding, bytes: Uint8Array, cut: boolean): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: cut });
    return true;
  } catch {
    return false;
  }
}

/** Chinese takes two high bytes a character, Russian one a letter, and Western accents stand alone in words. */
function codePage(sample: Uint8Array): FoundEncoding {
  const bytes = sample.length < SAMPLE_BYTES ? sample : sample.subarray(0, sample.lastIndexOf(0x0a) + 1);
  const text = decode('windows-1251', bytes);
  const runs = [...text.matchAll(/\P{ASCII}+/gu)];
  const paired = runs.filter(([run]) => run.length % 2 === 0).length;
  const doubt = (other: Encoding, { index, 0: word }: RegExpExecArray): string =>
    `${word} / ${decode(other, bytes.subarray(index, index + word.length))}`;
  // Two accents side by side, as in `Größe`, are also a Chinese character.
  const inLatinWord = ({ index, 0: run }: RegExpExecArray): boolean =>
    /^[A-Za-z][Яа-я]{2}[a-z]$/.test(text.slice(index - 1, index + run.length + 1));
  const [first] = runs;
  if (!first || runs.every(inLatinWord)) return { encoding: 'windows-1252' };
  // Rare Chinese characters have an ASCII second byte, so a few runs may be odd.
  if (paired >= runs.length * 0.9 && fits('gbk', bytes, false)) {
    if (runs.some(([run]) => !RUSSIAN_WORD.test(run))) return { encoding: 'gbk' };
    if (runs.some(([run]) => /^.[а-яё]{3}/.test(run))) return { encoding: 'windows-1251' };
    return { encoding: 'windows-1251', doubt: doubt('gbk', first) };
  }
  const accents = text.match(/[a-z][А-я]|[А-я][a-z]/gi)?.length ?? 0;
  const russian = text.match(/[А-я]{2}|°С/g)?.length ?? 0;
  const lone = accents + russian === 0 && runs.find(([run]) => /[А-я]/.test(run));
  if (lone) return { encoding: 'windows-1252', doubt: doubt('windows-1252', lone) };
  return { encoding: russian > accents ? 'windows-1251' : 'windows-1252' };
}
