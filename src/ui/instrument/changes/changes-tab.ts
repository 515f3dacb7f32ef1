import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { problemText, word } from '../../../i18n/describe';
import { formatDateTime } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import type { Setting } from '../../../instruments/configuration';
import type { LiveInstrument } from '../../../model/bus-state';
import type { ChangeRecord, SettingValues } from '../../../model/change';
import type { Result } from '../../../model/problem';
import { app } from '../../app';
import { banner } from '../../parts/banner';
import { Part } from '../../parts/element';
import { table, type Column } from '../../parts/table';
import { damagedNotice } from '../damaged-records';
import { obstacle } from '../settings/contact';
import { modelSettings } from '../settings/model-settings';
import { lines, valueLines } from '../settings/values';
import { changeSetting } from '../write/change-dialog';
import { outcomeBadge, outcomeText } from '../write/outcome';
import { undoable } from './undoable';

const PAGE = 50;

/** Every write that was sent to one instrument, newest first. */
@customElement('pb-changes-tab')
export class ChangesTab extends Part {
  @property({ attribute: false }) live!: LiveInstrument;
  @state() private records: Result<ChangeRecord[]> | undefined;
  @state() private shown = PAGE;
  private settings: readonly Setting[] = [];
  private damaged: Result<number> | undefined;
  private endings: readonly number[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    void this.load();
  }

  protected override render(): unknown {
    if (!this.records) return nothing;
    if (!this.records.ok) return banner('danger', problemText(this.records.problem));
    const records = this.records.value;
    if (records.length === 0)
      return html`${damagedNotice(this.damaged)}
        <div class="empty"><p>${t('change.none')}</p></div>`;
    const undoables = undoable(records, this.settings);
    const columns: Column<ChangeRecord>[] = [
      { title: t('change.when'), cell: ({ time }) => formatDateTime(time) },
      {
        title: t('operator'),
        cell: ({ operator }) => operator || html`<span class="muted">${t('change.unnamed')}</span>`,
      },
      { title: t('change.setting'), cell: (record) => this.settingCell(record) },
      { title: t('write.old'), cell: (record) => this.values(record, record.before) },
      { title: t('write.new'), cell: (record) => this.values(record, record.wanted) },
      { title: t('change.outcome'), cell: (record) => this.outcomeCell(record) },
      {
        title: t('change.actions'),
        cell: (record) => (undoables.has(record) ? this.undoButton(record) : nothing),
      },
    ];
    return html`<div class="screen">
      ${damagedNotice(this.damaged)}
      <section class="panel flush records">
        ${table(t('change.list'), columns, records.slice(0, this.shown))}
      </section>
      ${
        records.length > this.shown
          ? html`<div class="actions">
              <button @click=${() => (this.shown += PAGE)}>${t('change.more')}</button>
            </div>`
          : nothing
      }
    </div>`;
  }

  private settingCell({
    model,
    setting,
    undoes,
    calibration,
    endsCalibration,
    outcome,
    time,
  }: ChangeRecord): TemplateResult {
    const notes = [
      undoes !== undefined && t('change.isUndo'),
      calibration !== undefined && t('change.isCalibration'),
      endsCalibration &&
        outcome !== 'not-applied' &&
        this.endings.includes(time) &&
        t('change.endsCalibration'),
    ];
    return html`${word(model, setting)}
    ${notes.map((note) => (note ? html`<p class="hint">${note}</p>` : nothing))}`;
  }

  private values({ model, setting, units }: ChangeRecord, values: SettingValues): TemplateResult {
    const fields =
      this.settings.find(({ key }) => key === setting)?.fields ??
      app.catalogue.driverFor(model)?.options?.fields;
    return lines(valueLines(model, setting, fields ?? [], { values, units }));
  }

  private outcomeCell(record: ChangeRecord): TemplateResult {
    const { outcome, frames } = record;
    return html`${outcomeBadge(record)}
      <div class="hint">
        ${outcome === 'verified' ? nothing : outcomeText(record)}
        ${
          frames.length > 0
            ? html`<details>
                <summary>${t('change.frames')}</summary>
                ${frames.map((frame) => html`<code>${frame}</code>`)}
              </details>`
            : nothing
        }
      </div>`;
  }

  private undoButton(record: ChangeRecord): TemplateResult {
    const { instrument, model, setting } = record;
    return html`<button
      class="small"
      aria-label=${t('change.undoOf', { title: word(model, setting) })}
      ?disabled=${obstacle(this.live) !== undefined}
      @click=${() => changeSetting(instrument, setting, { undoes: record, onAttempt: () => void this.load() })}
    >
      ${t('change.undo')}
    </button>`;
  }

  private async load(): Promise<void> {
    const { id, model } = this.live.instrument;
    this.settings = (await modelSettings(model)).settings;
    this.damaged = await app.settings.countDamaged('changes', id);
    const endings = await app.settings.calibrationEndings(id);
    if (endings.ok) this.endings = endings.value;
    this.records = endings.ok ? await app.settings.changes(id) : endings;
  }
}
