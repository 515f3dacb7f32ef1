/** How a backup's sites and their buses join those here. No two sites ever share a bus or a name. */
import { omit } from 'es-toolkit';
import type { Instrument } from '../../model/instrument';
import type { LineUse } from '../../model/listening';
import { ProblemError } from '../../model/problem';
import { FIRST_SITE, type Site } from '../../model/site';
import { sameData } from '../../rules/same-data';
import { entriesOfSite, hasBeenAt, periodsOf, resolveSite, siteOf, withFirstSite } from '../../rules/sites';
import { whereaboutsOf, withWhereabouts } from '../../rules/sojourns';
import type { BackupRecord, Contents } from '../../storage/backup/contents';
import type { SiteAliases } from '../../storage/intake/site-aliases';
import {
  firstBusOf,
  freeSiteName,
  siteFor,
  siteNameKey,
  type SitesHere,
} from '../../storage/intake/sites-here';
import { isReadable } from '../../storage/records/store';
import { matchSites, travelIds, type SitesThere } from './match-sites';

const MAX_SITES = 2000;

/** A site that entries name gets a record, if its own was damaged. A first site that was never used is left out. */
function sitesThere(
  records: readonly BackupRecord[],
  entries: readonly Instrument[],
  { site: only, siteAliases: aliases }: Pick<Contents, 'site' | 'siteAliases'>,
): SitesThere {
  const sites = new Map<string, Site>();
  const used = new Set(entries.flatMap(periodsOf).map(({ site }) => site));
  for (const { store, value } of records.toSorted((a, b) => a.value.updatedAt - b.value.updatedAt)) {
    if (store !== 'sites') continue;
    if (isReadable('sites', value)) sites.set(value.id, value);
    // It cannot be rewritten with the ids that it would have here.
    else if (value.id === FIRST_SITE || used.has(value.id)) throw new ProblemError({ code: 'backup-newer' });
  }
  const [blank] = withFirstSite([]);
  const targets = [...sites.values()].flatMap(({ mergedInto }) => mergedInto ?? []);
  for (const id of [...used, ...targets, ...(only === undefined ? [] : [only])])
    if (blank && !sites.has(id)) sites.set(id, { ...blank, id, buses: [id] });
  if (sites.size > MAX_SITES) throw new ProblemError({ code: 'too-many-sites', max: MAX_SITES });
  return { sites: [...sites.values()], entries, aliases, alone: only !== undefined };
}

export class ArrivingSites {
  private readonly there: SitesThere;
  /** From the backup's ids to those here. A site's first bus has its id, so this maps buses too. */
  private readonly ids: ReadonlyMap<string, string>;
  /** The sites here as they will be. */
  private readonly after: Map<string, Site>;
  private readonly buses = new Map<string, string>();

  /** `entries` are those that come with their sites. */
  constructor(
    private readonly here: SitesHere,
    records: readonly BackupRecord[],
    entries: readonly Instrument[],
    contents: Pick<Contents, 'site' | 'siteAliases'>,
  ) {
    this.there = sitesThere(records, entries, contents);
    this.ids = matchSites(here, this.there);
    this.after = new Map(here.sites.map((site) => [site.id, site]));
    for (const site of this.there.sites) this.takeDetails(site);
    for (const site of this.there.sites) this.takeMerge(site);
    this.settleNames();
    for (const site of this.there.sites) this.takeBuses(site);
  }

  get sites(): Site[] {
    return [...this.after.values()];
  }

  /** Those to store. Each is later than the copy here. */
  get changed(): Site[] {
    return this.sites.flatMap((site) => {
      const before = this.before(site.id);
      if (sameData(site, before)) return [];
      return { ...site, updatedAt: Math.max(site.updatedAt, before ? before.updatedAt + 1 : 0) };
    });
  }

  get newNames(): string[] {
    return this.sites.flatMap(({ id, name, mergedInto }) => ((this.before(id) ?? mergedInto) ? [] : name));
  }

  get aliases(): SiteAliases {
    return this.there.sites.flatMap((site) => {
      const id = this.idOf(site.id);
      const others = travelIds(site, this.there.aliases).filter((alias) => alias !== id);
      return others.map((alias): [string, string] => [alias, id]);
    });
  }

  /** The entry with the sites and the buses that it has here. */
  placed(entry: Instrument): Instrument {
    const site = this.siteOf(siteOf(entry));
    const periods = periodsOf(entry).map((period) => ({ ...period, site: this.siteOf(period.site).id }));
    const { unproven } = entry;
    const bus = this.buses.get(entry.bus) ?? entry.bus;
    return {
      ...withWhereabouts(entry, { ...whereaboutsOf(periods), site: site.id }),
      bus: site.buses.includes(bus) ? bus : firstBusOf(site),
      ...(unproven?.rivals && {
        unproven: { ...unproven, rivals: unproven.rivals.flatMap((each) => this.buses.get(each) ?? []) },
      }),
    };
  }

