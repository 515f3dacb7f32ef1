/** Finds the titles of a table from a PDF, which may be wrapped over several lines and have prose around them. */
import { tableInHeading } from './cells';
import { isHeader } from './guess';
import { roleOfTitle } from './titles';

export const MOST_COLUMNS = 14;
/** The lines above a row that are searched for wrapped titles. */
export const WRAPPED_WITHIN = 14;
const LONGEST_LINE = 300;

const LEADS =
  /^(register|parameter|(\w+\/)?data|tag|variable|modbus|plc|start(ing)?|initial|eng\.?|engineering|value|byte|word|or|configuration)$/i;
const BELONGS =
  /^(or|and|code(\(.*)?|factor|number|no\.|данных|параметра|регистра|изм\.?|измерения|функции)$/i;

/** `Data type` is one title and `Name Type` two. */
function titlesIn(text: string): string[] {
  if (/\S {2,}\S/.test(text)) return text.split(/ {2,}/);
  const titles: string[] = [];
  for (const word of text.split(/ (?!of\b)/i)) {
    const last = titles.at(-1);
    const joined = `${last ?? ''} ${word}`;
    const [before, role] = [roleOfTitle(last ?? ''), roleOfTitle(word)];
    const leads = LEADS.test(last?.split(' ').at(-1) ?? '');
    const belongs =
      /^[([（]/.test(word) ||
      /\([^)]*$| (and|of)$/i.test(last ?? '') ||
      /^default value$/i.test(joined) ||
      BELONGS.test(word);
    // `Register Name` is two titles if no other says where the register is.
    const isOnlyPlace = before === 'address' && role !== 'address' && !/address|addr\b/i.test(text);
    const joins =
      last !== undefined &&
      (belongs ||
        (leads &&
          !isOnlyPlace &&
          roleOfTitle(joined) !== undefined &&
          !/^parameter (?!name|desc)/i.test(joined)) ||
        (leads && !before));
    if (joins) titles.splice(-1, 1, joined);
    else titles.push(word);
    if (titles.length > MOST_COLUMNS) break;
  }
  return titles;
}

/** Where the lines keep their layout, the words that stand above each other are one title. */
function titlesAcross(lines: readonly string[]): string[] {
  const columns: { from: number; to: number; text: string }[] = [];
  for (const { index: from, 0: text } of lines.flatMap((line) => [...line.matchAll(/\S+(?: \S+)*/g)])) {
    const to = from + text.length;
    const column = columns.find((each) => each.from < to && from < each.to);
    if (column) column.text += ` ${text}`;
    else columns.push({ from, to, text });
  }
  return columns.sort((a, b) => a.from - b.from).map(({ text }) => text);
}

/** Above zero for titles. A sentence about an address has mostly other words. */
function scoreOf(titles: readonly string[]): number {
  if (titles.length > MOST_COLUMNS || !isHeader({ line: 0, cells: titles })) return 0;
  const roles = titles.map(roleOfTitle);
  const known = new Set(roles.filter((role) => role && role !== 'nothing')).size;
  const unknown = roles.filter((role) => !role).length;
  if (titles.some((title) => /^(the|is|are|to)$/i.test(title)) || unknown > known + 1) return 0;
  return 1 + (roles.includes('address') ? MOST_COLUMNS : 0) + known - unknown / 2;
}

function isHeading(line: string): boolean {
  return !line.includes('  ') && tableInHeading(line) !== undefined;
}

interface FoundTitles {
  readonly titles: readonly string[];
  /** The lines that they take, among those given. */
  readonly from: number;
  readonly to: number;
}

/** The likeliest titles in these lines, which hold no register. With `most` of 1, they are not wrapped. */
export function titlesAmong(lines: readonly string[], most: number): FoundTitles | undefined {
  let best: (FoundTitles & { score: number }) | undefined;
  for (let from = lines.length - 1; from >= 0; from--) {
    for (let to = from + 1; to <= Math.min(from + most, lines.length); to++) {
      const some = lines.slice(from, to).map((line) => line.slice(0, LONGEST_LINE));
      if (some.length > 1 && some.some((line) => isHeading(line.trim()))) break;
      const isLaidOut = some.some((line) => /\S {2,}\S/.test(line));
      const titles = isLaidOut ? titlesAcross(some) : titlesIn(some.map((line) => line.trim()).join(' '));
      const score = scoreOf(titles);
      if (score > (best?.score ?? 0)) best = { titles, from, to, score };
      if (from < lines.length - WRAPPED_WITHIN) break;
    }
    // What stands above titles that have a name and an address is their caption.
    const roles = best?.titles.map(roleOfTitle) ?? [];
    if (roles.includes('name') && roles.includes('address')) break;
  }
  return best;
}
