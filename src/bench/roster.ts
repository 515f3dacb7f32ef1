import { omit } from 'es-toolkit';
import { sameData } from '../rules/same-data';
import type { Catalogue } from '../instruments/catalogue';
import type { Clock } from '../modbus/clock';
import type { SettingValue } from '../model/change';
import {
  UNKNOWN_MODEL,
  type Correction,
  type Instrument,
  type InstrumentEdit,
  type NewInstrument,
} from '../model/instrument';
import { withFreeName } from '../rules/names';
import type { Match } from '../rules/claims';
import { entriesOn } from '../rules/places';
import { isMergedAway } from '../rules/handovers';
import { entriesOfSite, movedTo, siteOf } from '../rules/sites';
import { FIRST_SITE } from '../model/site';
import type { Sites } from './sites';
import { newId } from '../model/id';
import { onBus, samePlace, type Place } from '../model/line';
import { errorDetail, ProblemError, type Problem } from '../model/problem';
import { checkedName, checkLogging, checkOptions, checkPlace, checkTiming, rivalOf } from './entries';
import type { BusEntries } from '../bus/host';
import type { Found } from '../bus/recognise';

export interface InstrumentStore {
  instruments(): Promise<Instrument[]>;
  /** All or none. */
  saveInstruments(instruments: readonly Instrument[]): Promise<void>;
}

/** Every instrument the app has known. Throws `ProblemError`. */
export class Roster {
  /** Set while some entry could not be stored. */
  problem: Problem | undefined;
  private readonly entries = new Map<string, Instrument>();
  private readonly unsaved = new Set<string>();
  private saving = Promise.resolve();

  constructor(
    private readonly clock: Clock,
    private readonly catalogue: Catalogue,
    private readonly store: InstrumentStore,
    private readonly sites: Sites,
    private readonly changed: (instrument: Instrument) => void,
  ) {}

  get all(): Instrument[] {
    return [...this.entries.values()];
  }

  get notStored(): Instrument[] {
    return this.all.filter(({ id }) => this.unsaved.has(id));
  }

  entry(id: string): Instrument {
    const entry = this.entries.get(id);
    if (!entry) throw new ProblemError({ code: 'no-such-instrument' });
    return entry;
  }

  /** What one bus sees of the roster. */
  on(bus: string): BusEntries {
    const present = (): Instrument[] => entriesOn(bus, this.all);
    return {
      get present() {
        return present();
      },
      relocate: async (id, place, elsewhere) => {
        // Once it has been found on another bus, a place on this one is no longer its own.
        if (this.entry(id).bus === bus) await this.relocate(id, place, elsewhere);
      },
      remember: (id, key, value) => this.remember(id, key, value),
      correct: (id, correction) => this.correct(id, correction),
    };
  }

  /** Reads the store, which another tab may have changed. */
  async load(): Promise<void> {
    for (const instrument of await this.store.instruments()) {
      if (this.unsaved.has(instrument.id)) continue;
      if (sameData(instrument, this.entries.get(instrument.id))) continue;
      this.entries.set(instrument.id, instrument);
      this.changed(instrument);
    }
  }

  async add(wanted: NewInstrument): Promise<Instrument> {
    return this.put(this.draft(wanted));
  }

  /** The entry that `add` would make, checked and not yet stored. */
  draft({
    bus = this.sites.busesOf(this.sites.presentId)[0],
    model,
    address,
    line,
    name,
  }: NewInstrument): Instrument {
    const driver = this.catalogue.driverFor(model);
    if (!driver) throw new ProblemError({ code: 'not-a-choice' });
    checkPlace(driver, { address, line });
    const entry = this.create(bus, { model, address, line, identity: {}, unconfirmed: false });
    this.checkRivals(undefined, entry);
    return {
      ...entry,
      identified: false,
      ...(name?.trim() && { name: checkedName(name, this.namesakesOf(entry)) }),
    };
  }

