/** The switch on a card and on an instrument's page. It uses only the first screen's texts. */
import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { t } from '../../i18n/translate';
import type { Instrument } from '../../model/instrument';
import { app } from '../app';
import './in-service.css';

export function inServiceSwitch({ id, model, inService }: Instrument): unknown {
  if (!app.catalogue.driverFor(model)) return nothing;
  // It shows only what the worker has taken.
  const flip = (event: Event): void => {
    event.preventDefault();
    void app.report(app.visits.setInService(id, !inService));
  };
  return html`<label class="in-service" title=${t('service.help')}>
    <input
      type="checkbox"
      role="switch"
      aria-label=${t('service.on')}
      title=${t('service.help')}
      aria-checked=${inService ? 'true' : 'false'}
      .checked=${live(inService !== undefined)}
      @click=${flip}
    />
    <span>${t('service.on')} <small>${t('service.when')}</small></span>
  </label>`;
}
