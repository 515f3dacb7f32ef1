import type { Procedure } from '../instruments/procedure';
import type { CalibrationRecord, Interruption } from '../model/calibration';
import type { Answer, CalibrationSetup, FlowView, Situation } from '../model/calibration-flow';
import { isOpen, isUnsettled } from '../rules/calibration-status';
import { attempt, ProblemError, unwrap } from '../model/problem';
import type { PartOfRound } from '../model/round';
import { continuing, isStillSameUnit, setupOf } from './again';
import { Flow } from './flow';
import { pause, type Host, type Live } from './host';
import { RecordKeeper } from './record-keeper';
import { checkedValues, newRecord } from './make-record';
import { closed, closeOff, confirm } from './recovery';
import { shelve } from './shelf';

const CHECKED_HISTORY = 20;
const FOLLOW_UP_MS = 1000;
/** After a failed try at confirming an instrument that does answer its polls. */
const BACK_OFF_MS = 30_000;

interface Case {
  readonly keeper: RecordKeeper;
  /** Absent once it has ended. */
  flow?: Flow;
  confirming?: Promise<unknown>;
  retryAt?: number;
}

/** Every calibration that is running, or has ended and is not yet settled. Methods throw `ProblemError`. */
export class OpenCalibrations {
  private readonly cases = new Set<Case>();
  private readonly starting = new Set<string>();
  private following = false;

  constructor(readonly host: Host) {}

  /** The records whose probes are not back in the process. */
  get held(): CalibrationRecord[] {
    const shown = [...this.cases].filter((each) => each === this.caseOf(each.keeper.record.instrument));
    const records = shown.map(({ keeper }) => keeper.record);
    return records.filter(({ returnedAt }) => returnedAt === undefined);
  }

  /** The records that are ahead of their stored versions. */
  get notStored(): CalibrationRecord[] {
    return [...this.cases].flatMap(({ keeper }) => (keeper.notStored ? [keeper.record] : []));
  }

  /** Takes up what an earlier sitting left open. It does not wait for the line. */
  async recover(records: readonly CalibrationRecord[]): Promise<void> {
    const { host } = this;
    // Another tab may have had the bus meanwhile, so what is stored counts.
    for (const each of this.cases) if (!each.flow && !each.keeper.notStored) this.drop(each);
    const ours = new Set([...this.cases].map(({ keeper }) => keeper.record.id));
    for (const record of records.filter((each) => isUnsettled(each) && !ours.has(each.id))) {
      if (record.returnedAt === undefined) host.hold(record.instrument, true);
      const procedure = await attempt(() => this.procedureOf(record));
      const keeper = new RecordKeeper(host, record, procedure.ok ? procedure.value : undefined);
      if (!record.ending) await keeper.save(closed(record, await host.changes.between(record.time)));
      this.open({ keeper });
    }
  }

  /** Closes open records whose instruments have been removed. It needs no line. */
  async closeRemoved(records: readonly CalibrationRecord[]): Promise<void> {
    for (const record of records) {
      if ([...this.cases].some(({ keeper }) => keeper.record.id === record.id)) continue;
      const keeper = new RecordKeeper(this.host, record);
      this.open({ keeper });
      await closeOff(this.host, keeper);
    }
  }

  async situation(id: string): Promise<Situation> {
    const { instrument, latest, gap } = this.live(id);
    if (!latest || gap) throw new ProblemError({ code: 'calibration-no-reading' });
    const { survey } = (await this.host.catalogue.driverFor(instrument.model)?.procedures()) ?? {};
    const facts = survey ? unwrap(await this.host.read(id, survey)) : {};
    const { records } = this.host;
    const all = (await records.ofInstrument(id)).filter(({ amendment }) => !amendment);
    // The latest give the defaults, and the coefficients that can be written back.
    const recent = await records.checked(all.splice(-CHECKED_HISTORY));
    const history = [...all, ...recent].filter(({ altered }) => !altered);
    return {
      instrument,
      samples: latest.samples.filter(({ computed }) => !computed),
      conditions: latest.conditions,
      facts,
      history,
    };
  }

