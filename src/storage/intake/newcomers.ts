import { omit, union } from 'es-toolkit';
import { IMPORTED_MODEL } from '../../model/archive';
import { isComputable, wasComputed, withoutExtreme } from '../../model/computed';
import { newId } from '../../model/id';
import type { Instrument } from '../../model/instrument';
import { line } from '../../model/line';
import { ProblemError } from '../../model/problem';
import type { Site } from '../../model/site';
import { isCertain, matchesOf, type FileClaim, type Match, type Named } from '../../rules/claims';
import { isMergedAway } from '../../rules/handovers';
import { isImported, modelInFiles } from '../../rules/imported-entries';
import { nameInFiles, nameKey, nameKeyOf, sameName, tagAt, withFreeName } from '../../rules/names';
import { siteOf, type Whereabouts } from '../../rules/sites';
import { withWhereabouts } from '../../rules/sojourns';
import { withIds } from '../formats/instrument-ids';
import type { Likeness } from './likeness';
import { firstBusOf, siteFor } from './sites-here';

/** Twice what one bus can hold. A file with more has the wrong column for its instruments. */
const MAX_NEW_FROM_CSV = 500;

/** What tells the instruments of a CSV file apart, also for `Likeness`. */
export function keyOfNamed({ name, model, serial, at }: Named): string {
  return JSON.stringify([nameKey(name), model, serial, at && nameKey(at.name)]);
}

/** Gives each instrument in a file its entry, and gathers those that are new or that the file completes. */
export class Newcomers {
  readonly added: Instrument[] = [];
  /** Entries that a CSV file brought, and that this file knows more about. */
  readonly completed: Instrument[] = [];
  /** Those that were known by their readings: the name in the file, and the name here. */
  readonly renamed: [string, string][] = [];
  /** The stored entries, as completed so far. */
  private readonly known: Map<string, Instrument>;
  /** The entries that stand for some instrument of the file. */
  private readonly taken = new Set<string>();
  /** By `keyOfNamed`, so that all channels of an instrument go to one entry. */
  private readonly idsOfNamed = new Map<string, string>();
  /** The sites that have something on their bench. */
  private readonly inUse: ReadonlySet<string>;

  constructor(
    stored: readonly Instrument[],
    private readonly likeness: Likeness,
  ) {
    this.known = new Map(stored.map((entry) => [entry.id, entry]));
    this.inUse = new Set(stored.filter(({ state }) => state !== 'removed').map(siteOf));
  }

  private get all(): Instrument[] {
    return [...this.known.values(), ...this.added];
  }

  /** Nothing for an entry that the file has brought. */
  stored(id: string): Instrument | undefined {
    return this.known.get(id);
  }

  /** Whether an instrument of a backup is known here by its id or its serial number. */
  has(instrument: Instrument): boolean {
    return this.certainEntry(instrument) !== undefined;
  }

  /** The id of the entry that the file's own words point to, if there is one. No other instrument gets it. */
  idByName(named: Named): string | undefined {
    const [match] = matchesOf({ ...named, from: 'csv' }, this.all);
    if (match) this.taken.add(match.entry.id);
    return match?.entry.id;
  }

  hasMet(named: Named): boolean {
    return this.idsOfNamed.has(keyOfNamed(named));
  }

  /** The stored entry that has these very readings. Offer them to `likeness` first. */
  holderOf(named: Named): Instrument | undefined {
    const claim = this.readingsOf(keyOfNamed(named));
    const [match] = matchesOf({ ...named, from: 'csv', ...claim }, [...this.known.values()]);
    return match && claim.readings?.get(match.entry.id)?.agrees ? match.entry : undefined;
  }

  /** Offer its readings to `likeness` first. A new entry goes to `site`. */
  idForCsv(named: Named, rounded: boolean, site: Site): string {
    const key = keyOfNamed(named);
    const id = this.idsOfNamed.get(key) ?? this.matchForCsv(named) ?? this.addForCsv(named, rounded, site);
    this.idsOfNamed.set(key, id);
    this.taken.add(id);
    return id;
  }

  /** The file says that this channel's readings were computed. */
  noteComputed(id: string, channel: string): void {
    const entry = this.all.find((each) => each.id === id);
    const computed = withoutExtreme(channel);
    if (entry && isComputable(computed) && !wasComputed(entry, computed))
      this.complete({ ...entry, computedChannels: [...(entry.computedChannels ?? []), computed] });
  }

  /** A new entry's rows have shown that it went on to other sites, or came from them. */
  move(id: string, whereabouts: Whereabouts, sites: readonly Site[]): void {
    const entry = this.added.find((each) => each.id === id);
    if (!entry) return;
    const site = siteFor(siteOf(whereabouts), sites);
    const moved = { ...withWhereabouts(entry, whereabouts), bus: firstBusOf(site) };
    const inFile = String(entry.options.name);
    this.complete(
      site.id === siteOf(entry)
        ? moved
        : this.named({ ...moved, name: tagAt(site.name, inFile), fileName: inFile }, site),
    );
  }

