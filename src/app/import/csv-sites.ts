/** The sites that a CSV file names, and when each instrument was at which. */
import { newId } from '../../model/id';
import { MAX_NAME_LENGTH, type Instrument } from '../../model/instrument';
import { ProblemError } from '../../model/problem';
import type { Site } from '../../model/site';
import { HOUR_MS } from '../../model/time';
import type { NamedSite } from '../../rules/claims';
import { isImported } from '../../rules/imported-entries';
import { nameInFiles, sameName, tagAt } from '../../rules/names';
import { entriesOfSite, isNumberedSiteName, periodsOf, siteAt, type Whereabouts } from '../../rules/sites';
import { whereaboutsOf } from '../../rules/sojourns';
import type { Database } from '../../storage/database';
import { findAddedSojourns, storeAddedSojourns } from '../../storage/intake/added-sojourns';
import type { Finish, Intake } from '../../storage/intake/intake';
import {
  checkSitesUnchanged,
  freeSiteName,
  siteFor,
  siteNameKey,
  type SitesHere,
} from '../../storage/intake/sites-here';

const MAX_NEW_SITES = 500;
/** A probe that was carried to another site every day for five years. */
const MAX_MOVES = 2000;
/** Rows further apart may have another site's between them, in a file that is not in time order. */
const BREAK_MS = HOUR_MS;

interface GrowingSojourn {
  readonly site: string;
  from: number;
  to: number;
}

/** The sites of one entry's rows, which may come in any order. */
export class Itinerary {
  sojourns: GrowingSojourn[] = [];

  constructor(private readonly name: string) {}

  note(site: string, time: number): void {
    const last = this.sojourns.at(-1);
    if (last?.site === site && time > last.from - BREAK_MS && time < last.to + BREAK_MS) {
      last.from = Math.min(last.from, time);
      last.to = Math.max(last.to, time + 1);
    } else if (this.sojourns.push({ site, from: time, to: time + 1 }) > 2 * MAX_MOVES) this.join();
  }

  private join(): void {
    const joined: GrowingSojourn[] = [];
    for (const sojourn of this.sojourns.sort((a, b) => a.from - b.from)) {
      const last = joined.at(-1);
      if (last?.site === sojourn.site) last.to = Math.max(last.to, sojourn.to);
      else joined.push(sojourn);
    }
    if (joined.length > MAX_MOVES)
      throw new ProblemError({ code: 'import-too-many-moves', name: this.name, max: MAX_MOVES });
    this.sojourns = joined;
  }
}

export class CsvSites {
  /** The names of those that were stored. */
  created: string[] = [];
  /** By `siteNameKey`, and before merges are followed. */
  private readonly byName: Map<string, Site>;
  /** The `siteNameKey` of every site and draft. */
  private readonly taken: Set<string>;
  private readonly drafts: Site[] = [];
  private readonly itineraries = new Map<string, Itinerary>();

  /** With `apart`, a site that was never named is not the one of that name here. */
  constructor(
    private readonly here: SitesHere,
    apart: boolean,
  ) {
    // A merged site's name may since have been given to another.
    const liveLast = here.sites.toSorted((a, b) => Number(!a.mergedInto) - Number(!b.mergedInto));
    const known = liveLast.filter(({ name }) => !apart || !isNumberedSiteName(name));
    this.byName = new Map(known.map((site) => [siteNameKey(site.name), site]));
    this.taken = new Set(here.sites.map(({ name }) => siteNameKey(name)));
  }

  /** Where the file says that the instrument of this name is, as far as is known by now. */
  describe(name: string, instrument: string): NamedSite {
    const site = this.byName.get(siteNameKey(name));
    const tag = site?.mergedInto === undefined ? tagAt(name, instrument) : undefined;
    return { name, id: site && this.resolved(site).id, tag };
  }

  /** A name that no site has, on readings that are stored already, is an earlier name of their site. */
  learn(name: string, holder: Instrument, time: number): void {
    if (isImported(holder) && holder.options.site !== name) return;
    this.byName.set(siteNameKey(name), siteFor(siteAt(holder, time), this.here.sites));
  }

  /** The present site, if the file names none. */
  siteNamed(name: string | undefined): Site {
    if (name === undefined) return this.here.present;
    const known = this.byName.get(siteNameKey(name));
    if (known) return this.resolved(known);
    if (this.drafts.length === MAX_NEW_SITES)
      throw new ProblemError({ code: 'too-many-sites', max: MAX_NEW_SITES });
    const id = newId();
    // A backup's record of it, which has its place and its note, counts as later.
    const origin = { time: Date.now(), updatedAt: 0, fromCsv: true };
    const free = freeSiteName(name.slice(0, MAX_NAME_LENGTH), this.taken);
    const site = { id, ...origin, name: free, place: '', note: '', buses: [id] };
    this.drafts.push(site);
    this.taken.add(siteNameKey(free));
    this.byName.set(siteNameKey(name), site);
    return site;
  }

  /** What the user types for another logger's table means the instrument that has this tag where they are. */
  nameInFilesOf(typed: string): string {
    const { present, entries } = this.here;
    const entry = entriesOfSite(present.id, entries).find(({ name }) => sameName(name, typed));
    return entry?.fileName === undefined ? typed : nameInFiles(entry);
  }

  itineraryOf(id: string, name: string): Itinerary {
    const itinerary = this.itineraries.get(id) ?? new Itinerary(name);
    this.itineraries.set(id, itinerary);
    return itinerary;
  }

  /** Call it after the last row. A site is stored only if a new entry or an added reading is there. */
  async finish(db: Database, intake: Intake, signal: AbortSignal): Promise<Finish> {
    const { instruments } = intake;
    const sites = [...this.here.sites, ...this.drafts];
    const ofStored: [Instrument, Whereabouts][] = [];
    for (const [id, { sojourns }] of this.itineraries) {
      const stored = instruments.stored(id);
      if (stored) ofStored.push([stored, whereaboutsOf(sojourns)]);
      else instruments.move(id, whereaboutsOf(sojourns), sites);
    }
    await intake.flush();
    const added = await findAddedSojourns(db, ofStored, signal);
    const sojourns = [...instruments.added.flatMap(periodsOf), ...[...added.values()].flat()];
    const used = new Set(sojourns.map(({ site }) => site));
    const fresh = this.drafts.filter(({ id }) => used.has(id));
    this.created = fresh.map(({ name }) => name);
    return async (tx) => {
      if (used.size > 0) await checkSitesUnchanged(tx, this.here);
      await Promise.all(fresh.map(async (site) => tx.objectStore('sites').put(site)));
      await storeAddedSojourns(tx, added);
    };
  }

  private resolved(site: Site): Site {
    return site.mergedInto === undefined ? site : siteFor(site.id, this.here.sites);
  }
}
