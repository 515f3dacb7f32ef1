/** What other people's tables pack into one cell. */
import type { ReadFunction } from '../../model/register-map';
import { addressIn, numberIn, plain, type MapDecimalMark } from '../numbers';

const UNIT =
  /^([°º˚] ?[cfс]?|℃|℉|deg ?[cf]|%.{0,3}|‰|ph|[kmµμu]?(v|a|w|wh|ah|va|varh?|vah|hz|pa|bar|s|g|l|m|ω|ohm)|[cfkh]|cm|hpa|psi|min|sec|rpm|pp[mbt]|[nf][nt]u|psu|lux|db|m3|[мк]?(в|а|вт|гц|па|с|м|л)|мин|秒|\p{L}{1,3}[23]?\/\p{L}{1,3}[23]?)$/iu;

export function isUnit(text: string): boolean {
  return UNIT.test(plain(scaleInUnit(text).unit).replace('^', ''));
}

interface ScaledUnit {
  readonly unit: string;
  readonly scale?: string;
  /** As in `°C ×10`, which may say what was done to the value or what to do to the count. */
  readonly factor?: string;
}

/** `0,1V`, `10mV`, `x0.01 A`, `1/10 °C` and `V/10`. Not `1/min` or `4-20 mA`. */
export function scaleInUnit(typed: string): ScaledUnit {
  const text = typed
    .replace(/^[[(（](.*)[\])）]$/, '$1')
    .replace(/^0\. (?=\d)/, '0.')
    .trim();
  const [, times, number, after] =
    /^([x×*] ?)?(1\/10+|\d+(?:[.,]\d+)?) ?[x×*]? ?([^\d\s.,~–—…=:：/+-].*|)$/u.exec(text) ?? [];
  if (number !== undefined && after !== undefined)
    return times && /^10+$/.test(number) ? { unit: after, factor: number } : { unit: after, scale: number };
  const [, unit, sign, by = ''] = /^(.*?) ?\(?([x×*/÷]) ?(10+|0[.,]0*1)\)?$/u.exec(text) ?? [];
  if (unit === undefined) return { unit: text };
  if (sign === '/' || sign === '÷') return { unit, scale: `1/${by}` };
  return by.startsWith('0') ? { unit, scale: by } : { unit, factor: by };
}

const RANGE_WITH_DECIMALS =
  /\d[.,](0{1,4}) ?(?:[~–…-]|\.{2,3}|to) ?\+?\d{1,9}[.,]\1(?!\d) ?([\p{L}°%℃][\p{L}°%/³]{0,7})?/u;
const STEP_IN_WORDS = /(?<![\d.,~–-])(0[.,]0*1)(?![\d.,]\d|\d| ?[~–…-]) ?([\p{L}°%℃][\p{L}°%/³]{0,7})?/u;
const FACTOR_IN_WORDS =
  /(?:(?<![\da-z])x|[×*/÷]|\bby|扩大|放大|乘以|除以|(?:умнож|дел)\p{L}* на) ?(10{1,4})(?![\d\p{sc=Latin}])|(?<![\d.,])(10{1,4}) ?(?:times|倍|раз|x\b)/iu;

/** A scale that a name or a remark speaks of: `0.1 °C`, `value × 10`, `扩大10倍`, `tenths`, `0.00~14.00`. */
export function scaleInWords(text: string): { divisor: number; unit: string } | undefined {
  const [, step, unit = ''] = STEP_IN_WORDS.exec(text) ?? [];
  if (step) return { divisor: 10 ** (step.length - 2), unit: isUnit(unit) ? unit : '' };
  const [, zeros, ofRange = ''] = RANGE_WITH_DECIMALS.exec(text) ?? [];
  if (zeros) return { divisor: 10 ** zeros.length, unit: isUnit(ofRange) ? ofRange : '' };
  const [, before, after] = FACTOR_IN_WORDS.exec(text) ?? [];
  const spelt = /tenths|десятых/i.test(text) ? 10 : /hundredths|сотых/i.test(text) ? 100 : undefined;
  const divisor = before ?? after ?? spelt;
  return divisor === undefined ? undefined : { divisor: Number(divisor), unit: '' };
}

