import type { Instrument } from '../model/instrument';
import { ProblemError } from '../model/problem';
import type { RecordStore } from '../model/record';
import { FIRST_SITE, type Site } from '../model/site';
import { entriesOfSite, numberedSiteName, resolveSite, siteOf, withFirstSite } from '../rules/sites';

/** The sites, and which of them the laptop is at. Throws `ProblemError`, and rejects if storage fails. */
export class Sites {
  /** Their records, also of those that were merged away. */
  stored: readonly Site[] = [];
  private chosen = FIRST_SITE;

  constructor(
    private readonly store: RecordStore<Site>,
    private readonly entries: () => readonly Instrument[],
    private readonly wallTime: () => number,
  ) {}

  /** Without the merged ones, oldest first. An entry whose site has lost its record must still be within reach. */
  get all(): Site[] {
    const used = new Set(this.entries().map(siteOf));
    const known = withFirstSite(this.stored);
    const lost = [...used]
      .filter((id) => !known.some((site) => site.id === id))
      .map((id, index): Site => {
        const name = numberedSiteName(known.length + index + 1);
        return { id, time: 0, updatedAt: 0, name, place: '', note: '', buses: [id] };
      });
    return [...known.filter(({ id, mergedInto }) => mergedInto === undefined || used.has(id)), ...lost];
  }

  get presentId(): string {
    const { all, chosen } = this;
    const resolved = resolveSite(chosen, withFirstSite(this.stored))?.id;
    const present = all.find(({ id }) => id === chosen) ?? all.find(({ id }) => id === resolved) ?? all[0];
    return present?.id ?? FIRST_SITE;
  }

  set presentId(id: string) {
    this.chosen = id;
  }

  get(id: string): Site {
    const site = this.all.find((each) => each.id === id);
    if (!site) throw new ProblemError({ code: 'no-such-site' });
    return site;
  }

  /** Also if it has been merged away. */
  hasHad(id: string): boolean {
    return this.stored.some((site) => site.id === id);
  }

  nameOf(id: string): string {
    return this.all.find((each) => each.id === id)?.name ?? id;
  }

  /** In the order added. */
  busesOf(id: string): [string, ...string[]] {
    const used = entriesOfSite(id, this.entries()).filter(({ state }) => state !== 'removed');
    const [first = id, ...others] = new Set([...this.get(id).buses, ...used.map(({ bus }) => bus)]);
    return [first, ...others];
  }

  /** A bus that no site has yet is the present site's. */
  ofBus(bus: string): string {
    return this.all.find(({ id }) => this.busesOf(id).includes(bus))?.id ?? this.presentId;
  }

  async load(): Promise<void> {
    const before = this.stored;
    const stored = await this.store.between();
    if (this.stored === before) this.stored = stored;
  }

  /** All or none. */
  async put(...sites: readonly Site[]): Promise<void> {
    // The later copy wins a merge, also if the clock was set back.
    const dated = sites.map((site) => ({
      ...site,
      updatedAt: Math.max(this.wallTime(), site.updatedAt + 1),
    }));
    await this.store.putAll(dated);
    this.stored = [...this.stored.filter(({ id }) => !dated.some((site) => site.id === id)), ...dated];
  }

  /** After the store has been erased. */
  storeAgain(): Promise<void> {
    return this.store.putAll(this.stored);
  }
}
