import type { Bench } from '../../bench/bench';
import type { LiveInstrument } from '../../model/bus-state';
import type { Instrument } from '../../model/instrument';
import type { Landing, SiteNotice } from '../../model/site';
import { mayBeOneProbe } from '../../rules/identity';
import { entriesOfSite } from '../../rules/sites';
import { distinction } from '../../rules/recognition';
import type { KeptSettings } from '../kept-settings';

/** Later than this after connecting, a stranger on the line is a new probe, and no sign of a journey. */
const STRANGERS_WITHIN_MS = 600_000;

function cameSince({ addedAt, stays }: Instrument, time: number): boolean {
  return Math.max(addedAt, stays?.at(-1)?.until ?? 0) >= time;
}

export function answeredSince({ latest }: LiveInstrument, time: number): boolean {
  return latest !== undefined && latest.time >= time;
}

/** The site's entries that were on the bench at that time, and have been set aside since. */
export function displacedSince({ roster, sites }: Bench, time: number): Instrument[] {
  const aside = entriesOfSite(sites.presentId, roster.all)
    .filter(
      ({ setAside, setAsideAt = -Infinity, addedAt }) => setAside && addedAt < time && setAsideAt >= time,
    )
    .sort((a, b) => (a.setAsideAt ?? 0) - (b.setAsideAt ?? 0));
  return aside.filter((entry) => aside.find((other) => mayBeOneProbe(other, entry)) === entry);
}

/** Which site the laptop is at, and what is still open about that. */
export class LaptopWhereabouts {
  /** The user has picked the present site, and no adapter has been connected there since. */
  chosen = false;
  /** The user is switching sites, so nothing may switch back. */
  switching = false;
  private told: SiteNotice | undefined;
  private looksNew = false;

  constructor(
    private readonly bench: Bench,
    private readonly settings: KeptSettings,
    /** Called when the present site has changed. */
    private readonly entered: () => Promise<void>,
  ) {}

  get landing(): Landing | undefined {
    return this.settings.current.landing;
  }

  get notice(): SiteNotice | undefined {
    const { bench, landing } = this;
    if (landing?.rivals && !landing.settled)
      return { kind: 'which', sites: [...new Set(landing.rivals.map((bus) => bench.sites.ofBus(bus)))] };
    if (this.looksNew) return { kind: 'looks-new', absent: bench.absent };
    return this.told ?? (this.isSilent ? { kind: 'silent' } : undefined);
  }

  async choose(site: string): Promise<void> {
    await this.enter(site, undefined);
    this.chosen = true;
  }

  /** The first adapter has been connected at this site. */
  async land(site: string, landing: Landing): Promise<void> {
    const recognised = site !== this.bench.sites.presentId;
    // A reload or a replug answers no question.
    const open = !recognised && !landing.attended && this.landing?.settled !== true && this.isAsking;
    const settled = this.chosen && !recognised;
    await this.enter(site, open ? this.landing : { ...landing, settled });
    this.chosen = false;
    if (recognised) this.told = { kind: 'recognised' };
  }

  adapterIsAt(site: string): void {
    this.told = { kind: 'elsewhere', site };
  }

  async whileSwitching<T>(work: () => Promise<T>): Promise<T> {
    this.switching = true;
    return work().finally(() => (this.switching = false));
  }

  /** The present site is the right one. */
  async settle(): Promise<void> {
    this.told = undefined;
    if (this.landing && !this.landing.settled)
      await this.settings.save({ landing: { ...this.landing, settled: true } });
    this.show(false);
  }

  /**
   * Called every second, in the tab that has the bus. Gives the entries that have been logged since the landing on
   * their model alone, if it has now come out that their neighbours have all changed.
   */
  async review(now: number): Promise<Instrument[]> {
    const { landing } = this;
    const { own, strangers } = this.census();
    if (!landing || landing.settled || landing.rivals) {
      const answered = this.bench.view.some(({ instrument }) => cameSince(instrument, landing?.since ?? now));
      const asks = this.bench.view.some(({ mayBe }) => mayBe);
      if (landing?.rivals && !landing.settled && answered && !asks) await this.settle();
      return [];
    }
    const heard = own.filter((live) => answeredSince(live, landing.since));
    const lookalikes = heard.filter(({ instrument }) => distinction(instrument) === 0);
    const telling = own.filter(({ instrument }) => distinction(instrument) > 0);
    // Unless it had neighbours that can be told apart, and none of those has answered, its model is all there is to go by.
    const mayStillChange =
      telling.some(({ gap }) => gap !== 'paused') && now - landing.since < STRANGERS_WITHIN_MS;
    if (heard.length > lookalikes.length || (heard.length > 0 && !mayStillChange)) {
      await this.settings.save({ landing: { ...landing, settled: true } });
      this.show(false);
      return [];
    }
    this.show(strangers.length > 0 && heard.length === 0 && this.isAsking);
    const gone = telling.every(
      ({ gap }) => gap !== undefined && gap !== 'disconnected' && gap !== 'app-closed',
    );
    return strangers.length > 0 && gone ? lookalikes.map(({ instrument }) => instrument) : [];
  }

  private get isSilent(): boolean {
    const { landing } = this;
    if (!landing?.attended || landing.settled) return false;
    const read = this.bench.view.filter(({ gap }) => gap !== 'paused');
    const isMissing = (live: LiveInstrument): boolean =>
      live.instrument.identified &&
      !answeredSince(live, landing.since) &&
      (live.gap === 'no-reply' || live.gap === 'replaced');
    return read.length > 0 && read.every(isMissing);
  }

  private get isAsking(): boolean {
    const { own, strangers } = this.census();
    const displaced = displacedSince(this.bench, this.landing?.since ?? Infinity).length > 0;
    return this.landing?.rivals !== undefined || (strangers.length > 0 && (own.length > 0 || displaced));
  }

  /** The site's instruments from before the landing, and those since that are a sign of another place. */
  private census(): { own: LiveInstrument[]; strangers: LiveInstrument[] } {
    const since = this.landing?.since ?? Infinity;
    const known = this.bench.view.filter(({ instrument }) => instrument.identified);
    return {
      own: known.filter(
        ({ instrument }) => !cameSince(instrument, since) && this.bench.catalogue.driverFor(instrument.model),
      ),
      strangers: known.filter(({ instrument }) => {
        const { reason = 'neighbours' } = instrument.doubt ?? {};
        return cameSince(instrument, since) && ['neighbours', 'coefficients', 'overheard'].includes(reason);
      }),
    };
  }

  private show(looksNew: boolean): void {
    this.looksNew = looksNew;
    // With nobody there, instruments that stop answering must still raise their alarms.
    const absent = looksNew && this.landing?.attended ? this.census().own : [];
    this.bench.absent = absent.map(({ instrument }) => instrument.id);
    this.bench.changed();
  }

  private async enter(site: string, landing: Landing | undefined): Promise<void> {
    const moved = site !== this.bench.sites.presentId;
    this.told = undefined;
    this.show(false);
    this.bench.enter(site);
    await this.settings.save({ site, landing });
    if (moved) await this.entered();
  }
}
