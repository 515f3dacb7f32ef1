/** The names that manuals and programs give to types. */
import { ORDERS, TYPES, type Order, type ValueType } from '../model/register-map';
import { squeezed, tableOf } from './spellings';

interface NamedType {
  readonly type: ValueType;
  /** `bit 3` carries its number, and `text(16)` its length. */
  readonly size?: string;
  /** `Coil` and `Discrete input` carry the function that reads them. */
  readonly table?: 1 | 2;
  readonly order?: Order;
  /** The name gives no width, as `int` does not, so a table's count of registers decides. */
  readonly anyWidth?: boolean;
}

const BIT = /^(?:bit|bool|boolean|位|布尔型?|бит|логический)(\d*)$/;
const TEXT = /^(?:text|string|str|ascii|char|utf8|字符串|строка|текст)(\d*)$/;

/** Python's `struct`, which Home Assistant and others use. Case matters. */
const PACKED: Readonly<Record<string, ValueType>> = {
  H: 'uint16',
  h: 'int16',
  I: 'uint32',
  L: 'uint32',
  i: 'int32',
  l: 'int32',
  Q: 'uint64',
  q: 'int64',
  f: 'float32',
  d: 'float64',
};

interface Traits {
  sign?: 'uint' | 'int' | 'float';
  /** What the word means where no other says. */
  usually?: 'uint' | 'int';
  bits?: number;
  order?: Order;
}

/** A name is made of these parts, in any order. Longer spellings come before their beginnings. */
const PARTS: readonly (readonly [RegExp, Traits])[] = [
  ...ORDERS.map((order) => [new RegExp(`^${order.toLowerCase()}`), { order }] as const),
  [/^(wordswap(ped)?|swapped|r$)/, { order: 'CDAB' }],
  [/^(bigendian|be$)/, { order: 'ABCD' }],
  [/^(16(bits?|位|бита?)?|2(bytes?|字节|байта)|short|短)/, { bits: 16 }],
  [/^(32(bits?|位|бита?)?|4(bytes?|字节|байта))/, { bits: 32 }],
  [/^(64(bits?|位|бита?)?|8(bytes?|字节|байт))/, { bits: 64 }],
  [/^(dword|doubleword|双字)/, { bits: 32, usually: 'uint' }],
  [/^(qword|lword)/, { bits: 64, usually: 'uint' }],
  [/^(word|слово|字$)/, { bits: 16, usually: 'uint' }],
  [/^(longlong|lint)/, { bits: 64, usually: 'int' }],
  [/^(long|dint|长)/, { bits: 32, usually: 'int' }],
  [/^(double|lreal|real8|双精度)/, { sign: 'float', bits: 64 }],
  [
    /^(ieee(754)?|float(ingpoint)?|real4?|single|precision|fp|f(?=\d)|单精度|浮点[数型]?|вещественное|сплавающей(точкой|запятой))/,
    { sign: 'float' },
  ],
  [
    /^(unsigned|bitfield|bitmap|bitmask|flags|enum|acc(?=\d)|无符号|беззнаков(ое|ый)|беззнака|u)/,
    { sign: 'uint' },
  ],
  [/^(signed|有符号|带符号|знаков(ое|ый)|сознаком|s)/, { sign: 'int' }],
  [/^(integer|int|i(?=\d)|整[数型形]|целое)/, { usually: 'int' }],
  [/^(t$|число)/, {}],
];

function numberType(name: string): NamedType | undefined {
  const traits: Traits = {};
  for (let rest = name; rest !== '';) {
    const [pattern, part] = PARTS.find(([each]) => each.test(rest)) ?? [];
    const clashes = (key: 'sign' | 'bits'): boolean =>
      (part?.[key] ?? traits[key]) !== (traits[key] ?? part?.[key]);
    if (!pattern || clashes('sign') || clashes('bits')) return undefined;
    Object.assign(traits, part);
    rest = rest.replace(pattern, '');
  }
  // `short` is signed, where `16 bit` does not say.
  const sign = traits.sign ?? traits.usually ?? (name === 'short' ? 'int' : '');
  const bits = traits.bits ?? (sign === 'float' ? 32 : 16);
  // `sint` and `usint` are one byte wide in a PLC.
  const type = /^(u|s|u?sint)$/.test(name) ? undefined : TYPES.find((each) => each === `${sign}${bits}`);
  return type && { type, order: traits.order, anyWidth: traits.bits === undefined };
}

export function typeOf(text: string): NamedType | undefined {
  const [, endian, packed = ''] = /^([<>!])1?([a-z])$/i.exec(text) ?? [];
  const type = PACKED[packed];
  if (type) return { type, order: endian === '<' ? 'DCBA' : 'ABCD' };
  const name = squeezed(text);
  const [bit, chars] = [BIT.exec(name), TEXT.exec(name)];
  if (bit ?? chars) return { type: bit ? 'bit' : 'text', size: (bit ?? chars)?.[1] };
  if (name === '1bit') return { type: 'bit' };
  const table = tableOf(text);
  return table === 1 || table === 2 ? { type: 'bit', table } : numberType(name);
}
