import { clamp } from 'es-toolkit';
import { kelvin } from './temperature';

/** A, B, C and D from Hach DOC182.53.90629, by the buffer's pH at 25 °C. */
const COEFFICIENTS = {
  1.679: [-362.76, 6.1765, -1.871, 2.5847],
  3.557: [-1727.96, 23.7406, -7.5947, 9.2873],
  4.005: [0, 6.6146, -1.8509, 3.2721],
  6.865: [3459.39, -21.0574, 7.3301, -6.2266],
  7: [1722.78, -3.6787, 1.6436, 0],
  9.18: [5259.02, -33.1064, 11.4826, -10.786],
  10.012: [2557.1, -4.2846, 1.9185, 0],
  12.454: [7613.65, -38.5892, 11.9217, -11.2918],
} as const;

/** A standard buffer, named by its pH at 25 °C. */
export type PhBuffer = keyof typeof COEFFICIENTS;

/** Whether the buffer's curve holds at this temperature. Tartrate is defined from 25 °C only. */
export function bufferCovers(buffer: PhBuffer, celsius: number): boolean {
  return celsius >= (buffer === 3.557 ? 25 : 0) && celsius <= 60;
}

/** The form of the curve is inferred; it reproduces all eight printed values at 25 °C. */
export function bufferPh(buffer: PhBuffer, celsius: number): number {
  const [a, b, c, d] = COEFFICIENTS[buffer];
  const t = kelvin(celsius);
  return a / t + b + (c * t) / 100 + (d * t * t) / 100_000;
}

const CURVES = Object.keys(COEFFICIENTS).map(Number) as PhBuffer[];

/** A label that is further than this from the curve's value is another country's nominal, not a rounding. */
const ROUNDING_PH = 0.0055;

/**
 * The pH of the buffer that is sold as `nominal`, at a temperature. The Russian nominals 1.65, 10.00 and 12.43
 * are the same salts a little lower, so the curve is shifted to them. Outside its table the curve is held.
 */
export function labelledBuffer(nominal: number, celsius: number): { ph: number; covered: boolean } {
  const curve = CURVES.reduce((a, b) => (Math.abs(b - nominal) < Math.abs(a - nominal) ? b : a));
  const shift = Math.abs(nominal - curve) > ROUNDING_PH ? nominal - curve : 0;
  const held = clamp(celsius, curve === 3.557 ? 25 : 0, 60);
  return { ph: bufferPh(curve, held) + shift, covered: bufferCovers(curve, celsius) };
}
