import type { DecimalMark, DecimalRule } from '../../model/archive';

interface FileNumber {
  readonly value: number;
  /** The worth of its last digit: 0.01 for `7.40`. */
  readonly step: number;
}

/** The smallest double takes 326 characters without an exponent. Normalising longer text can take very long. */
const MAX_LENGTH = 400;

const SIMPLE = /^-?\d+(?:\.(\d+))?$/;
const NUMBER = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const GROUPED = { '.': /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/, ',': /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/ };
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(|[-–—]+|#?n\/?a|nan|null|none|#н\/д)$/i;

/** Whether a cell says that there is no value. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

function plain(cell: string): string {
  if (cell.length > MAX_LENGTH) return '';
  return cell
    .normalize('NFKC')
    .replace(/^'/, '')
    .replace(/^[−–]/, '-')
    .replace(/^\((.*)\)$/, '-$1')
    .replace(/^([\d.,][\d.,' ]*?) ?[-−]$/, '-$1')
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, '');
}

/** The decimal mark that a cell shows; `either` for `1,234`, and undefined if it shows none. */
export function markOf(cell: string): DecimalMark | 'either' | undefined {
  const text = plain(cell);
  if (EITHER_WAY.test(text)) return 'either';
  if (GROUPED['.'].test(text)) return '.';
  if (GROUPED[','].test(text)) return ',';
  if (text.includes('.') && NUMBER.test(text)) return '.';
  return text.includes(',') && NUMBER.test(text.replace(',', '.')) ? ',' : undefined;
}

/** The one mark in a cell that can be read either way. */
export function markIn(cell: string): DecimalMark {
  return plain(cell).includes(',') ? ',' : '.';
}

/** Whether a cell can only be read with grouped digits, as `1,234.5` or `1.234.567`. */
export function isGrouped(cell: string): boolean {
  return /[.,].*[.,]/.test(plain(cell));
}

/** `decimal` matters only to a cell that can be read either way. */
export function readNumber(cell: string, decimal: DecimalRule): FileNumber | undefined {
  const simple = decimal === '.' && SIMPLE.exec(cell);
  const number = simple
    ? { value: Number(cell), step: 10 ** -(simple[1]?.length ?? 0) }
    : readSpelt(cell, decimal);
  return Number.isFinite(number?.value) ? number : undefined;
}

function readSpelt(cell: string, decimal: DecimalRule): FileNumber | undefined {
  const shown = markOf(cell);
  if (shown === undefined && /[.,]/.test(cell)) return undefined;
  const mark = shown !== 'either' ? shown : decimal === 'both' ? markIn(cell) : decimal;
  const text =
    mark === ',' ? plain(cell).replaceAll('.', '').replace(',', '.') : plain(cell).replaceAll(',', '');
  const [matched, , whole = '', fraction = '', exponent = '0'] = NUMBER.exec(text) ?? [];
  if (matched === undefined || whole + fraction === '') return undefined;
  return { value: Number(text), step: 10 ** (Number(exponent) - fraction.length) };
}
