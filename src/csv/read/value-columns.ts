/** Names the channels of another logger's table, and finds their units. */
import { QUALITIES } from '../../model/reading';
import { knownUnit } from '../../rules/unit-spellings';
import { formerName, withOwnFormerNames } from './former-names';
import { NO_VALUE_WORDS } from './no-value';
import { isMissing, readNumber } from './numbers';
import { finder, timeIndexes, type TimePlan, type ValueColumn } from './plan';
import { channelsInPreamble, columnNotes } from './preamble';
import type { Row } from './rows';
import { elapsedUnitOf, type TableHead } from './time-columns';
import {
  channelId,
  channelOfTitle,
  folded,
  isCounterTitle,
  isFlagTitle,
  isStationTitle,
  isTimeTitle,
  MAX_TITLE_LENGTH,
} from './titles';
import { looksLikeUnit } from './units';

/** Such as `5s 20d 14n`, the widths and types of the columns. */
export function isFormatRow({ cells }: Row): boolean {
  if (2 * cells.filter((cell) => /^\d+[sdn]$/.test(cell)).length > cells.length) return true;
  return cells.every((cell) => /^(\d*[sdn]|%[-\d.]*[a-z]|[-=]*|[A-Z]\d+(\.\d+)?)$/.test(cell));
}

function isUnitRow(cells: readonly string[], time: readonly number[]): boolean {
  const filled = cells.filter((cell, index) => cell !== '' && !time.includes(index));
  return 2 * filled.filter((cell) => looksLikeUnit(cell.replace(/[()[\]]/g, ''))).length > filled.length;
}

/** The row of names and the row of units, either of which may be above the titles. */
function namesAndUnits(
  { titles, below, preamble }: TableHead,
  time: readonly number[],
): (readonly string[])[] {
  const spelt = (cells: readonly string[]): string[] => cells.map((cell) => knownUnit(cell) ?? cell);
  const labelled = preamble.findLast(
    ({ cells }) =>
      /^\W*(\w+ )?(units?|единиц.*|单位)\W*$/.test(folded(cells[time[0] ?? 0] ?? '')) &&
      cells.length >= titles.length,
  );
  if (labelled) return [titles, spelt(labelled.cells)];
  const above = preamble.at(-1)?.cells ?? [];
  if (isUnitRow(below, time) || above.length !== titles.length) return [titles, below];
  if (isUnitRow(above, time) && !isUnitRow(titles, time)) return [titles, spelt(above)];
  const isNamed = titles.every(
    (title, index) => !looksLikeUnit(title) || (above[index] && !readNumber(above[index], '.')),
  );
  return isUnitRow(titles, time) && isNamed && below.length === 0
    ? [
        titles.map((title, index) => above[index] || title),
        spelt(titles.map((title, index) => (above[index] ? title : ''))),
      ]
    : [titles, below];
}

/** Where a time column comes again with other times, as in a table of time and value pairs. */
function otherTimesAt(titles: readonly string[], data: readonly Row[], time: readonly number[]): number {
  const at = titles.findIndex((title, index) =>
    time.some(
      (own) =>
        index > own &&
        isTimeTitle(title) &&
        title === titles[own] &&
        !time.includes(index) &&
        data.some(({ cells }) => cells[index] && cells[index] !== cells[own]),
    ),
  );
  return at < 0 ? Infinity : at;
}

/** Another logger's `Quality` may hold its own codes, such as OPC's 192. It is then an ordinary column. */
function qualityColumn(index: number | undefined, data: readonly Row[]): number | undefined {
  const ours = data.some(({ cells }) =>
    QUALITIES.some((it) => folded(it) === folded(cells[index ?? -1] ?? '')),
  );
  return ours ? index : undefined;
}

/** Such as each `Unit` of `V12, Unit, A1, Unit`. A meter that changes its range changes these from row to row. */
function unitColumnsOf({ titles, data }: TableHead): number[] {
  const isNumber = (index: number): boolean => data.some(({ cells }) => readNumber(cells[index] ?? '', '.'));
  return [...titles.keys()].filter(
    (index) => /(^| )units?$/.test(folded(titles[index] ?? '')) && !isNumber(index) && isNumber(index - 1),
  );
}

/** It may hold numbers, and they are no measurements. */
function isBookkeeping(title: string, index: number): boolean {
  return (
    (isCounterTitle(title) && (title !== '' || index === 0)) ||
    isTimeTitle(title) ||
    isStationTitle(title) ||
    isFlagTitle(title) ||
    elapsedUnitOf(title) !== undefined ||
    /(logger|row|record|serial|instrument|sensor)[ .]?(id|no|num(ber)?)$/.test(folded(title)) ||
    /^(year|month|day|doy|day of year|julian day|hour|minute|second|nanoseconds)$/.test(folded(title))
  );
}

function countsRows(cells: readonly string[]): boolean {
  return cells.length > 5 && cells.every((cell, at) => cell === String(Number(cells[0]) + at));
}

export function valueColumns(head: TableHead, when: TimePlan, titled: boolean): ValueColumn[] {
  const { titles, data, preamble } = head;
  const column = finder(titles);
  const instrument = column('instrument', 'sensor', 'device');
  const quality = qualityColumn(column('quality'), data);
  const end = otherTimesAt(titles, data, when.time);
  const [names = [], units = []] = namesAndUnits(head, when.time);
  const notes = columnNotes(preamble);
  const listed = titled ? [] : channelsInPreamble(preamble, titles.length - when.time.length);
  const unitColumns = unitColumnsOf(head);
  const others = [...timeIndexes(when), instrument, quality, ...unitColumns];
  const taken = new Set<string>();
  const columns = names.flatMap((title, index): ValueColumn[] => {
    if (others.includes(index)) return [];
    const cells = data
      .map((row) => row.cells[index] ?? '')
      .filter((cell) => !isMissing(cell) && !NO_VALUE_WORDS.test(cell));
    if (title === '' && cells.length === 0) return [];
    const numbers = cells.filter((cell) => readNumber(cell, '.')).length;
    const inRow = units[index]?.slice(0, MAX_TITLE_LENGTH) ?? '';
    const note = notes.get(folded(title)) ?? listed[index - when.time.length];
    const { name, id, unit } = channelOfTitle(
      note?.name ?? (title || `column ${index + 1}`),
      note?.unit ?? (readNumber(inRow, '.') || isMissing(inRow) ? '' : inRow),
    );
    const channel =
      [id ?? name, name].find((it) => !taken.has(`${channelId(it)} ${unit}`)) ?? `${name} ${index + 1}`;
    taken.add(`${channel} ${unit}`);
    const used =
      (numbers > 0 || cells.length === 0) &&
      !(titled ? isBookkeeping(title, index) : index === 0 && countsRows(cells)) &&
      index < end;
    const unitSource = unitColumns.includes(index + 1) ? index + 1 : unit;
    const under = head.below[index]?.slice(0, MAX_TITLE_LENGTH) ?? '';
    const former = formerName(
      titles[index] || `column ${index + 1}`,
      readNumber(under, '.') || isMissing(under) ? '' : under,
    );
    return [{ index, title: title || channel, used, instrument, channel, unit: unitSource, quality, former }];
  });
  return withOwnFormerNames(columns);
}
