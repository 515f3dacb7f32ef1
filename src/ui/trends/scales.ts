/** Which vertical scale each line is drawn on. */
import { t } from '../../i18n/translate';
import type { TrendChoice } from './choice';
import type { ChartLine } from './lines';

/** The least that an automatic scale spans, in steps of the last digit, so that noise looks like noise. */
const FEWEST_STEPS = 8;
const MARGIN = 0.08;

export interface Scale {
  readonly unit: string;
  readonly low: number;
  readonly high: number;
  readonly lines: readonly ChartLine[];
  readonly normalised: boolean;
}

export const unitText = (unit: string): string => unit || t('trends.noUnit');

/** A range that falls between two readings has no values of its own, and takes those of its neighbours. */
function extentOf(lines: readonly ChartLine[]): [number, number] {
  const drawn = lines.flatMap(({ statistics, columns }) =>
    statistics.count > 0 ? statistics : columns.filter(({ joined }, at) => joined || columns[at + 1]?.joined),
  );
  if (drawn.length === 0) return [0, 1];
  return [Math.min(...drawn.map(({ min }) => min)), Math.max(...drawn.map(({ max }) => max))];
}

function automatic(lines: readonly ChartLine[]): [number, number] {
  const [min, max] = extentOf(lines);
  const step = 10 ** -Math.max(...lines.map(({ decimals }) => decimals));
  const least = Math.max(FEWEST_STEPS * step, Math.abs(max) * 1e-11);
  const half = Math.max(max - min, least) * (0.5 + MARGIN);
  return [(min + max) / 2 - half, (min + max) / 2 + half];
}

export function scalesOf(lines: readonly ChartLine[], { scale, limits }: TrendChoice): Scale[] {
  if (scale === 'normalised') {
    const ends = { low: -100 * MARGIN, high: 100 * (1 + MARGIN) };
    return lines.length > 0 ? [{ unit: t('trends.percent'), ...ends, lines, normalised: true }] : [];
  }
  return [...new Set(lines.map(({ unit }) => unit))].map((unit) => {
    const own = lines.filter((line) => line.unit === unit);
    const [min, max] = automatic(own);
    const fixed = scale === 'fixed' ? limits.find((each) => each.unit === unit) : undefined;
    let [low, high] = [fixed?.low ?? min, fixed?.high ?? max];
    // One end is fixed, and all the readings lie beyond it.
    if (low >= high && fixed?.low === undefined) low = high - (max - min);
    else if (low >= high) high = low + (max - min);
    return { unit, low, high, lines: own, normalised: false };
  });
}

/** Gives the height of a line's value, from 0 at the bottom of the chart to 1 at the top. */
export function heightOn({ low, high, normalised }: Scale, line: ChartLine): (value: number) => number {
  const height = (value: number): number => (value - low) / (high - low);
  if (!normalised) return height;
  const [min, max] = extentOf([line]);
  return (value) => height(max > min ? (100 * (value - min)) / (max - min) : 50);
}
