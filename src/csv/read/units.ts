/** Finds the unit in a title. Only a known one is taken for a unit where nothing marks it as one. */
import { knownUnit } from '../../rules/unit-spellings';

/** A lone letter is as likely to name a tank, so it counts only after a name that fits. */
const LETTERS: readonly (readonly [letter: RegExp, name: RegExp, unit: string])[] = [
  [/^[CС]$/i, /temp|^t$|темп/i, '°C'],
  [/^F$/i, /temp|^t$/i, '°F'],
  [/^K$/, /temp|^t$/i, 'K'],
  [/^V$/, /bat|volt|pwr|power|supply/i, 'V'],
  [/^m$/, /./, 'm'],
];

/** As Probebook spells it, in a column of this name. */
function unitAfter(name: string, text: string): string | undefined {
  return knownUnit(text) ?? LETTERS.find(([letter, fits]) => letter.test(text) && fits.test(name))?.[2];
}

export function usualUnit(text: string, channel: string): string {
  return unitAfter(channel, text) ?? text;
}

/** For a cell that may or may not be a unit. */
export function looksLikeUnit(text: string): boolean {
  return knownUnit(text) !== undefined || LETTERS.some(([letter]) => letter.test(text));
}

/** Splits `Temp °C`, `ODO % sat` and `Depth_m`. */
export function splitUnit(title: string): { name: string; unit: string } | undefined {
  const cuts = [
    ...title.matchAll(
      /[ _]+|(?<=[\p{L}\d])(?=[°%℃])|(?<=\p{sc=Han})(?=[A-Za-zµμ])|(?<=[A-Za-z]{2})[.-](?=\p{L})/gu,
    ),
  ].slice(-3);
  for (const { index, 0: gap } of cuts) {
    const [name, rest] = [title.slice(0, index), title.slice(index + gap.length)];
    const unit = unitAfter(name, rest);
    // `Tank pH` names a quantity.
    if (name && unit && unit !== 'pH') return { name: name.replace(/ in$/, ''), unit };
  }
  return undefined;
}
