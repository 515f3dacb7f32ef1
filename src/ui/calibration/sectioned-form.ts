import { html, nothing } from 'lit';
import { findWord, word } from '../../i18n/describe';
import type { Result } from '../../model/problem';
import { banner } from '../parts/banner';
import type { FormField, FormSpec, FormValues } from '../parts/form';
import type { Typed } from './fields';
import type { SharedField } from './party';

export interface FormSection {
  readonly heading?: string;
  readonly fields: readonly FormField[];
  /** These and the warnings follow the fields. */
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
  readonly footer?: unknown;
}

export function formField({ formKey, field, model, initial }: SharedField): FormField {
  const { key } = field;
  const base = { key: formKey, label: word(model, key), hint: findWord(model, `${key}.help`), initial };
  if (field.kind === 'number')
    return { ...field, ...base, label: field.unit ? `${base.label} (${field.unit})` : base.label };
  if (field.kind === 'text') return { ...base, kind: 'text' };
  return {
    ...base,
    kind: 'choice',
    choices: field.choices.map((value) => ({ value, label: findWord(model, `${key}.${value}`) ?? value })),
  };
}

/** A form whose fields come under headings. */
export abstract class SectionedForm implements FormSpec {
  private last: { typed: Typed; sections: readonly FormSection[] } | undefined;

  fields(typed: Typed): FormField[] {
    return this.sectionsFor(typed).flatMap(({ fields }) => fields);
  }

  /** Each section's heading follows the last field of the one before. */
  after(key: string, typed: Typed): unknown {
    const sections = this.sectionsFor(typed);
    const index = sections.findIndex(({ fields }) => fields.at(-1)?.key === key);
    if (index < 0) return nothing;
    const { notes = [], warnings = [], footer = nothing } = sections[index] ?? {};
    const next = sections[index + 1];
    const heading = next?.fields.some(({ folded }) => !folded) ? next.heading : undefined;
    return [
      notes.map((text) => html`<p class="muted">${text}</p>`),
      warnings.map((text) => banner('warning', text)),
      footer,
      heading ? html`<h3>${heading}</h3>` : nothing,
    ];
  }

  abstract submit(values: FormValues): Promise<Result<unknown>>;

  protected abstract sections(typed: Typed): FormSection[];

  private sectionsFor(typed: Typed): readonly FormSection[] {
    if (this.last?.typed !== typed)
      this.last = { typed, sections: this.sections(typed).filter(({ fields }) => fields.length > 0) };
    return this.last.sections;
  }
}
