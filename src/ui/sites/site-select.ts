import { html, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import type { AppState } from '../../model/bus-state';
import { app } from '../app';
import { unlessCalibrating } from '../calibration/ask-to-end';
import { siteName } from '../parts/places';
import { loadScreen } from '../shell/load-screen';

const [ADD, MANAGE] = ['+add', '+manage'];

/** Leaving a site ends the calibrations that are running there, so it asks first. */
export function switchSite(site: string): Promise<void> {
  app.notify(undefined);
  const ids = app.state?.instruments.map(({ instrument }) => instrument.id) ?? [];
  return unlessCalibrating(ids, 'disconnected', () => app.bus.switchSite(site));
}

/** With `here`, it offers to take along what has been read since connecting. */
export async function addSite(here?: boolean): Promise<void> {
  (await loadScreen(() => import('./site-dialogs'))).openAddDialog(here);
}

export function siteSelect({ site, sites }: AppState): TemplateResult {
  const choose = (event: Event): void => {
    const select = event.target as HTMLSelectElement;
    const { value } = select;
    // It shows where the app is, which changes only once the worker has switched.
    select.value = site;
    if (value === MANAGE) location.hash = '#/sites';
    else void (value === ADD ? addSite() : switchSite(value));
  };
  return html`<select class="site" aria-label=${t('site.label')} title=${t('site.label')} @change=${choose}>
    ${sites.map((each) => html`<option value=${each.id} .selected=${each.id === site}>${siteName(each)}</option>`)}
    <hr />
    <option value=${ADD}>${t('site.add')}</option>
    <option value=${MANAGE}>${t('site.manage')}</option>
  </select>`;
}
