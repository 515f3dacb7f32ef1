import { html, nothing } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { t } from '../../i18n/translate';
import { counts } from '../../rules/visit-errors';
import { app } from '../app';
import { fitsToPage } from '../calibration/fit-to-page';
import { once } from '../calibration/reading-records';
import { Part } from '../parts/element';
import { Query } from '../parts/query';
import { askToSign } from '../trends/review/signing';
import { report } from './report';
import { unmarkedWarning } from './unmarked';

@customElement('pb-visit-report')
export class VisitReportPage extends Part {
  @property() visitId = '';
  private readonly found = new Query(this, {
    subject: () => this.visitId,
    follows: ['visits', 'reviews', 'jobs'],
    read: (id) => app.visitRecords.report(id),
  });

  constructor() {
    super();
    fitsToPage(this);
  }

  protected override render(): unknown {
    const { visitId } = this;
    const visit = this.found.value?.visit;
    const withdraw = (): void =>
      askToSign({
        title: t('visit.withdraw'),
        submitLabel: t('visit.withdraw'),
        summary: html`<p>${t('visit.withdraw.text')}</p>`,
        submit: (signature) => app.visitRecords.withdraw(visitId, signature),
      });
    return html`<header class="screen-head cal-tools">
        <div><a href="#/visits">${t('visit.all')}</a></div>
        <div class="actions">
          ${visit && !visit.withdrawn ? html`<button class="quiet" @click=${withdraw}>${t('visit.withdraw')}</button>` : nothing}
          ${visit ? html`<button @click=${() => window.print()}>${t('cal.print')}</button>` : nothing}
          ${
            visit && counts(visit)
              ? html`<button class="primary" @click=${() => (location.hash = `#/trends/visit/${visitId}`)}>
                  ${t('visit.review')}
                </button>`
              : nothing
          }
        </div>
      </header>
      ${once(
        this.found.result,
        (found) =>
          html`<div class="cal-tools">${unmarkedWarning(found)}</div>
            ${report(found)}`,
      )}`;
  }
}
