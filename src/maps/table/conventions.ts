/** How a table writes things, as far as its titles and all its rows together show. */
import type { Role } from '../../model/map-table';
import { rawRange, widthOf } from '../../model/register-map';
import { decimalMarkIn, numberIn, wholeIn, type MapDecimalMark } from '../numbers';
import { typeOf } from '../type-names';
import { addressNumber, rangeIn, showsHex } from './cells';
import type { TableEntry } from './entries';
import { statedBy } from './titles';

export interface Conventions {
  readonly mark: MapDecimalMark;
  readonly hex: boolean;
  /** Its addresses mostly go up in twos, as those of 32-bit values do. */
  readonly pairs: boolean;
  /** Where a size is given, and whether it counts bytes. A `length` that only text has counts characters. */
  readonly size?: { readonly role: 'count' | 'length'; readonly bytes: boolean };
  /** What the scale column does to a count. Undefined if the user has to say. */
  readonly scaling: 'multiply' | 'divide' | undefined;
  /** Its numbers may be powers of ten. */
  readonly exponents: boolean;
  /** It gives the finest step, which scales a count but not a float. */
  readonly resolution: boolean;
  /** The column of byte orders speaks of words only. */
  readonly wordOrder: boolean;
}

export const BYTES = /byte|байт|字节/i;

export function sizeIn(text = ''): number | undefined {
  return wholeIn(text.replace(/(?<=\d) ?\p{L}+\.?$/u, ''));
}

function sizeOf(entries: readonly TableEntry[], titleOf: (role: Role) => string): Conventions['size'] {
  const sized = (role: Role): TableEntry[] =>
    entries.filter(({ cells }) => cells[role] && typeOf(cells.type ?? '')?.type !== 'text');
  const role = entries.some(({ cells }) => cells.count) ? 'count' : 'length';
  if (role === 'length' && sized(role).length === 0) return undefined;
  const ratios = sized(role).flatMap(({ cells }) => {
    const named = typeOf(cells.type ?? '');
    return named && !named.anyWidth ? (sizeIn(cells[role]) ?? 0) / widthOf(named) : [];
  });
  const doubles = ratios.filter((ratio) => ratio === 2).length > ratios.length / 2;
  return { role, bytes: BYTES.test(titleOf(role)) || doubles };
}

/** A range that ends where the type does, such as 0 to 6553.5, shows what the scale does. */
function scalingShown(entries: readonly TableEntry[], mark: MapDecimalMark): Conventions['scaling'] {
  const shown = new Set(
    entries.flatMap(({ cells }) => {
      const type = typeOf(cells.type ?? '')?.type;
      const scale = numberIn(cells.scale ?? '', mark);
      const max = rangeIn(cells.range ?? '', mark)?.[1] ?? numberIn(cells.max ?? '', mark);
      if (!type?.includes('int') || typeof scale !== 'number' || typeof max !== 'number' || scale === 1)
        return [];
      const fits = (factor: number): boolean =>
        Math.abs((Number(rawRange(type)[1]) * factor) / max - 1) < 0.001;
      return fits(1 / scale) ? ('divide' as const) : fits(scale) ? ('multiply' as const) : [];
    }),
  );
  return shown.size === 1 ? [...shown][0] : undefined;
}

export function conventionsOf(
  entries: readonly TableEntry[],
  titleOf: (role: Role) => string,
  semicolons: boolean,
): Conventions {
  const numbers = entries.flatMap(({ cells }) => [
    cells.scale,
    cells.divisor,
    cells.offset,
    cells.min,
    cells.max,
  ]);
  const mark = decimalMarkIn(
    numbers.filter((text) => text !== undefined),
    semicolons,
  );
  const addresses = entries.flatMap(({ cells }) => cells.address ?? []);
  const places = addresses.flatMap((text) => addressNumber(text) ?? []);
  const steps = places.slice(1).map((place, at) => place - (places[at] ?? 0));
  const scales = entries.flatMap(({ cells }) =>
    cells.scale ? numberIn(cells.scale.replace(/^[x×*] ?/i, ''), mark) : [],
  );
  const plainScales = scales.filter((scale) => typeof scale === 'number');
  const exponents =
    plainScales.every((scale) => Number.isInteger(scale) && Math.abs(scale) < 10) &&
    plainScales.some((scale) => scale <= 0) &&
    plainScales.length > 1;
  const resolution = /resolution|precision|разрешени|дискретност|分辨率|精度/i.test(titleOf('scale'));
  // Even a `multiplier` may be what the instrument has multiplied by.
  const mayDivide = plainScales.some((scale) => scale > 1) && !resolution;
  return {
    mark,
    hex: statedBy(titleOf('address')).hex || showsHex(addresses),
    pairs: steps.length > 1 && steps.filter((step) => step === 2).length > steps.length / 2,
    size: sizeOf(entries, titleOf),
    scaling: scalingShown(entries, mark) ?? (mayDivide || exponents ? undefined : 'multiply'),
    exponents,
    resolution,
    wordOrder: /^word|слов/i.test(titleOf('order')),
  };
}
