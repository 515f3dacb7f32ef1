import { checkedName } from '../../bench/entries';
import { newId } from '../../model/id';
import type { Instrument } from '../../model/instrument';
import { samePlace } from '../../model/line';
import { attempt, ProblemError, type Result } from '../../model/problem';
import type { Site, SiteDetails } from '../../model/site';
import { sameName, withFreeName } from '../../rules/names';
import { entriesOn } from '../../rules/places';
import { entriesOfSite, hasBeenAt, siteOf } from '../../rules/sites';
import { storageProblem } from '../../storage/database';
import type { SessionContext } from '../context';
import { mergeLookalikes, relocate } from './relocate';

const MAX_TEXT_LENGTH = 500;

function checkedText(typed: string): string {
  const text = typed.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (text.length > MAX_TEXT_LENGTH) throw new ProblemError({ code: 'text-too-long', max: MAX_TEXT_LENGTH });
  return text;
}

/** What the page may ask about sites. No method throws. */
export class SiteService {
  constructor(private readonly context: SessionContext) {}

  /** Adds a site and switches to it. With `here`, what has been read since connecting is that site's. */
  add(details: SiteDetails, here: boolean): Promise<Result> {
    return this.edit(async () => {
      const { bench, clock, connector, whereabouts } = this.context;
      const id = newId();
      const since = here ? whereabouts.landing?.since : undefined;
      const read = since === undefined ? [] : this.busesRead(since);
      const buses = new Map(read.map((bus, index) => [bus, index === 0 ? id : newId()]));
      const time = clock.wallTime();
      await this.store({
        id,
        time,
        updatedAt: 0,
        ...this.checked(details),
        buses: [...new Set([id, ...buses.values()])],
      });
      if (since === undefined) return connector.switchSite(id);
      for (const [bus, to] of buses) await bench.copyLineUse(bus, to);
      return this.moveTo(id, buses, since);
    });
  }

  change(id: string, details: SiteDetails): Promise<Result> {
    return this.edit(async () => {
      const { roster, sites } = this.context.bench;
      const site = { ...sites.get(id), ...this.checked(details, id) };
      await this.store(site);
      for (const { id: each } of entriesOfSite(id, roster.all).filter(
        ({ fileName }) => fileName !== undefined,
      ))
        await roster.replace([withFreeName(roster.entry(each), site.name, roster.all)]);
    });
  }

  /** The answer to `which`. */
  confirm(site: string): Promise<Result> {
    return this.edit(async () => {
      const { bench, whereabouts } = this.context;
      const { since = 0, rivals: [bus, ...rivals] = [], settled } = whereabouts.landing ?? {};
      const other = rivals.find((rival) => bench.sites.ofBus(rival) === site);
      if (bus === undefined || settled) return;
      if (other !== undefined) return this.moveTo(site, new Map([[bus, other]]), since);
      const onLine = entriesOn(bus, bench.roster.all);
      const doubted = onLine.filter(
        ({ doubt, addedAt }) => doubt?.reason === 'lookalike' && addedAt >= since,
      );
      await bench.roster.replace(
        onLine
          .filter(({ unproven }) => unproven?.reason === 'lookalike')
          .map((it) => ({ ...it, unproven: undefined })),
      );
      await mergeLookalikes(
        this.context,
        doubted,
        doubted.flatMap((it) => bench.doubts.candidatesOf(it).slice(0, 1)),
      );
      return whereabouts.settle();
    });
  }

  /** All of one site becomes the other's. Its lines stay apart, unless they can be the other's only one. */
  merge(id: string, into: string): Promise<Result> {
    return this.edit(async () => {
      const { bench, connector, whereabouts } = this.context;
      const { roster, sites } = bench;
      const [source, target] = [sites.get(id), sites.get(into)];
      if (id === into) throw new ProblemError({ code: 'not-a-choice' });
      const join = async (): Promise<Map<string, string>> => {
        const wasHere = sites.presentId === id;
        const moves = this.joinedBuses(id, into);
        const buses = new Set([
          ...sites.busesOf(into),
          ...sites.busesOf(id).map((bus) => moves.get(bus) ?? bus),
        ]);
        const rehoused = (entry: Instrument): Instrument => ({
          ...entry,
          ...(siteOf(entry) === id && { site: into, bus: moves.get(entry.bus) ?? entry.bus }),
          stays: entry.stays?.map((stay) => (stay.site === id ? { ...stay, site: into } : stay)),
        });
        // The records go first: a site stays within reach for as long as an entry names it.
        const texts = (['place', 'note'] as const).map((key) =>
          [...new Set([target[key], source[key]])].filter(Boolean).join('; '),
        );
        const [place = '', note = ''] = texts;
        await this.store(
          { ...target, place, note, buses: [...buses] },
          { ...source, buses: [], mergedInto: into },
        );
        await roster.replace(roster.all.filter((entry) => hasBeenAt(entry, id)).map(rehoused));
        if (wasHere) await whereabouts.choose(into);
        return moves;
      };
      await (sites.presentId === id ? this.unlessCalibrating(() => connector.rearrange(join)) : join());
    });
  }

  private joinedBuses(id: string, into: string): Map<string, string> {
    const { bench } = this.context;
    const [[bus, another], [target, second]] = [bench.sites.busesOf(id), bench.sites.busesOf(into)];
    const [own, theirs] = [entriesOn(bus, bench.roster.all), entriesOn(target, bench.roster.all)];
    const clash = own.some((entry) => theirs.some((other) => samePlace({ ...entry, bus: target }, other)));
    const apart =
      clash ||
      theirs.length === 0 ||
      (another ?? second ?? bench.lineUseOf(bus) ?? bench.lineUseOf(target)) !== undefined;
    return new Map(apart ? [] : [[bus, target]]);
  }

  private busesRead(since: number): string[] {
    const { bench } = this.context;
    const read = bench.view.filter(({ latest }) => (latest?.time ?? -Infinity) >= since);
    return [...new Set([...bench.connected, ...read.map(({ instrument }) => instrument.bus)])];
  }

  private moveTo(site: string, buses: ReadonlyMap<string, string>, since: number): Promise<void> {
    const { connector, whereabouts } = this.context;
    return this.unlessCalibrating(() =>
      connector.rearrange(async () => {
        await relocate(this.context, site, buses, since);
        await whereabouts.choose(site);
        whereabouts.chosen = false;
        return buses;
      }),
    );
  }

  private unlessCalibrating(work: () => Promise<void>): Promise<void> {
    if (this.context.bench.view.some(({ underTest, gap }) => underTest && !gap))
      throw new ProblemError({ code: 'site-calibrating' });
    return work();
  }

  private checked({ name, place, note }: SiteDetails, id?: string): SiteDetails {
    const clean = checkedName(name, []);
    if (this.context.bench.sites.all.some((site) => site.id !== id && sameName(site.name, clean)))
      throw new ProblemError({ code: 'site-name-taken', name: clean });
    return { name: clean, place: checkedText(place), note: checkedText(note) };
  }

  private store(...sites: readonly Site[]): Promise<void> {
    return this.context.bench.sites.put(...sites).catch((error: unknown) => {
      throw new ProblemError(storageProblem(error));
    });
  }

  private edit(work: () => Promise<void>): Promise<Result> {
    return attempt(async () => {
      this.context.mayEdit();
      await work();
      this.context.bench.changed();
    });
  }
}