  async edit(id: string, edit: InstrumentEdit): Promise<Instrument> {
    const before = this.entry(id);
    const others = this.all.filter((other) => other !== before);
    const driver = this.catalogue.driverFor(before.model);
    const named = edit.name !== undefined && edit.name !== before.name;
    const after = {
      ...(edit.state ? omit(before, ['setAside']) : before),
      ...edit,
      name: named
        ? checkedName(edit.name ?? '', this.namesakesOf(before))
        : this.nameAt(before, edit.address ?? before.address),
    };
    const returns = before.state === 'removed' && after.state !== 'removed';
    if (driver && (returns || edit.address !== undefined || edit.line)) checkPlace(driver, after);
    this.checkRivals(before, after);
    if (edit.options) checkOptions(driver?.options, edit.options);
    checkTiming(after.timing);
    checkLogging(after.logging);
    // A correction was made against the old range.
    const edited = await this.put(
      sameData(after.options, before.options) ? after : { ...after, correction: undefined },
    );
    if (returns) {
      for (const each of others.filter((it) => it.model === UNKNOWN_MODEL && samePlace(it, after)))
        await this.put({ ...each, state: 'removed' });
    }
    return edited;
  }

  /** New options and what depends on them, in one step, so that no reading is taken with half of them. */
  async rescale(id: string, scale: Pick<Instrument, 'options' | 'correction' | 'logging'>): Promise<void> {
    await this.put({ ...this.entry(id), ...scale });
  }

  async correct(id: string, correction: Correction | undefined): Promise<void> {
    await this.put({ ...this.entry(id), correction });
  }

  async noteComputed(id: string, channels: readonly string[]): Promise<void> {
    const entry = this.entry(id);
    await this.put({ ...entry, computedChannels: [...(entry.computedChannels ?? []), ...channels] });
  }

  /** Brings the entries up to date with what was found on a bus, and gives its own. */
  async adopt(bus: string, found: Found, match: Match | undefined): Promise<Instrument> {
    const { serial } = found.identity;
    const isHere = (it: Instrument): boolean => samePlace(it, onBus(bus, found));
    const superseded = entriesOn(bus, this.all).filter(
      (it) =>
        it.id !== match?.entry.id &&
        (it.model === UNKNOWN_MODEL
          ? isHere(it) || (found.model !== UNKNOWN_MODEL && serial !== undefined && it.serial === serial)
          : isHere(it) && it.model === found.model && !it.identified),
    );
    // An unknown device that is now recognised hands on the name that the user gave it.
    const named = match && this.ownName(match.entry) !== undefined;
    const donor = named
      ? undefined
      : superseded.find(
          (it) =>
            it.model === UNKNOWN_MODEL && this.ownName(it) !== undefined && (it.serial ?? serial) === serial,
        );
    for (const each of superseded)
      await this.put({ ...(each === donor ? this.unnamed(each) : each), state: 'removed' });
    if (!match) return this.put({ ...this.create(bus, found), ...(donor && { name: donor.name }) });
    const entry = this.entry(match.entry.id);
    // Only its earlier readings and its name came in the CSV file.
    if (match.ground === 'imported') {
      const { id, name, fileName, stays } = movedTo(entry, this.sites.ofBus(bus), this.clock.wallTime());
      return this.put({ ...this.create(bus, found), id, name, fileName, stays });
    }
    const state = entry.state === 'removed' ? 'active' : entry.state;
    return this.put({
      ...movedTo(omit(entry, ['setAside']), this.sites.ofBus(bus), this.clock.wallTime()),
      ...found.identity,
      name: donor?.name ?? this.nameAt(entry, found.address),
      ...onBus(bus, found),
      identified: true,
      elsewhere: undefined,
      state,
    });
  }

  /**
   * Changes or adds several entries in one step, in this order and with no checks. A name that is taken is numbered.
   * The bench carries on if the store fails: the entries stay in memory, and `problem` raises the alarm.
   */
  async replace(entries: readonly Instrument[]): Promise<void> {
    const changes = entries.filter((entry) => !sameData(entry, this.entries.get(entry.id)));
    for (const change of changes) {
      const before = this.entries.get(change.id);
      const entry =
        change.setAside && !before?.setAside ? { ...change, setAsideAt: this.clock.wallTime() } : change;
      const keepsName = before?.name === entry.name && siteOf(before) === siteOf(entry);
      const named = keepsName ? entry : withFreeName(entry, this.sites.nameOf(siteOf(entry)), this.all);
      this.entries.set(entry.id, named);
      this.unsaved.add(entry.id);
      this.changed(named);
    }
    if (changes.length > 0) await this.save();
  }

