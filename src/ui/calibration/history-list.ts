import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { DIALECTS } from '../../model/archive';
import type { CalibrationRecord } from '../../model/calibration';
import { localDay, originalId, outcomeOf, OUTCOMES } from '../../rules/calibration-status';
import { app } from '../app';
import { download, fileName } from '../parts/download';
import { Part } from '../parts/element';
import { icon } from '../parts/icons';
import { table } from '../parts/table';
import { usualExport } from '../settings/dialect';
import { outcomeBadge } from './remarks';
import { foundText, procedureName } from './wording';

const PAGE = 50;

type Filter = Readonly<Record<'instrument' | 'outcome' | 'text' | 'from' | 'to' | 'dialect', string>>;

function matches(record: CalibrationRecord, { instrument, outcome, text, from, to }: Filter): boolean {
  const day = localDay(record.time);
  const lots = record.points.flatMap(({ standard }) => [standard.maker, standard.lot]);
  const words = [
    record.id,
    record.name,
    record.serial,
    record.operator,
    record.location,
    record.remark,
    ...lots,
  ]
    .join(' ')
    .toLowerCase();
  return (
    ['', record.instrument].includes(instrument) &&
    ['', outcomeOf(record)].includes(outcome) &&
    day >= from &&
    (to === '' || day <= to) &&
    text
      .toLowerCase()
      .split(/\s+/)
      .every((part) => words.includes(part))
  );
}

async function exportCsv(records: readonly CalibrationRecord[], spelling: string): Promise<void> {
  const csv = await app.calibration.exportCsv(
    records.map(originalId),
    DIALECTS.find((each) => each === spelling),
  );
  if (csv.ok)
    download(fileName('calibrations', 'csv', app.demo), new Blob([csv.value], { type: 'text/csv' }));
  else await app.report(csv);
}

/** Records, newest first, with filters. What is exported is what they leave. */
@customElement('pb-calibration-list')
export class HistoryList extends Part {
  /** Each as last amended, oldest first. */
  @property({ attribute: false }) records: readonly CalibrationRecord[] = [];
  @state() private filter: Filter = {
    instrument: '',
    outcome: '',
    text: '',
    from: '',
    to: '',
    dialect: usualExport().dialect,
  };
  @state() private shown = PAGE;

  protected override render(): TemplateResult {
    if (this.records.length === 0) return html`<p class="empty">${t('cal.empty')}</p>`;
    const rows = this.records.filter((record) => matches(record, this.filter)).reverse();
    const more = Math.min(rows.length - this.shown, PAGE);
    return html`<section class="panel">
      ${this.filters(rows)}
      ${
        rows.length === 0
          ? html`<p class="muted" role="status">${t('cal.noMatch')}</p>`
          : table<CalibrationRecord>(
              t('cal.history'),
              [
                {
                  title: t('cal.recordId'),
                  cell: (record) =>
                    html`<a href="#/calibrations/${record.id}">${originalId(record)}</a>
                      ${record.amendment ? html`<span class="muted">${t('cal.amended')}</span>` : nothing}`,
                },
                { title: t('cal.started'), cell: ({ time }) => formatDateTime(time) },
                { title: t('cal.instrument'), cell: ({ name }) => name },
                { title: t('cal.procedure'), cell: procedureName },
                { title: t('operator'), cell: ({ operator }) => operator },
                { title: t('cal.stage.as-found'), cell: (record) => foundText(record) ?? '–' },
                { title: t('cal.result'), cell: outcomeBadge },
              ],
              rows.slice(0, this.shown),
            )
      }
      ${more > 0 ? html`<button @click=${() => (this.shown += PAGE)}>${t('cal.more', { count: more })}</button>` : nothing}
    </section>`;
  }

  private filters(rows: readonly CalibrationRecord[]): TemplateResult {
    const names = new Map(this.records.map(({ instrument, name }) => [instrument, name]));
    const any = ['', t('cal.any')] as const;
    const field = (key: keyof Filter, label: string, control: TemplateResult): TemplateResult =>
      html`<div class="field"><label for="cal-filter-${key}">${label}</label>${control}</div>`;
    const select = (
      key: keyof Filter,
      label: string,
      choices: Iterable<readonly [string, string]>,
    ): TemplateResult =>
      field(
        key,
        label,
        html`<select id="cal-filter-${key}" name=${key}>
          ${[...choices].map(([value, text]) => html`<option value=${value} .selected=${value === this.filter[key]}>${text}</option>`)}
        </select>`,
      );
    const day = (key: keyof Filter, label: string): TemplateResult =>
      field(
        key,
        label,
        html`<input id="cal-filter-${key}" name=${key} type="date" .value=${this.filter[key]} />`,
      );
    return html`<div class="cal-filters" role="search" @input=${this.read}>
      ${names.size > 1 ? select('instrument', t('cal.instrument'), [any, ...names]) : nothing}
      ${select('outcome', t('cal.result'), [
        any,
        ...OUTCOMES.map((outcome) => [outcome, t(`cal.outcome.${outcome}`)] as const),
      ])}
      ${day('from', t('cal.from'))} ${day('to', t('cal.to'))}
      ${field('text', t('cal.search'), html`<input id="cal-filter-text" name="text" type="search" .value=${this.filter.text} placeholder=${t('cal.search.hint')} />`)}
      ${select(
        'dialect',
        t('export.dialect'),
        DIALECTS.map((each) => [each, t(`export.dialect.${each}`)] as const),
      )}
      <button ?disabled=${rows.length === 0} @click=${() => exportCsv(rows, this.filter.dialect)}>
        ${icon('download')}${t('cal.export')}
      </button>
    </div>`;
  }

  private read({ target }: Event): void {
    const { name, value } = target as HTMLInputElement;
    this.filter = { ...this.filter, [name]: value };
  }
}
