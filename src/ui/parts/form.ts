import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { ifDefined } from 'lit/directives/if-defined.js';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { NumberLimits } from '../../model/field';
import { parseNumber } from '../../rules/fields';
import { localText, typedTime } from '../../rules/local-text';
import { fail, ok, type Result } from '../../model/problem';
import { Part } from './element';
import './form.css';

export interface Choice {
  readonly value: string;
  readonly label: string;
}

export type FormField = {
  readonly key: string;
  readonly label: string;
  readonly initial?: string | number;
  readonly hint?: string;
  readonly placeholder?: string;
  /** Typed hidden. */
  readonly secret?: boolean;
  /** It takes a line of its own. */
  readonly wide?: boolean;
  /** It is not shown for now, and is submitted as it stands. */
  readonly folded?: boolean;
  /** A further rule for a value that could be parsed. It gives the message, if the value breaks it. */
  readonly rule?: (value: string | number) => string | undefined;
} &
  /** A checkbox, whose value is `on` or empty. */
  (
    | { readonly kind: 'check' }
    | { readonly kind: 'text' }
    | { readonly kind: 'lines'; readonly maxLength: number }
    /** A local date and time. Its `initial` and its value are in milliseconds. */
    | { readonly kind: 'time'; readonly initial: number }
    | ({ readonly kind: 'number'; readonly optional?: boolean } & NumberLimits)
    | { readonly kind: 'choice'; readonly choices: readonly Choice[] }
  );

/** An optional number that was left empty has no entry. */
export type FormValues = Readonly<Record<string, string | number>>;

export interface FormSpec {
  /** Given what has been typed so far, since one choice can change the other fields. */
  fields(typed: Readonly<Record<string, string>>): readonly FormField[];
  submit(values: FormValues): Promise<Result<unknown>>;
  /** Shown after a field, given what has been typed so far. */
  after?(key: string, typed: Readonly<Record<string, string>>): unknown;
  /** The model in whose maker's meaning a refusal is explained. */
  readonly model?: string;
  readonly submitLabel?: string;
  readonly danger?: boolean;
  /** Set in a dialog: called on Cancel, and after a success. */
  readonly close?: () => void;
  /** The dialog has an outcome to show, so a success does not close it. */
  readonly staysOpen?: boolean;
  /** Once submitted it cannot be called back, so its dialog does not close until it is over. */
  readonly binding?: boolean;
}

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const initialText = (field: FormField): string =>
  field.kind === 'time' ? localText(field.initial) : String(field.initial ?? '');

const initialTexts = (fields: readonly FormField[]): Map<string, string> =>
  new Map(fields.map((field) => [field.key, initialText(field)]));

const textOf = (control: Control): string =>
  control.matches('[type=checkbox]:not(:checked)') ? '' : control.value;

/** Elsewhere, the classes `number` and `check` style a reading and a status. */
const CLASSES = { text: 'text', lines: 'wide', time: 'wide', number: '', choice: 'choice', check: 'tick' };

let count = 0;

function parse(field: FormField, text: string): Result<string | number | undefined> {
  if (field.kind === 'number')
    return field.optional && text.trim() === '' ? ok(undefined) : parseNumber(text, field);
  if (field.kind === 'time') {
    const time = typedTime(text, field.initial);
    return Number.isNaN(time) ? fail({ code: 'not-a-time' }) : ok(time);
  }
  const valid = field.kind !== 'choice' || field.choices.some(({ value }) => value === text);
  return valid ? ok(text) : fail({ code: 'not-a-choice' });
}

