import { app } from '../app';
import { html, nothing, type TemplateResult } from 'lit';
import { modelName } from '../../i18n/describe';
import { formatList } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { icon } from '../parts/icons';

/** What an empty bench says. */
export function welcome(connected: boolean): TemplateResult {
  const makes = new Set(app.catalogue.builtIn.map(({ maker, model }) => maker ?? modelName(model)));
  return html`<section class="welcome">
    <h2>${t('welcome.title')}</h2>
    <ol>
      ${(['wire', 'connect', 'find'] as const).map(
        (step) =>
          html`<li>
            <h3>${t(`welcome.${step}`)} ${connected && step === 'connect' ? icon('good') : nothing}</h3>
            <p>${t(`welcome.${step}.text`)}</p>
          </li>`,
      )}
    </ol>
    <ul class="muted">
      <li>
        ${t('welcome.models', { models: formatList([...makes]) })} <a href="#/library">${t('nav.library')}</a>
      </li>
      <li>${t('welcome.other')} <a href="#/sensor">${t('nav.sensor')}</a></li>
      <li>${t('welcome.several')} <a href="#/setup">${t('nav.setup')}</a></li>
      ${connected ? nothing : html`<li>${t('welcome.plc')}</li>`}
    </ul>
  </section>`;
}
