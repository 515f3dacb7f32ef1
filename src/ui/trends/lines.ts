/** Traces with their names and digits, and what they say at a given time. */
import { median } from 'es-toolkit';
import { app } from '../app';
import { markedIf } from '../instrument/readout';
import { nameWithSite } from '../parts/site-filter';
import { channelLabel } from '../../i18n/describe';
import { formatCount, formatValue, formatSeries } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { COMPUTED_DECIMALS, isComputable, wasComputed } from '../../model/computed';
import type { Instrument } from '../../model/instrument';
import {
  type FlaggedPeriod,
  deviationOf,
  qualitiesOf,
  qualityBit,
  type TimeRange,
  type Trace,
  type TraceColumn,
  type TraceGap,
  type Trend,
} from '../../model/trend';
import type { Exclusion } from '../../model/review';
import type { SeriesName } from '../../model/series-name';

const MOST_DECIMALS = 12;
export const NO_VALUE = '–';
export const FAILED = qualityBit('failure');
export const DOUBTFUL = ~(qualityBit('good') | FAILED);

export interface ChartLine extends Trace {
  /** From 1. It is printed on the line and in the legend, so that colour is never the only clue. */
  readonly number: number;
  readonly label: string;
  /** Its channel and unit, without its instrument. */
  readonly quantity: string;
  readonly decimals: number;
  /** The lowest and highest value that a scale must hold, if there is any. */
  readonly extent: readonly [number, number] | undefined;
}

export function about(instruments: readonly Instrument[], id: string, text: string): string {
  const entry = instruments.find((each) => each.id === id);
  return t('trends.about', { instrument: entry ? nameWithSite(entry) : id, text });
}

export function modelOf(instruments: readonly Instrument[], id: string): string {
  return instruments.find((each) => each.id === id)?.model ?? '';
}

function quantityLabel(
  instruments: readonly Instrument[],
  { instrument, channel, unit }: SeriesName,
): string {
  const name = channelLabel(modelOf(instruments, instrument), channel);
  return unit === '' || unit === name ? name : t('trends.channelIn', { channel: name, unit });
}

export function traceLabel(instruments: readonly Instrument[], series: SeriesName): string {
  const { instrument, channel } = series;
  return markedIf(
    wasComputed(
      instruments.find(({ id }) => id === instrument),
      channel,
    ),
    quantityLabel(instruments, series),
  );
}

export function linesOf(trend: Trend, leaveOut: readonly Exclusion[]): ChartLine[] {
  const { traces, instruments } = trend;
  return traces.map((trace, index) => ({
    ...trace,
    number: index + 1,
    extent: extentOf(trace, trend, leaveOut),
    quantity: quantityLabel(instruments, trace),
    label:
      about(instruments, trace.instrument, traceLabel(instruments, trace)) + (trace.averaged ? ' *' : ''),
    decimals: decimalsFor(
      trace,
      instruments.find(({ id }) => id === trace.instrument),
    ),
  }));
}

const covers = ({ time, until }: FlaggedPeriod, { first, last }: TraceColumn): boolean =>
  time <= last && first < until;

/**
 * What the statistics leave out may lie off the scale, or one flagged spike would flatten all the rest. A range that
 * falls between two readings has no values of its own, and takes those of its neighbours.
 */
function extentOf(
  trace: Trace,
  { from, to }: TimeRange,
  leaveOut: readonly Exclusion[],
): [number, number] | undefined {
  const { statistics, pending, columns, logged = [] } = trace;
  const hidden = trace.flags.filter(({ level }) => leaveOut.includes(level));
  // A correction is judged by the water's readings, which those of a visit's standards would flatten.
  const doubts = leaveOut.includes('doubtful') ? DOUBTFUL : trace.logged ? qualityBit('check') : 0;
  const inRange = (column: TraceColumn): boolean =>
    column.count > 0 && column.last >= from && column.first < to;
  const counts = (column: TraceColumn): boolean =>
    inRange(column) && !(column.qualities & doubts) && !hidden.some((flag) => covers(flag, column));
  const counted = pending || trace.logged ? columns.filter(counts) : statistics.count > 0 ? [statistics] : [];
  const drawn =
    counted.length > 0
      ? [...counted, ...logged.filter(counts)]
      : columns.filter((column, at) => inRange(column) || column.joined || columns[at + 1]?.joined);
  if (drawn.length === 0) return undefined;
  return [Math.min(...drawn.map(({ min }) => min)), Math.max(...drawn.map(({ max }) => max))];
}

