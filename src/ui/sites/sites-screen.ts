import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { t } from '../../i18n/translate';
import type { AppState } from '../../model/bus-state';
import type { Site } from '../../model/site';
import { app } from '../app';
import { backUpSite } from '../archive/backup-site';
import { LivePart } from '../parts/element';
import { siteName } from '../parts/places';
import { table, type Column } from '../parts/table';
import { openAddDialog, openEditDialog, openMergeDialog } from './site-dialogs';
import { switchSite } from './site-select';

function actions(site: Site, { site: present, sites }: AppState): TemplateResult {
  const others = sites.filter((other) => other !== site);
  const button = (action: string, act: () => unknown): TemplateResult =>
    html`<button
      class="quiet"
      aria-label=${t('adapter.action', { action, name: siteName(site) })}
      @click=${act}
    >
      ${action}
    </button>`;
  return html`<div class="actions">
    ${button(t('site.edit'), () => openEditDialog(site))}
    ${others.length > 0 ? button(t('site.merge'), () => openMergeDialog(site, others)) : nothing}
    ${others.length > 0 ? button(t('site.backUp'), async () => app.notify(await backUpSite(site.id))) : nothing}
    ${site.id === present ? nothing : button(t('site.switch'), () => switchSite(site.id))}
  </div>`;
}

@customElement('pb-sites-screen')
export class SitesScreen extends LivePart {
  protected override render(): unknown {
    const { state } = app;
    if (!state) return nothing;
    const columns: Column<Site>[] = [
      {
        title: t('field.name'),
        cell: (site) =>
          html`<strong>${siteName(site)}</strong>
            ${site.id === state.site ? html`<span class="muted">${t('site.present')}</span>` : nothing}`,
      },
      { title: t('site.place'), cell: ({ place }) => place || '–' },
      { title: t('site.note'), cell: ({ note }) => note || '–' },
      { title: t('site.actions'), cell: (site) => actions(site, state) },
    ];
    return html`<header class="screen-head">
        <div>
          <h1>${t('site.title')}</h1>
          <p class="muted">${t('site.help')}</p>
        </div>
        <button class="primary" @click=${() => openAddDialog()}>${t('site.addTitle')}</button>
      </header>
      <div class="panel flush">${table(t('site.title'), columns, state.sites)}</div>`;
  }
}
