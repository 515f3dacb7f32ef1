import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { Instrument } from '../../model/instrument';
import type { Result } from '../../model/problem';
import type { Proposal } from '../../model/set-up';
import { app } from '../app';
import { statusBadge, whereabouts } from '../instrument/readout';
import { changeSetting } from '../instrument/write/change-dialog';
import { banner } from '../parts/banner';
import { LivePart } from '../parts/element';

/** An instrument that has just been found, and the changes that would make it fit in. */
@customElement('pb-arrival')
export class Arrival extends LivePart {
  @property() instrumentId = '';
  @state() private proposal: Result<Proposal> | 'fixed' | undefined;
  @state() private moved = false;
  private settings: readonly string[] = [];
  private asked = false;

  protected override render(): unknown {
    const live = app.state?.instruments.find(({ instrument }) => instrument.id === this.instrumentId);
    if (!live) return nothing;
    const { instrument } = live;
    if (!this.asked) void this.propose(instrument);
    return html`<div class="arrival">
      <h3><a href="#/instrument/${instrument.id}">${instrument.name}</a> ${statusBadge(live, Date.now())}</h3>
      <p class="muted">${whereabouts(instrument)}</p>
      ${this.offers(instrument)}
    </div>`;
  }

  private offers({ line, address: now }: Instrument): TemplateResult {
    const { proposal } = this;
    if (!proposal) return html`<p role="status">${t('setup.proposing')}</p>`;
    if (proposal === 'fixed') return html`<p>${t('setup.fixed')}</p>`;
    if (!proposal.ok) return banner('warning', problemText(proposal.problem));
    const { address } = proposal.value;
    const baudRate = String(proposal.value.baudRate ?? line.baudRate);
    const offersBaud = baudRate !== String(line.baudRate) && this.settings.includes('baudRate');
    return html`${this.moved ? banner('success', t('setup.moved')) : nothing}
    ${now === 1 ? html`<button class="primary" @click=${() => this.move(address)}>${t('setup.move', { address })}</button>` : nothing}
    ${
      offersBaud
        ? html`<p>${t('setup.baud', { baudRate })}</p>
            <button @click=${() => changeSetting(this.instrumentId, 'baudRate', { values: { baudRate } })}>
              ${t('setup.moveBaud', { baudRate })}
            </button>`
        : nothing
    }`;
  }

  private async propose({ id, model }: Instrument): Promise<void> {
    this.asked = true;
    const configuration = await app.catalogue.driverFor(model)?.configuration();
    this.settings = configuration?.settings.filter(({ write }) => write?.moves).map(({ key }) => key) ?? [];
    this.proposal = this.settings.includes('address') ? await app.tools.propose(id) : 'fixed';
  }

  private async move(address: number): Promise<void> {
    const report = await changeSetting(this.instrumentId, 'address', { values: { address } });
    this.moved = report?.record.outcome === 'verified';
  }
}
