/** What connecting has shown about where the laptop is. It never holds up logging. */
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import type { AppState } from '../../model/bus-state';
import { app } from '../app';
import { banner, dismissButton } from '../parts/banner';
import { siteName } from '../parts/places';
import { addSite, switchSite } from './site-select';

function button(label: string, act: () => unknown, style = ''): TemplateResult {
  return html`<button class="small ${style}" @click=${act}>${label}</button>`;
}

export function siteNotice({ siteNotice: notice, site, sites }: AppState): unknown {
  if (!notice) return nothing;
  const named = (id: string): { name: string } => ({
    name: siteName(sites.find((each) => each.id === id) ?? { name: id }),
  });
  const dismiss = (): unknown => app.report(app.bus.dismissSiteNotice());
  const newSite = button(t('site.new'), () => addSite(true), notice.kind === 'looks-new' ? 'primary' : '');
  switch (notice.kind) {
    case 'recognised':
      return banner('info', t('site.recognised', named(site)), dismissButton(dismiss));
    case 'looks-new':
      return banner(
        'info',
        html`<strong>${t('site.looksNew')}</strong> ${t('site.looksNew.text', named(site))}`,
        html`${newSite} ${button(t('site.still', named(site)), dismiss)}`,
      );
    case 'silent':
      return banner(
        'info',
        html`<strong>${t('site.silent', named(site))}</strong> ${t('site.silent.text')}`,
        html`${newSite} ${button(t('site.still', named(site)), dismiss)}`,
      );
    case 'which':
      return banner(
        'warning',
        html`<strong>${t('site.which')}</strong> ${t('site.which.text')}`,
        html`${notice.sites.map((id) => button(t('site.isThis', named(id)), () => app.report(app.sites.confirm(id))))}
        ${newSite}`,
      );
    case 'elsewhere':
      return banner(
        'warning',
        t('site.elsewhere', named(notice.site)),
        html`${button(t('site.back', named(notice.site)), () => switchSite(notice.site))}
        ${button(t('site.useHere'), () => app.report(app.bus.useCarriedAdapter()))}`,
      );
  }
}
