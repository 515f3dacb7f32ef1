import { uniq } from 'es-toolkit';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import { type ExportOptions, type StoredInstrument } from '../../model/archive';
import { withoutExtreme } from '../../model/computed';
import type { Instrument } from '../../model/instrument';
import { app } from '../app';
import '../folder/folder-panel';
import { banner } from '../parts/banner';
import { LivePart } from '../parts/element';
import { panel } from '../parts/panel';
import { Query } from '../parts/query';
import { nameOfSite, siteFilter, siteInForce } from '../parts/site-filter';
import { usualExport } from '../settings/dialect';
import './archive.css';
import './backup-panel';
import './export-button';
import { exportDataset } from './export-dataset';
import './export-options';
import './import-panel';
import { job, jobBar } from './job';
import './readings-table';
import { instrumentTable, runTable } from './stored-tables';

const TOTALS_PACE = { topics: ['journal', 'series'], ms: 2000 } as const;
/** Counting a run reads chunks, so it is done less often. */
const RUNS_PACE = { ...TOTALS_PACE, ms: 30_000 };
const RUNS_AT_A_TIME = 10;
/** A full bus fits. */
const INSTRUMENTS_AT_A_TIME = 250;

const isExtremeAmong = (channel: string, all: readonly string[]): boolean =>
  withoutExtreme(channel) !== channel && all.includes(withoutExtreme(channel));

@customElement('pb-archive-screen')
export class ArchiveScreen extends LivePart {
  @state() private options: ExportOptions | undefined = usualExport();
  @state() private chosenSite: string | undefined;
  @state() private instrumentsShown = INSTRUMENTS_AT_A_TIME;
  @state() private runsShown = RUNS_AT_A_TIME;
  /** So that the first counts take in the newest readings. */
  private readonly flushed = app.bus.flush();
  private readonly stored = new Query(this, {
    subject: () => this.site,
    follows: ['instruments', 'jobs'],
    paced: () => TOTALS_PACE,
    read: (site) => this.flushed.then(() => app.archive.overview(site)),
  });
  private readonly runs = new Query(this, {
    subject: () => this.site,
    inputs: () => this.runsShown,
    follows: ['runs', 'jobs'],
    paced: () => RUNS_PACE,
    read: (site) => this.flushed.then(() => app.archive.runs(this.runsShown, site)),
  });

  private get site(): string | undefined {
    return siteInForce(this.chosenSite);
  }

  private get exported(): ExportOptions | undefined {
    return this.options && { ...this.options, site: this.site };
  }

  protected override render(): TemplateResult {
    const { site } = this;
    const rows = this.stored.value?.filter(({ readings }) => readings > 0) ?? [];
    const instruments = rows.map(({ instrument }) => instrument);
    const channels = uniq(
      rows.flatMap(({ channels }) => channels.filter((it) => !isExtremeAmong(it, channels))),
    );
    const choose = (options: ExportOptions | undefined): void => void (this.options = options);
    return html`<header class="screen-head">
        <div><h1>${t('nav.archive')}</h1></div>
        ${jobBar('delete')} ${siteFilter(site, (chosen) => (this.chosenSite = chosen))}
        ${this.datasetButton()}
        <pb-export-button primary .options=${this.exported}></pb-export-button>
      </header>
      <pb-export-options
        .instruments=${instruments}
        .channels=${channels}
        .site=${site}
        .onChange=${choose}
      ></pb-export-options>
      ${this.contents(rows)}
      <div class="archive-panels">
        <pb-import-panel></pb-import-panel>
        <pb-backup-panel></pb-backup-panel>
        <pb-folder-panel></pb-folder-panel>
      </div>
      ${this.runList(instruments)}
      ${rows.length > 0 ? html`<pb-readings-table .instruments=${instruments} .site=${site}></pb-readings-table>` : nothing}`;
  }

  private datasetButton(): unknown {
    const { exported } = this;
    const start = async (): Promise<void> => {
      app.notify(undefined);
      if (exported) app.notify(await exportDataset(exported));
    };
    if (job?.kind === 'export') return nothing;
    return html`<button title=${t('export.datasetHint')} ?disabled=${!!job || !exported} @click=${start}>
      ${t('export.dataset')}
    </button>`;
  }

  private contents(rows: readonly StoredInstrument[]): unknown {
    const { result } = this.stored;
    if (!result) return nothing;
    if (!result.ok) return banner('danger', problemText(result.problem));
    const { instrumentsShown: shown } = this;
    const showMore = (): void => void (this.instrumentsShown += INSTRUMENTS_AT_A_TIME);
    if (rows.length > 0) {
      return html`<div class="panel flush stored-instruments">${instrumentTable(rows, shown, this.site)}</div>
        ${rows.length > shown ? html`<div><button @click=${showMore}>${t('archive.moreInstruments', { shown, total: rows.length })}</button></div>` : nothing}`;
    }
    return html`<div class="empty">
      <p>${this.site ? t('sites.noReadings', { site: nameOfSite(this.site) }) : t('archive.empty')}</p>
      <a href="#/bench">${t('action.toBench')}</a>
    </div>`;
  }

  private runList(instruments: readonly Instrument[]): unknown {
    const { result } = this.runs;
    if (!result) return nothing;
    if (!result.ok) return this.stored.value ? banner('danger', problemText(result.problem)) : nothing;
    const { runs, total } = result.value;
    if (total === 0) return nothing;
    const showOlder = (): void => void (this.runsShown += RUNS_AT_A_TIME);
    return panel(
      t('archive.runs'),
      html`${runTable(runs, instruments, this.exported, this.site)}
      ${total > runs.length ? html`<div><button @click=${showOlder}>${t('archive.olderRuns')}</button></div>` : nothing}`,
    );
  }
}
