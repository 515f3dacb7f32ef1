import type { Instrument } from '../../model/instrument';
import { compatibleLines, lineLabel, type LineSettings } from '../../model/line';
import { attempt, type Problem } from '../../model/problem';
import type { GapReason } from '../../model/reading';
import { mayBeOneProbe } from '../../rules/identity';
import type { Bus } from '../bus';
import { Follower, type FollowHost } from './follower';
import type { HeardUnit, Surrounded } from './heard-unit';

/** A driver that does not report parity errors reads a line with the wrong parity too, so the baud rate decides. */
export function heardAs(entries: readonly Instrument[], address: number, line: LineSettings): Instrument[] {
  const there = entries.filter((entry) => entry.address === address && entry.line.baudRate === line.baudRate);
  const exact = there.filter((entry) => compatibleLines(entry.line, line));
  return exact.length > 0 ? exact : there;
}

/** A follower for each instrument on one bus that has a driver and is not paused. */
export class Followers {
  private readonly byId = new Map<string, Follower>();
  /** Those that give way to another entry at their address. */
  private readonly displaced = new Set<Follower>();

  constructor(
    private readonly bus: Bus,
    private readonly host: FollowHost,
  ) {}

  get(id: string): Follower | undefined {
    return this.byId.get(id);
  }

  /** Follows the bench's entries. */
  renew(): Instrument[] {
    const active = this.bus.entries.present.filter(({ state }) => state === 'active');
    for (const [id, follower] of this.byId) {
      const entry = active.find((each) => each.id === id);
      const same =
        entry?.address === follower.address && this.bus.catalogue.driverFor(entry.model) === follower.driver;
      if (same && this.bus.station(id) === follower.station) continue;
      follower.stopped = true;
      this.byId.delete(id);
      this.displaced.delete(follower);
    }
    return active.filter(({ id, model }) => {
      const driver = this.bus.catalogue.driverFor(model);
      if (driver && !this.byId.has(id))
        this.byId.set(id, new Follower(this.bus.station(id), driver, this.host));
      return driver !== undefined;
    });
  }

  /** Never rejects. */
  async take(address: number, line: LineSettings, unit: HeardUnit, reply: Surrounded): Promise<void> {
    const there = (): Follower[] =>
      heardAs(this.renew(), address, line).flatMap(({ id }) => this.byId.get(id) ?? []);
    // A second time for the entry that has taken the place of one in doubt.
    for (let tries = 0; tries < 2; tries++) {
      for (const follower of there()) await this.guarded(follower, () => follower.identify(unit));
      const follower = this.choose(there());
      if (!follower || (await this.guarded(follower, () => follower.take(reply, unit))) !== false) return;
    }
  }

  review(units: ReadonlyMap<number, HeardUnit>, line: LineSettings | undefined): void {
    const entries = this.renew();
    for (const follower of this.byId.values()) {
      if (this.displaced.has(follower)) continue;
      const unit = units.get(follower.address);
      if (!line || heardAs(entries, follower.address, line).some(({ id }) => id === follower.instrument.id))
        follower.review(unit, line && { code: 'never-asked' });
      else
        follower.review(
          undefined,
          unit ? { code: 'other-line', line: lineLabel(line) } : { code: 'never-asked' },
        );
    }
  }

  interrupt(reason: GapReason, time: number): void {
    for (const follower of this.byId.values()) {
      follower.interrupt(reason, undefined, time);
      follower.restart();
    }
  }

  stop(): void {
    for (const follower of this.byId.values()) follower.stopped = true;
    this.byId.clear();
  }

  /** Of several entries at one address, only an overheard identity can say which is there. */
  private choose(followers: readonly Follower[]): Follower | undefined {
    const possible = followers.filter(({ isOwn }) => isOwn !== false);
    const proven = possible.filter(({ isOwn }) => isOwn);
    const [oldest, ...others] = (proven.length > 0 ? proven : possible).toSorted(
      (a, b) => a.instrument.addedAt - b.instrument.addedAt,
    );
    const chosen =
      oldest && others.every(({ instrument }) => mayBeOneProbe(instrument, oldest.instrument))
        ? oldest
        : undefined;
    for (const follower of followers) {
      const rival =
        follower === chosen ? undefined : (chosen ?? possible.find((other) => other !== follower));
      if (rival && follower.isOwn !== false) {
        this.displaced.add(follower);
        follower.interrupt('replaced', { code: 'place-taken', name: rival.instrument.name });
      } else this.displaced.delete(follower);
    }
    return chosen;
  }

  private async guarded<T>(follower: Follower, work: () => Promise<T>): Promise<T | undefined> {
    const result = await attempt(work);
    if (!result.ok) follower.interrupt(reasonFor(result.problem), result.problem);
    return result.ok ? result.value : undefined;
  }
}

function reasonFor({ code }: Problem): GapReason {
  return code === 'replaced' ? code : code === 'implausible' ? 'garbled' : 'crashed';
}
