/** Flags and corrections in words. */
import { formatClock, formatDateTime, formatSeries, formatValue } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import type { Instrument } from '../../../model/instrument';
import type { OffsetPair, RangeFlag, Review } from '../../../model/review';
import type { SeriesName } from '../../../model/series-name';
import { percentOf, type DraftCorrection } from '../../../rules/proposals';
import { about, traceLabel } from '../lines';

export function seriesLabel(instruments: readonly Instrument[], series: SeriesName): string {
  return about(instruments, series.instrument, traceLabel(instruments, series));
}

/** A flag of one reading has one time, and a period within a day has one date. */
export function periodText({ time, until }: Pick<Review, 'time' | 'until'>): string {
  const [from, to] = [formatDateTime(time), formatDateTime(until)];
  const isOneDay = new Date(time).toDateString() === new Date(until).toDateString();
  return from === to ? from : t('trends.range.text', { from, to: isOneDay ? formatClock(until) : to });
}

/** To so many digits, without the zeros at its end. */
function figure(value: number, digits: number): string {
  const text = Number(value.toPrecision(digits)).toFixed(9).replace(/0+$/, '');
  return formatValue(Number(text), text.split('.')[1]?.length ?? 0);
}

const signed = (value: number): string => `${value > 0 ? '+' : ''}${figure(value, 3)}`;

function pairsText(pairs: readonly OffsetPair[], unit: string): string {
  const percent = percentOf(pairs);
  if (percent !== undefined) return `${signed(percent)}\u00a0%`;
  const amount = (offset: number): string => `${signed(offset)}\u00a0${unit}`.trim();
  if (new Set(pairs.map(([, offset]) => signed(offset))).size < 2)
    return pairs[0]?.[1] ? amount(pairs[0][1]) : '0';
  return formatSeries(
    pairs.map(([value, offset]) => t('review.offsetAt', { offset: amount(offset), value: figure(value, 5) })),
  );
}

export function correctionText({ cause, start, end, unit }: DraftCorrection): string {
  const [from, to] = [pairsText(start, unit), pairsText(end, unit)];
  return t('review.named', { name: t(`review.cause.${cause}`), text: from === to ? to : `${from} → ${to}` });
}

export function flagText({ level, check }: Pick<RangeFlag, 'level' | 'check'>): string {
  const name = t(`review.level.${level}`);
  return check ? t('review.named', { name, text: t(`review.check.${check}`) }) : name;
}
