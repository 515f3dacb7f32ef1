import { IMPORTED_MODEL } from '../model/archive';
import { isExactImport, modelInFiles } from '../rules/imported-entries';
import { isDemoName } from '../rules/names';
import { newId } from '../model/id';
import { MAIN_BUS, MAX_NAME_LENGTH, type Instrument } from '../model/instrument';
import { freeName, nameKey, sameName } from '../rules/names';
import { line } from '../model/line';
import { ProblemError } from '../model/problem';
import type { Likeness } from './likeness';

/** Twice what one bus can hold. A file with more has the wrong column for its instruments. */
const MAX_NEW_FROM_CSV = 500;

/** What a CSV file says of an instrument. A field that it lacks is empty. */
export interface Named {
  readonly name: string;
  readonly model: string;
  readonly serial: string;
}

/** A spreadsheet drops the leading zeros of a serial number, and writes a long one as 1.23457E+11. */
function couldBe(serial: string, inFile: string): boolean {
  const digits = /^\d[.,]?(\d*)E\+\d+$/i.exec(inFile)?.[1]?.length;
  const number = Number(serial);
  return (
    serial === inFile ||
    Number(inFile.replace(',', '.')) ===
      (digits === undefined ? number : Number(number.toExponential(Math.min(digits, 20))))
  );
}

/** Whether neither model nor serial number says that it is another instrument. */
function fits({ model, serial }: Named, entry: Instrument): boolean {
  const modelFits =
    [model, modelInFiles(entry)].includes(IMPORTED_MODEL) ||
    model === '' ||
    sameName(model, modelInFiles(entry));
  return modelFits && (!serial || !entry.serial || couldBe(entry.serial, serial));
}

const isImported = ({ model }: Instrument): boolean => model === IMPORTED_MODEL;

function namedInFiles(instrument: Instrument): Named {
  return { name: instrument.name, model: modelInFiles(instrument), serial: instrument.serial ?? '' };
}

function isSameEntry(a: Instrument, b: Instrument): boolean {
  return [a.id, a.otherId].some((id) => id !== undefined && (id === b.id || id === b.otherId));
}

/** Decides which entry each instrument in a file is, and gathers those that are new. */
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
  private readonly nameKeys = new Map<string, string>();
  private readonly benchEmpty: boolean;

  constructor(
    stored: readonly Instrument[],
    private readonly likeness: Likeness,
  ) {
    this.known = new Map(stored.map((entry) => [entry.id, entry]));
    this.benchEmpty = stored.every(({ state }) => state === 'removed');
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
    const entry = this.entryFor(named, [...this.known.values(), ...this.added]);
    return entry && this.takeForCsv(entry, named);
  }

  /** Offer its readings to `likeness` first. */
  idForCsv(named: Named, rounded: boolean): string {
    const known = this.idByName(named);
    if (known !== undefined) return known;
    const twin = this.twinOf(named, false);
    if (twin) return this.takeForCsv(twin, named);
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
    const { id, model, serial } = instrument;
    const sameSerial = (it: Instrument): boolean =>
      serial !== undefined &&
      it.serial === serial &&
      it.model === model &&
      modelInFiles(it) === modelInFiles(instrument);
    const byId = this.known.get(id);
    if (byId) return byId;
    const known = [...this.known.values()];
    return known.find((it) => isSameEntry(it, instrument)) ?? known.find(sameSerial);
  }

  /** Where one side has it only from a CSV file, by name as in an import; else by its readings. */
  private likelyEntry(instrument: Instrument): Instrument | undefined {
    const named = namedInFiles(instrument);
    const known = [...this.known.values()];
    // Rounded times may be another logger's, or another probe's of that name, unless the readings agree.
    const agrees = ({ id }: Instrument): boolean => this.likeness.of(named.name).get(id)?.agrees ?? false;
    const byName = isImported(instrument)
      ? this.entryFor(
          named,
          known.filter((it) => isExactImport(instrument) || isImported(it) || agrees(it)),
        )
      : known.find(
          (it) =>
            isImported(it) &&
            (isExactImport(it) || agrees(it)) &&
            this.entryFor(namedInFiles(it), [instrument]),
        );
    return byName ?? this.twinOf(named, !isImported(instrument));
  }

  /** The entry of that name, unless model or serial number say otherwise; else the same probe if they say so. */
  private entryFor(named: Named, entries: readonly Instrument[]): Instrument | undefined {
    const { name, model, serial } = named;
    const key = this.keyOf(name);
    return (
      entries.find((it) => this.keyOf(it.name) === key && fits(named, it)) ??
      entries.find((it) => serial !== '' && it.serial === serial && sameName(model, modelInFiles(it))) ??
      entries.find((it) => isImported(it) && it.options.name === name && fits(named, it))
    );
  }

  /** The one entry that has these very readings. Two tables that were never logged may be copies on purpose. */
  private twinOf(named: Named, logged: boolean): Instrument | undefined {
    const [twin, rival] = [...this.likeness.of(named.name)].flatMap(([id, { isProof, isUneven }]) => {
      const entry = this.known.get(id);
      if (!entry || !isProof || this.taken.has(id) || !fits(named, entry)) return [];
      return (logged || isUneven || !isImported(entry)) && isDemoName(entry.name) === isDemoName(named.name)
        ? entry
        : [];
    });
    if (!twin || rival) return undefined;
    if (twin.name !== named.name) this.renamed.push([named.name, twin.name]);
    return twin;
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
    const all = [...this.known.values(), ...this.added];
    const wanted = instrument.name.slice(0, MAX_NAME_LENGTH);
    const key = this.keyOf(wanted);
    const isTaken = all.some(({ name }) => this.keyOf(name) === key);
    this.added.push({ ...instrument, name: isTaken ? freeName(wanted, all) : wanted });
    return instrument.id;
  }

  /** Remembered, because each name is compared with every other. */
  private keyOf(name: string): string {
    const key = this.nameKeys.get(name) ?? nameKey(name);
    if (!this.nameKeys.has(name)) this.nameKeys.set(name, key);
    return key;
  }
}
