import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { t } from '../../i18n/translate';
import { ok } from '../../model/problem';
import { app } from '../app';
import { LivePart } from '../parts/element';
import { icon } from '../parts/icons';
import { Query } from '../parts/query';
import './folder.css';
import { folderKeeper } from './keeper';

function item(isMet: boolean | undefined, text: string, action: unknown = nothing): TemplateResult {
  const tone = isMet === undefined ? 'info' : isMet ? 'good' : 'out-of-spec';
  return html`<li class=${tone}>${icon(tone)}<span>${text} ${isMet ? nothing : action}</span></li>`;
}

/** What could stop a long run, or lose its readings. */
@customElement('pb-long-run')
export class LongRun extends LivePart {
  @state() private wasRefused = false;
  // An insecure origin has no storage manager.
  private readonly persisted = new Query(this, {
    read: async () => ok('storage' in navigator && (await navigator.storage.persisted())),
  });
  private readonly folder = new Query(this, { follows: ['marks'], read: () => app.folder.folder() });

  protected override render(): TemplateResult {
    const isInstalled = matchMedia('(display-mode: standalone)').matches;
    const [isKept, name] = [this.persisted.value === true, this.folder.value?.handle.name];
    const button = (label: string, act: () => unknown): TemplateResult =>
      html`<button type="button" class="small" @click=${act}>${label}</button>`;
    const { label, act } = folderKeeper.remedy();
    const folder =
      name === undefined
        ? item(
            false,
            t('longRun.noFolder'),
            window.showDirectoryPicker && button(t('longRun.choose'), folderKeeper.choose),
          )
        : item(
            !folderKeeper.problem,
            folderKeeper.problem ? t('folder.alarm') : t('longRun.folder', { name }),
            button(label, act),
          );
    return html`<ul class="long-run" aria-label=${t('longRun.title')}>
      ${item(undefined, t('longRun.sleep'))}
      ${item(isInstalled, t(isInstalled ? 'longRun.installed' : 'longRun.notInstalled'))}
      ${item(isKept, t(isKept ? 'archive.persisted' : 'longRun.notKept'), this.wasRefused ? t('archive.persistRefused') : button(t('archive.persist'), () => this.persist()))}
      ${folder}
    </ul>`;
  }

  private async persist(): Promise<void> {
    this.wasRefused = !('storage' in navigator && (await navigator.storage.persist()));
    this.persisted.refresh();
  }
}
