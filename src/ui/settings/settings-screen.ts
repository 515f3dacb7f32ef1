import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { language } from '../../i18n/language';
import { t } from '../../i18n/translate';
import { DIALECTS } from '../../model/archive';
import { LANGUAGES } from '../../model/language';
import { select } from '../parts/controls';
import { LivePart } from '../parts/element';
import { panel } from '../parts/panel';
import { signalOptions } from '../logging/signal-options';
import '../maps/map-list';
import '../updates/app-panel';
import { chosenDialect, usualExport } from './dialect';
import { applyLanguage, chosenLanguage } from './language';
import './letterhead-fields';
import { operator } from './preference';
import { chooseTheme, storedTheme, THEMES } from './theme';

function operatorField(): TemplateResult {
  return html`<div class="field">
    <label for="operator">${t('operator')}</label>
    <input
      id="operator"
      autocomplete="name"
      aria-describedby="operator-hint"
      .defaultValue=${operator.get() ?? ''}
      @input=${(event: InputEvent) => operator.set((event.target as HTMLInputElement).value.trim())}
    />
    <p id="operator-hint" class="hint">${t('settings.operatorHint')}</p>
  </div>`;
}

function dialectField(): TemplateResult {
  return select({
    id: 'dialect',
    label: t('export.dialect'),
    hint: t('settings.dialectHint'),
    choices: DIALECTS,
    value: usualExport().dialect,
    text: (dialect) => t(`export.dialect.${dialect}`),
    choose: (dialect) => chosenDialect.set(dialect),
  });
}

function languageField(): TemplateResult {
  const choose = (event: Event): Promise<void> => {
    chosenLanguage.set((event.target as HTMLSelectElement).value);
    return applyLanguage();
  };
  return html`<div class="field">
    <select aria-label=${t('settings.language')} aria-describedby="language-note" @change=${choose}>
      <option value="browser">${t('settings.language.browser')}</option>
      ${Object.entries(LANGUAGES).map(
        ([code, { name, tag }]) =>
          html`<option value=${code} lang=${tag} .selected=${live(code === chosenLanguage.get())}>
            ${name}
          </option>`,
      )}
    </select>
    <p id="language-note" class="hint">${t('settings.language.note')}</p>
  </div>`;
}

@customElement('pb-settings-screen')
export class SettingsScreen extends LivePart {
  protected override render(): TemplateResult {
    const themes = html`<div class="choices" role="radiogroup" aria-label=${t('settings.theme')}>
      ${THEMES.map(
        (theme) =>
          html`<label>
            <input
              type="radio"
              name="theme"
              .checked=${live(theme === storedTheme())}
              @change=${() => chooseTheme(theme)}
            />
            ${t(`settings.theme.${theme}`)}
          </label>`,
      )}
    </div>`;
    return html`<header class="screen-head"><h1>${t('nav.settings')}</h1></header>
      <div class="columns">
        <div class="screen">
          ${panel(t('settings.language'), languageField())} ${panel(t('settings.theme'), themes)}
          ${panel(t('settings.csv'), dialectField())} ${keyed(language, html`<pb-app-panel></pb-app-panel>`)}
        </div>
        <div class="screen">
          ${signalOptions()} ${panel(t('settings.records'), operatorField())}
          ${keyed(language, panel(t('letterhead.title'), html`<pb-letterhead-fields></pb-letterhead-fields>`, t('letterhead.help')))}
        </div>
      </div>
      ${keyed(language, html`<pb-map-list></pb-map-list>`)}`;
  }
}
