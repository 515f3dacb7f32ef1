/** For the screens that span sites. With only one site, they show nothing of it. */
import { html, nothing } from 'lit';
import { t } from '../../i18n/translate';
import type { Instrument } from '../../model/instrument';
import { nameInFiles } from '../../rules/names';
import { siteOf } from '../../rules/sites';
import { app } from '../app';
import { select } from './controls';
import { siteName } from './places';
import './site-filter.css';

const ALL = '';

export function hasSeveralSites(): boolean {
  return (app.state?.sites.length ?? 0) > 1;
}

export function nameOfSite(id: string): string {
  const site = app.state?.sites.find((each) => each.id === id);
  return site ? siteName(site) : '';
}

/** The chosen site, unless it has since been merged into another or is the only one. */
export function siteInForce(chosen: string | undefined): string | undefined {
  return hasSeveralSites() && app.state?.sites.some(({ id }) => id === chosen) ? chosen : undefined;
}

/** Unique in a list of several sites' instruments. */
export function listedName(entry: Instrument): string {
  return hasSeveralSites() ? nameInFiles(entry) : entry.name;
}

/** For a name that stands alone: one that is not on the bench says where it is. */
export function nameWithSite(entry: Instrument): string {
  const here = !hasSeveralSites() || siteOf(entry) === app.state?.site;
  return here ? entry.name : t('sites.instrumentAt', { name: entry.name, site: nameOfSite(siteOf(entry)) });
}

/** By where they are now, the present site first. One site gives one group, with no title. */
export function groupedBySite(entries: readonly Instrument[]): { title?: string; entries: Instrument[] }[] {
  if (!hasSeveralSites()) return [{ entries: [...entries] }];
  const ids = new Set([app.state?.site ?? '', ...entries.map(siteOf)]);
  return [...ids]
    .map((id) => ({ title: nameOfSite(id), entries: entries.filter((entry) => siteOf(entry) === id) }))
    .filter((group) => group.entries.length > 0);
}

/** Undefined stands for every site. */
export function siteFilter(site: string | undefined, choose: (site: string | undefined) => void): unknown {
  if (!hasSeveralSites()) return nothing;
  return html`<div class="site-filter">
    ${select({
      id: 'site-filter',
      label: t('sites.show'),
      choices: [ALL, ...(app.state?.sites.map(({ id }) => id) ?? [])],
      value: site ?? ALL,
      text: (id) => (id === ALL ? t('sites.all') : nameOfSite(id)),
      choose: (id) => choose(id === ALL ? undefined : id),
    })}
  </div>`;
}
