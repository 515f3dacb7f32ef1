/** What the titles of columns mean, in the languages of the instruments' makers. */
import { DATE_ORDERS, type DateOrder } from '../../model/archive';
import { isQuantity } from '../../model/quantities';
import { quantityFinder, unitOfTitle } from '../../rules/quantity-spellings';
import { knownUnit } from '../../rules/unit-spellings';
import { splitUnit } from './units';
import { ZONE_NAME } from './zones';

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
  return /time|date|datum|zeit|epoch|^ts$|время|дата|时间|時間|日期/.test(folded(title));
}

/** Not after a slash: `Etc/GMT+5` is five hours behind, and `BST/GMT` is no fixed offset. */
const ZONE =
  /(?<![a-z/])(?:utc|gmt)(?: ?([+−-]) ?(0?\d|1[0-4])(?::?([0-5]\d))?)?(?![a-z\d]| ?[+−/]|[ .,:-]+\d)/i;

/** Minutes ahead of UTC, from titles such as `Time (UTC)` and `Date Time, GMT-07:00`. */
export function offsetOfTitle(title: string): number | undefined {
  const [matched, sign = '+', hours = 0, minutes = 0] =
    ZONE.exec(
      title
        .slice(0, MAX_TITLE_LENGTH)
        .normalize('NFKC')
        .replace(/(?<=[a-z])(?=UTC|GMT)/, ' '),
    ) ?? [];
  return matched ? (Number(hours) * 60 + Number(minutes)) * (sign === '+' ? 1 : -1) : undefined;
}

const NAMED_ZONE = new RegExp(
  `(?<![\\p{L}/])(?!Z|UTC|GMT)${ZONE_NAME}(?:/${ZONE_NAME})?(?![\\p{L}\\d/+-])`,
  'u',
);

/** `EST` of `Time (EST)`, and `EST/EDT` of a title that has both. */
export function zoneOfTitle(title: string): string | undefined {
  return NAMED_ZONE.exec(title.slice(0, MAX_TITLE_LENGTH))?.[0];
}

/** From `Date (MM/DD/YYYY)`, `d-m-y` and `ДД.ММ.ГГГГ`. */
export function dateOrderOfTitle(title: string): DateOrder | undefined {
  const text = folded(title).replace(/[дt]/g, 'd').replace(/м/g, 'm').replace(/[гj]/g, 'y');
  const [, a = '', b = '', c = ''] =
    /(?<!\p{L})(d+|m+|y+)[ ./]*(?!\1)(d+|m+)[ ./]*(d+|y+)(?!\p{L})/u.exec(text) ?? [];
  return DATE_ORDERS.find((order) => order === a.charAt(0) + b.charAt(0) + c.charAt(0));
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
  return /^(time|hour|uhrzeit|zeit|heure|hora|время|时间|時間)$/.test(withoutRemark(title));
}

/** A column that only numbers the rows. */
export function isCounterTitle(title: string): boolean {
  return /^(|no\.?|nr\.?|n|id|index|ndx|(rec(ord)?|row|scan|sample|reading|line|seq)( ?(no\.?|nr\.?|nbr|num(ber)?|id|#))?|rn|no п\/п|номер|序号|编号)$/.test(
    folded(title),
  );
}

/** A column that says which site or logger a row is from. */
export function isStationTitle(title: string): boolean {
  return /^((site|station|location|monitoring location|logger|serial)( ?(no\.?|nr\.?|num(ber)?|id|code|name|sn|#))?|(device|sensor|unit) ?(id|sn|serial( number)?)|s\/?n|станция|пост|站点|站号)$/.test(
    folded(title),
  );
}

/** A column of marks on the values. */
export function isFlagTitle(title: string): boolean {
  return (
    /(^| )(flags?|qc|qf|qa|qaqc|qual(ifiers?)?|marked|(fault|error|status|quality|approval|grade) code|флаг|标志)( \d+)?$/.test(
      folded(title),
    ) || /_cd$|^F_|[a-z](Flags?|QC)$/.test(title)
  );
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

/** A title that is only a unit. */
function titleOfUnit(text: string): { name: string; unit: string } | undefined {
  const unit = knownUnit(text);
  if (unit === undefined) return undefined;
  const name = /^°[CF]$/.test(unit) ? 'temperature' : /^(NTU|FNU)$/.test(unit) ? 'turbidity' : text;
  return { name, unit };
}

/** Reads titles such as `Temp (°C)`, `T, °С`, `温度(℃)`, `Oxygen mg/L` and `Flow (L/s) max`. `unitElsewhere` serves if it has none. */
export function channelOfTitle(
  title: string,
  unitElsewhere: string,
): { name: string; id?: string; unit: string } {
  const text = title
    .replace('（', '(')
    .replace('）', ')')
    .replace(/\s+/g, ' ')
    .slice(0, MAX_TITLE_LENGTH)
    // HOBO, In-Situ and YSI loggers put serial numbers after the unit.
    .replace(/ \(?LGR S\/N.*$|(?<=\)) \(\d+\)$|-\d\d[A-Z]\d{6}$/, '')
    // An element of an array, as in `Temp(2)` and `Soil(1,3)`, has no unit there.
    .replace(
      /(?<=\w)\((\d+)(?:,(\d+))?(?:,(\d+))?\)$/,
      (_, ...at: unknown[]) => ` ${at.slice(0, 3).filter(Boolean).join('.')}`,
    )
    .replace(/^([^()[\]]+) ([([]([^()[\]]+)[)\]]) ([^()[\],]+)$/, (all, ...at: string[]) =>
      knownUnit(at[2] ?? '') ? `${at[0]} ${at[3]} ${at[1]}` : all,
    );
  const other = unitElsewhere.replace(/^[([](.*)[)\]]$/, '$1');
  const [, bracketed, ...units] = /^(.+?) ?(?:\(([^()]*)\)|\[([^[\]]*)\]|, ?([^,]*))$/.exec(text) ?? [];
  const parts =
    bracketed !== undefined
      ? { name: bracketed, unit: units.join('') || other }
      : other !== '' || quantityOfTitle(text)
        ? { name: text, unit: other }
        : (titleOfUnit(text) ?? splitUnit(text) ?? { name: text, unit: '' });
  const id = quantityOfTitle(parts.name);
  // The wide layout's titles are split at these marks.
  const name = parts.name.replace(/[:[\]]/g, ' ').trim();
  // `pH mV` is the electrode's potential.
  if (id === 'ph' && parts.unit === 'mV' && bracketed === undefined) return { name, id: 'emf', unit: 'mV' };
  return { name, id, unit: unitOfTitle(parts.unit.trim().replace(/^无量纲$/, ''), id) };
}
