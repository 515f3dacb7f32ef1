import type { Medium } from '../../model/calibration';
import { attempt, ProblemError } from '../../model/problem';
import type { Acceptance, Dip, ProbeState, ProbeWrites, RoundEntry, RoundView } from '../../model/round';
import { fewestDips } from '../../rules/dips';
import { pause, type Host } from '../host';
import type { OpenCalibrations } from '../open-calibrations';
import { Member } from './member';

const TICK_MS = 250;

/** In any other state, a probe still has to do with the standard at hand. */
const FREE: readonly ProbeState[] = ['waiting', 'refused', 'ended'];

/**
 * Takes several probes through their own calibrations together. It chooses the order of the dips, and answers each
 * calibration's steps as far as the user has allowed. It writes and records nothing itself. Methods throw
 * `ProblemError`.
 */
export class Round {
  private readonly members: readonly Member[];
  private dip: Pick<Dip, 'turn' | 'standard' | 'taking' | 'next'> | undefined;
  private turns = 0;
  /** While several probes are being started or ended, the first must not run ahead of the rest. */
  private pauses = 0;
  private ticking = false;
  private beginning = false;

  /** An entry without a set-up is one that an earlier sitting left open. */
  constructor(
    private readonly host: Host,
    private readonly runs: OpenCalibrations,
    readonly id: string,
    entries: readonly (Pick<RoundEntry, 'instrument'> & Partial<RoundEntry>)[],
  ) {
    const names = entries.map(({ instrument }) => host.live(instrument)?.instrument.name ?? instrument);
    this.members = entries.map(
      ({ instrument, setup }, place) =>
        new Member(host, runs, { round: id, rack: { names, place } }, instrument, setup),
    );
  }

  /** Until all its probes are back in the process. */
  get isOpen(): boolean {
    return this.pauses > 0 || this.held.length > 0;
  }

  /** Until each probe has been started, or has failed to. */
  get isBeginning(): boolean {
    return this.beginning;
  }

  /** The ids of the instruments that it has under test. */
  get held(): string[] {
    return this.members.filter(({ isHeld }) => isHeld).map(({ instrument }) => instrument);
  }

  get view(): RoundView {
    const { id, members, dip } = this;
    this.look();
    const probes = members.map((member) => member.view(dip));
    const isAsked = this.pauses === 0 && probes.some(({ state }) => state === 'unconfirmed');
    return {
      id,
      probes,
      toConfirm: isAsked ? members.flatMap(({ unconfirmed }) => unconfirmed ?? []) : [],
      dip: dip && {
        ...dip,
        writes: this.atWork.some(({ hasAllowedWrites }) => hasAllowedWrites),
        canGoOn: this.canGoOn,
      },
    };
  }

  /** A probe that cannot be started stays listed, to be tried again. */
  async begin(): Promise<void> {
    this.beginning = true;
    await this.together(this.members, (member) => member.start());
    this.beginning = false;
  }

  /** The probes are in the standard. */
  take(turn: number): void {
    const dip = this.dipAt(turn);
    this.dip = { ...dip, taking: true };
    this.advance();
  }

  /** Allows just what the user was shown. */
  confirm(shown: readonly ProbeWrites[]): void {
    for (const writes of shown) this.member(writes.instrument).allow(writes);
    this.advance();
  }

  accept(instrument: string, acceptance: Acceptance): void {
    this.member(instrument).accept(acceptance);
    this.advance();
  }

  /** On to the next standard. The probes that are not done with this one get it again after the rest. */
  goOn(turn: number): void {
    this.dipAt(turn);
    if (!this.canGoOn) throw new ProblemError({ code: 'calibration-step-over' });
    for (const member of this.atWork) member.behind = member.skipped = true;
    this.advance();
  }

  async retry(instrument: string): Promise<void> {
    const member = this.member(instrument);
    if (!member.view(this.dip).canRetry) throw new ProblemError({ code: 'calibration-step-over' });
    member.behind = true;
    // Until the readings are being taken, it can still join the dip at hand.
    member.skipped = this.dip?.taking ?? false;
    await member.retry();
    this.advance();
  }

  /** Its calibration ends as on Cancel. It stays under test, since it may still be on the rack. */
  async leaveOut(instrument: string): Promise<void> {
    if (this.member(instrument).isHeld) await this.runs.cancel(instrument);
  }

  /** Adjusts those that have failed their check. */
  adjustFailed(): Promise<void> {
    this.look();
    const failed = this.members.filter((member) => member.view(this.dip).canAdjust);
    return this.together(failed, (member) => member.start('adjusting'));
  }

  /** The probes are back in the process. What is still running is cancelled first. */
  async finish(whenEnded: (instrument: string) => void): Promise<void> {
    if (this.pauses > 0) throw new ProblemError({ code: 'calibration-step-over' });
    this.pauses++;
    const results = await Promise.all(
      this.held.map((id) => attempt(() => this.runs.finish(id, () => whenEnded(id)))),
    );
    this.pauses--;
    for (const result of results) if (!result.ok) throw new ProblemError(result.problem);
  }

  private get atWork(): Member[] {
    const isSetAside = ({ skipped, behind, flow }: Member): boolean =>
      skipped || (behind && flow?.step.kind === 'review');
    return this.members.filter((member) => !isSetAside(member) && !FREE.includes(member.state(this.dip)));
  }

  /** A probe that is taking a point must not be lifted out of its standard. */
  private get isAnyBusy(): boolean {
    return this.members.some((member) => member.state(this.dip) === 'busy');
  }

  private get canGoOn(): boolean {
    const isHeldUp = this.members.some((member) => !member.behind && member.state(this.dip) === 'waiting');
    return isHeldUp && this.atWork.length > 0 && !this.isAnyBusy;
  }

  private member(instrument: string): Member {
    const member = this.members.find((each) => each.instrument === instrument);
    if (!member) throw new ProblemError({ code: 'no-such-instrument' });
    member.look();
    return member;
  }

  private dipAt(turn: number): NonNullable<Round['dip']> {
    this.look();
    if (this.dip?.turn !== turn) throw new ProblemError({ code: 'calibration-step-over' });
    return this.dip;
  }

  private look(): void {
    for (const member of this.members) member.look();
  }

  private async together(
    members: readonly Member[],
    start: (member: Member) => Promise<void>,
  ): Promise<void> {
    this.pauses++;
    for (const member of members) await start(member);
    this.pauses--;
    this.advance();
  }

  private advance(): void {
    if (!this.ticking) void this.tick();
    if (this.pauses > 0) return;
    this.look();
    for (const member of this.members) member.advance(this.dip);
    if (!this.isAnyBusy && (!this.dip || this.atWork.length === 0)) this.nextDip();
    this.host.viewChanged();
  }

  /** Those that are behind have no say in the order until the rest are done. */
  private nextDip(): void {
    const { members } = this;
    const plan = (): readonly Medium[] =>
      fewestDips(members.filter(({ behind }) => !behind).map(({ itinerary }) => itinerary));
    let dips = plan();
    if (dips.length === 0) {
      for (const member of members) member.behind = false;
      dips = plan();
    }
    const [standard, ...next] = dips;
    if (!standard && !this.dip) return;
    this.dip = standard && { turn: ++this.turns, standard, taking: false, next };
    for (const member of members) member.moved();
  }

  private async tick(): Promise<void> {
    this.ticking = true;
    while (this.isOpen) {
      await pause(this.host, TICK_MS);
      this.advance();
    }
    this.ticking = false;
  }
}
