import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { problemText } from '../../../i18n/describe';
import { formatDateTime, formatSeries } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import type { CalibrationRecord } from '../../../model/calibration';
import { outcomeOf } from '../../../rules/calibration-status';
import { localDay } from '../../../rules/local-text';
import { withoutRecord } from '../../../rules/rack';
import { app } from '../../app';
import { banner } from '../../parts/banner';
import { Part } from '../../parts/element';
import { Query } from '../../parts/query';
import { table } from '../../parts/table';
import '../certificate-view';
import { once, RECORD_TOPICS, withWords } from '../reading-records';
import { outcomeBadge } from '../remarks';
import { foundText, procedureName } from '../wording';
import { account } from './probe-rows';

/** Of each probe's last record. */
export function tally(records: readonly (CalibrationRecord | undefined)[]): string {
  const passed = records.filter((record) => record && outcomeOf(record) === 'pass').length;
  return t('round.tally', { passed, total: records.length });
}

function results(records: readonly CalibrationRecord[]): TemplateResult {
  const due = (record: CalibrationRecord): string =>
    record.dueAt === undefined || outcomeOf(record) !== 'pass' ? '–' : localDay(record.dueAt);
  return table<CalibrationRecord>(
    t('round.summary'),
    [
      {
        title: t('cal.instrument'),
        cell: (record) =>
          html`<strong>${record.name}</strong>
            <small class="round-taken muted">${procedureName(record)}</small>`,
      },
      {
        title: t('cal.stage.as-found'),
        cell: (record) => html`<span class="round-whole">${foundText(record) ?? '–'}</span>`,
      },
      { title: t('cal.stage.verdict'), cell: outcomeBadge },
      { title: t('round.why'), cell: account },
      { title: t('cal.nextDue'), cell: (record) => html`<span class="round-whole">${due(record)}</span>` },
      {
        title: t('cal.recordId'),
        cell: ({ id }) => html`<a class="round-whole" href="#/calibrations/${id}">${id}</a>`,
      },
    ],
    records,
  );
}

/** What came of a round, from its records. On paper it is their certificates, a page each. */
@customElement('pb-round-summary')
export class RoundSummary extends Part {
  @property() roundId = '';
  private readonly records = new Query(this, {
    subject: () => this.roundId,
    follows: RECORD_TOPICS,
    read: (id) => withWords(app.rounds.results(id)),
  });

  /** Each certificate loads by itself, and a print that came first would lack its page. */
  @state() private printable = false;
  private readonly loading = new MutationObserver(() => {
    this.printable = [...this.querySelectorAll('pb-certificate')].every((each) => each.childElementCount > 0);
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.loading.observe(this, { childList: true, subtree: true });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.loading.disconnect();
  }

  protected override render(): unknown {
    return once(this.records.result, (all) => {
      const [first] = all;
      if (!first) return html`<p class="empty">${problemText({ code: 'calibration-missing' })}</p>`;
      const probes = [...new Set(all.map(({ instrument }) => instrument))];
      const byProbe = probes.map((id) => all.filter(({ instrument }) => instrument === id));
      const records = byProbe.flat();
      const missing = withoutRecord(all);
      return html`<header class="screen-head round-head">
          <div>
            <h1>${t('round.summary')}</h1>
            <p class="muted">${formatDateTime(first.time)} · ${first.operator}</p>
          </div>
          <a href="#/calibrations">${t('cal.all')}</a>
          <a href="#/bench">${t('action.toBench')}</a>
          <button class="primary" ?disabled=${!this.printable} @click=${() => window.print()}>
            ${t('round.print')}
          </button>
        </header>
        <section class="panel round-table round-results">
          <h2>${tally([...byProbe.map((own) => own.at(-1)), ...missing.map(() => undefined)])}</h2>
          ${missing.length > 0 ? banner('warning', t('round.noRecord', { names: formatSeries(missing) })) : nothing}
          ${results(records)}
        </section>
        <div class="round-certificates">
          ${records.map(({ id }) => html`<pb-certificate .recordId=${id}></pb-certificate>`)}
        </div>`;
    });
  }
}
