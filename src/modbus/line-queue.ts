import type { LineSettings, Place } from '../model/line';
import { DONE, type LineProblem, type PortProblem, type Result } from '../model/problem';
import type { Clock } from './clock';
import type { Wire } from './wire';

/** A read that is about to send a request. */
export interface Lull {
  readonly place: Place;
  /** It has sent one already, so nothing else may be asked of its address. */
  readonly midRead: boolean;
  /** For how long it has to wait anyway. */
  readonly idleMs: number;
}

/** Other work that may have the line between the requests of a read. */
export interface Turns {
  /** From when it wants the line. */
  wantedAt(lull: Lull): number;
  take(lull: Lull): Promise<void>;
}

/** Work that wants the line any later has only just had it. */
const NEXT_TURN_MS = 700;

const idleUntil = (end: number, now: number): number => (end - now > 1e-3 ? end - now : 0);

/** Keeps the master to one job at a time, and lets other work in where a read can wait. */
export class LineQueue {
  /** How often other work has been let in. */
  turnsTaken = 0;
  private turns: Turns | undefined;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly wire: Wire,
    private readonly clock: Clock,
  ) {}

  add<T, P extends LineProblem>(
    line: LineSettings,
    job: () => Promise<Result<T, P>>,
  ): Promise<Result<T, P | PortProblem>> {
    const run = this.last.then(async () => {
      const selected = await this.wire.select(line);
      return selected.ok ? job() : selected;
    });
    this.last = run.catch(() => undefined);
    return run;
  }

  async sharing<T>(turns: Turns | undefined, work: () => Promise<T>): Promise<T> {
    const outer = this.turns;
    this.turns = turns;
    try {
      return await work();
    } finally {
      this.turns = outer;
    }
  }

  /** For the job in hand. Listens until a time, which may come sooner with each delivery. */
  async hold(place: Place, midRead: boolean, end: () => number): Promise<Result<void, PortProblem>> {
    const { turns, wire, clock } = this;
    if (!turns) return wire.hold(end);
    const lull = (): Lull => ({ place, midRead, idleMs: idleUntil(end(), clock.now()) });
    for (;;) {
      if (turns.wantedAt(lull()) <= clock.now() + 1e-3) {
        await this.standAside(() => turns.take(lull()));
        const selected = await wire.select(place.line);
        if (!selected.ok) return selected;
      }
      if (lull().idleMs === 0) return DONE;
      const wantedAt = Math.max(turns.wantedAt(lull()), clock.now() + 1);
      const held = await wire.hold(() => Math.min(end(), wantedAt));
      if (!held.ok) return held;
    }
  }

  /** For the job in hand, before it keeps the line for seconds: waits for a turn that is soon due. */
  afterNextTurn(place: Place, midRead: boolean): Promise<Result<void, PortProblem>> {
    const { turnsTaken } = this;
    const end = this.clock.now() + NEXT_TURN_MS;
    const isSoon = (this.turns?.wantedAt({ place, midRead, idleMs: NEXT_TURN_MS }) ?? Infinity) < end;
    return this.hold(place, midRead, () =>
      isSoon && this.turnsTaken === turnsTaken ? end + NEXT_TURN_MS : -Infinity,
    );
  }

  /** The work's own requests go ahead of the job in hand, and of those behind it. */
  private async standAside(work: () => Promise<void>): Promise<void> {
    const waiting = this.last;
    this.last = Promise.resolve();
    this.turnsTaken++;
    try {
      await this.sharing(undefined, work);
      await this.last;
    } finally {
      this.last = waiting;
    }
  }
}
