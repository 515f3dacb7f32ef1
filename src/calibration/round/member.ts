import type { Medium } from '../../model/calibration';
import type { CalibrationSetup, FlowView, Step } from '../../model/calibration-flow';
import { attempt, ProblemError, type Problem } from '../../model/problem';
import type {
  Acceptance,
  Dip,
  ListedWrite,
  PartOfRound,
  ProbeState,
  ProbeWrites,
  RoundProbe,
} from '../../model/round';
import { sameData } from '../../rules/same-data';
import { sameStandard } from '../../rules/standards';
import type { Host } from '../host';
import type { OpenCalibrations } from '../open-calibrations';

type DipAtHand = Pick<Dip, 'standard' | 'taking'> | undefined;

const GONE: Step = { kind: 'ended' };

/** One that was listed without its values covers whatever the readings give. */
function covers(listed: ListedWrite, write: ListedWrite): boolean {
  const values = ({ proposed }: ListedWrite): unknown => proposed?.map(({ key, value }) => [key, value]);
  return (
    listed.action === write.action &&
    (write.level === undefined || write.level === listed.level) &&
    sameData(listed.standard, write.standard) &&
    (!listed.proposed || sameData(values(listed), values(write)))
  );
}

/** One probe of a round. It answers its calibration's steps, as far as the user has allowed. */
export class Member {
  /** As of the last `look`. */
  flow: FlowView | undefined;
  behind = false;
  /** The user has gone on from the dip at hand without it. */
  skipped = false;
  private problem: Problem | undefined;
  private starting = false;
  /** What has been confirmed and not yet written. */
  private allowed: ProbeWrites | undefined;
  private accepted: Acceptance | undefined;

  /** It has no `setup` if an earlier sitting started it. */
  constructor(
    private readonly host: Host,
    private readonly runs: OpenCalibrations,
    private readonly part: PartOfRound,
    readonly instrument: string,
    private readonly setup?: CalibrationSetup,
  ) {}

  /** Whether the round still has it under test. */
  get isHeld(): boolean {
    const record = this.runs.view(this.instrument)?.record;
    return record?.round === this.part.round && record.returnedAt === undefined;
  }

  /** The standards that it has yet to be put in, in order. */
  get itinerary(): Medium[] {
    return this.flow?.ahead?.dips.flatMap((point) => this.standardAt(point) ?? []) ?? [];
  }

  get hasAllowedWrites(): boolean {
    return this.writes.some((write) => this.allowance(write));
  }

  /** The writes that it has yet to make, unless they have all been confirmed. */
  get unconfirmed(): ProbeWrites | undefined {
    const { instrument, flow, writes } = this;
    if (!flow || flow.record.ending || flow.step.kind === 'refused') return undefined;
    if (flow.step.kind === 'busy' && this.hasBeenAllowed) return undefined;
    return writes.every((write) => this.allowance(write))
      ? undefined
      : { instrument, record: flow.record.id, writes };
  }

  look(): void {
    const flow = this.runs.view(this.instrument);
    if (flow?.record.round === this.part.round) this.flow = flow;
    // Its probe was put back from elsewhere, and what runs on it now is none of the round's business.
    else if (this.flow && this.flow.step !== GONE) void this.keepLast(this.flow);
  }

  state(dip: DipAtHand): ProbeState {
    const { flow } = this;
    if (this.starting) return 'busy';
    if (!flow || flow.record.ending) return 'ended';
    const { step, watching, cautions = [] } = flow;
    if (step.kind !== 'dip' && step.kind !== 'review') return step.kind;
    const accepted = this.accepted?.turn === flow.turn ? this.accepted : undefined;
    if (step.kind === 'dip') {
      const standard = this.standardAt(step.point);
      if (!dip || !standard || !sameStandard(standard, dip.standard)) return 'waiting';
      if (watching?.value === undefined || !(watching.stable || accepted)) return 'settling';
    }
    if ((watching?.doubt !== undefined || cautions.length > 0) && !accepted?.warned) return 'doubted';
    const write = this.presentWrite;
    if (!write) return 'ready';
    if (this.host.live(this.instrument)?.mayBeSwapped) return 'unvouched';
    return this.allowance(write) || (step.kind === 'dip' && !dip?.taking) ? 'ready' : 'unconfirmed';
  }

