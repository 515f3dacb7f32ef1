import { clamp } from 'es-toolkit';
import { SLOW_REPLY_MS } from '../../modbus/timing';
import { UNKNOWN_MODEL } from '../../model/instrument';
import { line, sameLine, type LineSettings } from '../../model/line';
import type { Asker } from './asker';
import type { SearchHost } from './host';
import type { Probe } from './probe';

/** For how long guarded probes are sent in a row. The listening after the last comes on top. */
const BURST_MS = { least: 400, most: 1050, alone: 1900 };
/** What a burst, that listening and the rounds of polls on either side should come to at most. */
const LONGEST_HOLE_MS = 2600;
/** Between two bursts, for polls to make up a missed turn. Some instruments cannot be polled again any sooner. */
const CATCH_UP_MS = 200;
/**
 * With nothing logged yet, the opening's finds are first polled together, which spares reopenings and repeated polls.
 * It holds them back for this long at most, and only while no more than this many probes in a row meet silence.
 */
const HEAD_START = { ms: 2200, silences: 5 };

/** Lets a rounding error pass for the end of a wait. */
const MOMENT_MS = 0.01;

/** For how long the replies that may still come keep the search on its line settings, and keep polls off the line. */
export class Turn {
  /** Of the latest unanswered probe. */
  line: LineSettings = line(9600, '8N1');
  /** Polls have been kept waiting, and have not had their turn since. */
  owesPolls = false;
  private readonly until = { kept: 0, guarded: 0, burst: 0, catchUp: 0 };
  /** How long the polls took after the last burst. The first is short, since nothing is known. */
  private roundMs = Infinity;
  private silences = 0;

  constructor(
    private readonly host: Pick<SearchHost, 'clock' | 'master' | 'entries'>,
    private readonly asker: Asker,
  ) {
    if (!this.amongPolls) asker.keepsLineUntil = host.clock.now() + HEAD_START.ms;
  }

  get guardedMs(): number {
    return this.left(this.until.guarded);
  }

  /** None once a poll has changed the settings. */
  get keptMs(): number {
    const inForce = this.host.master.line;
    return inForce && sameLine(inForce, this.line) ? this.left(this.until.kept) : 0;
  }

  get catchUpMs(): number {
    return this.left(this.until.catchUp);
  }

  /** Whether it can go out while polls are kept waiting. */
  admits({ line, guarded, stage, allowanceMs }: Probe): boolean {
    if (!sameLine(line, this.line)) return false;
    return guarded ? this.left(this.until.burst) > allowanceMs : stage === 'far';
  }

  /** Call it with the probe that is next, before giving way for it. */
  approach(next: Probe | undefined): void {
    if (next?.stage !== 'opening' || (this.silences > HEAD_START.silences && this.amongPolls))
      this.asker.keepsLineUntil = -Infinity;
  }

  answered(): void {
    this.silences = 0;
  }

  awaitReply({ line, listenMs, guarded }: Probe, sentAt: number): void {
    const { until } = this;
    const end = sentAt + listenMs;
    until.kept = sameLine(line, this.line) ? Math.max(until.kept, end) : end;
    this.line = line;
    this.silences++;
    if (guarded) this.guard(end);
  }

  /** Keeps the line until a probe sent then can no longer be answered, unless it is being kept already. */
  drain(sentAt: number): void {
    if (!this.owesPolls) this.guard(sentAt + SLOW_REPLY_MS);
  }

  async beginBurst(): Promise<void> {
    await this.asker.giveWay(true);
    const spareMs = LONGEST_HOLE_MS - SLOW_REPLY_MS - 2 * this.roundMs;
    const ms = this.amongPolls ? clamp(spareMs, BURST_MS.least, BURST_MS.most) : BURST_MS.alone;
    this.until.burst = this.host.clock.now() + ms;
  }

  async release(): Promise<void> {
    const { clock } = this.host;
    const since = clock.now();
    this.owesPolls = false;
    await this.asker.giveWay(true);
    if (!this.amongPolls) return;
    this.roundMs = clock.now() - since;
    this.until.catchUp = clock.now() + CATCH_UP_MS;
  }

  private guard(until: number): void {
    this.until.guarded = until;
    this.owesPolls = true;
  }

  private get amongPolls(): boolean {
    return this.host.entries.present.some(
      ({ state, model }) => state === 'active' && model !== UNKNOWN_MODEL,
    );
  }

  private left(until: number): number {
    const ms = until - this.host.clock.now();
    return ms > MOMENT_MS ? ms : 0;
  }
}
