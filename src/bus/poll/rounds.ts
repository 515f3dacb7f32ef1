import type { Clock } from '../../modbus/clock';
import type { Lull, Turns } from '../../modbus/line-queue';
import type { Master } from '../../modbus/master';
import { lineLabel, sameLine, type LineSettings } from '../../model/line';
import type { Haste } from './poll-line';
import type { Poller } from './poller';
import { isQuick } from './share';

/** A round may change its order only if it takes less than this share of the interval, so that polls stay evenly spaced. */
const SHORT_ROUND = 0.5;
/** Once failing instruments have had this long in a round, the rest of them wait for the next. */
const FAILING_MS = 350;
/** With more than this many still to poll, one that is silent is not asked again until they have been. */
const CROWD = 8;
/** For how long an instrument that has gone silent is a sign that others may have too. */
const OUTAGE_MS = 2000;
/** For how long any work keeps the line from quick polls, and for how long they then keep it. */
const KEEP_MS = 600;
const INTERLUDE_MS = 400;
/** How late a quick poll may be for another instrument's. */
const OVERDUE_MS = 200;

interface RoundHost {
  pollers(): readonly Poller[];
  polled(): void;
}

/** Runs the polls that are due, so that neither a slow instrument nor many dead ones leave a hole in the others' logs. */
export class PollRounds {
  /** The instruments that a command is working on. */
  readonly inHand = new Set<string>();
  stopped = false;
  /** The polls in progress. Each but the last is waiting between two requests. */
  private readonly open: Poller[] = [];
  /** When the last two instruments went silent. */
  private silences: number[] = [];
  private misses = 0;

  constructor(
    private readonly clock: Clock,
    private readonly master: Master,
    private readonly host: RoundHost,
  ) {}

  get current(): Poller | undefined {
    return this.open.at(-1);
  }

  dueAt(pollers: readonly Poller[]): number {
    return Math.min(...pollers.map((poller) => poller.dueAt(this.master)));
  }

  readonly isDue = (poller: Poller): boolean => poller.dueAt(this.master) <= this.clock.now() + 1e-3;

  /** The sound instruments that may be polled while a read waits. */
  free({ place, midRead }: Lull): Poller[] {
    const pollers = this.host.pollers();
    const busy = pollers
      .filter((poller) => this.open.includes(poller) || this.inHand.has(poller.instrument.id))
      .map(({ instrument }) => instrument.address);
    if (midRead || this.inHand.size > 0) busy.push(place.address);
    return pollers.filter(({ isSound, instrument }) => isSound && !busy.includes(instrument.address));
  }

  /** For work that has had the line since `keptSince`: lets quick polls in once they are this late, or if it is idle. */
  quickTurns(overdueMs: number, keptSince: () => number): Turns {
    let gaveAt = -Infinity;
    const wanting = (lull: Lull): Poller[] => {
      const hasKept = this.clock.now() >= Math.max(keptSince(), gaveAt) + KEEP_MS;
      const mayGo = (poller: Poller): boolean =>
        hasKept || poller.pace.isPressed || poller.usualMs < lull.idleMs;
      if (!this.host.pollers().some(mayGo)) return [];
      return this.free(lull).filter((poller) => isQuick(poller) && mayGo(poller));
    };
    const wantedAt = (poller: Poller, { idleMs }: Lull): number =>
      poller.dueAt(this.master) + (idleMs > 0 || poller.pace.isPressed ? 0 : overdueMs);
    return {
      wantedAt: (lull) => Math.min(...wanting(lull).map((poller) => wantedAt(poller, lull))),
      take: async (lull) => {
        const until = this.clock.now() + (lull.idleMs > 0 ? 0 : INTERLUDE_MS);
        const due = wanting(lull).filter(this.isDue);
        for (const poller of due.sort((a, b) => wantedAt(a, lull) - wantedAt(b, lull))) {
          await this.poll(poller, 0, false);
          if (!poller.pace.isPressed) gaveAt = this.clock.now();
          if (this.clock.now() >= until) break;
        }
      },
    };
  }

