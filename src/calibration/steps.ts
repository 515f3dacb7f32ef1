import type { Device } from '../instruments/device';
import type { Setting } from '../instruments/configuration';
import {
  Refused,
  type PlannedPoint,
  type ProcedurePlan,
  type ProposedWrite,
  type ProcedureContext,
  type WriteOptions,
} from '../instruments/procedure';
import type { CalibrationRecord, Capture, Caution, Effect, StabilityRule } from '../model/calibration';
import type { Answer, Confirmation, Step, WaysBack } from '../model/calibration-flow';
import { HOUR_MS } from '../model/time';
import { isWithin, lastReading } from '../rules/calibration-status';
import type { SettingValues } from '../model/change';
import type { Correction } from '../model/instrument';
import { attempt, ProblemError, type Problem } from '../model/problem';
import type { WriteReport } from '../model/setting';
import { repeatable, retypable, withReading, type Planner, type Replanned } from './attempts';
import { pointCautions, slopeCautions } from './cautions';
import { pause, type Host } from './host';
import { mergeFigures, NotSent, type RecordKeeper } from './record-keeper';
import { reshelve } from './shelf';
import type { StepTurns } from './turns';
import { sameData } from '../rules/same-data';
import { chosenRule } from '../rules/standards';

type WayBack = Replanned | { readonly redo: readonly number[] };

export interface StepReply extends Answer {
  readonly capture?: Capture;
  readonly cautions: readonly Caution[];
  readonly back?: WayBack;
}

/** Unwinds the procedure, so that it starts again from what still stands. */
class WentBack extends Error {}

interface StepContext {
  readonly host: Host;
  readonly planner: Planner;
  readonly keeper: RecordKeeper;
  readonly turns: StepTurns<StepReply>;
  readonly factoryPasswords: Readonly<Record<string, number>>;
  /** The probe is about to be put in something else. */
  readonly moved: () => void;
}

const POLL_MS = 500;
/** A line is not fitted to a check's readings once they are older than this. */
const CHECK_STANDS_MS = HOUR_MS;

/** The order of a calibration, and the steps that a procedure builds its adjustment from. */
export class Steps implements ProcedureContext {
  /** The rule of the step on screen. */
  rule: StabilityRule | undefined;
  /** Why the last confirmation wrote nothing. */
  problem: Problem | undefined;
  private dippedIn: number | undefined;
  /** The points whose last reading need not be taken again, and the coefficients that it was taken under. */
  private readonly standing = new Set<number>();
  private coefficients: SettingValues | undefined;
  /** The points that the instrument has applied. */
  private readonly adjusted = new Set<number>();
  private readonly foundInCheck: boolean;
  /** The points whose reading from the check has yet to serve in a fit. */
  private readonly checked = new Set<number>();
  private proposalCautions: readonly Caution[] = [];

  constructor(
    private readonly context: StepContext,
    public plan: ProcedurePlan,
  ) {
    const { points, time } = this.record;
    this.foundInCheck = points.some(({ asFound }) => asFound);
    for (const [index, { asFound }] of points.entries())
      if (!plan.foundFirst && asFound?.stable && time - asFound.time < CHECK_STANDS_MS)
        this.checked.add(index);
  }

  get record(): CalibrationRecord {
    return this.context.keeper.record;
  }

  get points(): ProcedurePlan['points'] {
    return this.plan.points;
  }

  async run(): Promise<void> {
    for (;;) {
      try {
        await this.stages();
        return;
      } catch (error) {
        if (!(error instanceof WentBack)) throw error;
      }
    }
  }

  /** `capture` is the present reading, at a step that takes one. */
  cautions(capture: Capture | undefined): readonly Caution[] {
    const { step } = this.context.turns;
    if (step.kind === 'review') return [...this.proposalCautions, ...slopeCautions(this.plan, this.record)];
    return step.kind === 'dip' && step.confirmation && capture
      ? pointCautions(this.plan, this.record, step.point, capture)
      : [];
  }

  waysBack(): WaysBack {
    const { plan, record, standing, adjusted } = this;
    const { turns, planner } = this.context;
    if (record.stage === 'as-left') return { redo: [], retype: [] };
    return {
      redo: repeatable(plan, turns.step, standing.size > 0),
      retype: planner.fields(record, retypable(plan, turns.step, record.point, adjusted.size > 0)),
    };
  }