const END = String.raw`([+-]?(?:0x[\da-f]+|\d+(?:[.,]\d+)?))`;
const RANGE = new RegExp(String.raw`^\[?${END} ?(?:to|до|至|\.{2,3}|[~÷—-]) ?${END}\]? ?[^\d]{0,8}$`, 'i');

export function rangeIn(text: string, mark: MapDecimalMark): readonly [number, number] | undefined {
  const spelt = plain(text).replace(/^\[(-?\w+), ?(\w+)\]$/, '$1..$2');
  const [min, max] = (RANGE.exec(spelt)?.slice(1) ?? []).map((end) => numberIn(end, mark));
  return typeof min === 'number' && typeof max === 'number' && min < max ? [min, max] : undefined;
}

/** The number that an address is written as, whatever it counts from. */
export function addressNumber(text: string): number | undefined {
  const wire = addressIn(text.replace(/^([134])x(?=\d{4})/i, '$1'), '0-based', undefined);
  return typeof wire === 'string' ? undefined : wire.address;
}

/** Whether bare addresses are hexadecimal. One with a letter may be a slip, unless they are written with four digits. */
export function showsHex(addresses: readonly string[]): boolean {
  const bare = addresses.filter((text) => /^[\da-f]{1,4}$/i.test(text));
  const lettered = bare.filter((text) => /[a-f]/i.test(text));
  const isPadded = bare.filter(({ length }) => length === 4).length > 0.75 * addresses.length;
  const enough = isPadded ? 1 : Math.max(2, bare.length / 20);
  return bare.length > 0.75 * addresses.length && lettered.length >= enough;
}

/** `R/INT16` and `UINT16 RO`. */
export function typeAndAccessIn(text: string): { type: string; access: string } | undefined {
  const { first, type, last } =
    /^(?:(?<first>R\/?W|RO?|WO?) ?[/,] ?)?(?<type>\w{3,12})(?:[ /,]+(?<last>R\/?W|RO?|WO))?$/.exec(text)
      ?.groups ?? {};
  const access = first ?? last;
  return type && access && /int|float|word|long/i.test(type) ? { type, access } : undefined;
}

interface Placing {
  readonly address: string;
  /** How many registers a range of addresses covers. */
  readonly count?: number;
  readonly bit?: string;
}

/** `63-64`, `0x000C~0x0013`, `40001, 40002`, `40001.b3`, and `16 (0x10)`. `hex` is for bare digits. */
export function placingIn(typed: string, hex: boolean): Placing {
  const marked = (text: string): string => (hex && /^[\da-f]+$/i.test(text) ? `0x${text}` : text);
  const text = plain(typed);
  if (addressNumber(marked(text)) !== undefined) return { address: marked(text) };
  const [, register, bit] = /^(\w+)(?:\.b|:| bit ?)(\d\d?)$/i.exec(text) ?? [];
  if (register) return { address: marked(register), bit };
  const [, first = '', sign, second = ''] = /^(\w+) ?(\.{2,3}|[-~—,;/&( ]) ?(\w+)\)?$/.exec(text) ?? [];
  const last = /^0x/i.test(first) ? second.replace(/^(?!0x)/i, '0x') : marked(second);
  const count = (addressNumber(last) ?? NaN) - (addressNumber(marked(first)) ?? NaN) + 1;
  if (count === 1) return { address: marked(first) };
  const isSpan = /[-~—.]/.test(sign ?? '') ? count > 1 && count <= 125 : count === 2;
  return isSpan ? { address: marked(first), count } : { address: typed };
}

const HEADINGS: readonly (readonly [ReadFunction, RegExp])[] = [
  [2, /discrete.?input|input.?(bit|status)|дискретные вход|离散量?输入/i],
  [4, /input.?regist|входные регистр|регистры ввода|输入寄存器/i],
  [3, /holding|регистры хранения|保持寄存器/i],
  [1, /\bcoils\b|coil.?status|катушки|регистры флагов|线圈/i],
];

/** The table that a heading such as `Input registers` names, if it names just one. */
export function tableInHeading(text: string): ReadFunction | undefined {
  const [found, other] = HEADINGS.filter(([, pattern]) => pattern.test(text));
  return other || text.length > 80 ? undefined : found?.[0];
}

export function isBlank(text: string): boolean {
  return /^([-–—/\\:=_]*|n\/a|none|null)$/i.test(text);
}
