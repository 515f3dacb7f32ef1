import type { ChangeOutcome, ChangeRecord, SettingValues } from '../../model/change';
import type { Field } from '../../model/field';
import { checkField } from '../../rules/fields';
import { unwrap } from '../../model/problem';

function pick(values: SettingValues, fields: readonly Field[]): SettingValues {
  return Object.fromEntries(
    Object.entries(values).filter(([key]) => fields.some((field) => field.key === key)),
  );
}

/** Every field that can be written, within its limits, and nothing else. */
export function checkedValues(values: SettingValues, fields: readonly Field[]): SettingValues {
  const writable = fields.filter(({ readOnly }) => !readOnly);
  for (const field of writable) unwrap(checkField(field, values[field.key]));
  return pick(values, writable);
}

export function recordable(values: SettingValues, fields: readonly Field[]): SettingValues {
  return pick(
    values,
    fields.filter(({ readOnly, secret }) => !readOnly && !secret),
  );
}

/** Numbers are compared as an instrument can hold them: fractions as 32-bit floats. */
export function sameValues(a: SettingValues, b: SettingValues, fields: readonly Field[]): boolean {
  return fields.every(({ key, readOnly, secret }) => {
    const [x, y] = [a[key], b[key]];
    if (readOnly || secret || Object.is(x, y)) return true;
    if (typeof x !== 'number' || typeof y !== 'number') return String(x).trim() === String(y).trim();
    return Number.isInteger(x) && Number.isInteger(y) ? x === y : Math.fround(x) === Math.fround(y);
  });
}

export function readBackOutcome(
  held: SettingValues,
  { before, wanted }: Pick<ChangeRecord, 'before' | 'wanted'>,
  fields: readonly Field[],
): ChangeOutcome {
  if (sameValues(held, wanted, fields)) return 'verified';
  return sameValues(held, before, fields) ? 'not-applied' : 'mismatch';
}

export function unitsOf(fields: readonly Field[]): Record<string, string> {
  return Object.fromEntries(
    fields.flatMap((field) => (field.kind === 'number' ? [[field.key, field.unit ?? '']] : [])),
  );
}
