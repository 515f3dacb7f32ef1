import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import { type ExportOptions, type StoredInstrument, type StoredRun } from '../../model/archive';
import type { Instrument } from '../../model/instrument';
import type { Result } from '../../model/problem';
import { app } from '../app';
import { banner } from '../parts/banner';
import { LivePart } from '../parts/element';
import { panel } from '../parts/panel';
import { usualExport } from '../settings/dialect';
import './archive.css';
import './backup-panel';
import './export-button';
import './export-options';
import './import-panel';
import { jobBar, jobsEnded } from './job';
import './readings-table';
import { instrumentTable, runTable } from './stored-tables';

const REFRESH_MS = 2000;
/** Counting a run reads chunks, so it is done less often. */
const REFRESHES_PER_RUN_COUNT = 15;
const RUNS_AT_A_TIME = 10;
/** A full bus fits. */
const INSTRUMENTS_AT_A_TIME = 250;

@customElement('pb-archive-screen')
export class ArchiveScreen extends LivePart {
  @state() private stored: Result<StoredInstrument[]> | undefined;
  @state() private runs: Result<{ runs: StoredRun[]; total: number }> | undefined;
  @state() private options: ExportOptions | undefined = usualExport();
  @state() private instrumentsShown = INSTRUMENTS_AT_A_TIME;
  private runsShown = RUNS_AT_A_TIME;
  private jobsSeen = jobsEnded;
  private timer: ReturnType<typeof setInterval> | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    void app.bus.flush().then(() => this.load(true));
    let refreshes = 0;
    this.timer = setInterval(() => void this.load(++refreshes % REFRESHES_PER_RUN_COUNT === 0), REFRESH_MS);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.timer);
  }

  protected override willUpdate(): void {
    if (this.jobsSeen !== jobsEnded) void this.load(true);
    this.jobsSeen = jobsEnded;
  }

  protected override render(): TemplateResult {
    const rows = this.stored?.ok ? this.stored.value.filter(({ readings }) => readings > 0) : [];
    const instruments = rows.map(({ instrument }) => instrument);
    const choose = (options: ExportOptions | undefined): void => void (this.options = options);
    return html`<header class="screen-head">
        <div><h1>${t('nav.archive')}</h1></div>
        ${jobBar('delete')}
        <pb-export-button primary .options=${this.options}></pb-export-button>
      </header>
      <pb-export-options .instruments=${instruments} .onChange=${choose}></pb-export-options>
      ${this.contents(rows)}
      <div class="archive-panels">
        <pb-import-panel></pb-import-panel>
        <pb-backup-panel></pb-backup-panel>
      </div>
      ${this.runList(instruments)}
      ${rows.length > 0 ? html`<pb-readings-table .instruments=${instruments}></pb-readings-table>` : nothing}`;
  }

  private contents(rows: readonly StoredInstrument[]): unknown {
    if (!this.stored) return nothing;
    if (!this.stored.ok) return banner('danger', problemText(this.stored.problem));
    const { instrumentsShown: shown } = this;
    const showMore = (): void => void (this.instrumentsShown += INSTRUMENTS_AT_A_TIME);
    if (rows.length > 0) {
      return html`<div class="panel flush">${instrumentTable(rows, shown, () => this.load(false))}</div>
        ${rows.length > shown ? html`<div><button @click=${showMore}>${t('archive.moreInstruments', { shown, total: rows.length })}</button></div>` : nothing}`;
    }
    return html`<div class="empty">
      <p>${t('archive.empty')}</p>
      <a href="#/bench">${t('action.toBench')}</a>
    </div>`;
  }

  private runList(instruments: readonly Instrument[]): unknown {
    if (!this.runs) return nothing;
    if (!this.runs.ok) return this.stored?.ok ? banner('danger', problemText(this.runs.problem)) : nothing;
    const { runs, total } = this.runs.value;
    if (total === 0) return nothing;
    const showOlder = (): Promise<void> => {
      this.runsShown += RUNS_AT_A_TIME;
      return this.load(true);
    };
    return panel(
      t('archive.runs'),
      html`${runTable(runs, instruments, this.options)}
      ${total > runs.length ? html`<div><button @click=${showOlder}>${t('archive.olderRuns')}</button></div>` : nothing}`,
    );
  }

  private async load(withRuns: boolean): Promise<void> {
    this.stored = await app.archive.overview();
    if (withRuns) this.runs = await app.archive.runs(this.runsShown);
  }
}
