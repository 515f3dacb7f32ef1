import { html, nothing, type TemplateResult } from 'lit';
import { problemText, word } from '../../../i18n/describe';
import { t } from '../../../i18n/translate';
import type { Setting } from '../../../instruments/configuration';
import type { SettingState } from '../../../model/setting';
import type { CachedSetting } from './setting-cache';
import { hasNoChoice, stateView, writable } from './values';

interface SettingRow {
  readonly model: string;
  readonly setting: Setting;
  readonly entry: CachedSetting | undefined;
  readonly reachable: boolean;
  /** The model's own picture of the setting, if it has one. */
  readonly view: (state: SettingState) => unknown;
  readonly change: () => void;
}

function content({ model, setting, entry, reachable, view }: SettingRow): unknown {
  if (!entry)
    return setting.read
      ? html`<p class="muted">${t(reachable ? 'setting.reading' : 'setting.notRead')}</p>`
      : nothing;
  const { result } = entry;
  if (!result.ok) return html`<p class="error">${problemText(result.problem, model)}</p>`;
  if (!result.value) return html`<p class="muted">${t('setting.unavailable')}</p>`;
  return html`${view(result.value)} ${stateView(model, setting, result.value)}
  ${setting.write && hasNoChoice(setting, result.value) ? html`<p class="hint">${t('setting.onlyChoice')}</p>` : nothing}`;
}

function button({ model, setting, entry, reachable, change }: SettingRow): unknown {
  if (!setting.write) return nothing;
  const title = word(model, setting.key);
  const state = entry?.result.ok ? entry.result.value : undefined;
  const refused = entry?.result.ok === true && !state;
  const isAction = writable([...setting.fields, ...(state?.fields ?? [])]).length === 0;
  const fixed = !isAction && state?.fields !== undefined && writable(state.fields).length === 0;
  const label = t(isAction ? 'setting.actOf' : 'setting.changeOf', { title });
  return html`<button
    class="small"
    aria-label=${label}
    ?disabled=${!reachable || refused || fixed || hasNoChoice(setting, state)}
    @click=${change}
  >
    ${t(isAction ? 'setting.act' : 'setting.change')}
  </button>`;
}

export function settingRow(row: SettingRow): TemplateResult {
  const { model, setting, entry } = row;
  const id = `setting-${setting.key}`;
  return html`<div class="setting" role="group" aria-labelledby=${id}>
    <div>
      <h3 id=${id}>${word(model, setting.key)}</h3>
      ${setting.help ? html`<p class="hint">${word(model, setting.help)}</p>` : nothing}
    </div>
    <div class="setting-state" aria-busy=${entry?.doubtful ? 'true' : 'false'}>${content(row)}</div>
    <div class="setting-action">${button(row)}</div>
  </div>`;
}
