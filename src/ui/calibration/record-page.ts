import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { CalibrationRecord } from '../../model/calibration';
import { MAX_REMARK_LENGTH } from '../../model/calibration-flow';
import { shelfEntryFor } from '../../rules/lots';
import { isOpen, originalId } from '../../rules/calibration-status';
import { app } from '../app';
import { openDialog } from '../parts/dialog';
import { LivePart } from '../parts/element';
import { form, type FormSpec } from '../parts/form';
import { Query } from '../parts/query';
import { operator } from '../settings/preference';
import { certificate } from './certificate';
import { intervalField, labelFields, labelFrom, remarkField, textField } from './fields';
import { once, RECORD_TOPICS, withWords } from './reading-records';
import { mediumName } from './wording';

/** What is printable on both A4 and Letter within the page's margins, in CSS pixels, less a little. */
const PAGE_HEIGHT = 940;
const SMALLEST_ZOOM = 0.6;
const ZOOM_STEP = 0.03;

function amendForm(record: CalibrationRecord, close: () => void): FormSpec {
  const labelled = [...record.points.entries()].filter(([, { standard }]) => shelfEntryFor(standard));
  const headings = new Map(
    labelled.map(([, { standard }], at) => [
      at === 0 ? 'remark' : `${labelled[at - 1]?.[0] ?? ''}.expiry`,
      mediumName(standard),
    ]),
  );
  return {
    close,
    submitLabel: t('cal.amend'),
    fields: (typed) => [
      textField('reason', t('cal.amendReason'), '', true, MAX_REMARK_LENGTH),
      { ...textField('by', t('cal.amendBy'), operator.get(), true), wide: true },
      {
        key: 'withdrawn',
        kind: 'check',
        label: t('cal.withdraw'),
        initial: record.amendment?.withdrawn ? 'on' : '',
      },
      textField('operator', t('operator'), record.operator, true),
      textField('location', t('cal.location'), record.location),
      ...(record.dueAt === undefined ? [] : [intervalField(record.intervalDays)]),
      remarkField(record.remark),
      ...labelled.flatMap(([index, { standard }]) =>
        labelFields(String(index), typed, standard, standard.expiry),
      ),
    ],
    after: (key) => (headings.has(key) ? html`<h3>${headings.get(key)}</h3>` : nothing),
    async submit(values) {
      const result = await app.calibration.amend(originalId(record), {
        by: String(values.by),
        reason: String(values.reason),
        withdrawn: values.withdrawn === 'on',
        operator: String(values.operator),
        location: String(values.location),
        remark: String(values.remark),
        intervalDays: Number(values.interval ?? record.intervalDays),
        labels: record.points.map((_, index) => labelFrom(values, String(index))),
      });
      if (result.ok) location.hash = `#/calibrations/${result.value}`;
      return result;
    },
  };
}

function amend(record: CalibrationRecord): void {
  openDialog(
    t('cal.amendTitle', { id: originalId(record) }),
    (close) =>
      html`<p class="muted">${t('cal.amendHelp')}</p>
        <div class="cal-form">${form(amendForm(record, close))}</div>`,
  );
}

@customElement('pb-calibration-record')
export class RecordPage extends LivePart {
  @property() recordId = '';

  private readonly versions = new Query(this, {
    subject: () => this.recordId,
    follows: RECORD_TOPICS,
    read: (id) => withWords(app.calibration.versions(id)),
  });

  private readonly newerAmendment = new Query(this, {
    subject: () => this.recordId,
    follows: ['calibrations'],
    read: (id) => app.calibration.newerAmendment(id),
  });

  /** Lays the certificate out as on paper, and shrinks it if it is too long or too wide for one page. */
  private readonly fitToPage = (): void => {
    const page = this.querySelector<HTMLElement>('.certificate');
    if (!page) return;
    page.classList.add('paper');
    // In steps, since smaller type also wraps less.
    for (let fit = 1; fit >= SMALLEST_ZOOM; fit -= ZOOM_STEP) {
      page.style.setProperty('--fit', String(fit));
      if (page.offsetHeight * fit <= PAGE_HEIGHT && page.scrollWidth <= page.clientWidth) return;
    }
  };

  private readonly backToScreen = (): void => this.querySelector('.certificate')?.classList.remove('paper');

  override connectedCallback(): void {
    super.connectedCallback();
    window.addEventListener('beforeprint', this.fitToPage);
    window.addEventListener('afterprint', this.backToScreen);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    window.removeEventListener('beforeprint', this.fitToPage);
    window.removeEventListener('afterprint', this.backToScreen);
  }

  protected override render(): unknown {
    return once(this.versions.result, (records) => this.show(records));
  }

  private show(records: readonly CalibrationRecord[]): TemplateResult {
    const record = records.find(({ id }) => id === this.recordId);
    const back = html`<a href="#/calibrations">${t('cal.all')}</a>`;
    if (!record)
      return html`<div class="empty">
        <p>${problemText({ code: 'calibration-missing' })}</p>
        ${back}
      </div>`;
    const versions = records.toSorted((a, b) => (a.amendment?.time ?? 0) - (b.amendment?.time ?? 0));
    const current = versions.at(-1) ?? record;
    const link = ({ id, amendment }: CalibrationRecord): TemplateResult =>
      html`<a href="#/calibrations/${id}" aria-current=${id === record.id ? 'page' : 'false'}
        >${amendment ? id.slice(amendment.of.length + 1) : t('cal.original')}</a
      >`;
    return html`<div class="screen-head cal-tools">
        <div class="actions">${back} <a href="#/bench">${t('action.toBench')}</a></div>
        ${versions.length > 1 ? html`<nav class="actions" aria-label=${t('cal.versions')}>${t('cal.versions')}: ${versions.map(link)}</nav>` : nothing}
        ${
          isOpen(record)
            ? html`<a href="#/calibrate/${record.instrument}">${t('cal.due.open')}</a>`
            : html`<button @click=${() => amend(current)}>${t('cal.amend')}</button>`
        }
        <button class="primary" @click=${() => window.print()}>${t('cal.print')}</button>
      </div>
      ${certificate(record, versions, this.newerAmendment.value)}`;
  }
}
