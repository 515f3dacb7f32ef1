/** Dates and times as loggers and spreadsheets write them. */
import type { DateOrder } from '../../model/archive';
import { DAY_MS } from '../../model/time';
import { ZONE_NAME } from './zones';

/** A time as written, before the order of its date and its zone are applied. */
export interface Stamp {
  readonly parts: readonly [number, number, number];
  /** Set if the text leaves no choice. */
  readonly order?: DateOrder;
  /** Those that its spelling allows. */
  readonly orders: readonly DateOrder[];
  /** As `11.07.23`, where the year is seldom first. */
  readonly isDotted?: true;
  /** Since midnight; absent for a date alone. */
  readonly ms?: number;
  /** The worth of its last digit. */
  readonly step: number;
  /** Minutes ahead of UTC. */
  readonly offset?: number;
  /** Its zone as the row names it, such as `EDT`. */
  readonly zone?: string;
  /** Elapsed since, on a clock that no change of zone moves. */
  readonly laterMs?: number;
}

const MONTHS = [
  'jan|янв',
  'feb|фев',
  'mar|мар',
  'apr|апр',
  'may|ма[йя]',
  'jun|июн',
  'jul|июл',
  'aug|авг',
  'sep|сен',
  'oct|окт',
  'nov|ноя',
  'dec|дек',
].map((names) => new RegExp(`^(${names})`, 'i'));

const ISO = /^(\d{4})-(\d\d)-(\d\d)T([01]\d|2[0-3]):([0-5]\d):([0-5]\d)\.(\d{3})([+-])([01]\d):([0-5]\d)$/;
const CLOCK =
  /(?:^|[\sT_,]+)(上午|下午)?\s*(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,:](\d{1,9}))?)?\s*(?:([ap])\.?m\.?)?\s*(Z|UTC|GMT)?\s*(?:([+-])(\d\d?):?(\d\d)?)?$/i;
const NAMED_ZONE = new RegExp(`(?<=[\\dMm]) \\(?(?!Z|UTC|GMT)(${ZONE_NAME})\\)?$`);
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/i;

/** The longest spelling, with weekday, month and zone in full, takes about 60. */
const MAX_LENGTH = 80;

/** Without padding; empty if it is too long to be a time. The patterns above backtrack, so they get nothing else. */
function squeezed(cell: string): string {
  const text = cell.replace(/\s{2,}/g, ' ');
  return text.length > MAX_LENGTH
    ? ''
    : text
        .normalize('NFKC')
        .replace(/\s{2,}/g, ' ')
        .slice(0, MAX_LENGTH);
}

export function isClock(cell: string): boolean {
  return CLOCK.exec(squeezed(cell))?.index === 0;
}

/** Whether it is spelt in full, as our exports spell a time. */
export function isExactStamp(cell: string): boolean {
  return ISO.test(cell);
}

/** With `numeric`, a plain number is taken as Unix time or as a spreadsheet's count of days. */
export function readStamp(cell: string, numeric: boolean): Stamp | undefined {
  const iso = ISO.exec(cell);
  if (iso) {
    const at = (group: number): number => Number(iso[group]);
    const ms = ((at(4) * 60 + at(5)) * 60 + at(6)) * 1000 + at(7);
    const offset = (at(9) * 60 + at(10)) * (iso[8] === '-' ? -1 : 1);
    return { parts: [at(1), at(2), at(3)], order: 'ymd', orders: [], ms, step: 1, offset };
  }
  if (cell.length < 'd.m.y'.length || !/\p{N}/u.test(cell)) return undefined;
  const zone = /[TKZ)]$/.test(cell) ? NAMED_ZONE.exec(cell.slice(-10))?.[1] : undefined;
  const text = squeezed(zone ? cell.slice(0, cell.lastIndexOf(' ')) : cell)
    .replace(/^'/, '')
    .replace(WEEKDAY, '')
    .replace(/^(\d\d?:\d\d(?::\d\d)?) (\d+[-./]\d+[-./]\d+)$/, '$2 $1')
    .replace(/^(\d{8})[T _]?(\d\d)(\d\d)(\d\d)/, (all, ...at: string[]) =>
      numeric || /\D/.test(all) ? `${at[0]} ${at[1]}:${at[2]}:${at[3]}` : all,
    )
    .replace(/日\s*/, ' ')
    .replace(
      /(\d\d?)[时時点](?:(\d\d?)分(?:(\d\d?)秒)?)?$/,
      (_, hour: string, minute = '', second?: string) =>
        [hour, ...[minute, second ?? []].flat().map((part) => String(part).padStart(2, '0'))].join(':'),
    )
    .replace(/^\d{4}[-/]\d\d?[-/]\d\d? \d\d$/, '$&:00')
    .trim();
  const clock = CLOCK.exec(text);
  const date = readDate(clock ? text.slice(0, clock.index) : text, numeric || clock !== null);
  if (!date) return numeric ? readCount(text) : undefined;
  const time = clock ? readClock(clock) : { step: DAY_MS };
  return time && { ...date, ...time, zone };
}

