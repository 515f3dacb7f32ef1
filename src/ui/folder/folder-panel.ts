import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { Folder } from '../../model/folder';
import { DAY_MS } from '../../model/time';
import { app } from '../app';
import { banner } from '../parts/banner';
import { LivePart } from '../parts/element';
import { panel } from '../parts/panel';
import { Query } from '../parts/query';
import { folderKeeper } from './keeper';
import './long-run';

/** Marks are written several times for each file. */
const PACE = { topics: ['marks'], ms: 500 } as const;
/** Over a weekend. */
const DIVERTED_SHOWN_MS = 3 * DAY_MS;

@customElement('pb-folder-panel')
export class FolderPanel extends LivePart {
  private readonly folder = new Query(this, { paced: () => PACE, read: () => app.folder.folder() });

  protected override render(): TemplateResult {
    const { result } = this.folder;
    const content = !window.showDirectoryPicker
      ? html`<p>${t('folder.unsupported')}</p>`
      : result && (result.ok ? this.controls(result.value) : banner('danger', problemText(result.problem)));
    return panel(
      t('folder.title'),
      html`${content}
        <details @toggle=${() => this.requestUpdate()}>
          <summary>${t('longRun.title')}</summary>
          ${this.querySelector('details')?.open ? html`<pb-long-run></pb-long-run>` : nothing}
        </details>`,
      this.folder.value ? undefined : t('folder.help'),
    );
  }

  private controls(folder: Folder | undefined): TemplateResult {
    const { problem, isWriting, choose, stop } = folderKeeper;
    const chooser = html`<button @click=${choose}>${t('folder.choose')}</button>`;
    if (!folder) return html`<div class="actions">${chooser}</div>`;
    const { last, handle, diverted } = folder;
    const { label, act } = folderKeeper.remedy();
    const written = last
      ? html`${t('folder.last', { time: formatDateTime(last.time) })}
          <small class="muted">${last.name}</small>`
      : t(isWriting ? 'folder.writing' : 'folder.nothingYet');
    return html`<p class="folder-state">
        <strong>${t(problem ? 'folder.halted' : 'folder.chosen', { name: handle.name })}</strong> ${written}
      </p>
      ${diverted && Date.now() - diverted.time < DIVERTED_SHOWN_MS ? banner('info', t('folder.diverted', { from: diverted.from, to: diverted.to })) : nothing}
      ${problem ? banner('warning', problemText(problem), html`<button class="small" @click=${act}>${label}</button>`) : nothing}
      <div class="actions">
        ${chooser} <button class="quiet" @click=${stop}>${t('folder.stop')}</button>
      </div>`;
  }
}