  /**
   * From the backup's ids to those here. The instruments name `sites` by their ids here. An entry that is here already
   * stays as it is, unless it only came from a CSV file. One that is new, or was only that, joins its site's bench if
   * that is empty. Those `apart` match by id alone.
   */
  idsForBackup(
    instruments: readonly Instrument[],
    apart: ReadonlySet<string>,
    sites: readonly Site[],
  ): Map<string, string> {
    const certain = instruments.map((instrument) => this.certainEntry(instrument));
    for (const entry of certain) if (entry) this.taken.add(entry.id);
    const ids = new Map(
      instruments.map((instrument, index) => {
        const hasReadings = !isMergedAway(instrument);
        const guessed = hasReadings && !apart.has(instrument.id);
        const found = certain[index] ?? (guessed ? this.likelyEntry(instrument) : undefined);
        const entry = found && this.known.get(found.id);
        const site = siteFor(siteOf(instrument), sites);
        const arrival: Instrument = this.inUse.has(site.id)
          ? { ...instrument, state: 'removed' }
          : instrument;
        if (!entry) return [instrument.id, this.add(arrival, site)];
        this.taken.add(entry.id);
        if (isImported(entry) && !isImported(instrument) && hasReadings && !isMergedAway(entry))
          this.complete(this.completion(entry, arrival, site));
        // Readings that another laptop has computed must be marked here too.
        else if (instrument.computedChannels?.some((channel) => !wasComputed(entry, channel)))
          this.complete({
            ...entry,
            computedChannels: union(entry.computedChannels ?? [], instrument.computedChannels),
          });
        return [instrument.id, entry.id];
      }),
    );
    for (const list of [this.added, this.completed])
      for (const [index, entry] of list.entries()) list[index] = withIds('instruments', entry, ids);
    return ids;
  }

  /** The entry keeps its id and its name. */
  private completion(entry: Instrument, arrival: Instrument, site: Site): Instrument {
    const handovers = entry.handovers ?? arrival.handovers;
    const whole = {
      ...omit(arrival, ['fileName']),
      ...{ id: entry.id, otherId: entry.id === arrival.id ? arrival.otherId : arrival.id, name: entry.name },
      ...(entry.fileName !== undefined && { fileName: entry.fileName }),
      ...(handovers && { handovers }),
    };
    // The file that brought it named no site, so it was only put at the present one.
    if (entry.options.site === undefined && !entry.stays)
      return site.id === siteOf(entry) ? whole : this.named(whole, site);
    const kept = withWhereabouts(whole, entry);
    return site.id === siteOf(entry) ? kept : { ...kept, bus: entry.bus, state: 'removed' };
  }

  private matchForCsv(named: Named): string | undefined {
    const [match] = matchesOf({ ...named, from: 'csv', ...this.readingsOf(keyOfNamed(named)) }, this.all);
    if (!match) return undefined;
    const entry = this.noteName(match, named.name);
    const { model, serial } = named;
    // The wide layout names no model or serial number, so a tidy file may bring them later.
    if (modelInFiles(entry) === IMPORTED_MODEL && model !== '' && model !== IMPORTED_MODEL) {
      const options = { ...omit(entry.options, ['rounded']), name: entry.options.name ?? entry.name, model };
      this.complete({ ...entry, ...(serial && !entry.serial && { serial }), options });
    }
    return entry.id;
  }

  private addForCsv({ name, model, serial, at }: Named, rounded: boolean, site: Site): string {
    if (this.added.length === MAX_NEW_FROM_CSV)
      throw new ProblemError({ code: 'import-too-many-instruments', max: MAX_NEW_FROM_CSV });
    const entry: Instrument = {
      id: newId(),
      bus: firstBusOf(site),
      model: IMPORTED_MODEL,
      name: at?.tag ?? name,
      ...(at && { fileName: name }),
      ...(serial && { serial }),
      address: 0,
      line: line(9600, '8N1'),
      // The names in the file find this entry next time, even if it or its site has taken another.
      options: {
        name,
        ...(model && { model }),
        ...(rounded && { rounded: 1 }),
        ...(at && { site: at.name }),
      },
      timing: {},
      identified: false,
      unconfirmed: true,
      state: 'removed',
      addedAt: Date.now(),
    };
    return this.add(withWhereabouts(entry, { site: site.id }), site);
  }

  private certainEntry(instrument: Instrument): Instrument | undefined {
    return matchesOf({ from: 'backup', instrument }, [...this.known.values()]).find(isCertain)?.entry;
  }

  /** Only once every certain entry is taken, since its readings must not draw another instrument to it. */
  private likelyEntry(instrument: Instrument): Instrument | undefined {
    const claim = { from: 'backup', instrument, ...this.readingsOf(instrument.id) } as const;
    const match = matchesOf(claim, [...this.known.values()]).find((each) => !isCertain(each));
    return match && this.noteName(match, nameInFiles(instrument));
  }

  private readingsOf(key: string): FileClaim {
    return { readings: this.likeness.of(key), taken: this.taken };
  }

  private noteName({ entry, ground }: Match, nameInFile: string): Instrument {
    const here = nameInFiles(entry);
    if (ground === 'readings' && here !== nameInFile) this.renamed.push([nameInFile, here]);
    return entry;
  }

  private complete(entry: Instrument): void {
    const isNew = !this.known.has(entry.id);
    const list = isNew ? this.added : this.completed;
    const at = list.findIndex(({ id }) => id === entry.id);
    list[at < 0 ? list.length : at] = entry;
    if (!isNew) this.known.set(entry.id, entry);
  }

  private add(instrument: Instrument, site: Site): string {
    this.added.push(this.named(instrument, site));
    return instrument.id;
  }

  /** It keeps its name in files if that is free, so that an export from here calls it the same. */
  private named(entry: Instrument, site: Site): Instrument {
    const { all } = this;
    const free = withFreeName(entry, site.name, all);
    const { fileName = entry.name } = entry;
    if (sameName(fileName, entry.name)) return free;
    const key = nameKey(fileName);
    return all.some((it) => it.id !== entry.id && nameKeyOf(it) === key) ? free : { ...free, fileName };
  }
}