/** From a column of dates, which may all say midnight, and a column of times of day. */
export function readSplitStamp(dateCell: string, clockCell: string): Stamp | undefined {
  const date = readStamp(dateCell, true);
  if (!date || date.ms) return undefined;
  // A spreadsheet holds a time of day as a fraction of the day.
  if (/^0([.,]\d{3,})?$/.test(clockCell)) {
    return { ...date, ms: Math.round(Number(clockCell.replace(',', '.')) * 86_400) * 1000, step: 1000 };
  }
  const match = CLOCK.exec(
    squeezed(clockCell)
      .replace(/^(\d\d)[.-]?(\d\d)[.-]?(\d\d)$/, '$1:$2:$3')
      .replace(/^(\d\d?) ?h ?(\d\d)$/, '$1:$2')
      .replace(/^(\d\d)(\d\d)$/, '$1:$2'),
  );
  const clock = match?.index === 0 ? readClock(match) : undefined;
  return clock && { ...date, ...clock };
}

function readDate(
  text: string,
  compact: boolean,
): Pick<Stamp, 'parts' | 'order' | 'orders' | 'isDotted'> | undefined {
  const fields =
    compact && /^\d{8}$/.test(text)
      ? [text.slice(0, 4), text.slice(4, 6), text.slice(6)]
      : text.replace(/\s*г?\.?$/, '').split(/[-./年月,\s]+/);
  if (fields.length !== 3) return undefined;
  const named = fields.findIndex((field) => !/^(\d\d?|\d{4})$/.test(field));
  const parts = fields.map((field, i) =>
    i === named ? MONTHS.findIndex((month) => month.test(field)) + 1 || NaN : Number(field),
  );
  const [a = NaN, b = NaN, c = NaN] = parts;
  if (Number.isNaN(a + b + c) || named === 2) return undefined;
  const order = fields[0]?.length === 4 ? 'ymd' : (['mdy', 'dmy'] as const)[named];
  if (order) return { parts: [a, b, c], order, orders: [] };
  if (fields[2]?.length === 1) return { parts: [a, b, c], orders: ['ymd'] };
  if (fields[2]?.length !== 2 || fields[0]?.length !== 2) return { parts: [a, b, c], orders: ['dmy', 'mdy'] };
  return { parts: [a, b, c], orders: ['dmy', 'mdy', 'ymd'], ...(text.includes('.') && { isDotted: true }) };
}

function readClock(match: RegExpExecArray): Pick<Stamp, 'ms' | 'step' | 'offset'> | undefined {
  const [, chinese, hh, mm, ss, fraction, half, utc, sign, zoneHours, zoneMinutes = '0'] = match;
  const twelve = chinese !== undefined || half !== undefined;
  const [hour, minute, second] = [Number(hh), Number(mm), Number(ss ?? 0)];
  const lastHour = twelve ? 12 : minute + second === 0 ? 24 : 23;
  if (hour > lastHour || minute > 59 || second > 59 || Number(zoneHours) > 14 || Number(zoneMinutes) > 59)
    return undefined;
  const hours = twelve ? (hour % 12) + (chinese === '下午' || half?.toLowerCase() === 'p' ? 12 : 0) : hour;
  return {
    ms: ((hours * 60 + minute) * 60 + second) * 1000 + Math.round(Number(`0.${fraction ?? 0}`) * 1000),
    step: fraction ? 10 ** Math.max(3 - fraction.length, 0) : ss ? 1000 : 60_000,
    offset: sign
      ? (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -1 : 1)
      : utc
        ? 0
        : undefined,
  };
}

/** The ranges do not overlap, and they leave out seconds counted from the start of a log, up to ten hours. */
function readCount(text: string): Stamp | undefined {
  const [, whole = '', fraction = ''] = /^(\d+)(?:[.,](\d+))?$/.exec(text) ?? [];
  const count = Number(`${whole}.${fraction}`);
  const stamp = (time: number, step: number, offset?: number): Stamp => {
    const date = new Date(time);
    const parts = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()] as const;
    return { parts, order: 'ymd', orders: [], ms: time % DAY_MS, step, offset };
  };
  if (count >= 1e12 && count < 5e12) return stamp(Math.round(count), 1, 0);
  if (count >= 1e9 && count < 5e9) return stamp(Math.round(count * 1000), fraction ? 1 : 1000, 0);
  if (!(count >= 36_526 && count < 73_051)) return undefined;
  const step = fraction.length >= 9 ? 1 : 1000;
  const SPREADSHEET_DAYS_TO_1970 = 25_569;
  return stamp(Math.round(((count - SPREADSHEET_DAYS_TO_1970) * DAY_MS) / step) * step, step);
}

/** The stamp's date and time as if they were UTC, or undefined if there is no such date in that order. */
export function wallTime(
  { parts: [a, b, c], order: fixed, orders, ms = 0 }: Stamp,
  chosen: DateOrder,
): number | undefined {
  if (!fixed && !orders.includes(chosen)) return undefined;
  const order = fixed ?? chosen;
  const [written, month, day] = order === 'ymd' ? [a, b, c] : order === 'dmy' ? [c, b, a] : [c, a, b];
  const year = written >= 100 ? written : written + (written < 70 ? 2000 : 1900);
  if (year < 1900 || year > 2199 || month < 1 || month > 12 || day < 1) return undefined;
  const midnight = Date.UTC(year, month - 1, day);
  return day <= 28 || midnight < Date.UTC(year, month) ? midnight + ms : undefined;
}
