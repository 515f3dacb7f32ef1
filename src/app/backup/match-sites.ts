/** Which of a backup's sites are sites here. */
import type { Instrument } from '../../model/instrument';
import { FIRST_SITE, type Site } from '../../model/site';
import { isImported } from '../../rules/imported-entries';
import { entriesOfSite, hasBeenAt } from '../../rules/sites';
import type { SiteAliases } from '../../storage/intake/site-aliases';
import { siteFor, siteNameKey, type SitesHere } from '../../storage/intake/sites-here';

/** The same things as `SitesHere`, by the ids of the laptop that wrote the backup. */
export interface SitesThere extends Pick<SitesHere, 'sites' | 'entries'> {
  /** With none, its first site is the first site here. */
  readonly aliases: SiteAliases | undefined;
  /** It is the backup of one site. */
  readonly alone: boolean;
}

/** The ids by which other laptops may know a site. */
export function travelIds({ id }: Site, aliases: SiteAliases = []): string[] {
  const others = aliases.flatMap(([alias, site]) => (site === id ? alias : []));
  return [id, ...others].filter((each) => each !== FIRST_SITE);
}

function holdsOnly(
  { id }: Site,
  entries: readonly Instrument[],
  isSuch: (entry: Instrument) => boolean,
): boolean {
  const own = entries.filter((entry) => hasBeenAt(entry, id));
  return own.length > 0 && own.every(isSuch);
}

const cameWithSite = (entry: Instrument): boolean => isImported(entry) && entry.options.site !== undefined;

/** As when a backup of the first release has set up both laptops. A probe that was carried here has stays. */
function shareFirstBench(here: SitesHere, there: SitesThere): boolean {
  const onBench = (site: string, entries: readonly Instrument[]): Instrument[] =>
    entriesOfSite(site, entries).filter(({ state, stays }) => state !== 'removed' && !stays);
  const own = new Set(onBench(siteFor(FIRST_SITE, here.sites).id, here.entries).map(({ id }) => id));
  // In the backup of one site, a probe has no stays at the others.
  return onBench(FIRST_SITE, there.entries).some(({ id, serial }) => own.has(id) && !(serial && there.alone));
}

/** From the backup's ids to those here, before merges are followed. A site that is new here gets its first travel id. */
export function matchSites(here: SitesHere, there: SitesThere): Map<string, string> {
  const known = new Map([...here.aliases, ...here.sites.map(({ id }) => [id, id] as const)]);
  const ids = new Map<string, string>();
  const match = (find: (site: Site) => string | undefined): void => {
    for (const site of there.sites.filter(({ id }) => !ids.has(id))) {
      const id = find(site);
      if (id !== undefined) ids.set(site.id, id);
    }
  };
  const isFree = (id: string): boolean => ![...ids.values()].includes(id);

  match((site) => {
    const [first] = travelIds(site, there.aliases);
    if (first === undefined) return FIRST_SITE;
    return travelIds(site, there.aliases)
      .map((id) => known.get(id))
      .find((id) => id !== undefined);
  });
  match(({ id }) =>
    id === FIRST_SITE && isFree(FIRST_SITE) && shareFirstBench(here, there) ? FIRST_SITE : undefined,
  );
  // A CSV file gives nothing but a site's name.
  const byName = new Map(here.sites.filter((it) => !it.mergedInto).map((it) => [siteNameKey(it.name), it]));
  match((site) => {
    const namesake = site.mergedInto === undefined ? byName.get(siteNameKey(site.name)) : undefined;
    if (!namesake || !isFree(namesake.id)) return undefined;
    const onlyFiles =
      holdsOnly(namesake, here.entries, isImported) || holdsOnly(site, there.entries, cameWithSite);
    return onlyFiles || [site, namesake].some(({ fromCsv }) => fromCsv) ? namesake.id : undefined;
  });
  // A first site that was never used becomes the backup's first, or its only one.
  const unused =
    here.sites[0]?.updatedAt === 0 && !here.entries.some((entry) => hasBeenAt(entry, FIRST_SITE));
  const lone = there.alone && here.sites.length === 1;
  match(({ id }) => (unused && (id === FIRST_SITE || lone) && isFree(FIRST_SITE) ? FIRST_SITE : undefined));
  match((site) => travelIds(site, there.aliases)[0]);
  return ids;
}
