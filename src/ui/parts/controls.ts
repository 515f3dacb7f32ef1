/** Labelled controls that act at once, unlike those of a form. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { t } from '../../i18n/translate';
import { localText, typedTime } from '../../rules/local-text';

const inputOf = (event: Event): HTMLInputElement => event.target as HTMLInputElement;

export function labelled(id: string, label: string, control: TemplateResult, hint?: string): TemplateResult {
  return html`<div class="field">
    <label for=${id}>${label}</label
    >${control}${hint ? html`<p class="hint" id="${id}-hint">${hint}</p>` : nothing}
  </div>`;
}

interface Select<T> {
  readonly id: string;
  readonly label: string;
  readonly hint?: string;
  readonly choices: readonly T[];
  /** If it is none of the choices, the user has yet to choose. */
  readonly value: T | undefined;
  readonly text: (choice: T) => string;
  readonly choose: (choice: T) => void;
}

export function select<T>({ id, label, hint, choices, value, text, choose }: Select<T>): TemplateResult {
  const change = (event: Event): void =>
    choose(choices.find((choice) => String(choice) === inputOf(event).value) as T);
  const control = html`<select id=${id} aria-describedby=${hint ? `${id}-hint` : nothing} @change=${change}>
    ${choices.includes(value as T) ? nothing : html`<option value="" selected disabled>${t('field.choose')}</option>`}
    ${choices.map((choice) => html`<option value=${String(choice)} .selected=${choice === value}>${text(choice)}</option>`)}
  </select>`;
  return labelled(id, label, control, hint);
}

export function checkbox(label: string, checked: boolean, set: (checked: boolean) => void): TemplateResult {
  return html`<label class="tick">
    <input
      type="checkbox"
      .checked=${live(checked)}
      @change=${(event: Event) => set(inputOf(event).checked)}
    />${label}
  </label>`;
}

/** Gives undefined when empty, and NaN when half filled in, which must not pass for empty. */
export function timeField(
  id: string,
  label: string,
  initial: number | undefined,
  set: (time: number | undefined) => void,
  hint?: string,
): TemplateResult {
  const shown = initial === undefined ? '' : localText(initial);
  const read = (event: Event): void => {
    const { value, validity } = inputOf(event);
    if (value === '') set(validity.badInput ? NaN : undefined);
    else set(typedTime(value, initial));
  };
  // A half-filled field fires no input event.
  const control = html`<input
    id=${id}
    type="datetime-local"
    step="1"
    max="2199-12-31T23:59"
    value=${shown}
    aria-describedby=${hint ? `${id}-hint` : nothing}
    @input=${read}
    @keyup=${read}
  />`;
  return labelled(id, label, control, hint);
}

interface FileField {
  readonly id: string;
  readonly label: string;
  readonly hint?: string;
  readonly accept?: string;
  readonly disabled?: boolean;
  /** It then calls `take` once, with all of them. */
  readonly multiple?: boolean;
  readonly take: (file: File, ...more: File[]) => unknown;
}

/** The input lies unseen over a button of ours, since the browser's own speaks the browser's language. */
export function fileField({ id, label, hint, accept, disabled, multiple, take }: FileField): TemplateResult {
  const change = (event: Event): void => {
    const input = inputOf(event);
    const [file, ...more] = input.files ?? [];
    // Or choosing the same file again would do nothing.
    input.value = '';
    if (file) take(file, ...more);
  };
  const control = html`<span class="file">
    <span aria-hidden="true">${t('action.chooseFile')}</span>
    <input
      id=${id}
      type="file"
      accept=${accept ?? nothing}
      aria-describedby=${hint ? `${id}-hint` : nothing}
      ?disabled=${disabled}
      ?multiple=${multiple}
      @change=${change}
    />
  </span>`;
  return labelled(id, label, control, hint);
}
