/** From a sensor's texts to the channel and the unit that a value is logged under. */
import { isQuantity, QUANTITIES, type BoundedQuantityId } from '../../../model/quantities';
import { OXYGEN_UNITS, TEMPERATURE_UNITS } from '../registers';

/** What the sensor calls its main channel, and the unit of a code. Either is undefined if it is not known. */
export interface SensorTexts {
  readonly name: string | undefined;
  readonly unit: (code: number) => string | undefined;
}

/** The manual's name for the main channel. */
export const UNNAMED = 'PMC1';

const NAMES: readonly (readonly [BoundedQuantityId, RegExp])[] = [
  ['conductivity', /^cond(\.|uctivity)?$/i],
  ['orp', /^(orp|redox)$/i],
  ['oxygen', /^(do|o2|oxygen|dissolved oxygen)$/i],
  ['ph', /^ph$/i],
];

const SPELLINGS = new Map([
  ['uS/cm', 'µS/cm'],
  ['ug/l ppb', 'µg/L'],
  ['ug/l', 'µg/L'],
  ['mg/l ppm', 'mg/L'],
  ['mg/l', 'mg/L'],
]);

interface Label {
  readonly channel: string;
  readonly unit: string;
}

/** A shared quantity only if both texts say so. A name of the sensor's own must not pass for one of Probebook's. */
export function labelOf(name: string | undefined, unit: string): Label {
  const [id] = NAMES.find(([, pattern]) => pattern.test(name ?? '')) ?? [];
  const spelled = SPELLINGS.get(unit) ?? unit;
  if (id && Object.hasOwn(QUANTITIES[id].units ?? {}, spelled)) return { channel: id, unit: spelled };
  const own = unit === 'none' ? '' : unit;
  if (!name) return { channel: UNNAMED, unit: own };
  const reserved = isQuantity(name.toLowerCase()) || /_(min|max)$/.test(name) || name in Object.prototype;
  return { channel: reserved ? `${name} (${UNNAMED})` : name, unit: own };
}

/** The manuals do not say how the degree sign is coded. */
export function temperatureUnit(text: string): string | undefined {
  const scale = /^(?:\W{1,2}|deg ?|[^ -~]{1,2})([CF])$/.exec(text)?.[1];
  return scale ? `°${scale}` : text === 'K' ? text : undefined;
}

const CONDUCELL = { name: 'Cond', units: { 0x200: 'uS/cm', 0x400: 'mS/cm' } };

/** The Dencytee's are its manual's. The rest are inferred from the pH Arc's manual, which names them as of one structure. */
const EXPECTED: Readonly<Record<string, { name: string; units: Readonly<Record<number, string>> }>> = {
  CONUM: CONDUCELL,
  CPWUM: CONDUCELL,
  ERXUM: { name: 'ORP', units: { 0x200000: 'mV' } },
  EDOUM: { name: 'DO', units: OXYGEN_UNITS },
  CDOUM: {
    name: 'TCD',
    units: {
      0x10: 'PCV',
      0x20: 'AU',
      0x40: 'arb.Unit',
      0x80: 'NTU',
      0x100: 'g/l',
      0x800000: 'CFU',
      0x10000000: 'e6 c/ml',
      0x80000000: 'OD',
    },
  },
};

/** In place of texts that cannot be asked for, or that the sensor refuses. */
export function expectedTexts(firmware = ''): SensorTexts {
  const expected = EXPECTED[firmware.slice(0, 5)];
  return { name: expected?.name, unit: (code) => TEMPERATURE_UNITS[code] ?? expected?.units[code] };
}
