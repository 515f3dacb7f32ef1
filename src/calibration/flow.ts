import { sameData } from '../rules/same-data';
import type { ProcedurePlan, Procedure, Situation } from '../instruments/procedure';
import { INTERRUPTIONS, type Capture, type Ending } from '../model/calibration';
import type { Answer, FlowView } from '../model/calibration-flow';
import type { Instrument } from '../model/instrument';
import { samePlace } from '../model/line';
import { attempt, ProblemError, type Problem } from '../model/problem';
import type { GapReason } from '../model/reading';
import { ahead } from './ahead';
import { Planner } from './attempts';
import type { Host, Live } from './host';
import { confirmedHolds, type RecordKeeper } from './record-keeper';
import { confirm } from './recovery';
import { Steps, type StepReply } from './steps';
import { StepTurns } from './turns';
import { judged } from './verdict';
import { Watch } from './watch';

/** More often than the instrument is polled. */
const TICK_MS = 400;

/** A few missed polls only restart the wait for stability. Any other gap ends the calibration at once. */
const PASSING_GAPS: readonly GapReason[] = ['no-reply', 'garbled', 'odd-reply', 'refused'];
const PATIENCE_MS = 10_000;

const LOST: readonly Problem['code'][] = [
  'no-reply',
  'echo-only',
  'garbled',
  'odd-reply',
  'line-busy',
  'port-lost',
  'not-connected',
  'listening-only',
  'replaced',
];

/** One calibration while it runs. */
export class Flow {
  /** Resolves once the record has ended. It never rejects. */
  readonly done: Promise<void>;
  private readonly turns = new StepTurns<StepReply>(() => this.host.viewChanged());
  private readonly watch: Watch;
  private readonly steps: Steps;
  private readonly begunWith: Instrument | undefined;
  private heardAt: number;
  private stopTicking: () => void = () => undefined;

  constructor(
    private readonly host: Host,
    private readonly keeper: RecordKeeper,
    private readonly procedure: Procedure,
    situation: Situation,
    plan: ProcedurePlan,
    factoryPasswords: Readonly<Record<string, number>> = {},
  ) {
    this.watch = new Watch(host, plan.channel, plan.unit);
    const moved = (): void => this.watch.restart(this.live);
    const planner = new Planner(procedure, situation);
    this.steps = new Steps({ host, planner, keeper, turns: this.turns, factoryPasswords, moved }, plan);
    keeper.onAltered = moved;
    this.begunWith = this.live?.instrument;
    this.heardAt = host.clock.now();
    this.tick();
    this.done = this.run();
  }

  get view(): FlowView {
    this.watch.observe(this.live);
    const { turn, step } = this.turns;
    const { record, notStored } = this.keeper;
    const point = this.steps.points[record.point ?? -1];
    const { rule, problem } = this.steps;
    const watching =
      point && rule && (step.kind === 'dip' || step.kind === 'busy')
        ? this.watch.view(point, rule)
        : undefined;
    const [cautions, waysBack] = [this.steps.cautions(this.capture()), this.steps.waysBack()];
    const toCome = ahead(this.steps.plan, record, step);
    return { record, turn, step, watching, cautions, waysBack, ahead: toCome, problem, notStored };
  }

  /** The probe is known to have been moved. */
  disturb(): void {
    this.watch.unsettle();
    this.host.viewChanged();
  }

  /** Throws a `ProblemError` if the answer cannot be taken. The step then stays as it is. */
  answer(answer: Answer): void {
    const { turns } = this;
    const { step } = turns;
    const interruption = this.interruption();
    if (interruption) turns.stop(interruption);
    if (!turns.isOpen(answer.turn)) throw new ProblemError({ code: 'calibration-step-over' });
    this.watch.observe(this.live);
    const capture = this.capture();
    const cautions = this.steps.cautions(capture);
    const back = this.steps.wayBack(answer);
    if (back) {
      turns.reply({ ...answer, cautions, back });
      return;
    }
    if (step.kind === 'dip' && !capture) throw new ProblemError({ code: 'calibration-no-reading' });
    if (capture && (!capture.stable || capture.doubt) && !answer.anyway)
      throw new ProblemError({ code: 'calibration-unsettled' });
    if ('confirmation' in step && step.confirmation) {
      if (answer.sameUnit) this.host.vouchFor(this.keeper.record.instrument);
      if (this.live?.mayBeSwapped) throw new ProblemError({ code: 'same-unit-unconfirmed' });
    }
    turns.reply({ ...answer, capture, cautions });
  }

  cancel(): Promise<void> {
    return this.stop(this.turns.step.kind === 'refused' ? 'given-up' : 'cancelled');
  }

  stop(ending: Ending): Promise<void> {
    this.turns.stop(ending);
    return this.done;
  }

  private get live(): Live | undefined {
    return this.host.live(this.keeper.record.instrument);
  }

  /** The reading as it would be recorded now, at a step that takes one. */
  private capture(): Capture | undefined {
    const { step } = this.turns;
    const point = step.kind === 'dip' ? this.steps.points[step.point] : undefined;
    return point && this.watch.capture(point, this.steps.rule ?? point.rule);
  }

  /** What the user has done to the instrument or the bench that this calibration cannot outlast. */
  private interruption(): Ending | undefined {
    const { live, begunWith } = this;
    if (!live || !begunWith) return 'removed';
    // Readings from before and after a change of range are on different scales.
    if (!sameData(live.instrument.options, begunWith.options)) return 'range-changed';
    if (!samePlace(live.instrument, begunWith)) return 'moved';
    return INTERRUPTIONS.find((each) => each === live.gap);
  }

  private tick(): void {
    const { live, host } = this;
    this.watch.observe(live);
    const interruption = this.interruption();
    if (interruption) this.turns.stop(interruption);
    if (live && !live.gap) this.heardAt = host.clock.now();
    else if (!live?.gap || !PASSING_GAPS.includes(live.gap) || host.clock.now() - this.heardAt > PATIENCE_MS)
      this.turns.stop('contact-lost');
    host.viewChanged();
    this.stopTicking = host.clock.after(TICK_MS, () => this.tick());
  }

  private async run(): Promise<void> {
    const { host, keeper, turns } = this;
    const result = await attempt(() => this.steps.run());
    this.stopTicking();
    turns.step = { kind: 'busy' };
    keeper.passwords.clear();

    const stopped = turns.stopped ?? this.interruption();
    const problem = result.ok || stopped ? undefined : result.problem;
    const failure: Ending = problem && LOST.includes(problem.code) ? 'contact-lost' : 'error';
    const ending = result.ok ? 'completed' : (stopped ?? failure);
    const record = judged(keeper.record, this.steps.plan, ending, host.clock.wallTime());
    const outOfReach =
      ['contact-lost', 'error', 'moved'].includes(ending) || !this.live || this.live.gap !== undefined;
    const known = result.ok || (!outOfReach && !record.inMode && record.holds !== 'unknown');
    await keeper.save({ ...record, problem, holds: known ? confirmedHolds(record) : 'unknown' });
    if (!known && ending !== 'replaced' && this.live?.gap === undefined && this.live?.mayBeSwapped === false)
      await attempt(() => confirm(keeper, this.procedure, () => host.clock.wallTime()));
    turns.step = { kind: 'ended' };
  }
}