  async run(pollers: readonly Poller[], between?: () => Promise<void>): Promise<void> {
    const sound = this.inOrder(pollers.filter(({ isSound }) => isSound));
    let waiting = sound.filter(this.isDue).length;
    // At the end of a crowded round, those at its start are waiting already.
    const dueAgain = waiting > 2 * CROWD ? CROWD + 1 : 0;
    // Each is asked at its turn whether it is due, so that on a crowded bus all fall behind alike.
    const pressed = sound.filter(({ pace }) => pace.isPressed);
    const misses = this.misses;
    for (const poller of sound) {
      for (const other of pressed) if (other.isSound) await this.poll(other, 0);
      if (!(await this.poll(poller, waiting - 1 + dueAgain))) continue;
      waiting--;
      await between?.();
    }
    // The round has been a long one, and the first of those that answered are due again.
    if (this.misses - misses > CROWD) return;

    const failing = pollers.filter((poller) => !poller.isSound && this.isDue(poller));
    const until = failing.length < pollers.length ? this.clock.now() + FAILING_MS : Infinity;
    // Those that have missed just one request are the likeliest to answer.
    failing.sort(
      (a, b) =>
        Math.sign(a.failures) - Math.sign(b.failures) || a.dueAt(this.master) - b.dueAt(this.master) || 0,
    );
    for (const poller of failing) {
      if (await this.poll(poller, dueAgain)) await between?.();
      if (this.clock.now() >= until) return;
    }
  }

  private get lines(): LineSettings[] {
    return this.host.pollers().map(({ instrument }) => instrument.line);
  }

  /** Grouped by line settings, because each change reopens the port. A short round starts with those in force. */
  private inOrder(pollers: readonly Poller[]): Poller[] {
    const { lines } = this;
    const due = pollers.filter(this.isDue);
    const roundMs = due.reduce((sum, { tookMs }) => sum + tookMs, 0);
    const first = due.every(({ periodMs }) => roundMs < SHORT_ROUND * periodMs)
      ? this.master.line
      : undefined;
    return pollers
      .map((poller) => {
        const line = poller.lineAmong(lines);
        return { poller, key: first && sameLine(line, first) ? '' : lineLabel(line) };
      })
      .sort((a, b) => a.key.localeCompare(b.key))
      .map(({ poller }) => poller);
  }

  private haste(waiting: number): Haste {
    const silent = this.silences.filter((at) => this.clock.now() - at < OUTAGE_MS).length;
    if (silent > 1) return 'brisk';
    return waiting > (silent > 0 ? 0 : CROWD) ? 'one-try' : 'none';
  }

  /** False if it is not due. */
  private async poll(poller: Poller, waiting: number, givesWay = true): Promise<boolean> {
    if (this.stopped || !this.host.pollers().includes(poller) || !this.isDue(poller)) return false;
    const isSound = (): boolean => poller.isSound;
    const wasSound = isSound();
    // A slow one's very first request can be too long for those that are late already. A quick one that has met a
    // lost reply would be held up by them until it had to be thrown away.
    const keptSince = isQuick(poller) ? this.clock.now() + KEEP_MS : -Infinity;
    const turns = givesWay ? this.quickTurns(OVERDUE_MS, () => keptSince) : undefined;
    const isSecondTry = poller.failures === 0 && waiting > CROWD;
    const haste = wasSound ? this.haste(waiting) : isSecondTry ? 'brisk-retries' : 'none';
    this.open.push(poller);
    await this.master.sharing(turns, () => poller.poll(this.master, this.lines, haste));
    this.open.pop();
    if (wasSound && !isSound()) {
      this.silences = [...this.silences.slice(-1), this.clock.now()];
      this.misses++;
    }
    this.host.polled();
    return true;
  }
}
