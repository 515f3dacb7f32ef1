/** What the titles of columns mean, in the languages of the instruments' makers. */
import { isQuantity } from '../../model/quantities';
import { quantityFinder, unitOfTitle } from '../../rules/quantity-spellings';

/** Longer than any title that gives a usable name. */
export const MAX_TITLE_LENGTH = 700;

/** For comparing titles. */
export function folded(title: string): string {
  return title
    .slice(0, MAX_TITLE_LENGTH)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^[#\s]+/, '')
    .replace(/[\s_-]+/g, ' ')
    .trim();
}

export function isTimeTitle(title: string): boolean {
  return /time|date|datum|zeit|epoch|^ts$|время|дата|时间|日期/.test(folded(title));
}

/** Not after a slash: `Etc/GMT+5` is five hours behind, and `BST/GMT` is no fixed offset. */
const ZONE =
  /(?<![a-z/])(?:utc|gmt)(?: ?([+−-]) ?(0?\d|1[0-4])(?::?([0-5]\d))?)?(?![a-z\d]| ?[+−/]|[ .,:-]+\d)/i;

/** Minutes ahead of UTC, from titles such as `Time (UTC)` and `Date Time, GMT-07:00`. */
export function offsetOfTitle(title: string): number | undefined {
  const [matched, sign = '+', hours = 0, minutes = 0] =
    ZONE.exec(title.slice(0, MAX_TITLE_LENGTH).normalize('NFKC')) ?? [];
  return matched ? (Number(hours) * 60 + Number(minutes)) * (sign === '+' ? 1 : -1) : undefined;
}

/** A time column's title without its zone, or a remark such as `(hh:mm:ss)`. */
export function withoutRemark(title: string): string {
  return folded(
    title
      .slice(0, MAX_TITLE_LENGTH)
      .normalize('NFKC')
      .replace(ZONE, '')
      .replace(/[([,].*/s, ''),
  );
}

export function isClockTitle(title: string): boolean {
  return /^(time|hour|uhrzeit|zeit|heure|hora|время|时间)$/.test(withoutRemark(title));
}

/** A column that only numbers the rows. */
export function isCounterTitle(title: string): boolean {
  return /^(|no\.?|nr\.?|n|id|index|record|row|no п\/п|номер|序号|编号)$/.test(folded(title));
}

const quantityOfTitle = quantityFinder('title', folded);

/** A channel id of ours in any case; any other name as it is. */
export function channelId(name: string): string {
  return isQuantity(name.toLowerCase()) ? name.toLowerCase() : name;
}

/** Reads the wide layout's `Tank 1: ph [pH]`. A name may hold any of these marks, and a unit may hold brackets. */
export function readWideTitle(
  title: string,
): { instrument: string; channel: string; unit: string } | undefined {
  const lastBracket = title.endsWith(']') ? title.lastIndexOf(' [') : -1;
  const colon = lastBracket < 4 ? -1 : title.lastIndexOf(': ', lastBracket - 3);
  if (colon < 1) return undefined;
  const bracket = title.indexOf(' [', colon + 3);
  return {
    instrument: title.slice(0, colon),
    channel: title.slice(colon + 2, bracket),
    unit: title.slice(bracket + 2, -1),
  };
}

/** Reads titles such as `Temp (°C)`, `T, °С` and `温度(℃)`. */
export function channelOfTitle(
  title: string,
  unitBelow: string,
): { name: string; id?: string; unit: string } {
  const text = title
    .replace('（', '(')
    .replace('）', ')')
    .replace(/\s+/g, ' ')
    .slice(0, MAX_TITLE_LENGTH)
    // HOBO loggers put their serial numbers after the unit.
    .replace(/ \(LGR S\/N.*\)$/, '');
  const [, name = text, ...units] = /^(.+?) ?(?:\(([^()]*)\)|\[([^[\]]*)\]|, ?([^,]*))$/.exec(text) ?? [];
  const id = quantityOfTitle(name);
  const unit = (units.join('') || unitBelow.replace(/^[([](.*)[)\]]$/, '$1')).trim();
  // The wide layout's titles are split at these marks.
  return { name: name.replace(/[:[\]]/g, ' ').trim(), id, unit: unitOfTitle(unit, id) };
}
