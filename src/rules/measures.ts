/** What a series measures and in which unit, whatever a logger's file called the two. */
import { isQuantity, type QuantityId } from '../model/quantities';
import type { SeriesName } from '../model/series-name';
import { knownUnit } from './unit-spellings';

export type Measure = Pick<SeriesName, 'channel' | 'unit'>;

interface Scale {
  /** What takes a value to the group's first unit, once `zero` has been subtracted. */
  readonly factor: number;
  readonly zero?: number;
}

/** Units that only one quantity has. */
const TELLING = new Map<string, QuantityId>([
  ['µS/cm', 'conductivity'],
  ['mS/cm', 'conductivity'],
  ['NTU', 'turbidity'],
  ['FNU', 'turbidity'],
]);

/** One probe's reading is the same number in NTU and FNU, and in mg/L and ppm. */
const GROUPS: readonly Readonly<Record<string, Scale>>[] = [
  { 'µS/cm': { factor: 1 }, 'mS/cm': { factor: 1000 } },
  { 'mg/L': { factor: 1 }, ppm: { factor: 1 }, 'µg/L': { factor: 1e-3 }, ppb: { factor: 1e-3 } },
  { NTU: { factor: 1 }, FNU: { factor: 1 } },
  { '°C': { factor: 1 }, '°F': { factor: 1 / 1.8, zero: 32 }, K: { factor: 1, zero: 273.15 } },
  { m: { factor: 1 }, cm: { factor: 0.01 }, mm: { factor: 1e-3 }, ft: { factor: 0.3048 } },
];

const spelt = (unit: string): string => knownUnit(unit) ?? unit;

/** `SpCond` in `uS/cm` is conductivity in µS/cm. */
export function usualMeasure({ channel, unit }: Measure): Measure {
  const usual = spelt(unit);
  return { channel: isQuantity(channel) ? channel : (TELLING.get(usual) ?? channel), unit: usual };
}

/** Undefined unless the units differ only in scale or spelling. */
export function converter(from: string, to: string): ((value: number) => number) | undefined {
  const [a, b] = [spelt(from), spelt(to)];
  if (a === b) return (value) => value;
  const group = GROUPS.find((each) => Object.hasOwn(each, a) && Object.hasOwn(each, b));
  const [source, target] = [group?.[a], group?.[b]];
  if (!source || !target) return undefined;
  return (value) => ((value - (source.zero ?? 0)) * source.factor) / target.factor + (target.zero ?? 0);
}
