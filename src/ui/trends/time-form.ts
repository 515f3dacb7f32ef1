/** Small forms with a date and time, which the browser's own picker and validation serve well. */
import { html, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import { localText } from '../../rules/local-text';

export function timeField(name: string, label: string, time: number): TemplateResult {
  return html`<label class="field">
    ${label}
    <input
      type="datetime-local"
      name=${name}
      step="1"
      max="9999-12-31T23:59:59"
      required
      .defaultValue=${localText(time)}
    />
  </label>`;
}

export function control(form: HTMLFormElement, name: string): HTMLInputElement {
  return form.elements.namedItem(name) as HTMLInputElement;
}

/** An untouched field gives its time back exactly, also in the hour that autumn repeats. */
export function timeIn(form: HTMLFormElement, name: string, initial: number): number {
  const time = new Date(control(form, name).value).getTime();
  return time === new Date(localText(initial)).getTime() ? initial : time;
}

/** `submit` gives the text of what went wrong, or nothing, which closes the dialog. */
export function dialogForm(
  fields: TemplateResult,
  submitLabel: string,
  submit: (form: HTMLFormElement) => Promise<string | undefined> | string | undefined,
  close: () => void,
): TemplateResult {
  const onSubmit = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    const complaint = await submit(form);
    if (complaint === undefined) close();
    else form.querySelector('.error')?.replaceChildren(complaint);
  };
  return html`<form class="trend-form" @submit=${onSubmit}>
    ${fields}
    <p class="error" role="alert"></p>
    <div class="actions">
      <button class="primary">${submitLabel}</button>
      <button type="button" @click=${close}>${t('action.cancel')}</button>
    </div>
  </form>`;
}
