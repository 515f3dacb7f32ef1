/** Which site an instrument is at, and was at. */
import type { Instrument } from '../model/instrument';
import { FIRST_SITE, type Site } from '../model/site';
import type { TimeRange } from '../model/trend';

export type Whereabouts = Pick<Instrument, 'site' | 'stays'>;

/** An instrument's time at one site. */
export interface Sojourn extends TimeRange {
  readonly site: string;
}

export function siteOf({ site = FIRST_SITE }: Whereabouts): string {
  return site;
}

/** Where a reading of that time was taken. */
export function siteAt(entry: Whereabouts, time: number): string {
  return entry.stays?.find(({ until }) => time < until)?.site ?? siteOf(entry);
}

/** All of time, in order, cut where the instrument moved. */
export function periodsOf(entry: Whereabouts): Sojourn[] {
  const stays = [...(entry.stays ?? []), { site: siteOf(entry), until: Infinity }];
  return stays.map(({ site, until }, index) => ({
    site,
    from: stays[index - 1]?.until ?? -Infinity,
    to: until,
  }));
}

export function hasBeenAt(entry: Whereabouts, site: string): boolean {
  return periodsOf(entry).some((period) => period.site === site);
}

export function entriesOfSite(site: string, entries: readonly Instrument[]): Instrument[] {
  return entries.filter((entry) => siteOf(entry) === site);
}

/** In English, since it goes into exports. The page translates it. */
export function numberedSiteName(number: number): string {
  return `Site ${number}`;
}

/** The number in a name that `numberedSiteName` gave. */
export function siteNumberIn(name: string): number | undefined {
  const number = Number(/\d+$/.exec(name)?.[0]);
  return name === numberedSiteName(number) ? number : undefined;
}

/** Every laptop has sites of these names. */
export function isNumberedSiteName(name: string): boolean {
  return siteNumberIn(name) !== undefined;
}

/** The stored sites, merged ones too, and the first, which has no record until it is changed. Oldest first. */
export function withFirstSite(stored: readonly Site[]): Site[] {
  const first = stored.find(({ id }) => id === FIRST_SITE) ?? {
    ...{ id: FIRST_SITE, time: 0, updatedAt: 0 },
    ...{ name: numberedSiteName(1), place: '', note: '', buses: [FIRST_SITE] },
  };
  return [first, ...stored.filter((site) => site !== first).sort((a, b) => a.time - b.time)];
}

/** The site that this one has become, through any merges. */
export function resolveSite(id: string, sites: readonly Site[]): Site | undefined {
  let site = sites.find((each) => each.id === id);
  // Two laptops can each have merged the same pair their own way round.
  for (let steps = sites.length; steps > 0 && site?.mergedInto !== undefined; steps--) {
    const { mergedInto } = site;
    site = sites.find((each) => each.id === mergedInto) ?? site;
  }
  return site;
}

/** The entry as it is once its unit has gone to another site, at that time. */
export function movedTo(entry: Instrument, site: string, time: number): Instrument {
  if (siteOf(entry) === site) return entry;
  const stays = entry.stays ?? [];
  // The clock may have been set back since its last move.
  const until = Math.max(time, stays.at(-1)?.until ?? time);
  return { ...entry, site, stays: [...stays, { site: siteOf(entry), until }] };
}
