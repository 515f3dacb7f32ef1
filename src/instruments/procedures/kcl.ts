/** What the procedures for conductivity share. */
import { kclConductivity } from '../../chemistry/kcl';
import { microsiemensIn } from '../../rules/lots';
import type { PlannedPoint } from '../procedure';
import { expecting } from './line';

interface KclChoice {
  /** The bottle's value at 25 °C, in the channel's unit. */
  readonly nominal: number;
  readonly unit: string;
  readonly tolerance: number;
  /** The smallest change that the instrument can show. */
  readonly digit: number;
  /** The °C that the instrument compensates to. Undefined if it does not. */
  readonly referredTo: number | undefined;
}

export function kclPoint({ nominal, unit, tolerance, digit, referredTo }: KclChoice): PlannedPoint {
  const one = 1 / microsiemensIn(1, unit);
  const tabled = (celsius = 25): ReturnType<typeof kclConductivity> =>
    kclConductivity(microsiemensIn(nominal, unit), celsius);
  return {
    medium: { kind: 'conductivity', nominal, unit },
    instruction: 'cal.dipKcl',
    rule: { windowMs: 30_000, band: Math.max(0.005 * nominal, one, digit), celsiusBand: 0.2 },
    expect(celsius) {
      const at = referredTo ?? celsius;
      const [expected, here] = [tabled(at), tabled(celsius)];
      const reference = at === 25 ? nominal : expected.value * one;
      return {
        ...expecting(reference, tolerance, Math.max(0.3 * reference, 20 * one)),
        ...(at !== 25 && (at === undefined || !expected.covered) && { uncorrected: true }),
        ...(referredTo === 25 && celsius !== undefined && here.covered && { tabled: here.value * one }),
      };
    },
  };
}
