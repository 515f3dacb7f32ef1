import type { OpenCalibrations } from '../../calibration/open-calibrations';
import { Round } from '../../calibration/round/round';
import type { CalibrationRecord, Medium } from '../../model/calibration';
import { newId } from '../../model/id';
import { attempt, ProblemError, unwrap, type Result } from '../../model/problem';
import type { Acceptance, ProbeWrites, RoundEntry, RoundView } from '../../model/round';
import { DAY_MS } from '../../model/time';
import { currentVersions } from '../../rules/calibration-status';
import type { BusContext } from '../context';
import type { CalibrationService } from './service';
import { usableStores } from './stores';

export interface RoundContext extends BusContext {
  /** The one `CalibrationService`, which has the calibrations that are running. */
  calibration(): Promise<CalibrationService>;
}

/** What the page, or another flow, may ask about a round. There is one at a time. No method throws. */
export class RoundService {
  private round: Round | undefined;

  constructor(private readonly context: RoundContext) {}

  /** Gives the round's id, which each of its records carries. It fails if no probe can be started. */
  start(entries: readonly RoundEntry[]): Promise<Result<string>> {
    return attempt(async () => {
      this.context.mayEdit();
      const runs = await this.runs();
      if (this.current(runs)) throw new ProblemError({ code: 'round-open' });
      // It begins with the time, so that its records are found without reading them all.
      const id = `${this.context.clock.wallTime()}-${newId().slice(0, 8)}`;
      const distinct = new Map(entries.map((entry) => [entry.instrument, entry]));
      const round = (this.round = new Round(runs.host, runs, id, [...distinct.values()]));
      await round.begin();
      if (!round.isOpen) throw new ProblemError(round.view.probes[0]?.problem ?? { code: 'round-empty' });
      return id;
    });
  }

  /** Undefined unless a round has probes that are not back in the process. */
  view(): Promise<Result<RoundView | undefined>> {
    return attempt(async () => {
      const round = this.current(await this.runs());
      if (!round || round.isBeginning) return undefined;
      const { view } = round;
      const calibration = await this.calibration;
      const probes = view.probes.map((each) => ({
        ...each,
        flow: each.flow && calibration.inDemo(each.flow),
      }));
      return { ...view, probes };
    });
  }

  take(turn: number): Promise<Result> {
    return this.withRound((round) => round.take(turn));
  }

  confirm(shown: readonly ProbeWrites[]): Promise<Result> {
    return this.withRound((round) => round.confirm(shown));
  }

  accept(instrument: string, acceptance: Acceptance): Promise<Result> {
    return this.withRound((round) => round.accept(instrument, acceptance));
  }

  goOn(turn: number): Promise<Result> {
    return this.withRound((round) => round.goOn(turn));
  }

  retry(instrument: string): Promise<Result> {
    return this.withRound((round) => round.retry(instrument));
  }

  leaveOut(instrument: string): Promise<Result> {
    return this.withRound((round) => round.leaveOut(instrument));
  }

  adjustFailed(): Promise<Result> {
    return this.withRound((round) => round.adjustFailed());
  }

  finish(): Promise<Result> {
    return this.withRound(async (round) => {
      const calibration = await this.calibration;
      await round.finish((id) => calibration.returnDemoProbe(id));
    });
  }

  /** Every record of a round, oldest first, each as last amended. */
  results(id: string): Promise<Result<CalibrationRecord[]>> {
    return attempt(async () => {
      // The clock may have been put back meanwhile.
      const from = (Number.parseInt(id, 10) || 0) - DAY_MS;
      const { records } = usableStores(this.context);
      const own = (await records.between(from)).filter(({ round }) => round === id);
      return currentVersions(await records.checked(own));
    });
  }

  /** In the demo, puts all the simulated probes in something else. */
  moveDemoProbes(medium: Medium): Promise<Result> {
    return this.withRound(async (round) => {
      const calibration = await this.calibration;
      for (const id of round.held) unwrap(await calibration.moveDemoProbe(id, medium));
    });
  }

  private get calibration(): Promise<CalibrationService> {
    return this.context.calibration();
  }

  private async runs(): Promise<OpenCalibrations> {
    return (await this.calibration).loadOpenCalibrations();
  }

  /** After a reload, the round is what its open records say. */
  private current(runs: OpenCalibrations): Round | undefined {
    if (this.round?.isOpen) return this.round;
    const held = runs.held;
    const id = held.find(({ round }) => round !== undefined)?.round;
    const entries = held.filter(({ round }) => round === id);
    const round = id === undefined ? undefined : new Round(runs.host, runs, id, entries);
    return (this.round = round?.isOpen ? round : undefined);
  }

  private withRound(work: (round: Round) => void | Promise<void>): Promise<Result> {
    return attempt(async () => {
      this.context.mayEdit();
      const round = this.current(await this.runs());
      if (!round) throw new ProblemError({ code: 'calibration-step-over' });
      await work(round);
    });
  }
}