/**
 * A channel that no driver declares shows the decimals that its extremes have, up to six digits' worth.
 * Corrected values have any number of them, and get four digits of the median.
 */
function decimalsFor(
  { channel, unit, columns, isCorrected }: Trace,
  instrument: Instrument | undefined,
): number {
  const declared =
    instrument && app.catalogue.driverFor(instrument.model)?.channels.find(({ id }) => id === channel);
  if (declared) return declared.decimals(unit, instrument.options);
  if (isComputable(channel) && wasComputed(instrument, channel)) return COMPUTED_DECIMALS[channel];
  const values = columns.flatMap(({ count, min, max }) => (count > 0 ? [min, max] : []));
  let decimals = 0;
  const typical = median(values.map(Math.abs).filter(Boolean));
  const shown = (value: number): boolean =>
    Number(value.toFixed(decimals)) === value ||
    (isCorrected
      ? typical * 10 ** decimals >= 1e3
      : decimals >= 3 && Math.abs(value) * 10 ** decimals >= 1e5);
  while (decimals < MOST_DECIMALS && !values.every(shown)) decimals++;
  return decimals;
}

export const FIGURES = ['min', 'max', 'mean', 'deviation', 'count'] as const;

export function figureText(
  { statistics, decimals, pending }: ChartLine,
  figure: (typeof FIGURES)[number],
): string {
  if (pending) return '…';
  if (figure === 'count') return formatCount(statistics.count);
  const value = figure === 'deviation' ? deviationOf(statistics) : statistics[figure];
  if (statistics.count === 0 || value === undefined) return NO_VALUE;
  return formatValue(value, figure === 'min' || figure === 'max' ? decimals : decimals + 1);
}

export function gapReason({ reasons }: TraceGap): string {
  return formatSeries(reasons.map((reason) => t(`gap.${reason}`))) || t('trends.gap.unexplained');
}

export const middleOf = ({ first, last }: TraceColumn): number => (first + last) / 2;

/** The nearest column, if it is within reach or the line to it passes this time. Never one across a gap. */
function columnAt(columns: readonly TraceColumn[], time: number, reachMs: number): TraceColumn | undefined {
  const index = columns.findLastIndex(({ first }) => first <= time);
  const [earlier, later] = [columns[index], columns[index + 1]];
  const [back, ahead] = [time - (earlier?.last ?? -Infinity), (later?.first ?? Infinity) - time];
  if (!later?.joined && Math.min(back, ahead) > reachMs) return undefined;
  return back <= ahead ? earlier : later;
}

export function cursorText(line: ChartLine, time: number, reachMs: number): string {
  const column = columnAt(line.columns, time, reachMs);
  if (!column) {
    const gap = line.gaps.find(({ from, to }) => from <= time && time <= to);
    return gap ? gapReason(gap) : NO_VALUE;
  }
  const text = (value: number): string => formatValue(value, line.decimals);
  const [mean, min, max] = [text(column.mean), text(column.min), text(column.max)];
  const value = min === max ? mean : t('trends.spread', { mean, min, max });
  const doubts = qualitiesOf(column).filter((quality) => quality !== 'good');
  const logged = columnAt(line.logged ?? [], time, reachMs);
  const levels = new Set(line.flags.filter((flag) => covers(flag, column)).map(({ level }) => level));
  return [
    ...(column.count > 0 ? [value] : []),
    ...(logged?.count && text(logged.mean) !== mean
      ? [t('trends.loggedValue', { value: text(logged.mean) })]
      : []),
    ...doubts.map((doubt) => t(`quality.${doubt}`)),
    ...[...levels].map((level) => t(`trends.key.${level}`)),
  ].join(' · ');
}