  async start(id: string, setup: CalibrationSetup, part?: PartOfRound): Promise<void> {
    if (this.caseOf(id) ?? this.starting.has(id)) throw new ProblemError({ code: 'calibration-open' });
    this.starting.add(id);
    await this.begin(id, setup, (record) => ({ ...record, ...part })).finally(() => this.starting.delete(id));
  }

  /**
   * Starts a new calibration, set up as the one that has just ended, with no moment between them in which the probe
   * counts as back. When `adjusting` after a check, the check's readings are its as-found ones.
   */
  async again(id: string, how: 'as-before' | 'adjusting'): Promise<void> {
    const ended = this.caseOf(id);
    const record = ended?.keeper.record;
    const isAdjusting = how === 'adjusting';
    if (!ended || !record?.ending || record.returnedAt !== undefined || (isAdjusting && !record.checkOnly))
      throw new ProblemError({ code: 'calibration-step-over' });
    if (record.holds === 'unknown' || this.starting.has(id))
      throw new ProblemError({ code: 'calibration-open' });
    if (ended.keeper.notStored) throw new ProblemError(ended.keeper.notStored);
    this.starting.add(id);
    try {
      await ended.flow?.done;
      const setup = { ...setupOf(record), checkOnly: record.checkOnly && !isAdjusting };
      await this.begin(id, setup, (next) =>
        continuing(record, next, isAdjusting && isStillSameUnit(record, this.host.contactSince(id))),
      );
      await this.release(ended);
    } finally {
      this.starting.delete(id);
    }
  }

  /** Ends a running calibration, and keeps its probe under test. */
  async cancel(id: string): Promise<void> {
    await this.caseOf(id)?.flow?.cancel();
  }

  view(id: string): FlowView | undefined {
    const { flow, keeper } = this.caseOf(id) ?? {};
    return (
      flow?.view ??
      (keeper && { record: keeper.record, notStored: keeper.notStored, turn: -1, step: { kind: 'ended' } })
    );
  }

  answer(id: string, answer: Answer): void {
    const flow = this.caseOf(id)?.flow;
    if (!flow) throw new ProblemError({ code: 'calibration-step-over' });
    flow.answer(answer);
  }

  disturb(id: string): void {
    this.caseOf(id)?.flow?.disturb();
  }

  /** Ends a running calibration while the instrument can still be taken out of its mode. Unless `replaced`, it stays held. */
  async stop(id: string, why: Interruption | 'replaced'): Promise<void> {
    await this.caseOf(id)?.flow?.stop(why);
    if (why !== 'replaced') return;
    // What answers now can tell nothing of the unit that was calibrated, and nothing is sent to it.
    for (const found of [...this.cases].filter(({ keeper }) => keeper.record.instrument === id)) {
      await found.confirming;
      if (found.keeper.record.holds === 'unknown') await closeOff(this.host, found.keeper);
      await this.release(found);
      if (found.keeper.notStored) throw new ProblemError(found.keeper.notStored);
    }
  }

  /** The probe is back in the process. A calibration that is still running is cancelled first. */
  async finish(id: string, whenEnded?: () => void): Promise<void> {
    const found = this.caseOf(id);
    if (!found) return;
    await found.flow?.cancel();
    await found.confirming;
    whenEnded?.();
    await this.release(found);
    if (found.keeper.notStored) throw new ProblemError(found.keeper.notStored);
  }

  private async procedureOf({ model, procedure }: CalibrationRecord): Promise<Procedure | undefined> {
    const procedures = await this.host.catalogue.driverFor(model)?.procedures();
    return procedures?.list.find(({ key }) => key === procedure);
  }

  private live(id: string): Live {
    const live = this.host.live(id);
    if (!live) throw new ProblemError({ code: 'no-such-instrument' });
    return live;
  }

  private caseOf(id: string): Case | undefined {
    const own = [...this.cases].filter(({ keeper }) => keeper.record.instrument === id);
    return own.find(({ flow, keeper }) => flow && !keeper.record.ending) ?? own[0];
  }

