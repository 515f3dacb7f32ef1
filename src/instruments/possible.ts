/** What a quantity can physically be. Each range is wider than any manual's, so that no true value fails. */
import { fahrenheit, kelvin } from '../chemistry/temperature';
import type { Quality } from '../model/reading';
import { fixedDecimals, type BoundedChannel, type Bounds } from './driver';

const COLDEST = -60;
const HOTTEST = 200;

const TEMPERATURE: Readonly<Record<string, Bounds>> = {
  '°C': { min: COLDEST, max: HOTTEST },
  '°F': { min: fahrenheit(COLDEST), max: fahrenheit(HOTTEST) },
  K: { min: kelvin(COLDEST), max: kelvin(HOTTEST) },
};

/** Up to about 15 bar of pure oxygen. A zero that has drifted reads a little below 0. */
const OXYGEN: Readonly<Record<string, Bounds>> = {
  mbar: { min: -100, max: 15_000 },
  '%-vol': { min: -10, max: 1500 },
  '%-sat': { min: -50, max: 7000 },
  'mg/L': { min: -5, max: 1000 },
  'µg/L': { min: -5000, max: 1_000_000 },
};

/** The IT21 takes an Ei of ±2500 mV. */
const POTENTIAL = { mV: { min: -3000, max: 3000 } };

/** By channel, then by unit. */
const POSSIBLE = {
  ph: { pH: { min: -4, max: 18 } },
  orp: POTENTIAL,
  emf: POTENTIAL,
  temperature: TEMPERATURE,
  oxygen: OXYGEN,
  // The reading is K·raw + B, so a poor calibration takes it well below 0 and must still be mendable.
  turbidity: { NTU: { min: -500, max: 20_000 } },
} as const;

/** The channels that each is worked out from, with the best quality it can have if one of them is impossible. */
const SOURCES: Partial<Record<keyof typeof POSSIBLE, Readonly<Record<string, Quality>>>> = {
  ph: { emf: 'failure', temperature: 'out-of-spec' },
  orp: { emf: 'failure' },
  oxygen: { temperature: 'failure' },
};

export function boundedChannel(id: keyof typeof POSSIBLE, decimals: number): BoundedChannel {
  const byUnit: Readonly<Record<string, Bounds>> = POSSIBLE[id];
  return { ...fixedDecimals(id, decimals), possible: (unit) => byUnit[unit], sources: SOURCES[id] };
}