function controlOf(field: FormField, id: string, noteId: string | undefined, isInvalid: boolean): unknown {
  const describedBy = ifDefined(noteId);
  const invalid = isInvalid ? 'true' : 'false';
  if (field.kind === 'choice')
    return keyed(
      field.choices.map(({ value }) => value).join(),
      html`<select id=${id} name=${field.key} aria-invalid=${invalid} aria-describedby=${describedBy}>
        ${field.initial === undefined ? html`<option value="">${t('field.choose')}</option>` : nothing}
        ${field.choices.map(
          ({ value, label }) =>
            html`<option value=${value} ?selected=${value === field.initial}>${label}</option>`,
        )}
      </select>`,
    );
  if (field.kind === 'lines')
    return html`<textarea
      id=${id}
      name=${field.key}
      rows="3"
      maxlength=${field.maxLength}
      .defaultValue=${initialText(field)}
      aria-invalid=${invalid}
      aria-describedby=${describedBy}
    ></textarea>`;
  const isTime = field.kind === 'time';
  return html`<input
    id=${id}
    name=${field.key}
    type=${field.kind === 'check' ? 'checkbox' : isTime ? 'datetime-local' : field.secret ? 'password' : 'text'}
    step=${isTime ? 1 : nothing}
    max=${isTime ? '9999-12-31T23:59:59' : nothing}
    .defaultValue=${field.kind === 'check' ? 'on' : initialText(field)}
    ?checked=${field.kind === 'check' && field.initial === 'on'}
    placeholder=${ifDefined(field.placeholder)}
    inputmode=${field.kind === 'number' && field.min >= 0 ? 'decimal' : 'text'}
    autocomplete=${field.secret ? 'one-time-code' : 'off'}
    aria-invalid=${invalid}
    aria-describedby=${describedBy}
  />`;
}

/**
 * A form built from a list of fields. What was typed stays in place when it is refused. A field follows its
 * `initial` value unless it holds something else that the user typed. In a form that shows stored values, which is
 * one with a plain Save outside a dialog, a number or a choice always follows, or Save would
 * send a stale one back.
 */
@customElement('pb-form')
export class Form extends Part {
  @property({ attribute: false }) spec!: FormSpec;
  @state() private typed: Record<string, string> = {};
  @state() private problems = new Map<string, string>();
  @state() private outcome: Result<unknown> | 'working' | undefined;
  private readonly formId = `form-${++count}`;
  /** Each field's `initial` as last shown. */
  private initials = new Map<string, string>();
  /** The fields typed in, and not stored since. */
  private readonly unsaved = new Set<string>();
  /** The fields in which a newer stored value has replaced what was typed. */
  private readonly overtaken = new Set<string>();
  /** What the controls must be given once they are rendered. */
  private readonly refreshed = new Map<string, string>();

  private get showsStored(): boolean {
    return !this.spec.close && !this.spec.submitLabel;
  }

  private get controls(): Control[] {
    return [...this.querySelectorAll<Control>('input, select, textarea')];
  }

  protected override willUpdate(): void {
    const fields = this.spec.fields(this.typed);
    const initials = initialTexts(fields);
    for (const [key, initial] of initials) {
      const earlier = this.initials.get(key);
      if (earlier === undefined || earlier === initial) continue;
      const text = this.typed[key] ?? earlier;
      const edited = this.unsaved.has(key) && text !== earlier && text !== initial;
      // A default name follows its address, and must not displace the name that is being typed.
      const isText = fields.some((field) => field.key === key && field.kind === 'text');
      if (edited && (!this.showsStored || (isText && this.outcome !== 'working'))) {
        this.refreshed.set(key, text);
        continue;
      }
      if (edited && this.outcome !== 'working') this.overtaken.add(key);
      this.unsaved.delete(key);
      this.problems.delete(key);
      this.refreshed.set(key, initial);
      this.typed = { ...this.typed, [key]: initial };
    }
    this.initials = initials;
  }

  /** A browser stops showing a control's default once the user has touched it. */
  protected override updated(): void {
    for (const control of this.controls) {
      const text = this.refreshed.get(control.name);
      if (text === undefined || text === textOf(control)) continue;
      if (control instanceof HTMLSelectElement) {
        if ([...control.options].some(({ value }) => value === text)) control.value = text;
      } else if (control instanceof HTMLInputElement && control.type === 'checkbox')
        control.checked = text === 'on';
      else control.value = text;
    }
    this.refreshed.clear();
  }