  /** A line that is in use here is used as it was set here. Sharing one needs the warning to be read here. */
  lineUses(uses: Readonly<Record<string, LineUse>> = {}): Record<string, LineUse> {
    const inUse = this.here.entries.filter(({ state }) => state !== 'removed').map(({ bus }) => bus);
    return Object.fromEntries(
      Object.entries(uses).flatMap(([theirs, use]) => {
        const bus = this.buses.get(theirs);
        return bus === undefined || inUse.includes(bus) || use.sending === 'always' ? [] : [[bus, use]];
      }),
    );
  }

  private before(id: string): Site | undefined {
    return this.here.sites.find((site) => site.id === id);
  }

  private idOf(theirs: string): string {
    return this.ids.get(theirs) ?? theirs;
  }

  /** A bus may have the id of a site that was merged into its own, and that the backup does not hold. */
  private busId(theirs: string): string {
    const alias = theirs === FIRST_SITE ? this.there.aliases?.find(([, id]) => id === theirs)?.[0] : theirs;
    return this.ids.get(theirs) ?? this.here.aliases.find(([id]) => id === alias)?.[1] ?? alias ?? theirs;
  }

  private siteOf(theirs: string): Site {
    return siteFor(this.idOf(theirs), this.sites);
  }

  private takeDetails(arriving: Site): void {
    const id = this.idOf(arriving.id);
    const own = this.after.get(id);
    const inUse = this.hasEntries(id);
    const isLater = !own || arriving.updatedAt > own.updatedAt || (own.updatedAt === 0 && !inUse);
    // The name of a site that has been merged there is not that of what it has become.
    const stays =
      own && (!isLater || own.mergedInto !== undefined || (arriving.mergedInto !== undefined && inUse));
    const site = stays ? own : { ...omit(arriving, ['mergedInto']), id, buses: own?.buses ?? [] };
    const isKnown = !arriving.fromCsv || (own && !own.fromCsv);
    this.after.set(id, isKnown ? omit(site, ['fromCsv']) : site);
  }

  /** A site with entries here is never merged away, and no merge here is undone. */
  private takeMerge({ id: theirs, mergedInto, updatedAt }: Site): void {
    const id = this.idOf(theirs);
    const [own, before] = [this.after.get(id), this.before(id)];
    if (mergedInto === undefined || !own || own.mergedInto !== undefined || this.hasEntries(id)) return;
    if (before && updatedAt <= before.updatedAt) return;
    const target = resolveSite(this.idOf(mergedInto), this.sites);
    if (target && target.id !== id) this.after.set(id, { ...own, buses: [], mergedInto: target.id });
  }

  private hasEntries(id: string): boolean {
    return this.here.entries.some((entry) => hasBeenAt(entry, id));
  }

  /** The names that were here first stay. */
  private settleNames(): void {
    const live = this.sites.filter(({ mergedInto }) => mergedInto === undefined);
    const keeps = ({ id, name }: Site): boolean => this.before(id)?.name === name;
    const taken = new Set(live.filter(keeps).map(({ name }) => siteNameKey(name)));
    for (const site of live.filter((each) => !keeps(each))) {
      const name = freeSiteName(site.name, taken);
      taken.add(siteNameKey(name));
      this.after.set(site.id, { ...site, name });
    }
  }

  /** A site whose bench is in use here keeps its adapters as they are, unless the backup's record is the later. */
  private takeBuses(arriving: Site): void {
    if (arriving.mergedInto !== undefined && this.after.get(this.idOf(arriving.id))?.mergedInto) return;
    const site = this.siteOf(arriving.id);
    const inUse = entriesOfSite(site.id, this.here.entries).some(({ state }) => state !== 'removed');
    const grows = !inUse || arriving.updatedAt > (this.before(site.id)?.updatedAt ?? 0);
    const others = this.sites.filter(({ id, mergedInto }) => id !== site.id && mergedInto === undefined);
    const taken = new Set(others.flatMap(({ id, buses }) => [id, ...buses]));
    const buses = new Set(site.buses.length > 0 ? site.buses : [site.id]);
    const onBench = entriesOfSite(arriving.id, this.there.entries).filter(({ state }) => state !== 'removed');
    for (const theirs of new Set([...arriving.buses, ...onBench.map(({ bus }) => bus)])) {
      const wanted = this.busId(theirs);
      // It is taken where the other laptop has merged two sites that are apart here.
      const free = taken.has(wanted) ? `${site.id}+${wanted}` : wanted;
      const bus = buses.has(wanted) ? wanted : theirs === arriving.id ? firstBusOf(site) : free;
      if (grows) buses.add(bus);
      if (buses.has(bus) && (arriving.mergedInto === undefined || !this.buses.has(theirs)))
        this.buses.set(theirs, bus);
    }
    this.after.set(site.id, { ...site, buses: [...buses] });
  }
}
