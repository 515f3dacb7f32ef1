import { DONE, fail, ok, type Result } from '../model/problem';
import type { NumberLimits, Field } from '../model/field';

export function checkNumber(value: number, { min, max, whole }: NumberLimits): Result<number> {
  if (!Number.isFinite(value)) return fail({ code: 'not-a-number' });
  const inside = value >= min && value <= max;
  if (whole) return inside && Number.isInteger(value) ? ok(value) : fail({ code: 'not-whole', min, max });
  return inside ? ok(value) : fail({ code: 'out-of-range', min, max });
}

/** Full-width forms and a typographic minus as ASCII. NFKC would also read 10³ as 103. */
export function asAscii(typed: string): string {
  return typed.replace(/[！-～]/g, (wide) => wide.normalize('NFKC')).replace(/[−–﹣]/g, '-');
}

/** A number as people type it: with a decimal point or comma, full-width digits, or a typographic minus. */
export function parseNumber(text: string, limits: NumberLimits): Result<number> {
  const ascii = asAscii(text).trim();
  const plain = ascii.replace(/[,。｡]/, '.');
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(plain))
    return fail(
      limits.whole ? { code: 'not-whole', min: limits.min, max: limits.max } : { code: 'not-a-number' },
    );
  // 1,250 is over a thousand in English and under two in Russian. The limits may leave only one reading.
  const grouped = /^[+-]?[1-9]\d{0,2},\d{3}$/.test(ascii);
  if (grouped && checkNumber(Number(plain.replace('.', '')), limits).ok)
    return fail({ code: 'ambiguous-comma' });
  return checkNumber(Number(plain), limits);
}

export function checkField(field: Field, value: unknown): Result<unknown> {
  if (field.kind === 'choice')
    return field.choices.some((choice) => choice === value) ? DONE : fail({ code: 'not-a-choice' });
  if (field.kind === 'text') {
    if (typeof value !== 'string' || !/^[ -~]*$/.test(value)) return fail({ code: 'text-not-ascii' });
    return value.length > field.maxLength ? fail({ code: 'text-too-long', max: field.maxLength }) : DONE;
  }
  const checked = checkNumber(typeof value === 'number' ? value : NaN, field);
  const { decimals } = field;
  // Rounding in silence would write a value that nobody asked for.
  if (!checked.ok || decimals === undefined || Number(checked.value.toFixed(decimals)) === value)
    return checked;
  return fail({ code: 'too-many-decimals', decimals });
}