  view(dip: DipAtHand): RoundProbe {
    const { instrument, flow, problem, behind } = this;
    const state = this.state(dip);
    const record = flow?.record;
    const canStart = state === 'ended' && this.isHeld && record?.holds !== 'unknown';
    const canAdjust = canStart && record?.checkOnly === true && record.verdict === 'fail';
    const canRetry =
      state === 'refused' || (record ? canStart && record.verdict !== 'pass' : state === 'ended');
    return { instrument, state, flow, problem, behind, canRetry, canAdjust };
  }

  /** Answers the present step, if nothing stands in the way. */
  advance(dip: DipAtHand): void {
    const { flow, allowed } = this;
    if (!flow || this.state(dip) !== 'ready' || (flow.step.kind === 'dip' && !dip?.taking)) return;
    const write = this.presentWrite;
    const password = write?.level === undefined ? undefined : allowed?.passwords?.[write.level];
    try {
      this.runs.answer(this.instrument, {
        turn: flow.turn,
        anyway: this.accepted?.turn === flow.turn,
        password,
      });
    } catch (error) {
      // The step stays as it is, and shows why.
      if (error instanceof ProblemError) return;
      throw error;
    }
    const spent = write && this.allowance(write);
    if (allowed) this.allowed = { ...allowed, writes: allowed.writes.filter((each) => each !== spent) };
    this.look();
  }

  allow(writes: ProbeWrites): void {
    this.allowed = writes;
  }

  accept(acceptance: Acceptance): void {
    if (acceptance.turn !== this.flow?.turn) throw new ProblemError({ code: 'calibration-step-over' });
    this.accepted = acceptance;
  }

  /** What was accepted in one dip says nothing of the next. */
  moved(): void {
    this.skipped = false;
    if (this.flow?.step.kind === 'dip') this.accepted = undefined;
    if (this.isHeld) this.runs.disturb(this.instrument);
  }

  /** A failure is kept for its row to show. */
  async start(how: 'as-before' | 'adjusting' = 'as-before'): Promise<void> {
    const { instrument, runs, setup, part } = this;
    if (this.starting) return;
    this.starting = true;
    const result = await attempt(() =>
      setup && !this.flow ? runs.start(instrument, setup, part) : runs.again(instrument, how),
    );
    this.starting = false;
    this.problem = result.ok ? undefined : result.problem;
    this.accepted = undefined;
    this.look();
  }

  /** What was confirmed was for the first attempt. */
  async retry(): Promise<void> {
    const { flow } = this;
    this.allowed = undefined;
    if (flow?.step.kind === 'refused') this.runs.answer(this.instrument, { turn: flow.turn });
    else await this.start();
  }

  private get hasBeenAllowed(): boolean {
    return this.allowed !== undefined && this.allowed.record === this.flow?.record.id;
  }

  private get writes(): ListedWrite[] {
    const planned = this.flow?.ahead?.writes ?? [];
    return planned.map((write) => ({ ...write, standard: this.standardAt(write.point) }));
  }

  private get presentWrite(): ListedWrite | undefined {
    const step = this.flow?.step;
    return step && 'confirmation' in step && step.confirmation ? this.writes[0] : undefined;
  }

  /** Its record may have been ended since the last look. */
  private async keepLast({ record }: FlowView): Promise<void> {
    this.flow = { record, turn: -1, step: GONE };
    const stored = await attempt(() => this.host.records.get(record.id));
    if (stored.ok && stored.value) this.flow = { record: stored.value, turn: -1, step: GONE };
  }

  private allowance(write: ListedWrite): ListedWrite | undefined {
    return this.hasBeenAllowed ? this.allowed?.writes.find((each) => covers(each, write)) : undefined;
  }

  private standardAt(point = -1): Medium | undefined {
    return this.flow?.record.points[point]?.standard;
  }
}
