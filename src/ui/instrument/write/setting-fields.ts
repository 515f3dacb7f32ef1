/** The form fields for a setting's new values, and the table that sets them beside the old ones. */
import { html, type TemplateResult } from 'lit';
import { problemText, word } from '../../../i18n/describe';
import { t } from '../../../i18n/translate';
import type { SettingValue, SettingValues } from '../../../model/change';
import type { Field } from '../../../model/field';
import { checkField, parseNumber } from '../../../rules/fields';
import type { FormField } from '../../parts/form';
import { choiceText, exactDecimals, valueText } from '../settings/values';

type Typed = Readonly<Record<string, string>>;

function formField(model: string, field: Field, value: SettingValue | undefined): FormField {
  const { key, secret } = field;
  const label = word(model, key);
  const rule = (parsed: SettingValue): string | undefined => {
    const checked = checkField(field, parsed);
    return checked.ok ? undefined : problemText(checked.problem);
  };
  if (field.kind === 'text')
    return {
      key,
      kind: 'text',
      label,
      secret,
      rule,
      initial: value,
      hint: t('setting.maxLength', { max: field.maxLength }),
    };
  if (field.kind === 'choice') {
    const choices = field.choices.map((choice) => ({ value: choice, label: choiceText(model, key, choice) }));
    // A value that is not among the choices must not turn into the first of them.
    return {
      key,
      kind: 'choice',
      label,
      choices,
      wide: true,
      initial: field.choices.find((choice) => choice === value),
    };
  }
  const { min, max, whole, unit } = field;
  return {
    ...{ key, kind: 'number', min, max, whole, secret, rule },
    label: unit ? t('setting.unit', { label, unit }) : label,
    hint: t('setting.limits', { min, max }),
    initial:
      typeof value === 'number' && Number.isFinite(value) ? value.toFixed(exactDecimals(value)) : undefined,
  };
}

/** A secret can be neither seen nor read back, so a slip of the finger would lock the user out for good. */
function twice(model: string, field: Field, typed: Typed): FormField[] {
  const first = formField(model, field, undefined);
  const key = `@again-${field.key}`;
  const rule = (): string | undefined =>
    typed[key] === typed[field.key] ? undefined : t('write.againDiffers');
  return [first, { ...first, key, label: t('write.again'), hint: undefined, rule }];
}

export function settingFields(
  model: string,
  fields: readonly Field[],
  initial: SettingValues,
  typed: Typed,
): FormField[] {
  return fields.flatMap((field) =>
    field.secret
      ? twice(model, field, typed)
      : [formField(model, field, initial[field.key] ?? field.initial)],
  );
}

/** The values as far as they have been typed. One that cannot be understood is left out. */
export function typedValues(fields: readonly Field[], initial: SettingValues, typed: Typed): SettingValues {
  const entries = fields.flatMap((field): [string, SettingValue][] => {
    const text = typed[field.key];
    const parsed = text !== undefined && field.kind === 'number' ? parseNumber(text, field) : undefined;
    if (parsed) return parsed.ok ? [[field.key, parsed.value]] : [];
    const value = text ?? initial[field.key];
    return value === undefined ? [] : [[field.key, value]];
  });
  return Object.fromEntries(entries);
}

export function review(
  model: string,
  fields: readonly Field[],
  old: SettingValues,
  wanted: SettingValues,
): TemplateResult {
  return html`<table class="review" aria-label=${t('write.review')}>
    <thead>
      <tr>
        ${(['write.value', 'write.old', 'write.new'] as const).map((key) => html`<th scope="col">${t(key)}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${fields
        .filter(({ secret }) => !secret)
        .map((field) => {
          const [before, after] = [old, wanted].map((values) =>
            valueText(model, field.key, values[field.key], field),
          );
          return html`<tr>
            <th scope="row">${word(model, field.key)}</th>
            <td>${before}</td>
            <td>${before === after ? after : html`<strong>${after}</strong>`}</td>
          </tr>`;
        })}
    </tbody>
  </table>`;
}
