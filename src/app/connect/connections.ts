import type { Bench } from '../../bench/bench';
import { lineKit } from '../../bus/line-kit';
import { listenKit } from '../../bus/listen/listen-kit';
import { onDemand } from '../../instruments/on-demand';
import type { Clock } from '../../modbus/clock';
import { newId } from '../../model/id';
import { attempt, DONE, fail, ok, type Problem, type Result } from '../../model/problem';
import type { GapReason } from '../../model/reading';
import type { Purpose } from '../../model/settings';
import { entriesOn } from '../../rules/places';
import { sameData } from '../../rules/same-data';
import type { KeptSettings } from '../kept-settings';
import type { LaptopWhereabouts } from '../sites/whereabouts';
import { sameKind, type Adapter, type Adapters } from './adapters';
import type { Inquiry } from './inquiry';
import type { Placement, Question } from './placing';
import { Sockets } from './sockets';

const recognising = onDemand(() => import('./recognising'));
export const loadLineCode = onDemand(() => Promise.all([listenKit.load(), recognising(), lineKit.load()]));

/** Telling twins apart sends reads down a line that may not be ours, so it is not done at every retry. */
const TWIN_RETRY_MS = 10_000;

export interface ConnectionParts {
  readonly clock: Clock;
  readonly bench: Bench;
  readonly adapters: Adapters;
  readonly settings: KeptSettings;
  readonly whereabouts: LaptopWhereabouts;
  readonly inTurn: (work: () => Promise<void>) => unknown;
}

/** Opens adapters, and gives each the bus that it is on. Call one method at a time, with the bus lock held. */
export class Connections {
  readonly sockets: Sockets;
  private lastTwinTrial: { readonly at: number; readonly adapters: readonly Adapter[] } | undefined;

  constructor(private readonly parts: ConnectionParts) {
    this.sockets = new Sockets(parts.bench, parts.bench.changed);
  }

  /** The present site's. */
  get buses(): [string, ...string[]] {
    const { sites } = this.parts.bench;
    return sites.busesOf(sites.presentId);
  }

  granted(): Promise<readonly Adapter[]> {
    return this.parts.adapters(this.buses);
  }

  /** Where an adapter has been used before, one is likely to be opened soon. A failure shows when it is. */
  async prepare(): Promise<void> {
    await attempt(async () => (await this.granted()).length > 0 && loadLineCode());
  }

  /** The user has chosen it. With `from`, it was reading that line of another site a moment ago. */
  async connect(adapter: Adapter, purpose: Purpose, from?: string): Promise<Result> {
    const { bench, clock, whereabouts } = this.parts;
    const named = typeof purpose === 'object' ? purpose.bus : undefined;
    // Nothing may be sent to find out whether it has left a line that must stay silent.
    if (from !== undefined && bench.listensOn(from)) {
      whereabouts.adapterIsAt(bench.sites.ofBus(from));
      return DONE;
    }
    const user = this.sockets.busUsing(adapter);
    if (user !== undefined)
      return purpose === undefined || user === named ? DONE : fail({ code: 'adapter-in-use' });
    if (named !== undefined && !this.buses.includes(named)) return fail({ code: 'no-such-site' });

    const [first, ...rest] = named === undefined ? this.freeBuses : [named];
    const spare = purpose === 'add' || first === undefined ? this.spareBus : undefined;
    const own: Question['own'] = first === undefined ? [spare ?? ''] : [first, ...rest];
    if (named !== undefined) await this.sockets.close(named, 'disconnected');
    const opened = await this.open(adapter, own[0]);
    if (!opened.ok) return opened;
    const inquiry = opened.value;
    const others = purpose === undefined ? this.otherLines(from) : [];
    const { linesThatFit } = await recognising();
    const best = await linesThatFit(bench, clock, inquiry, {
      own,
      others,
      attended: true,
      added: purpose === 'add',
    });

    const fromFits = from !== undefined && best?.includes(from) === true;
    if (fromFits || (!best && spare === undefined)) {
      await inquiry.port.close();
      if (fromFits) whereabouts.adapterIsAt(bench.sites.ofBus(from));
      return fromFits ? DONE : fail({ code: 'adapter-unplaced' });
    }
    const [bus = spare ?? own[0], ...rivals] = best ?? [];
    // The user's choice of a site settles a tie with another.
    const open =
      whereabouts.chosen && own.includes(bus) ? rivals.filter((rival) => own.includes(rival)) : rivals;
    // Its own adapter is only away, so the user may well have meant another line that looks the same.
    const guessed = purpose === 'add' && this.sockets.find(bus) !== undefined && inquiry.proofsOf(bus) === 0;
    return this.settle(
      adapter,
      inquiry,
      { bus, rivals: open, guessed, witnesses: inquiry.heard.get(bus) ?? [] },
      true,
    );
  }

