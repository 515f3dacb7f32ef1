/** Decides whether a unit with no serial number is still its entry's, and logs it apart while that is in doubt. */
import { omit } from 'es-toolkit';
import type { LookFor } from '../bus/host';
import { UNKNOWN_MODEL, type Coefficients, type DoubtReason, type Instrument } from '../model/instrument';
import { compatibleLines, samePlace } from '../model/line';
import { isMergedAway } from '../rules/handovers';
import { entriesOn } from '../rules/places';
import { distinction } from '../rules/recognition';
import { entriesOfSite, siteOf } from '../rules/sites';
import type { Roster } from './roster';
import type { Station } from './station';

/** A card has room for this many answers. */
const MOST_CANDIDATES = 3;
const NEIGHBOURS_ASKED = 3;

interface DoubtHost {
  readonly roster: Roster;
  findStation(id: string): Station | undefined;
  /** Whether Probebook only listens there, and so has checked no identity. */
  listensOn(bus: string): boolean;
  isConnected(bus: string): boolean;
  /** For an entry whose coefficients have never been noted: whether its calibration in force left it with others. */
  contradictsRecord(entry: Instrument, seen: Coefficients): Promise<boolean>;
}

/** Whether a unit that answers for one could be the other's, if it were on the other's line. */
export function isLookalike(a: Instrument, b: Instrument): boolean {
  const sameKind = a.model === b.model && a.model !== UNKNOWN_MODEL && a.serial === b.serial;
  return sameKind && a.address === b.address && compatibleLines(a.line, b.line) && !isMergedAway(b);
}

export class Doubts {
  constructor(private readonly host: DoubtHost) {}

  /** See `BusHost.isSameUnit`. */
  async isSameUnit(station: Station, seen: Coefficients | undefined, lookFor: LookFor): Promise<boolean> {
    const vouched = station.instrument.unproven && (await this.hasVoucher(station.instrument, lookFor));
    const unnoted = seen && !station.instrument.coefficients && station.mayBeSwapped;
    const contradicted = unnoted && (await this.host.contradictsRecord(station.instrument, seen));
    const entry = this.host.roster.entry(station.instrument.id);
    if (entry.state === 'removed') return false;
    const differs = seen && (entry.coefficients ? seen.text !== entry.coefficients.text : contradicted);
    const changed = differs && !station.rewritten;
    const reason = changed ? 'coefficients' : vouched ? undefined : entry.unproven?.reason;
    if (reason && !station.underTest) {
      await this.open(station, reason, seen);
      return false;
    }
    // A calibration asks for itself whether it is the same unit, and until then no reading is good.
    station.doubtDeferred = reason !== undefined && station.mayBeSwapped;
    if (station.doubtDeferred) return true;
    if (seen) station.rewritten = false;
    await this.host.roster.replace([{ ...omit(entry, ['unproven']), ...(seen && { coefficients: seen }) }]);
    return true;
  }

  /** For an entry whose unit has just answered for the first time. It may be one that has been here before. */
  async welcome(id: string): Promise<void> {
    const entry = this.host.roster.entry(id);
    const of = entry.serial === undefined ? this.absentLookalikes(entry, undefined) : [];
    if (of.length > 0) await this.host.roster.replace([{ ...entry, doubt: { reason: 'removed', of } }]);
  }

  /** The entries that a card offers. Those that have come back meanwhile, or been merged away, are no longer open. */
  candidatesOf({ doubt }: Instrument): Instrument[] {
    if (!doubt) return [];
    const { all } = this.host.roster;
    return doubt.of
      .flatMap((id) => all.find((entry) => entry.id === id) ?? [])
      .filter((entry) => !isMergedAway(entry) && !this.host.findStation(entry.id)?.isLive)
      .slice(0, MOST_CANDIDATES);
  }

  /** The user says that it is none of them. */
  async dismiss(id: string): Promise<void> {
    await this.host.roster.replace([omit(this.host.roster.entry(id), ['doubt'])]);
  }

  private async open(station: Station, reason: DoubtReason, seen: Coefficients | undefined): Promise<void> {
    const { roster } = this.host;
    const entry = roster.entry(station.instrument.id);
    const aside: Instrument = { ...omit(entry, ['unproven']), state: 'removed', setAside: true };
    const returned = roster.all.find(
      (other) =>
        other.setAside &&
        other.state === 'removed' &&
        samePlace(other, entry) &&
        isLookalike(entry, other) &&
        seen?.individual &&
        other.coefficients?.text === seen.text,
    );
    if (returned && !entry.unproven) {
      await roster.replace([aside, { ...omit(returned, ['setAside']), state: 'active' }]);
      return;
    }
    const rivals = roster.all.filter(
      (other) => entry.unproven?.rivals?.includes(other.bus) && isLookalike(entry, other) && !other.doubt,
    );
    // An entry that is itself in doubt has only a stand-in's name, so the ones that it may be come first.
    const of = [
      ...this.holdersOf(entry, seen),
      ...(entry.doubt?.of ?? []),
      entry.id,
      ...rivals.map(({ id }) => id),
      ...this.absentLookalikes(entry, seen),
    ];
    // It may only have been calibrated at its own keys, and with nobody there its alarms must not just stop.
    const staysWatched =
      reason === 'coefficients' && station.gap !== 'disconnected' && station.gap !== 'left-site';
    const successor = {
      ...roster.successorOf(entry),
      ...(staysWatched && entry.logging && { logging: entry.logging }),
      coefficients: seen,
      doubt: { reason, of: [...new Set(of)] },
    };
    await roster.replace([aside, successor]);
  }

  /** At its site, on any line: the lookalikes that were last seen with these very coefficients. */
  private holdersOf(entry: Instrument, seen: Coefficients | undefined): string[] {
    if (!seen?.individual) return [];
    return entriesOfSite(siteOf(entry), this.host.roster.all)
      .filter((other) => !other.doubt && isLookalike(entry, other) && other.coefficients?.text === seen.text)
      .map(({ id }) => id);
  }

  /** At its site: removed ones, and those of a line that has no adapter. The newest first. */
  private absentLookalikes(entry: Instrument, seen: Coefficients | undefined): string[] {
    return this.host.roster.all
      .filter(
        (other) => other.id !== entry.id && siteOf(other) === siteOf(entry) && isLookalike(entry, other),
      )
      .filter(
        ({ identified, coefficients }) => identified && (!seen || (coefficients ?? seen).text === seen.text),
      )
      .filter(({ state, bus }) => (bus === entry.bus ? state === 'removed' : !this.host.isConnected(bus)))
      .sort((a, b) => b.addedAt - a.addedAt)
      .map(({ id }) => id);
  }

  /** A neighbour from before, which has proved to be itself. It may have been without power when the adapter came. */
  private async hasVoucher({ id, bus, unproven }: Instrument, lookFor: LookFor): Promise<boolean> {
    const { host } = this;
    if (!unproven || unproven.contested || host.listensOn(bus)) return false;
    const neighbours = entriesOn(bus, host.roster.all).filter(
      (other) =>
        other.id !== id &&
        other.state === 'active' &&
        distinction(other) > 0 &&
        Math.max(other.addedAt, other.stays?.at(-1)?.until ?? 0) < unproven.since,
    );
    if (neighbours.some((other) => host.findStation(other.id)?.isLive)) return true;
    for (const other of neighbours.filter(({ serial }) => serial !== undefined).slice(0, NEIGHBOURS_ASKED))
      if ((await lookFor(other)) === 'serial') return true;
    return false;
  }
}
