import { omit } from 'es-toolkit';
import { tidyText } from '../../calibration/make-record';
import { MAX_REMARK_LENGTH } from '../../model/calibration-flow';
import type { Instrument } from '../../model/instrument';
import { samePlace } from '../../model/line';
import { attempt, ProblemError, type Result } from '../../model/problem';
import { isWaterStage, VISIT_STAGES, type SiteVisit, type VisitStage } from '../../model/site-visit';
import type { MeterValue, StepAnswer, VisitView } from '../../model/visit-flow';
import { oneAtATime } from '../../rules/one-at-a-time';
import { canGoBack, namesOf, siteOfVisit } from '../../rules/visit-steps';
import { isWholeRecord, wholeRecords } from '../../storage/records/whole';
import { read } from '../../storage/transactions';
import { storageFailed, usableStores } from '../calibration/stores';
import type { BusContext } from '../context';
import { withFindings } from './findings';
import { newVisit, withCriteria } from './new-visit';
import { withMeters, withReadings } from './water-readings';
import { WaterWatch } from './water-watch';

/**
 * The visit under way at the present site. All that it knows is in its record and in its probes' entries, so it
 * outlasts a reload. Each step names the stage that it answers, so that a second tap cannot answer the next.
 */
export class VisitService {
  private readonly watch: WaterWatch;
  private readonly inTurn = oneAtATime();

  constructor(private readonly context: BusContext) {
    this.watch = new WaterWatch(context.clock, context.bench);
  }

  view(): Promise<Result<VisitView | undefined>> {
    return attempt(() => this.inTurn(() => this.look()));
  }

  start(operator: string, instruments: readonly string[]): Promise<Result> {
    return this.change(async () => {
      if (await this.open()) throw new ProblemError({ code: 'visit-open' });
      const { bench, clock, demo } = this.context;
      const entries = bench.view.flatMap(({ instrument }) =>
        instruments.includes(instrument.id) ? instrument : [],
      );
      const beginning = {
        time: clock.wallTime(),
        site: bench.sites.nameOf(bench.sites.presentId),
        operator,
        entries,
      };
      await this.store({ ...newVisit({ ...beginning, demo: demo !== undefined }), stage: 'dirty' });
    });
  }

  /** Takes the step's readings, if it has any, and goes on. The first lifts the probes, and the last returns them. */
  next(stage: VisitStage, { meters = [], without = [], remark = '' }: StepAnswer = {}): Promise<Result> {
    return this.step(stage, async ({ visit: before, present, unread }) => {
      if (stage !== 'dirty') this.refuseCalibrating(before);
      const missed = unread.filter((id) => !without.includes(id));
      if (missed.length > 0) throw new ProblemError({ code: 'visit-unread', names: namesOf(before, missed) });
      const visit = isWaterStage(stage) ? withMeters(withReadings(before, stage, present), meters) : before;
      const following = VISIT_STAGES[VISIT_STAGES.indexOf(stage) + 1];
      if (!following) return this.end({ ...visit, remark: tidyText(remark, MAX_REMARK_LENGTH) });
      await this.store({ ...(stage === 'dirty' ? await this.lift(visit) : visit), stage: following });
    });
  }

  back(stage: VisitStage): Promise<Result> {
    return this.step(stage, async ({ visit }) => {
      if (!canGoBack(visit)) throw new ProblemError({ code: 'visit-step-over' });
      this.refuseCalibrating(visit);
      await this.store({ ...visit, stage: VISIT_STAGES[VISIT_STAGES.indexOf(stage) - 1] });
    });
  }

  correctMeters(stage: VisitStage, meters: readonly MeterValue[]): Promise<Result> {
    return this.step(stage, ({ visit }) => this.store(withMeters(visit, meters)));
  }

  /** The probes are back in the water. A visit that has not lifted them leaves no record. */
  cutShort(stage: VisitStage): Promise<Result> {
    return this.step(stage, async ({ visit }) => {
      if (visit.liftedAt !== undefined) {
        this.refuseCalibrating(visit);
        return this.end({ ...visit, cutShort: true });
      }
      await this.context.records('visits').delete(visit.id).catch(storageFailed);
      await this.look();
    });
  }

