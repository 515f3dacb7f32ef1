/** Which channels a visit reads, and what can be typed for them. */
import type { NumberLimits } from '../model/field';
import { isQuantity, QUANTITIES } from '../model/quantities';
import type { VisitedChannel, WaterReading } from '../model/site-visit';
import { converter, usualMeasure, type Measure } from './measures';

/** They tell of the electrode, and not of the water. */
const DIAGNOSTIC = ['emf', 'glass-resistance'];
const ANY: NumberLimits = { min: -1e9, max: 1e9 };

export function isOfTheWater(channel: string): boolean {
  return !DIAGNOSTIC.includes(channel);
}

export function typedLimits({ channel, unit }: Measure): NumberLimits {
  const units = isQuantity(channel) ? QUANTITIES[channel].units : undefined;
  return (units && Object.hasOwn(units, unit) ? units[unit] : undefined) ?? ANY;
}

/** Probes give mS/cm, and meters and bottles µS/cm, or the other way round. No fouling or drift comes near that factor. */
export function isUnitSlip(measure: Measure, typed: number, probe: number | undefined): boolean {
  if (usualMeasure(measure).channel !== 'conductivity' || !probe) return false;
  const decades = Math.abs(Math.log10(typed / probe));
  return decades > 2.5 && decades < 3.5;
}

/** Its readings as a log in another unit would have them. Undefined if they cannot be converted. */
export function inUnit(visited: VisitedChannel, unit: string): VisitedChannel | undefined {
  if (unit === visited.unit) return visited;
  const convert = converter(visited.unit, unit);
  if (!convert) return undefined;
  const water = (reading?: WaterReading): WaterReading | undefined =>
    reading && {
      ...reading,
      value: convert(reading.value),
      meter: reading.meter === undefined ? undefined : convert(reading.meter),
    };
  const { instrument, channel, adjustedAt, dirty, clean, last, asFound } = visited;
  return {
    ...{ instrument, channel, unit, adjustedAt },
    ...{ dirty: water(dirty), clean: water(clean), last: water(last) },
    asFound: asFound.map(({ standard, value }) => ({ standard: convert(standard), value: convert(value) })),
  };
}