  /** Looks for the adapters of these buses, after a reload or an unplugging. Gives why each is still without one. */
  async reopen(buses: readonly string[]): Promise<Map<string, Problem>> {
    const granted = await this.granted();
    const wanted = this.parts.settings.adapters;
    const problems = new Map<string, Problem>();
    const unplaced: string[] = [];
    for (const bus of buses) {
      const { adapter, others } = this.sockets.of(bus);
      const kind = wanted.get(bus);
      const alike = granted.filter((each) => kind && sameKind(each.kind, kind));
      const candidates = alike.filter((each) => !others.includes(each) && !this.sockets.busUsing(each));
      const sure =
        granted.find((each) => each.bus === bus || (each === adapter && !this.sockets.busUsing(each))) ??
        (alike.length === 1 && !kind?.hasTwin ? candidates[0] : undefined);
      const result = sure ? await this.resume(sure, bus) : fail({ code: 'adapter-missing' });
      if (!sure && candidates.length > 0) unplaced.push(bus);
      else if (!result.ok) problems.set(bus, result.problem);
    }
    for (const bus of unplaced)
      if (!this.sockets.find(bus)?.port) await this.placeTwins(bus, unplaced, granted);
    for (const bus of unplaced)
      if (!this.sockets.find(bus)?.port) problems.set(bus, { code: 'adapter-ambiguous' });
    return problems;
  }

  /** Attaches it with no question, since the user has just said which line it is. */
  async carryOver(adapter: Adapter, bus: string): Promise<void> {
    await this.want(bus, adapter);
    const opened = await this.open(adapter, bus);
    if (!opened.ok) return;
    await opened.value.listen(this.parts.bench.bus(bus).firstLine, []);
    this.sockets.attach(bus, adapter, opened.value.port, this.parts.inTurn);
  }

  async release(buses: readonly string[], reason: GapReason): Promise<void> {
    await Promise.all(buses.map((bus) => this.sockets.remove(bus, reason)));
    const { settings } = this.parts;
    await settings.keepAdapters([...settings.adapters].filter(([bus]) => !buses.includes(bus)));
  }

  /** Those with no adapter: first the ones that have lost theirs, and last the empty ones. */
  private get freeBuses(): string[] {
    const { bench } = this.parts;
    const rank = (bus: string): number =>
      this.sockets.find(bus) ? 0 : entriesOn(bus, bench.roster.all).length > 0 ? 1 : 2;
    const free = this.buses.filter((bus) => !bench.connected.has(bus)).sort((a, b) => rank(a) - rank(b));
    return free.filter((bus, index) => index === 0 || rank(bus) < 2);
  }

  /** For one more adapter: a bus that has never been used, or else a new one. */
  private get spareBus(): string {
    const { bench } = this.parts;
    const isBlank = (bus: string): boolean =>
      !this.sockets.find(bus) && !bench.lineUseOf(bus) && entriesOn(bus, bench.roster.all).length === 0;
    return this.buses.find(isBlank) ?? newId();
  }

  /** Those of other sites that it could be on. None while an adapter, or the user's word, says where the laptop is. */
  private otherLines(from?: string): string[] {
    const { bench, whereabouts } = this.parts;
    const { sites, roster } = bench;
    if (this.sockets.anyAttached || (whereabouts.chosen && bench.view.length === 0)) return [];
    if (from !== undefined) return [from];
    if (whereabouts.switching) return [];
    return sites.all
      .filter(({ id }) => id !== sites.presentId)
      .flatMap(({ id }) => sites.busesOf(id))
      .filter((bus) => entriesOn(bus, roster.all).length > 0)
      .reverse();
  }

  private async open(adapter: Adapter, bus: string): Promise<Result<Inquiry>> {
    const { bench, clock } = this.parts;
    const code = await attempt(loadLineCode);
    if (!code.ok) return code;
    const [{ OpenPort }, { Inquiry }] = code.value;
    const opened = await adapter.open(bench.lineUseOf(bus)?.line ?? bench.bus(bus).firstLine);
    return opened.ok ? ok(new Inquiry(bench, new OpenPort(opened.value, clock))) : opened;
  }

