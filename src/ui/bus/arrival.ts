import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { LiveInstrument } from '../../model/bus-state';
import { UNKNOWN_MODEL, type Instrument } from '../../model/instrument';
import { ok, unwrap, type Result } from '../../model/problem';
import type { SetUpProposal } from '../../model/set-up';
import { app } from '../app';
import { modelQuestion, otherModels } from '../instrument/model-question';
import { statusBadge, whereabouts } from '../instrument/readout';
import { changeSetting } from '../instrument/write/change-dialog';
import { banner } from '../parts/banner';
import { LivePart } from '../parts/element';
import { Query } from '../parts/query';

interface Offer extends SetUpProposal {
  /** The settings that move it. */
  readonly settings: readonly string[];
}

/** Undefined if its address cannot be changed. */
async function propose(id: string, model = ''): Promise<Result<Offer | undefined>> {
  const configuration = await app.catalogue.driverFor(model)?.configuration();
  const settings = configuration?.settings.filter(({ write }) => write?.moves).map(({ key }) => key) ?? [];
  return ok(settings.includes('address') ? { ...unwrap(await app.tools.propose(id)), settings } : undefined);
}

/** An instrument that has just been found, and the changes that would make it fit in. */
@customElement('pb-arrival')
export class NewInstrumentNotice extends LivePart {
  @property() instrumentId = '';
  @state() private moved = false;
  private readonly offer = new Query(this, {
    subject: () => [this.instrumentId, this.live?.instrument.model] as const,
    read: ([id, model]) => propose(id, model),
  });

  private get live(): LiveInstrument | undefined {
    return app.state?.instruments.find(({ instrument }) => instrument.id === this.instrumentId);
  }

  protected override render(): unknown {
    const { live } = this;
    if (!live) return nothing;
    const { instrument } = live;
    const isInQuestion = instrument.model === UNKNOWN_MODEL && otherModels(instrument).length > 0;
    return html`<div class="arrival">
      <h3><a href="#/instrument/${instrument.id}">${instrument.name}</a> ${statusBadge(live, Date.now())}</h3>
      <p class="muted">${whereabouts(instrument)}</p>
      ${isInQuestion ? modelQuestion(instrument) : this.offers(instrument)}
    </div>`;
  }

  private offers({ line, address: now }: Instrument): TemplateResult {
    const proposal = this.offer.result;
    if (!proposal) return html`<p role="status">${t('setup.proposing')}</p>`;
    if (!proposal.ok) return banner('warning', problemText(proposal.problem));
    if (!proposal.value) return html`<p>${t('setup.fixed')}</p>`;
    const { address, settings } = proposal.value;
    const baudRate = String(proposal.value.baudRate ?? line.baudRate);
    const offersBaud = baudRate !== String(line.baudRate) && settings.includes('baudRate');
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

  private async move(address: number): Promise<void> {
    const report = await changeSetting(this.instrumentId, 'address', { values: { address } });
    this.moved = report?.record.outcome === 'verified';
  }
}
