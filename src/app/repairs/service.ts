import { attempt, ProblemError, type Result } from '../../model/problem';
import type { BusContext } from '../context';

/** Repairs mix-ups between entries. No method throws. */
export class RepairService {
  constructor(private readonly context: BusContext) {}

  /** The two are one unit. `into` keeps its name and settings, and takes the place of whichever is on the bench. */
  merge(id: string, into: string): Promise<Result> {
    return attempt(async () => {
      this.context.mayEdit();
      const { roster } = this.context.bench;
      const [source, target] = [roster.entry(id), roster.entry(into)];
      if (source.model !== target.model) throw new ProblemError({ code: 'merge-different' });
      const { site, bus, address, line, state, coefficients } = source;
      await roster.replace([
        { ...source, state: 'removed', doubt: undefined, handovers: [{ to: into }] },
        {
          ...target,
          site,
          bus,
          address,
          line,
          state,
          coefficients,
          setAside: undefined,
          unproven: undefined,
        },
      ]);
    });
  }

  /** From this time on, it was another unit. That gets a new entry, whose id is given, and the place on the bench. */
  split(id: string, from: number): Promise<Result<string>> {
    return attempt(async () => {
      this.context.mayEdit();
      const { clock, bench } = this.context;
      const entry = bench.roster.entry(id);
      const successor = { ...bench.roster.successorOf(entry), state: entry.state };
      const handovers = [...(entry.handovers ?? []), { to: successor.id, from, until: clock.wallTime() + 1 }];
      await bench.roster.replace([{ ...entry, state: 'removed', setAside: true, handovers }, successor]);
      return successor.id;
    });
  }
}