  private async resume(adapter: Adapter, own: string): Promise<Result> {
    const { bench, clock, settings } = this.parts;
    const opened = await this.open(adapter, own);
    if (!opened.ok) return opened;
    const inquiry = opened.value;
    if (adapter.bus !== undefined) {
      await inquiry.listen(bench.bus(own).firstLine, []);
      this.sockets.attach(own, adapter, inquiry.port, this.parts.inTurn);
      return DONE;
    }
    const others = settings.adapters.size === 1 ? this.otherLines() : [];
    const { linesThatFit } = await recognising();
    const [bus = own, ...rivals] =
      (await linesThatFit(bench, clock, inquiry, { own: [own], others, attended: false })) ?? [];
    return this.settle(adapter, inquiry, { bus, rivals, witnesses: inquiry.heard.get(bus) ?? [] }, false);
  }

  /** For all the unplaced buses that want the same kind of adapter as this one. */
  private async placeTwins(
    first: string,
    unplaced: readonly string[],
    granted: readonly Adapter[],
  ): Promise<void> {
    const { bench, clock, settings } = this.parts;
    const kind = settings.adapters.get(first) ?? {};
    const wanting = [...settings.adapters].filter(([, each]) => sameKind(each, kind)).map(([bus]) => bus);
    const buses = unplaced.filter((bus) => wanting.includes(bus) && !this.sockets.find(bus)?.port);
    const alike = granted.filter((each) => sameKind(each.kind, kind));
    const free = alike.filter(
      (each) =>
        !this.sockets.busUsing(each) && buses.some((bus) => !this.sockets.of(bus).others.includes(each)),
    );
    const last = this.lastTwinTrial;
    const tried =
      last && clock.now() - last.at < TWIN_RETRY_MS && free.every((it) => last.adapters.includes(it));
    if (tried || buses[0] !== first) return;

    const ports = new Map<Inquiry, Adapter>();
    for (const adapter of free) {
      const opened = await this.open(adapter, first);
      if (opened.ok) ports.set(opened.value, adapter);
    }
    const allOpened = ports.size === free.length;
    // Just after a reload the old page may still hold a port, so one that did not open is tried again soon.
    const soon = !allOpened && !last;
    const complete = allOpened && alike.length >= Math.max(wanting.length, 2);
    const twins = { inquiries: [...ports.keys()], buses, several: wanting.length > 1, complete };
    const { tellTwinsApart } = await recognising();
    const placed = soon && twins.several ? undefined : await tellTwinsApart(bench, twins);
    this.lastTwinTrial = { at: soon ? -Infinity : clock.now(), adapters: free };
    for (const [inquiry, adapter] of ports) {
      const placement = placed?.get(inquiry);
      await (placement ? this.settle(adapter, inquiry, placement, false) : inquiry.port.close());
    }
  }

  private async settle(
    adapter: Adapter,
    { port }: Inquiry,
    placement: Placement,
    attended: boolean,
  ): Promise<Result> {
    const { bench, clock, settings, whereabouts } = this.parts;
    const { sites } = bench;
    const { bus } = placement;
    const since = clock.wallTime();
    const site = sites.get(sites.ofBus(bus));
    const moved = site.id !== sites.presentId;
    const afterDisconnect = moved || !settings.adapters.has(bus);
    const onlyOverheard = (port.otherMaster !== undefined || bench.listensOn(bus)) && !whereabouts.chosen;
    try {
      if (!sites.busesOf(site.id).includes(bus))
        await sites.put({ ...site, buses: [...sites.busesOf(site.id), bus] });
      if (moved) await this.release(this.buses, 'left-site');
      if (!this.sockets.anyAttached) {
        const rivals = placement.rivals.filter((rival) => sites.ofBus(rival) !== site.id);
        await whereabouts.land(site.id, {
          since,
          attended,
          ...(rivals.length > 0 && { rivals: [bus, ...rivals] }),
        });
      }
      await (await recognising()).markUnproven(bench, placement, { since, afterDisconnect, onlyOverheard });
      await this.want(bus, adapter);
    } catch (error) {
      await port.close();
      throw error;
    }
    this.sockets.attach(bus, adapter, port, this.parts.inTurn);
    return DONE;
  }

  private async want(bus: string, adapter: Adapter): Promise<void> {
    const { settings } = this.parts;
    const granted = await this.granted();
    Object.assign(this.sockets.of(bus), { adapter, others: granted.filter((other) => other !== adapter) });
    const hasTwin = granted.some((other) => other !== adapter && sameKind(other.kind, adapter.kind));
    const kept = [...settings.adapters].map(
      ([each, kind]) =>
        [each, hasTwin && sameKind(kind, adapter.kind) ? { ...kind, hasTwin } : kind] as const,
    );
    const wanted = new Map([...kept, [bus, { ...adapter.kind, hasTwin }]]);
    if (!sameData(wanted, settings.adapters)) await settings.keepAdapters(wanted);
  }
}
