import { html, type TemplateResult } from 'lit';
import { formatDateTime, formatCount, formatExactDateTime, formatList } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { EXCLUSIONS, type Exclusion } from '../../model/review';
import { qualitiesOf, type TimeRange } from '../../model/trend';
import { checkbox } from '../parts/controls';
import { table, type Column } from '../parts/table';
import { MARKER_KINDS } from './events';
import type { Feed } from './feed';
import { FLAG_SIGNS } from './paint';
import { cursorText, FIGURES, figureText, NO_VALUE, type ChartLine } from './lines';
import { colourNumber } from './palette';
import { timeAt } from './view';

/** As a fraction of the chart's width. */
const CURSOR_REACH = 0.005;

export interface ChartCursor {
  readonly time: number;
  /** How far from a lone reading the cursor may be and still show it. */
  readonly reachMs: number;
}

/** `place` is a fraction of the chart's width. */
export function cursorAt(range: TimeRange, place: number | undefined): ChartCursor | undefined {
  if (place === undefined) return undefined;
  return { time: timeAt(range, place), reachMs: (range.to - range.from) * CURSOR_REACH };
}

/** Exactly the range that the statistics are of, so with milliseconds where it has any. */
export function rangeText({ from, to }: TimeRange): string {
  const whole = from % 1000 === 0 && to % 1000 === 0;
  const text = whole ? formatDateTime : formatExactDateTime;
  return t('trends.range.text', { from: text(from), to: text(to) });
}

interface KeyEntry {
  readonly sign: string;
  readonly meaning: string;
}

/** The marks of flags and corrections, which only a chart that has some needs explained. */
export function reviewKey({ lines, review }: Feed): KeyEntry[] {
  const flags = [...lines.flatMap((line) => line.flags), ...(review?.flags ?? [])];
  return [
    ...(['suspect', 'bad'] as const)
      .filter((level) => flags.some((flag) => flag.level === level))
      .map((level) => ({ sign: FLAG_SIGNS[level], meaning: t(`trends.key.${level}`) })),
    ...(review?.flags.length ? [{ sign: '┆', meaning: t('trends.key.proposed') }] : []),
    ...(lines.some(({ logged }) => logged) ? [{ sign: '─', meaning: t('trends.key.logged') }] : []),
  ];
}

/** What each mark on the chart means. */
export function keyEntries(feed: Feed): KeyEntry[] {
  return [
    { sign: '△', meaning: t('trends.key.doubtful') },
    { sign: '✕', meaning: t('trends.key.failed') },
    { sign: '▬', meaning: t('trends.kind.gap') },
    ...MARKER_KINDS.map((kind) => ({ sign: t(`trends.flag.${kind}`), meaning: t(`trends.kind.${kind}`) })),
    ...reviewKey(feed),
  ];
}

export function keyList(entries: readonly KeyEntry[]): TemplateResult {
  return html`<ul class="trend-key">
    ${entries.map(({ sign, meaning }) => html`<li><b>${sign}</b> ${meaning}</li>`)}
  </ul>`;
}

/** Flags are spoken of only where something has been reviewed. */
function exclusionsOf({ lines, review }: Feed): readonly Exclusion[] {
  return review || lines.some(({ flags, isCorrected }) => flags.length > 0 || isCorrected)
    ? EXCLUSIONS
    : ['doubtful'];
}

export function exclusionTicks(feed: Feed): TemplateResult {
  const { leaveOut } = feed.choice;
  const tick = (kind: Exclusion): TemplateResult =>
    checkbox(t(`trends.leaveOut.${kind}`), leaveOut.includes(kind), (on) =>
      feed.choose({ leaveOut: EXCLUSIONS.filter((each) => (each === kind ? on : leaveOut.includes(each))) }),
    );
  return html`<div class="trend-key" role="group" aria-label=${t('trends.leaveOut')}>
    ${exclusionsOf(feed).map(tick)}
  </div>`;
}

function names(some: readonly ChartLine[], all: readonly ChartLine[]): string {
  return some.length > 1 && some.length === all.length
    ? t('trends.allChannels')
    : formatList(some.map(({ label }) => label));
}

export function correctedRemark(lines: readonly ChartLine[]): string[] {
  const corrected = lines.filter(({ isCorrected }) => isCorrected);
  const outdated = lines.filter((line) => line.outdated.length > 0);
  return [
    ...(corrected.length > 0 ? [t('trends.correctedHelp', { lines: names(corrected, lines) })] : []),
    ...(outdated.length > 0 ? [t('trends.outdatedHelp', { lines: names(outdated, lines) })] : []),
  ];
}

/** What a reader must know to take the chart and its figures rightly. */
export function remarks(feed: Feed): string[] {
  const { lines, choice, review } = feed;
  const kinds = (left: boolean): string[] =>
    exclusionsOf(feed)
      .filter((kind) => choice.leaveOut.includes(kind) === left)
      .map((kind) => t(`trends.counted.${kind}`));
  const checked = choice.leaveOut.includes('doubtful')
    ? []
    : lines.filter(({ statistics, pending }) => !pending && qualitiesOf(statistics).includes('check'));
  return [
    t('trends.statisticsHelp', {
      counted: formatList([t('trends.counted.good'), ...kinds(false)]),
      left: formatList([t('trends.counted.failed'), ...kinds(true)]),
    }),
    ...(checked.length > 0 ? [t('trends.checkHelp', { lines: names(checked, lines) })] : []),
    ...correctedRemark(lines),
    ...(review?.corrections.length ? [t('trends.previewHelp')] : []),
    ...(lines.some(({ averaged }) => averaged) ? [t('trends.averagedHelp')] : []),
    ...(choice.scale === 'normalised' ? [t('trends.normalisedHelp')] : []),
    ...(lines.some(({ moreGaps }) => moreGaps) ? [t('trends.moreGaps')] : []),
  ];
}

export function damageText(lines: readonly ChartLine[]): string | undefined {
  const count = lines.reduce((sum, { unreadable }) => sum + unreadable, 0);
  return count > 0 ? t('trends.unreadable', { count }) : undefined;
}

/** `current` is false while the lines are still those of another range. */
export function legend(
  lines: readonly ChartLine[],
  cursor: ChartCursor | undefined,
  current: boolean,
): TemplateResult {
  const columns: Column<ChartLine>[] = [
    {
      title: t('trends.channel'),
      cell: ({ number, label }) =>
        html`<span class="trend-tag line-${colourNumber(number)}">${number}</span> ${label}`,
    },
    {
      title: t('trends.cursor'),
      cell: (line) =>
        cursor ? html`<strong>${cursorText(line, cursor.time, cursor.reachMs)}</strong>` : NO_VALUE,
      numeric: true,
    },
    ...FIGURES.map((figure) => ({
      title: t(`trends.${figure}`),
      cell: (line: ChartLine) => (current ? figureText(line, figure) : '…'),
      numeric: true,
    })),
  ];
  if (lines.some(({ leftOut }) => leftOut)) {
    const cell = ({ leftOut, pending }: ChartLine): string =>
      current && !pending ? formatCount(leftOut) : '…';
    columns.push({ title: t('trends.leftOut'), cell, numeric: true });
  }
  return table(t('trends.statistics'), columns, lines);
}
