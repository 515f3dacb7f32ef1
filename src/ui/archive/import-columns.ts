/** What each column of another logger's table holds, and which of its numbers stand for no value. */
import { html, nothing, type TemplateResult } from 'lit';
import { channelName } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { ColumnMeaning, AssignableProbe, NoValueCode, PreviewColumn } from '../../model/archive';
import { isQuantity, QUANTITIES } from '../../model/quantities';
import { usualMeasure } from '../../rules/measures';
import { checkbox, labelled, select } from '../parts/controls';
import { valueOf, type Asking } from './import-fields';

/** More ticked columns than these get no fields, which would make the dialog slow. */
const MOST_EDITED = 100;
const MAX_UNIT_LENGTH = 40;

function cellSelect(
  label: string,
  choices: readonly (readonly [value: string, text: string])[],
  value: string,
  choose: (value: string) => void,
): TemplateResult {
  return html`<select aria-label=${label} @change=${(event: Event) => choose(valueOf(event))}>
    ${choices.map(([each, text]) => html`<option value=${each} .selected=${each === value}>${text}</option>`)}
  </select>`;
}

function unitsOf(channel: string): string[] {
  return isQuantity(channel) ? Object.keys(QUANTITIES[channel].units ?? {}) : [];
}

function meaningFields(
  inFile: string,
  { index, title, channel, unit, probe = '' }: PreviewColumn & ColumnMeaning,
  probes: readonly AssignableProbe[],
  say: (change: ColumnMeaning) => void,
): TemplateResult {
  const logged = probes.find(({ id }) => id === probe)?.channels ?? [];
  const ids = new Set([inFile, channel, ...logged, ...Object.keys(QUANTITIES)]);
  const quantities = [...ids].map((id) => [id, channelName(id)] as const);
  const choose = (chosen: string): void => {
    const implied = unit === '' && isQuantity(chosen) && QUANTITIES[chosen].impliedUnit;
    say({ channel: chosen, ...(implied && { unit: implied }) });
  };
  const assign = (id: string): void => {
    const usual = usualMeasure({ channel, unit }).channel;
    const fits = probes.find((each) => each.id === id)?.channels.includes(usual);
    say({ probe: id || undefined, ...(fits && usual !== channel && { channel: usual }) });
  };
  const isForeign = logged.length > 0 && !logged.includes(channel);
  const known = [['', t('import.probe.none')] as const, ...probes.map(({ id, name }) => [id, name] as const)];
  return html`${cellSelect(t('import.quantityOf', { title }), quantities, channel, choose)}
    <input
      aria-label=${t('import.unitOf', { title })}
      list="import-units-${index}"
      maxlength=${MAX_UNIT_LENGTH}
      .value=${unit}
      @change=${(event: Event) => say({ unit: valueOf(event).trim() })}
    />
    <datalist id="import-units-${index}">
      ${unitsOf(channel).map((each) => html`<option value=${each}></option>`)}
    </datalist>
    ${probes.length > 0 ? cellSelect(t('import.probeOf', { title }), known, probe, assign) : nothing}
    ${isForeign ? html`<p class="error" role="status">${t('import.probe.foreign', { channel: channelName(channel) })}</p>` : nothing}`;
}

export function columnFields({ preview: { columns, probes }, answers, answer }: Asking): unknown {
  if (columns.length === 0) return nothing;
  const ticked = answers.columns ?? columns.filter(({ used }) => used).map(({ index }) => index);
  const edited = new Set(ticked.slice(0, MOST_EDITED));
  const tick = (index: number, on: boolean): void =>
    answer({ columns: on ? [...ticked, index] : ticked.filter((each) => each !== index) });
  const say = (index: number, change: ColumnMeaning): void =>
    answer({ meanings: { ...answers.meanings, [index]: { ...answers.meanings?.[index], ...change } } });
  const row = (own: PreviewColumn): TemplateResult => {
    const { index, title } = own;
    const shown = { ...own, ...answers.meanings?.[index] };
    return html`<div>
      ${checkbox(title, ticked.includes(index), (on) => tick(index, on))}
      ${edited.has(index) ? meaningFields(own.channel, shown, probes, (change) => say(index, change)) : nothing}
    </div>`;
  };
  const titles = [t('import.quantity'), t('readings.unit'), probes.length > 0 ? t('import.probe') : ''];
  return html`<fieldset class="import-columns">
    <legend>${t('import.columns')}</legend>
    ${probes.length > 0 ? html`<p class="hint">${t('import.probe.hint')}</p>` : nothing}
    <div class="column-rows">
      <div aria-hidden="true">${titles.map((title) => html`<span>${title}</span>`)}</div>
      ${columns.map(row)}
    </div>
  </fieldset>`;
}

export function codeFields({ preview: { codes }, answers, answer }: Asking): unknown {
  if (!codes) return nothing;
  const field = ({ key, title, code, count, means }: NoValueCode, at: number): TemplateResult => {
    const label = t('import.code', { code, title, count });
    if (key === undefined) return html`<p class="hint">${label}: ${t('import.code.no-value')}</p>`;
    return select({
      ...{ id: `import-code-${at}`, label, hint: means ? undefined : t('import.code.doubt') },
      choices: ['no-value', 'real'] as const,
      value: answers.codes?.[key] ?? means,
      text: (it) => t(`import.code.${it}`),
      choose: (it) => answer({ codes: { ...answers.codes, [key]: it } }),
    });
  };
  // A comma may be a decimal mark, so it parts two codes only before a space or a sign.
  const add = (event: Event): void =>
    answer({
      noValue: valueOf(event)
        .split(/;|,?\s+|,(?=[-\p{L}])/u)
        .filter(Boolean),
    });
  const added = html`<input
    id="import-no-value"
    maxlength="200"
    .defaultValue=${answers.noValue?.join(' ') ?? ''}
    aria-describedby="import-no-value-hint"
    @change=${add}
  />`;
  return html`<div class="fields">
    ${codes.map(field)} ${labelled('import-no-value', t('import.noValue'), added, t('import.noValue.hint'))}
  </div>`;
}
