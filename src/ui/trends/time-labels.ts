/** What the time axis says, and where, so that no label is cut off, covered or missing. */
import { localised } from '../../i18n/language';
import { DAY_MS, MINUTE_MS } from '../../model/time';
import type { TimeRange } from '../../model/trend';
import { clamp } from 'es-toolkit';

const GAP_PX = 10;

type Format = () => Intl.DateTimeFormat;

const format = (options: Intl.DateTimeFormatOptions): Format =>
  localised((tag) => new Intl.DateTimeFormat(tag, { hourCycle: 'h23', ...options }));
const CLOCK = { hour: '2-digit', minute: '2-digit' } as const;
const years = format({ year: 'numeric' });
const dates = format({ year: 'numeric', month: 'short', day: 'numeric' });

/** By the least step between ticks: a tick's label, and what goes under it whenever that changes. */
const TICKS: readonly [number, Format, Format?][] = [
  [365 * DAY_MS, years],
  [28 * DAY_MS, format({ month: 'short' }), years],
  [DAY_MS, format({ month: 'short', day: 'numeric' }), years],
  [MINUTE_MS, format(CLOCK), dates],
  [1000, format({ ...CLOCK, second: '2-digit' }), dates],
  [0, format({ ...CLOCK, second: '2-digit', fractionalSecondDigits: 3 }), dates],
];

interface TimeLabel {
  readonly text: string;
  readonly row: 0 | 1;
  readonly left: number;
  readonly right: number;
}

interface TimeRuler {
  /** Of the whole canvas. */
  readonly width: number;
  x(time: number): number;
  measure(text: string): number;
}

/** With fewer than two ticks, the ends of the range are labelled instead. */
export function timeLabels(
  range: TimeRange,
  ticks: readonly number[],
  stepMs: number,
  ruler: TimeRuler,
): TimeLabel[] {
  // A young log is a few seconds long, and needs no milliseconds.
  const seconds = stepMs < 1000 ? ticks.filter((tick) => tick % 1000 === 0) : [];
  if (seconds.length > 3) return timeLabels(range, seconds, 1000, ruler);
  const inRange = ticks.filter((tick) => tick >= range.from && tick <= range.to);
  const [times, step] =
    inRange.length > 1 ? [inRange, stepMs] : [[range.from, range.to], (range.to - range.from) / 4];
  const [, main = dates, under] = TICKS.find(([least]) => step >= least) ?? [];
  const labels: TimeLabel[] = [];
  const place = (text: string, row: 0 | 1, time: number): TimeLabel | undefined => {
    const width = ruler.measure(text);
    const left = clamp(ruler.x(time) - width / 2, 0, Math.max(ruler.width - width, 0));
    const free = (labels.findLast((label) => label.row === row)?.right ?? -Infinity) + GAP_PX;
    return left >= free ? { text, row, left, right: left + width } : undefined;
  };
  let said: string | undefined;
  for (const time of times) {
    const lower = under?.().format(time);
    const wanted = [
      place(main().format(time), 0, time),
      ...(lower && lower !== said ? [place(lower, 1, time)] : []),
    ];
    // A time without its new date would be read as one of the day before.
    if (!wanted.every((label) => label !== undefined)) continue;
    labels.push(...wanted);
    said = lower;
  }
  return labels;
}