  /** A new entry for another unit at this one's place. It has nothing that belongs to this unit, and is not yet stored. */
  successorOf(entry: Instrument): Instrument {
    const { bus, site, model, address, line, variant, identified, unconfirmed, timing, logging } = entry;
    const identity = variant === undefined ? {} : { variant };
    return {
      ...this.create(bus, { model, address, line, identity, unconfirmed }),
      ...{ site, identified, timing },
      ...(logging && { logging: { ...logging, limits: [] } }),
      // Another unit may hang at another height.
      ...(entry.computed && { computed: { ...entry.computed, depthOn: 'off' } }),
    };
  }

  /** Stores what could not be stored before. */
  save(): Promise<void> {
    // One round at a time, or each of many changes at once would store all the others too.
    return (this.saving = this.saving.then(() => this.saveUnsaved()));
  }

  /** After the store has been erased. */
  storeAgain(): Promise<void> {
    for (const id of this.entries.keys()) this.unsaved.add(id);
    return this.save();
  }

  private async saveUnsaved(): Promise<void> {
    try {
      const entries = this.notStored;
      if (entries.length > 0) await this.store.saveInstruments(entries);
      for (const entry of entries) if (this.entries.get(entry.id) === entry) this.unsaved.delete(entry.id);
      this.problem = undefined;
    } catch (error) {
      this.problem = { code: 'storage-failed', detail: errorDetail(error) };
    }
  }

  private async relocate(id: string, { address, line }: Place, elsewhere?: Place): Promise<void> {
    const entry = this.entry(id);
    await this.put({ ...entry, name: this.nameAt(entry, address), address, line, elsewhere });
  }

  private async remember(
    id: string,
    key: string,
    value: SettingValue | undefined,
  ): Promise<SettingValue | undefined> {
    const entry = this.entry(id);
    const { [key]: earlier, ...others } = entry.options;
    await this.put({ ...entry, options: value === undefined ? others : { ...others, [key]: value } });
    return earlier;
  }

  /** Its name, without the number that a namesake has forced on one that the app gave. */
  plainName(entry: Instrument): string {
    const plain = this.defaultName(entry.model, entry.address);
    return entry.name.replace(/ \(\d+\)$/, '') === plain ? plain : entry.name;
  }

  /** Undefined if the app gave it its name. */
  ownName(entry: Instrument): string | undefined {
    return this.plainName(entry) === this.defaultName(entry.model, entry.address) ? undefined : entry.name;
  }

  /** With the name that the app would give it, so that another can take its own. Not yet stored. */
  unnamed(entry: Instrument): Instrument {
    return this.ownName(entry) === undefined
      ? entry
      : { ...entry, name: this.defaultName(entry.model, entry.address) };
  }

  /** The others whose names it may not take. */
  private namesakesOf(entry: Instrument): Instrument[] {
    return entriesOfSite(siteOf(entry), this.all).filter(
      (other) => other.id !== entry.id && !isMergedAway(other),
    );
  }

  private checkRivals(before: Instrument | undefined, after: Instrument): void {
    const rival = rivalOf(before, after, this.all);
    if (rival) throw new ProblemError({ code: 'place-taken', name: rival.name });
  }

  /** A name that the app gave holds the address, and follows it. The user's own name stays. */
  private nameAt(entry: Instrument, address: number): string {
    if (this.ownName(entry) !== undefined || address === entry.address) return entry.name;
    return this.defaultName(entry.model, address);
  }

  private defaultName(model: string, address: number): string {
    return `${this.catalogue.driverFor(model)?.name ?? 'Unknown device'} #${address}`;
  }

  private create(bus: string, { model, address, line, identity, unconfirmed }: Found): Instrument {
    const site = this.sites.ofBus(bus);
    // What answers in the place of a probe that is being worked on is no more in the water than that was.
    const { inService } =
      this.all.find(
        (it) =>
          it.inService && (it.state !== 'removed' || it.setAside) && samePlace(it, { bus, address, line }),
      ) ?? {};
    return {
      ...identity,
      ...(inService && { inService }),
      ...(site !== FIRST_SITE && { site }),
      id: newId(),
      bus,
      model,
      address,
      line,
      name: this.defaultName(model, address),
      options: {},
      timing: {},
      identified: true,
      unconfirmed,
      state: 'active',
      addedAt: this.clock.wallTime(),
    };
  }

  private async put(instrument: Instrument): Promise<Instrument> {
    const stored = this.replace([instrument]);
    const entry = this.entry(instrument.id);
    await stored;
    return entry;
  }
}
