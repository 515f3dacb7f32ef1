import { localised } from './language';
import { t } from './translate';

const fixed = localised((tag) => ({ tag, formats: new Map<number, Intl.NumberFormat>() }));

/** A measured value. No grouping, so that a comma is never in doubt. */
export function formatValue(value: number, decimals: number): string {
  const { tag, formats } = fixed();
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const format =
    formats.get(decimals) ??
    new Intl.NumberFormat(tag, { ...digits, useGrouping: false, signDisplay: 'negative' });
  formats.set(decimals, format);
  return format.format(value);
}

const counts = localised((tag) => new Intl.NumberFormat(tag));
const percents = localised((tag) => new Intl.NumberFormat(tag, { style: 'percent' }));
const short = localised((tag) => new Intl.NumberFormat(tag, { maximumSignificantDigits: 3 }));

export const formatCount = (count: number): string => counts().format(count);
export const formatPercent = (fraction: number): string => percents().format(fraction);
export const formatSeconds = (ms: number): string => t('unit.seconds', { value: short().format(ms / 1000) });
export const formatMilliseconds = (ms: number): string => t('unit.milliseconds', { value: Math.round(ms) });

/** In the largest unit that still gives two or more of it. */
export function formatDuration(ms: number): string {
  const seconds = Math.max(Math.floor(ms / 1000), 0);
  if (seconds < 120) return t('unit.seconds', { value: seconds });
  if (seconds < 7200) return t('unit.minutes', { value: Math.floor(seconds / 60) });
  if (seconds < 172_800) return t('unit.hours', { value: Math.floor(seconds / 3600) });
  return t('unit.days', { value: Math.floor(seconds / 86_400) });
}

export function formatBytes(bytes: number): string {
  const [unit, size] =
    bytes >= 1e9 ? ['gigabyte', 1e9] : bytes >= 1e6 ? ['megabyte', 1e6] : ['kilobyte', 1e3];
  return new Intl.NumberFormat(fixed().tag, { style: 'unit', unit, maximumSignificantDigits: 3 }).format(
    bytes / size,
  );
}

const CLOCK = { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' } as const;
const DATE_TIME = { year: 'numeric', month: 'short', day: 'numeric', ...CLOCK } as const;
export const EXACT_DATE_TIME = { ...DATE_TIME, fractionalSecondDigits: 3 } as const;
const dateTimes = localised((tag) => new Intl.DateTimeFormat(tag, DATE_TIME));
const exactDateTimes = localised((tag) => new Intl.DateTimeFormat(tag, EXACT_DATE_TIME));
const clocks = localised((tag) => new Intl.DateTimeFormat(tag, CLOCK));
const instants = localised((tag) => new Intl.DateTimeFormat(tag, { ...CLOCK, fractionalSecondDigits: 3 }));

export const formatDateTime = (time: number): string => dateTimes().format(time);
export const formatExactDateTime = (time: number): string => exactDateTimes().format(time);
export const formatClock = (time: number): string => clocks().format(time);
export const formatInstant = (time: number): string => instants().format(time);

const lists = localised((tag) => new Intl.ListFormat(tag));

export const formatList = (items: readonly string[]): string => lists().format(items);

const series = localised((tag) => new Intl.ListFormat(tag, { style: 'narrow' }));

/** A list with no “and”. */
export const formatSeries = (items: readonly string[]): string => series().format(items);
