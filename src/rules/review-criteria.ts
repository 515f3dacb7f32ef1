/** When a log is corrected, and how it is graded. docs/review.md gives the sources. */
import { withoutExtreme } from '../model/computed';
import type { Criteria, ErrorLimit, ReviewRules } from '../model/review';
import { usualMeasure } from './measures';

type Figures = readonly [action: number, excellent: number, good: number, fair: number, poor: number];

interface Defaults {
  /** What takes the amounts to each unit. */
  readonly units: Readonly<Record<string, number>>;
  readonly amounts: Partial<Figures>;
  readonly percents?: readonly [action: number | undefined, number, number, number, number];
}

const DEFAULTS = new Map<string, Defaults>([
  ['temperature', { units: { '°C': 1, K: 1, '°F': 1.8 }, amounts: [0.2, 0.2, 0.5, 0.8, 2] }],
  ['conductivity', { units: { 'µS/cm': 1, 'mS/cm': 1e-3 }, amounts: [5], percents: [3, 3, 10, 15, 30] }],
  [
    'oxygen',
    {
      units: { 'mg/L': 1, 'µg/L': 1000 },
      amounts: [0.3, 0.3, 0.5, 0.8, 2],
      percents: [undefined, 5, 10, 15, 20],
    },
  ],
  ['ph', { units: { pH: 1 }, amounts: [0.2, 0.2, 0.5, 0.8, 2] }],
  ['turbidity', { units: { NTU: 1, FNU: 1 }, amounts: [0.5, 0.5, 1, 1.5, 3], percents: [5, 5, 10, 15, 30] }],
]);

/** Oxygen as a share of saturation or as a pressure can be judged only by the table's per cent. */
const RELATIVE_OXYGEN: Defaults = {
  units: { '%-sat': 1, '%-vol': 1, mbar: 1 },
  amounts: [],
  percents: [5, 5, 10, 15, 20],
};

/** Undefined where the method has no table. Such a series has no grades until the user sets criteria. */
export function defaultCriteria(channel: string, asSpelt: string): Criteria | undefined {
  const { channel: quantity, unit } = usualMeasure({ channel: withoutExtreme(channel), unit: asSpelt });
  const defaults = [
    DEFAULTS.get(quantity),
    /^(oxygen|saturation)$/.test(quantity) ? RELATIVE_OXYGEN : undefined,
  ].find((each) => each && Object.hasOwn(each.units, unit));
  if (!defaults) return undefined;
  const limit = (place: number): ErrorLimit => {
    const [amount, percent] = [defaults.amounts[place], defaults.percents?.[place]];
    return {
      ...(amount !== undefined && { amount: +(amount * (defaults.units[unit] ?? 1)).toPrecision(6) }),
      ...(percent !== undefined && { percent }),
    };
  };
  return { action: limit(0), grades: [limit(1), limit(2), limit(3), limit(4)] };
}

/** The same on every laptop, so that a restore keeps one record for each. */
export function rulesId(channel: string, unit: string): string {
  return JSON.stringify([withoutExtreme(channel), unit]);
}

export function rulesFor(
  all: readonly ReviewRules[],
  channel: string,
  unit: string,
): ReviewRules | undefined {
  const id = rulesId(channel, unit);
  return all.find((rules) => rules.id === id);
}

export function criteriaFor(
  all: readonly ReviewRules[],
  channel: string,
  unit: string,
): Criteria | undefined {
  return rulesFor(all, channel, unit)?.criteria ?? defaultCriteria(channel, unit);
}

/** Every limit has a figure, none is negative, and no grade is stricter than the one before it. */
export function areSoundCriteria({ action, grades }: Criteria): boolean {
  const isSound = ({ amount, percent }: ErrorLimit): boolean =>
    (amount ?? percent) !== undefined && [amount ?? 0, percent ?? 0].every((it) => it >= 0 && it < Infinity);
  const rises = (figure: keyof ErrorLimit): boolean =>
    grades.flatMap((limit) => limit[figure] ?? []).every((each, place, all) => each >= (all[place - 1] ?? 0));
  return [action, ...grades].every(isSound) && rises('amount') && rises('percent');
}