  /** `complete` adds to the new record before it is first stored. */
  private async begin(
    id: string,
    setup: CalibrationSetup,
    complete: (record: CalibrationRecord) => CalibrationRecord,
  ): Promise<void> {
    const { host } = this;
    const situation = await this.situation(id);
    const driver = this.host.catalogue.driverFor(situation.instrument.model);
    const procedures = await driver?.procedures();
    const procedure = procedures?.list.find(({ key }) => key === setup.procedure);
    if (
      !driver ||
      !procedure ||
      procedure.offered?.(situation) === false ||
      (setup.checkOnly && !procedure.checkable)
    )
      throw new ProblemError({ code: 'setting-unavailable' });
    const values = checkedValues(procedure, situation, setup.values);
    const plan = procedure.plan(situation, values);
    const keeper = new RecordKeeper(
      host,
      newRecord(host, { driver, procedure, plan, situation, setup: { ...setup, values } }),
      procedure,
    );
    const held = await keeper.readHeld();
    await keeper.save(complete({ ...keeper.record, before: held, after: held }));
    if (keeper.notStored) throw new ProblemError(keeper.notStored);

    const flow = new Flow(host, keeper, procedure, situation, plan, procedures?.factoryPasswords);
    const begun: Case = { keeper, flow };
    this.open(begun);
    void flow.done.then(async () => {
      if (plan.inPlace) await this.release(begun);
      begun.flow = undefined;
    });
    // The record has the lots in any case.
    await attempt(() => shelve(host, keeper.record));
  }

  private async release(found: Case): Promise<void> {
    const { keeper } = found;
    keeper.update({ returnedAt: keeper.record.returnedAt ?? this.host.clock.wallTime() });
    this.updateHold(found);
    await keeper.save();
    this.dropIfSettled(found);
  }

  private dropIfSettled(found: Case): void {
    const { notStored, record } = found.keeper;
    if (!notStored && !isUnsettled(record)) this.drop(found);
  }

  private drop(found: Case): void {
    this.cases.delete(found);
    this.updateHold(found);
  }

  /** A restore can give one instrument several cases. It is held until its probe is back from all. */
  private updateHold({ keeper: { record } }: Case): void {
    const held = [...this.cases].some(
      ({ keeper }) =>
        keeper.record.instrument === record.instrument && keeper.record.returnedAt === undefined,
    );
    this.host.hold(record.instrument, held);
    this.host.viewChanged();
  }

  private open(found: Case): void {
    this.cases.add(found);
    this.updateHold(found);
    if (!this.following) void this.follow();
  }

  private async close(found: Case): Promise<void> {
    const { keeper } = found;
    // Another tab may have had the bus meanwhile, and settled it.
    const stored = await attempt(() => this.host.records.get(keeper.record.id));
    if (!stored.ok) return;
    if (stored.value && stored.value.updatedAt > keeper.record.updatedAt) keeper.record = stored.value;
    if (isOpen(keeper.record)) await attempt(() => closeOff(this.host, keeper));
  }

  private async follow(): Promise<void> {
    this.following = true;
    while (this.cases.size > 0) {
      await pause(this.host, FOLLOW_UP_MS);
      for (const found of this.cases) await this.followUp(found);
      this.host.viewChanged();
    }
    this.following = false;
  }

  private async followUp(found: Case): Promise<void> {
    const { host } = this;
    const { keeper, retryAt = -Infinity } = found;
    if (keeper.notStored) await keeper.save();
    if (found.flow) return;
    const live = host.live(keeper.record.instrument);
    if (!live && isOpen(keeper.record)) await this.close(found);
    const reachable = live?.latest && !live.gap && !live.mayBeSwapped && host.clock.now() >= retryAt;
    if (isOpen(keeper.record) && keeper.record.holds === 'unknown' && reachable) {
      const confirming = attempt(async () => {
        // It may have failed to load at first, and only it can take the instrument out of its calibration mode.
        keeper.procedure ??= await this.procedureOf(keeper.record);
        return confirm(keeper, keeper.procedure, () => host.clock.wallTime());
      });
      found.confirming = confirming;
      if (!(await confirming).ok) found.retryAt = host.clock.now() + BACK_OFF_MS;
    }
    this.dropIfSettled(found);
  }
}
