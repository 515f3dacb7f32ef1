import { IMPORTED_MODEL } from '../model/archive';
import { isCertain, matchesOf, type FileClaim, type Match, type Named } from '../rules/identity';
import { isImported, modelInFiles } from '../rules/imported-entries';
import { newId } from '../model/id';
import { MAIN_BUS, type Instrument } from '../model/instrument';
import { withFreeName } from '../rules/names';
import { siteOf } from '../rules/sites';
import { line } from '../model/line';
import { ProblemError } from '../model/problem';
import type { Likeness } from './likeness';

/** Twice what one bus can hold. A file with more has the wrong column for its instruments. */
const MAX_NEW_FROM_CSV = 500;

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
  private readonly benchEmpty: boolean;

  constructor(
    stored: readonly Instrument[],
    private readonly likeness: Likeness,
  ) {
    this.known = new Map(stored.map((entry) => [entry.id, entry]));
    this.benchEmpty = stored.every(({ state }) => state === 'removed');
  }

  private get all(): Instrument[] {
    return [...this.known.values(), ...this.added];
  }

  hasId(id: string): boolean {
    return this.known.has(id);
  }

  /** Whether an instrument of a backup is known here by its id or its serial number. */
  has(instrument: Instrument): boolean {
    return this.certainEntry(instrument) !== undefined;
  }

  /** The id of the entry that the file's own words point to, if there is one. */
  idByName(named: Named): string | undefined {
    const [match] = matchesOf({ ...named, from: 'csv' }, this.all);
    return match && this.takeForCsv(match.entry, named);
  }

  /** Offer its readings to `likeness` first. */
  idForCsv(named: Named, rounded: boolean): string {
    const [match] = matchesOf({ ...named, from: 'csv', ...this.readingsOf(named.name) }, this.all);
    if (match) return this.takeForCsv(this.noteName(match, named.name), named);
    if (this.added.length === MAX_NEW_FROM_CSV)
      throw new ProblemError({ code: 'import-too-many-instruments', max: MAX_NEW_FROM_CSV });
    const { name, model, serial } = named;
    return this.add({
      id: newId(),
      bus: MAIN_BUS,
      model: IMPORTED_MODEL,
      name,
      ...(serial && { serial }),
      address: 0,
      line: line(9600, '8N1'),
      // The name in the file finds this entry next time, even if it had to take another.
      options: { name, ...(model && { model }), ...(rounded && { rounded: 1 }) },
      timing: {},
      identified: false,
      unconfirmed: true,
      state: 'removed',
      addedAt: Date.now(),
    });
  }

  /**
   * From the backup's ids to those here. An entry that is here already stays as it is, unless it only came from a
   * CSV file. One that is new, or was only that, joins the bench if the bench is empty. Those `apart` match by id alone.
   */
  idsForBackup(instruments: readonly Instrument[], apart: ReadonlySet<string>): Map<string, string> {
    const certain = instruments.map((instrument) => this.certainEntry(instrument));
    for (const entry of certain) if (entry) this.taken.add(entry.id);
    return new Map(
      instruments.map((instrument, index) => {
        const found = certain[index] ?? (apart.has(instrument.id) ? undefined : this.likelyEntry(instrument));
        const entry = found && this.known.get(found.id);
        const arrival: Instrument = this.benchEmpty ? instrument : { ...instrument, state: 'removed' };
        if (!entry) return [instrument.id, this.add(arrival)];
        this.taken.add(entry.id);
        if (isImported(entry) && !isImported(instrument)) {
          const otherId = entry.id === instrument.id ? instrument.otherId : instrument.id;
          this.complete({ ...arrival, id: entry.id, otherId, name: entry.name });
        }
        return [instrument.id, entry.id];
      }),
    );
  }

  private certainEntry(instrument: Instrument): Instrument | undefined {
    return matchesOf({ from: 'backup', instrument }, [...this.known.values()]).find(isCertain)?.entry;
  }

  /** Only once every certain entry is taken, since its readings must not draw another instrument to it. */
  private likelyEntry(instrument: Instrument): Instrument | undefined {
    const claim = { from: 'backup', instrument, ...this.readingsOf(instrument.name) } as const;
    const match = matchesOf(claim, [...this.known.values()]).find((each) => !isCertain(each));
    return match && this.noteName(match, instrument.name);
  }

  private readingsOf(name: string): FileClaim {
    return { readings: this.likeness.of(name), taken: this.taken };
  }

  private noteName({ entry, ground }: Match, nameInFile: string): Instrument {
    if (ground === 'readings' && entry.name !== nameInFile) this.renamed.push([nameInFile, entry.name]);
    return entry;
  }

  /** The wide layout names no model or serial number, so a tidy file may bring them later. */
  private takeForCsv(entry: Instrument, { model, serial }: Named): string {
    this.taken.add(entry.id);
    if (modelInFiles(entry) !== IMPORTED_MODEL || model === '' || model === IMPORTED_MODEL) return entry.id;
    const options = { name: entry.options.name ?? entry.name, model };
    this.complete({ ...entry, ...(serial && !entry.serial && { serial }), options });
    return entry.id;
  }

  private complete(entry: Instrument): void {
    const isNew = !this.known.has(entry.id);
    const list = isNew ? this.added : this.completed;
    const at = list.findIndex(({ id }) => id === entry.id);
    list[at < 0 ? list.length : at] = entry;
    if (!isNew) this.known.set(entry.id, entry);
  }

  private add(instrument: Instrument): string {
    this.added.push(withFreeName(instrument, siteOf(instrument), this.all));
    return instrument.id;
  }
}
