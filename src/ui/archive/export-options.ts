import { sameData } from '../../rules/same-data';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { formatDuration } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { DIALECTS, GRID_STEPS_MS, LAYOUTS, type ExportOptions, type Selection } from '../../model/archive';
import type { Instrument } from '../../model/instrument';
import { Part } from '../parts/element';
import { checkbox, select } from '../parts/controls';
import { nameOfSite } from '../parts/site-filter';
import { usualExport } from '../settings/dialect';
import './selection-fields';

@customElement('pb-export-options')
export class ExportOptionsPanel extends Part {
  @property({ attribute: false }) instruments: readonly Instrument[] = [];
  /** The screen's filter, which limits the export too. */
  @property({ attribute: false }) site: string | undefined;
  /** Given undefined while the options make no sense. */
  @property({ attribute: false }) onChange!: (options: ExportOptions | undefined) => void;
  /** What is left as it was follows Settings, which a restore may change. */
  @state() private changes: Partial<ExportOptions> = {};
  @state() private selection: Selection | undefined = {};
  private reportedDialect = usualExport().dialect;

  private get format(): ExportOptions {
    return { ...usualExport(), ...this.changes };
  }

  private get options(): ExportOptions | undefined {
    return this.selection && { ...this.format, ...this.selection };
  }

  protected override updated(): void {
    const { dialect } = this.format;
    if (dialect !== this.reportedDialect) this.onChange(this.options);
    this.reportedDialect = dialect;
  }

  protected override render(): TemplateResult {
    const { layout, dialect, stepMs, filePerInstrument } = this.format;
    const untouched = sameData(this.options, usualExport());
    const { site } = this;
    const extent = site ? t('sites.readingsAt', { site: nameOfSite(site) }) : t('export.everything');
    const choose = (selection: Selection | undefined): void => {
      this.selection = selection;
      this.onChange(this.options);
    };
    return html`<details class="export-options">
      <summary>
        ${t('export.options')}
        <span class=${untouched ? 'muted' : 'status info'}
          >${untouched ? `${extent} · ${t(`export.dialect.${dialect}`)}` : t('export.changed')}</span
        >
      </summary>
      <div class="stack">
        <pb-selection-fields
          class="stack"
          .instruments=${this.instruments}
          .site=${site}
          .onChange=${choose}
        ></pb-selection-fields>
        <div class="fields roomy">
          ${select({ id: 'export-layout', label: t('export.layout'), choices: LAYOUTS, value: layout, text: (it) => t(`export.layout.${it}`), choose: (it) => this.change({ layout: it }) })}
          ${layout === 'wide' ? select<number>({ id: 'export-step', label: t('export.step'), hint: t('export.stepHint'), choices: GRID_STEPS_MS, value: stepMs, text: formatDuration, choose: (it) => this.change({ stepMs: it }) }) : nothing}
          ${select({ id: 'export-dialect', label: t('export.dialect'), hint: dialect === 'plain' ? undefined : t('export.excelHint'), choices: DIALECTS, value: dialect, text: (it) => t(`export.dialect.${it}`), choose: (it) => this.change({ dialect: it }) })}
        </div>
        ${checkbox(t('export.perInstrument'), filePerInstrument, (it) => this.change({ filePerInstrument: it }))}
      </div>
    </details>`;
  }

  private change(change: Partial<ExportOptions>): void {
    this.changes = { ...this.changes, ...change };
    this.onChange(this.options);
  }
}
