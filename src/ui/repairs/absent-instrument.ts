import { html, nothing } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { t } from '../../i18n/translate';
import { siteOf } from '../../rules/sites';
import { app } from '../app';
import { LivePart } from '../parts/element';
import { Query } from '../parts/query';
import { switchSite } from '../sites/site-select';
import { otherSiteOf } from './wording';

/** Stands for the page of an instrument that is not on this bench, and says where it is. */
@customElement('pb-absent-instrument')
export class AbsentInstrument extends LivePart {
  @property() instrumentId = '';
  private readonly found = new Query(this, {
    subject: () => this.instrumentId,
    follows: ['instruments'],
    read: (id) => app.repairs.find(id),
  });

  protected override render(): unknown {
    const { result, value: entry } = this.found;
    if (!result) return nothing;
    const toBench = html`<a href="#/bench">${t('action.toBench')}</a>`;
    const site = entry && entry.state !== 'removed' ? otherSiteOf(entry) : undefined;
    if (entry && entry.id !== this.instrumentId) {
      return html`<div class="empty">
        <p>${t('absent.merged', { name: entry.name })}</p>
        <a href="#/instrument/${entry.id}">${t('absent.open', { name: entry.name })}</a>
      </div>`;
    }
    if (!entry || site === undefined) {
      return html`<div class="empty">
        <p>${t('instrument.missing')}</p>
        ${toBench}
      </div>`;
    }
    return html`<div class="empty">
      <p>${t('absent.atSite', { name: entry.name, site })}</p>
      <button class="primary" @click=${() => switchSite(siteOf(entry))}>
        ${t('absent.switch', { site })}
      </button>
      ${toBench}
    </div>`;
  }
}
