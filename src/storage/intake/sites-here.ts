/** The sites as an import or a restore finds them. */
import { MAX_NAME_LENGTH, type Instrument } from '../../model/instrument';
import { ProblemError } from '../../model/problem';
import { FIRST_SITE, type Site } from '../../model/site';
import { nameKey, numbered } from '../../rules/names';
import { sameData } from '../../rules/same-data';
import { isNumberedSiteName, numberedSiteName, resolveSite, withFirstSite } from '../../rules/sites';
import type { Database } from '../database';
import { damagedField } from '../formats/upgrade';
import { readSites } from '../readings/inventory';
import { BUS_SETTINGS } from '../registry';
import { read, type WriteTransaction } from '../transactions';
import { readSiteAliases, type SiteAliases } from './site-aliases';

export interface SitesHere {
  /** Merged ones too. */
  readonly sites: readonly Site[];
  readonly present: Site;
  readonly aliases: SiteAliases;
  readonly entries: readonly Instrument[];
}

const whole = (sites: readonly Site[]): Site[] =>
  withFirstSite(sites.filter((site) => damagedField('sites', site) === undefined));

export function readSitesHere(db: Database): Promise<SitesHere> {
  return read(db, ['sites', 'settings', 'marks', 'instruments'], async (tx) => {
    const sites = whole(await readSites(tx));
    const { site = FIRST_SITE } = (await tx.objectStore('settings').get(BUS_SETTINGS)) ?? {};
    return {
      sites,
      present: siteFor(site, sites),
      aliases: await readSiteAliases(tx),
      entries: await tx.objectStore('instruments').getAll(),
    };
  });
}

/** What this id has become through merges. The first site stands in for one that is not known. */
export function siteFor(id: string, sites: readonly Site[]): Site {
  const site = resolveSite(id, sites) ?? resolveSite(FIRST_SITE, sites);
  if (!site) throw new Error('The first site is missing.');
  return site;
}

export function firstBusOf({ id, buses }: Site): string {
  return buses[0] ?? id;
}

/** Of a site's name, cut to the length that it would be stored with. */
export function siteNameKey(name: string): string {
  return nameKey(name.slice(0, MAX_NAME_LENGTH));
}

/** `Site 1` goes on as `Site 2`, which the page can translate, and any other name as `Plant (2)`. */
export function freeSiteName(wanted: string, taken: ReadonlySet<string>): string {
  if (!isNumberedSiteName(wanted)) return numbered(wanted, taken);
  let name = wanted;
  for (let number = 2; taken.has(nameKey(name)); number++) name = numberedSiteName(number);
  return name;
}

/** The file's entries were placed among these sites, so it cannot be committed once they have changed. */
export async function checkSitesUnchanged(tx: WriteTransaction, { sites }: SitesHere): Promise<void> {
  if (!sameData(whole(await readSites(tx)), sites)) throw new ProblemError({ code: 'sites-changed' });
}