  /** What an answer goes back to, if it does. Throws a `ProblemError` if that cannot be done. */
  wayBack({ redo, retype }: Answer): WayBack | undefined {
    if (!redo && !retype) return undefined;
    const offered = this.waysBack();
    const field = offered.retype.find(({ key }) => key === retype?.key);
    if (retype && field) return this.context.planner.retype(this.record, this.plan, field, retype.value);
    if (redo && offered.redo.some((group) => sameData(group, redo))) return { redo };
    throw new ProblemError({ code: 'calibration-step-over' });
  }

  readingUnder(coefficients: SettingValues): void {
    if (!sameData(coefficients, this.coefficients)) this.standing.clear();
    this.coefficients = structuredClone(coefficients);
  }

  async dip(point: number): Promise<Capture> {
    if (this.checked.delete(point)) this.standing.add(point);
    const stands = this.standing.has(point) && this.lastReading(point);
    if (stands) return stands;
    const capture = await this.take(point);
    await this.keep(point, capture, this.plan.foundFirst);
    this.standing.add(point);
    return capture;
  }

  async adjustAt(
    point: number,
    proposal: ProposedWrite & { readonly rule?: StabilityRule },
    send: (capture: Capture) => Promise<unknown>,
  ): Promise<Capture> {
    const done = this.adjusted.has(point) && this.lastReading(point);
    if (done) return done;
    for (;;) {
      const capture = await this.take(point, proposal);
      await this.keep(point, capture, this.foundInCheck || this.plan.foundFirst);
      if (!(await this.sent(() => send(capture)))) continue;
      if (this.plan.foundFirst) this.adjusted.add(point);
      return capture;
    }
  }

  async review(proposal: ProposedWrite, send: () => Promise<unknown>): Promise<void> {
    await this.context.keeper.save({ stage: 'adjust' });
    this.proposalCautions = proposal.cautions ?? [];
    do this.unlock(proposal, await this.ask({ kind: 'review', confirmation: this.confirmation(proposal) }));
    while (!(await this.sent(send)));
  }

  async retrying(steps: () => Promise<unknown>): Promise<void> {
    for (;;) {
      try {
        await steps();
        return;
      } catch (error) {
        if (!(error instanceof Refused)) throw error;
        await this.context.keeper.save({ refusals: [...this.record.refusals, error.refusal] });
        // It may be taken out to be cleaned, or have been in the wrong standard.
        this.dippedIn = undefined;
        await this.ask({ kind: 'refused', refusal: error.refusal });
        this.standing.clear();
      }
    }
  }

  async waitFor<T>(
    text: string,
    limitMs: number,
    poll: (ms: number) => Promise<T | undefined>,
  ): Promise<T | undefined> {
    const { host, turns } = this.context;
    const from = host.clock.now();
    for (;;) {
      turns.check();
      const elapsedMs = (host.clock.now() - from) * host.speed;
      turns.step = { kind: 'busy', text, elapsedMs, limitMs };
      const result = await poll(elapsedMs);
      if (result !== undefined || elapsedMs >= limitMs) return result;
      await pause(host, POLL_MS / Math.min(host.speed, 5));
    }
  }

  read<T>(reads: (device: Device) => Promise<T>): Promise<T> {
    return this.context.keeper.read(reads);
  }

  async write(
    setting: Setting,
    values: SettingValues,
    options?: WriteOptions,
  ): Promise<WriteReport | undefined> {
    this.context.turns.check();
    return this.context.keeper.write(setting, values, options);
  }

  async correct(correction: Correction): Promise<void> {
    this.context.turns.check();
    await this.context.keeper.correct(correction);
  }

  async endingCorrection(send: () => Promise<void>): Promise<void> {
    this.context.turns.check();
    await this.context.keeper.endingCorrection(send);
  }

  resolve(effect: Effect): Promise<void> {
    return this.context.keeper.resolve(effect);
  }

  note({
    before = [],
    after = [],
    notes = [],
    points = this.record.points,
  }: Parameters<ProcedureContext['note']>[0]): void {
    const { record } = this;
    this.context.keeper.update({
      points,
      // A second attempt does not change what was there before the first.
      before: mergeFigures(mergeFigures(record.before, before), record.before),
      after: mergeFigures(record.after, after),
      notes: [...new Set([...record.notes, ...notes])],
    });
  }

