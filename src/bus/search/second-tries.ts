import type { Clock } from '../../modbus/clock';
import { PATIENT_MS, SLOW_REPLY_MS } from '../../modbus/peer';
import type { SearchRead } from './plan';

/** On a line full of noise every probe would earn a second try, so they are rationed. */
const FREE_NOISES = 12;
const PROBES_PER_NOISE = 40;

/** Going back over every recent probe takes seconds, so after this many times in vain it goes back by one. */
const MAX_VAIN_ROUNDS = 3;

/** An instrument's delay varies by about this much. */
const SPREAD_MS = 100;

export interface Try {
  readonly probe: SearchRead;
  readonly allowanceMs: number;
  readonly attempts: number;
}

/** The probes of a search that something may have answered, too late or unreadably. */
export class SecondTries {
  private readonly likely = new Set<SearchRead>();
  /** Earlier probes, each with the wait that would make it the cause of a noise. Asked until one answers. */
  private suspects: Try[] = [];
  /** Newest first. */
  private recent: { readonly probe: SearchRead; readonly endedAt: number; readonly sentAt: number }[] = [];
  private probes = 0;
  private noises = 0;
  private vainRounds = 0;

  constructor(private readonly clock: Clock) {}

  /** Notes a first try that has just ended. */
  tried(probe: SearchRead, sentAt: number): void {
    const endedAt = this.clock.now();
    this.probes++;
    this.recent = [
      { probe, sentAt, endedAt },
      ...this.recent.filter((each) => sentAt - each.endedAt < SLOW_REPLY_MS),
    ];
  }

  /**
   * The latest probe heard noise. That is its own reply, damaged, or an earlier probe's that ran into it. The
   * last `open` probes are asked again in any case, since each may have had a reply on its way.
   */
  heardNoise(open: number): void {
    if (this.noises >= FREE_NOISES + this.probes / PROBES_PER_NOISE) return;
    this.noises++;
    for (const { probe } of this.recent.slice(0, open)) this.add(probe);
    const reach = this.vainRounds < MAX_VAIN_ROUNDS ? Infinity : 1;
    this.suspects = this.recent.slice(open, open + reach).map(({ probe, sentAt }) => ({
      probe,
      allowanceMs: this.clock.now() - sentAt + SPREAD_MS,
      attempts: 1,
    }));
  }

  add(probe: SearchRead): void {
    this.likely.add(probe);
  }

  /** Makes the tries that are due. `ask` tells whether anything answered. */
  async run(ask: (again: Try) => Promise<boolean>): Promise<void> {
    let explained = await this.runLikely(ask);
    const suspects = this.suspects.splice(0);
    for (const again of suspects) explained ||= (await ask(again)) || (await this.runLikely(ask));
    if (suspects.length > 0 && !explained) this.vainRounds++;
  }

  private async runLikely(ask: (again: Try) => Promise<boolean>): Promise<boolean> {
    let answered = false;
    for (const probe of this.likely) {
      if (await ask({ probe, allowanceMs: PATIENT_MS, attempts: 3 })) answered = true;
      this.likely.delete(probe);
    }
    return answered;
  }
}
