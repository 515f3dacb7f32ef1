import { clamp } from 'es-toolkit';
import type uPlot from 'uplot';
import { formatValue } from '../../i18n/format';
import { LANE } from './layout';
import type { Palette } from './palette';
import type { Scale } from './scales';

const FONT_PX = 12;
const LONGEST_UNIT = 10;
const TICK_SPACE_PX = 30;
export const TIME_AXIS_PX = LANE + 36;

/** Its place is from 0 at the bottom of its axis to 1 at the top. */
export interface ValueTick {
  readonly place: number;
  readonly label: string;
}

/** Round values, and never fewer than two, however low the axis is. */
export function valueTicks({ low, high }: Pick<Scale, 'low' | 'high'>, heightPx: number): ValueTick[] {
  const span = high - low;
  const power = Math.floor(Math.log10(span));
  const steps = [power, power - 1, power - 2].flatMap((exponent) =>
    [5, 2, 1].map((digit) => {
      const size = digit * 10 ** exponent;
      const first = Math.ceil(low / size);
      return {
        size,
        first,
        count: Math.floor(high / size) - first + 1,
        decimals: clamp(-exponent, 0, 20),
      };
    }),
  );
  const usable = steps.filter(({ count }) => count >= 2);
  const step = usable.findLast(({ size }) => (size / span) * heightPx >= TICK_SPACE_PX) ?? usable[0];
  if (!step) return [];
  return Array.from({ length: step.count }, (_, at) => {
    const value = (step.first + at) * step.size;
    return { place: (value - low) / span, label: formatValue(value, step.decimals) };
  });
}

export function shortUnit(unit: string): string {
  return unit.length > LONGEST_UNIT ? `${unit.slice(0, LONGEST_UNIT)}…` : unit;
}

export const axisFont = (palette: Palette): string => `${FONT_PX}px ${palette.font}`;

/** uPlot finds the ticks, and would cut off their labels at the canvas's edge. So it only hands them to `found`. */
export function timeAxis(palette: Palette, found: (ticks: number[], stepMs: number) => void): uPlot.Axis {
  return {
    stroke: palette.muted,
    grid: { stroke: palette.rule, width: 1 },
    border: { show: true, stroke: palette.rule, width: 1 },
    ticks: { show: false },
    size: TIME_AXIS_PX,
    space: 75,
    values: (_plot, ticks, _axis, _space, stepMs) => {
      found(ticks, stepMs);
      return ticks.map(() => '');
    },
  };
}

/** Axes take turns left and right. Only the first has a grid, since the others' ticks fall elsewhere. */
export function valueAxis(
  index: number,
  { unit, colour }: { unit: string; colour: string },
  ticks: () => readonly ValueTick[],
  palette: Palette,
): uPlot.Axis {
  const ruler = new OffscreenCanvas(1, 1).getContext('2d');
  if (ruler) ruler.font = axisFont(palette);
  const widthOf = (text: string): number => ruler?.measureText(text).width ?? text.length * FONT_PX;
  return {
    scale: 'y',
    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- uPlot's enum exists only in its types.
    side: index % 2 === 0 ? 3 : 1,
    font: axisFont(palette),
    stroke: colour,
    grid: { show: index === 0, stroke: palette.rule, width: 1 },
    // A tick before a number on the right would read as a minus sign.
    ticks: { show: false },
    gap: 5,
    splits: () => ticks().map(({ place }) => place),
    values: () => ticks().map(({ label }) => label),
    size: (_plot, labels: string[] | null) =>
      Math.ceil(Math.max(...[shortUnit(unit), ...(labels ?? [])].map(widthOf))) + 10,
  };
}