  /** Each stage starts in the standard that the last one ended in, which saves a rinse. */
  private async stages(): Promise<void> {
    const { plan } = this;
    const { keeper } = this.context;
    const backwards = [...plan.points.keys()].reverse();
    if (this.record.checkOnly) for (const point of plan.points.keys()) await this.dip(point);
    else {
      if (plan.foundFirst)
        for (const point of backwards) if (!this.record.points[point]?.asFound) await this.dip(point);
      if (plan.foundFirst || plan.inPlace || this.foundInCheck) await keeper.save({ stage: 'adjust' });
      await this.retrying(() => plan.adjust(this));
      await keeper.save({ stage: 'as-left' });
      for (const point of plan.inPlace ? [] : backwards) {
        const asLeft = await this.take(point);
        const points = this.record.points.map((each, at) => (at === point ? { ...each, asLeft } : each));
        await keeper.save({ points });
      }
      if (plan.provedAsLeft && this.record.points.every(({ asLeft }) => asLeft && isWithin(asLeft)))
        await keeper.proved();
    }
    keeper.update({ stage: 'verdict', point: undefined });
  }

  private lastReading(index: number): Capture | undefined {
    const point = this.record.points[index];
    return point && lastReading(point);
  }

  /** Notes the cautions that were on screen. Throws `WentBack` if the user goes back. */
  private async ask(step: Step): Promise<StepReply> {
    const { host, keeper, turns } = this.context;
    const reply = await turns.ask(step);
    const { cautions, back } = reply;
    const answered = cautions.map((caution) => ({ ...caution, accepted: !back }));
    if (answered.length > 0) keeper.update({ cautions: [...(this.record.cautions ?? []), ...answered] });
    if (!back) return reply;
    this.problem = undefined;
    if ('redo' in back) {
      for (const point of back.redo) this.standing.delete(point);
      this.dippedIn = undefined;
    } else {
      const before = this.record;
      this.plan = back.plan;
      await keeper.save(back.change);
      // The record has the lots in any case.
      await attempt(() => reshelve(host, before, this.record));
    }
    throw new WentBack();
  }

  private async take(
    point: number,
    proposal?: ProposedWrite & { readonly rule?: StabilityRule },
  ): Promise<Capture> {
    const { keeper, moved } = this.context;
    const planned = this.plan.points[point];
    const moves = this.dippedIn !== point;
    if (moves) moved();
    this.dippedIn = point;
    this.rule = planned && this.ruleAt(planned, proposal?.rule);
    await keeper.save({ point });
    const reply = await this.ask({
      kind: 'dip',
      point,
      instruction: moves || this.problem ? planned?.instruction : undefined,
      confirmation: proposal && this.confirmation(proposal),
    });
    if (proposal) this.unlock(proposal, reply);
    if (!reply.capture) throw new ProblemError({ code: 'calibration-no-reading' });
    return reply.capture;
  }

  /** A write's own rule is what the instrument needs, so the user's can only tighten it. */
  private ruleAt({ rule, medium }: PlannedPoint, needed: StabilityRule | undefined): StabilityRule {
    const chosen = chosenRule(needed ?? rule, medium, this.record.stability);
    if (!needed) return chosen;
    return {
      windowMs: Math.max(chosen.windowMs, needed.windowMs),
      band: Math.min(chosen.band, needed.band),
      celsiusBand: Math.min(chosen.celsiusBand, needed.celsiusBand),
    };
  }

  private keep(index: number, capture: Capture, foundApart = false): Promise<void> {
    // The residuals are those of a fit that this reading was not part of.
    const points = this.record.points.map((point, at) => ({
      ...(at === index ? withReading(point, capture, foundApart) : point),
      residual: undefined,
    }));
    return this.context.keeper.save({ points });
  }

  private confirmation({ action, level, proposed }: ProposedWrite): Confirmation {
    const given = level !== undefined && this.context.keeper.passwords.has(level);
    return { action, proposed, level: given ? undefined : level };
  }

  private unlock({ level }: ProposedWrite, { password }: Answer): void {
    const { keeper, factoryPasswords } = this.context;
    if (level === undefined) return;
    const key = password ?? keeper.passwords.get(level) ?? factoryPasswords[level];
    if (key !== undefined) keeper.passwords.set(level, key);
  }

  /** False if nothing was changed, and the user is to confirm again. */
  private async sent(send: () => Promise<unknown>): Promise<boolean> {
    this.problem = undefined;
    try {
      await send();
      return true;
    } catch (error) {
      if (!(error instanceof NotSent) || this.record.inMode) throw error;
      // Confirming again could not help: what was proposed no longer stands.
      if (error.problem.code === 'changed-meanwhile' || error.problem.code === 'instrument-rule')
        throw new Refused({ conditions: [], problem: error.problem });
      this.problem = error.problem;
      return false;
    }
  }
}