  protected override render(): TemplateResult {
    const { spec, outcome } = this;
    const settled = outcome === 'working' ? undefined : outcome;
    return html`<form novalidate @submit=${this.submit} @input=${this.type}>
      <div class="fields">
        ${repeat(
          spec.fields(this.typed),
          ({ key }) => key,
          (field) => html`${this.field(field)}${spec.after?.(field.key, this.typed)}`,
        )}
      </div>
      ${settled && !settled.ok ? html`<p class="error" role="alert">${problemText(settled.problem, spec.model)}</p>` : nothing}
      <div class="actions">
        <button class=${spec.danger ? 'danger' : 'primary'} ?disabled=${outcome === 'working'}>
          ${spec.submitLabel ?? t('action.save')}
        </button>
        ${
          spec.close
            ? html`<button
                type="button"
                ?autofocus=${spec.danger}
                ?disabled=${spec.binding && outcome === 'working'}
                @click=${spec.close}
              >
                ${t('action.cancel')}
              </button>`
            : html`<span class="muted" role="status"
                >${this.showsStored ? this.storedNote(settled) : nothing}</span
              >`
        }
      </div>
    </form>`;
  }

  /** Several such forms can stand side by side, each with its own Save. */
  private storedNote(settled: Result<unknown> | undefined): unknown {
    if (settled?.ok) return t('action.saved');
    const edited = [...this.unsaved].some((key) => this.typed[key] !== this.initials.get(key));
    return edited ? html`<strong>${t('field.unsaved')}</strong>` : nothing;
  }

  private field(field: FormField): TemplateResult {
    const id = `${this.formId}-${field.key}`;
    const problem = this.problems.get(field.key);
    const note = problem ?? (this.overtaken.has(field.key) ? t('field.overtaken') : field.hint);
    return html`<div class="field ${CLASSES[field.kind]} ${field.wide ? 'wide' : ''}" ?hidden=${field.folded}>
      <label for=${id}>${field.label}</label>
      ${controlOf(field, id, note && `${id}-note`, problem !== undefined)}
      ${note ? html`<p id="${id}-note" class=${problem ? 'error' : 'hint'}>${note}</p>` : nothing}
    </div>`;
  }

  private type({ target }: Event): void {
    const { name } = target as Control;
    this.unsaved.add(name);
    this.overtaken.delete(name);
    this.read();
  }

  private read(): void {
    this.typed = Object.fromEntries(this.controls.map((control) => [control.name, textOf(control)]));
    if (this.outcome !== 'working') this.outcome = undefined;
  }

  private async submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (this.outcome === 'working') return;
    this.read();
    const values: Record<string, string | number> = {};
    this.problems = new Map();
    for (const field of this.spec.fields(this.typed)) {
      const parsed = parse(field, this.typed[field.key] ?? '');
      const message = parsed.ok ? field.rule?.(parsed.value ?? '') : problemText(parsed.problem);
      if (message !== undefined) this.problems.set(field.key, message);
      else if (parsed.ok && parsed.value !== undefined) values[field.key] = parsed.value;
    }
    if (this.problems.size > 0) {
      await this.updateComplete;
      this.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
      return;
    }
    this.outcome = 'working';
    const dialog = this.spec.binding ? this.closest('dialog') : null;
    dialog?.setAttribute('closedby', 'none');
    this.outcome = await this.spec.submit(values);
    dialog?.removeAttribute('closedby');
    if (!this.outcome.ok) return;
    if (this.showsStored) this.unsaved.clear();
    this.overtaken.clear();
    if (!this.spec.staysOpen) this.spec.close?.();
  }
}

export function form(spec: FormSpec): TemplateResult {
  return html`<pb-form .spec=${spec}></pb-form>`;
}
