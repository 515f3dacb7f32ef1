/** What the lines above a table say about it. */
import { knownUnit } from '../../rules/unit-spellings';
import type { Row } from './rows';
import { isClock, readStamp } from './stamps';
import { folded, MAX_TITLE_LENGTH } from './titles';
import { offsetOfZone } from './zones';

/** Without the marks that make it a comment. */
function textOf({ cells }: Row): string {
  return cells
    .filter(Boolean)
    .join(' ')
    .slice(0, MAX_TITLE_LENGTH)
    .replace(/^[#/;*'"\s]+/, '')
    .replace(/\s+/g, ' ');
}

/** What follows the label, on each line that has it. */
function valuesOf(preamble: readonly Row[], label: RegExp): string[] {
  return preamble.flatMap((row) => {
    const text = textOf(row);
    const found = label.exec(text);
    return found ? text.slice(found.index + found[0].length).replace(/^[ :=：,;]+/, '') : [];
  });
}

/** The start of the log as it is written, which may take a line for the date and one for the time. */
export function startInPreamble(preamble: readonly Row[]): string | undefined {
  const label = /^[\p{L} ]{0,20}?(start|begin|начал|开始)[\p{L} _/&]*?(?=[:=：,;]| \d)/iu;
  const values = valuesOf(preamble, label);
  const [date, clock] = [values.find((it) => readStamp(it, false)), values.find(isClock)];
  return [...values, `${date ?? ''} ${clock ?? ''}`].find((it) => readStamp(it, false)?.ms !== undefined);
}

export function offsetInPreamble(preamble: readonly Row[]): number | undefined {
  return valuesOf(preamble, /^(time ?zone|(utc|gmt|time) offset|часовой пояс|时区)/i)
    .map(offsetOfZone)
    .find((offset) => offset !== undefined);
}

/** The lines that tell one logger or site from another with the same columns. */
export function originInPreamble(preamble: readonly Row[]): string[] {
  const names = /serial|\bs\/?n\b|location|site|station|logger|plot title|^TOA5/i;
  const lines = preamble.map(textOf);
  return lines.flatMap((line, at) =>
    names.test(line) ? (line.endsWith(':') ? line + (lines[at + 1] ?? '') : line) : [],
  );
}

interface ColumnNote {
  readonly name?: string;
  readonly unit: string;
}

/** What the lines say of single columns, by their folded titles. */
export function columnNotes(preamble: readonly Row[]): Map<string, ColumnNote> {
  const notes = new Map<string, ColumnNote>();
  const lines = preamble.map(textOf);
  for (const [at, line] of lines.entries()) {
    // `LEVEL` and then `UNIT: cm`, or `Level unit: cm`.
    const [, named, unit] = /^(.*?) ?\b(?:units?|einheit)(?: ?[:=] ?| )(\S.{0,19})$/i.exec(line) ?? [];
    if (unit)
      notes.set(folded(named || (lines[at - 1] ?? '')).replace(/:$/, ''), { unit: knownUnit(unit) ?? unit });
    // The USGS's `69928 00060 Discharge, cubic feet per second`, for the column `69928_00060`.
    const [, codes, description] = /^(\d+(?: \d{5}){1,2}) (\p{L}.*,.*)$/u.exec(line) ?? [];
    if (!codes || !description) continue;
    const [, whole = '', statistic = ''] =
      /^(.*?)( \((?:Mean|Max\w*|Min\w*|Median|Sum)\))?$/.exec(description) ?? [];
    const [name = '', ...rest] = whole.split(/, ?/);
    notes.set(codes, {
      name: name + statistic.replace(/[()]/g, ''),
      unit: rest.map(knownUnit).findLast(Boolean) ?? rest.at(-1) ?? '',
    });
  }
  return notes;
}

/** Solinst and Diver files name their columns only in blocks of `Identification =` and `Unit =` or `Range =`, which may repeat. */
export function channelsInPreamble(preamble: readonly Row[], count: number): ColumnNote[] {
  const names = valuesOf(preamble, /^Identification(?= ?=)/);
  const stated = valuesOf(preamble, /^Unit(?= ?=)/);
  const spelt = stated.length > 0 ? stated : valuesOf(preamble, /^Range ?= ?-?[\d.,]+/);
  const units = spelt.map((unit) => knownUnit(unit) ?? unit);
  if (names.length % count !== 0) return [];
  return names.slice(-count).map((name, at) => ({
    name,
    unit: units.length % count === 0 ? (units.slice(-count)[at] ?? '') : '',
  }));
}