  /** The switch on one instrument. */
  setInService(id: string, on: boolean): Promise<Result> {
    return this.change(async () => {
      const { bench, clock } = this.context;
      const own = bench.roster.entry(id);
      const { inService = { since: clock.wallTime() } } = own;
      // Those that are set aside at its place may turn out to be the same unit.
      const entries = bench.roster.all.filter((it) => it === own || (it.setAside && samePlace(it, own)));
      await bench.roster.replace(entries.map((it) => (on ? { ...it, inService } : omit(it, ['inService']))));
    });
  }

  private change(work: () => Promise<void>): Promise<Result> {
    return attempt(() =>
      this.inTurn(() => {
        this.context.mayEdit();
        return work();
      }),
    );
  }

  private step(stage: VisitStage, work: (view: VisitView) => Promise<void>): Promise<Result> {
    return this.change(async () => {
      const view = await this.look();
      if (view?.visit.stage !== stage) throw new ProblemError({ code: 'visit-step-over' });
      await work(view);
    });
  }

  /** It also releases the probes of visits that are over. */
  private async open(): Promise<SiteVisit | undefined> {
    const { sites, roster } = this.context.bench;
    const open = await this.context
      .records('visits')
      .few('open', (visit) => visit.endedAt === undefined && isWholeRecord('visits', visit))
      .catch(storageFailed);
    await attempt(() => this.releaseAllBut(open));
    return open.findLast((visit) => siteOfVisit(visit, roster.all) === sites.presentId);
  }

  private async look(): Promise<VisitView | undefined> {
    const stored = await this.open();
    if (!stored || !isWaterStage(stored.stage)) this.watch.stop();
    if (!stored) return undefined;
    const { db } = this.context;
    const rules = await read(db, ['criteria'], (tx) => wholeRecords(tx, 'criteria')).catch(storageFailed);
    const { liftedAt } = stored;
    const records = liftedAt === undefined ? [] : await usableStores(this.context).records.between(liftedAt);
    const found = withFindings(stored, records);
    const visit = { ...found, channels: found.channels.map((each) => withCriteria(each, rules)) };
    if (!isWaterStage(visit.stage)) return { visit, present: [], unread: [] };
    const present = this.watch.look(visit, rules);
    const unread = (visit.probes ?? []).flatMap(({ instrument }) => {
      const own = present.filter((each) => each.instrument === instrument);
      return own.length === 0 || own.some(({ value }) => value === undefined) ? instrument : [];
    });
    return { visit, present, unread };
  }

  /** Before the visit says so, so that no crash leaves a lifted probe's readings good. */
  private async lift(visit: SiteVisit): Promise<SiteVisit> {
    const { bench, clock } = this.context;
    const liftedAt = clock.wallTime();
    const lifted = (entry: Instrument): Instrument => ({
      ...entry,
      inService: { since: entry.inService?.since ?? liftedAt, visit: visit.id },
    });
    const isVisited = ({ id }: Instrument): boolean => !!visit.probes?.some((it) => it.instrument === id);
    await bench.roster.replace(bench.roster.all.filter(isVisited).map(lifted));
    if (bench.roster.problem) throw new ProblemError(bench.roster.problem);
    return { ...visit, liftedAt };
  }

  private async end(visit: SiteVisit): Promise<void> {
    const now = Math.max(this.context.clock.wallTime(), visit.liftedAt ?? 0);
    await this.store({ ...omit(visit, ['stage']), returnedAt: now, endedAt: now });
    await this.look();
  }

  private async releaseAllBut(open: readonly SiteVisit[]): Promise<void> {
    const { roster } = this.context.bench;
    const back = roster.all.filter(
      ({ inService }) => inService?.visit !== undefined && !open.some(({ id }) => id === inService.visit),
    );
    this.context.mayEdit();
    await roster.replace(back.map((entry) => omit(entry, ['inService'])));
  }

  private refuseCalibrating(visit: SiteVisit): void {
    const held = this.context.bench.view.flatMap(({ instrument, underTest }) =>
      underTest ? instrument.id : [],
    );
    const names = namesOf(visit, held);
    if (names) throw new ProblemError({ code: 'visit-calibrating', names });
  }

  private store(visit: SiteVisit): Promise<void> {
    const updatedAt = Math.max(this.context.clock.wallTime(), visit.updatedAt + 1);
    return this.context
      .records('visits')
      .put({ ...visit, updatedAt })
      .catch(storageFailed);
  }
}
