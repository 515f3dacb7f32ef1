import type { ChangeRecord } from '../../model/change';
import type { Instrument } from '../../model/instrument';
import { attempt, ProblemError, type Result } from '../../model/problem';
import {
  MAX_NAMEPLATE_LENGTH,
  type MergeOutlook,
  type SplitOutlook,
  type Successor,
} from '../../model/repair';
import { isOpen, isUnsettled } from '../../rules/calibration-status';
import { isMergedAway, mayBeOneUnit } from '../../rules/handovers';
import { isImported } from '../../rules/imported-entries';
import { oneAtATime } from '../../rules/one-at-a-time';
import { countReadings } from '../../series/selected-readings';
import { storageProblem } from '../../storage/database';
import { finishHandovers, withChunksToItself } from '../../storage/handovers/finish';
import { handOverRecords } from '../../storage/handovers/records';
import { stintsOf } from '../../storage/handovers/stints';
import { sealMade } from '../../storage/seals/put';
import type { BusContext } from '../context';
import { chooseModel } from './choose-model';
import { countOriginals, historyOf, type History } from './history';
import { holderOf, untilNow } from './holder';
import { planMerge, type Merge } from './merge-plan';
import { Mover } from './mover';
import { planSplit, type SplitPlan } from './split-plan';
import { useDriver } from './use-driver';

function changesOf(entries: readonly Instrument[]): ChangeRecord[] {
  return entries.flatMap(({ handovers = [] }) => handovers.flatMap(({ records = [] }) => records));
}

/** Repairs mix-ups between entries. No method throws. */
export class RepairService {
  private readonly mover: Mover;
  private readonly queue = oneAtATime();

  constructor(private readonly context: BusContext) {
    this.mover = new Mover(context);
  }

  /** Goes on with what a kill has left unfinished. */
  resume(): Promise<void> {
    return this.mover.start();
  }

  /** The entry, wherever it is, and those that it could be merged with, the latest first. */
  candidates(id: string): Promise<Result<{ entry: Instrument; others: Instrument[] }>> {
    return attempt(() => {
      const entry = this.entry(id);
      const others = this.context.bench.roster.all.filter((other) => mayBeOneUnit(entry, other));
      return Promise.resolve({ entry, others: others.sort((a, b) => b.addedAt - a.addedAt) });
    });
  }

  /** Undefined if there is no such entry. One that was merged away gives the entry that it became. */
  find(id: string): Result<Instrument | undefined> {
    const { all } = this.context.bench.roster;
    let entry = all.find((each) => each.id === id);
    for (let steps = all.length; steps > 0 && entry && isMergedAway(entry); steps--) {
      const to = entry.handovers?.at(-1)?.to;
      entry = all.find((each) => each.id === to);
    }
    return { ok: true, value: entry };
  }

  mergeOutlook(id: string, into: string): Promise<Result<MergeOutlook>> {
    return this.inTurn(async () => {
      const merge = (await this.prepareMerge(id, into))('');
      const { source, target, holder } = merge;
      const { uncorrected, endsCalibration } = planMerge(merge);
      return {
        ...{ kept: target.id, placeOf: holder.id, uncorrected, endsCalibration },
        readings: await countReadings(this.context.db, { instruments: [source.id] }),
        calibrations: countOriginals(merge.calibrations.filter((each) => each.instrument === source.id)),
      };
    });
  }

  /** The two are one unit. `into` keeps its name and settings, and takes the place of whichever is on the bench. */
  merge(id: string, into: string, operator = ''): Promise<Result> {
    return this.inTurn(async () => {
      const merge = (await this.prepareMerge(id, into))(operator);
      await this.commit(planMerge(merge).entries, merge.inContact ? merge.target.id : undefined);
    });
  }

  splitOutlook(id: string, from: number): Promise<Result<SplitOutlook>> {
    return this.inTurn(async () => {
      const { calibrations, miscorrected, scaled } = (await this.prepareSplit(id, from))('');
      const to = this.context.clock.wallTime() + 1;
      const readings = await countReadings(this.context.db, { instruments: [id], from, to });
      return { readings, calibrations, miscorrected, scaled };
    });
  }

  /** From this time on, it was another unit. That gets a new entry, whose id is given, and the place on the bench. */
  split(id: string, from: number, operator = '', sameRange = false): Promise<Result<string>> {
    return this.inTurn(async () => {
      const { entries } = (await this.prepareSplit(id, from, sameRange))(operator);
      await this.commit(entries);
      return entries[1].id;
    });
  }

  /** What answers is not the entry's unit. Splits it where nothing vouches for it any more. */
  anotherUnit(id: string, operator = ''): Promise<Result<Successor>> {
    return this.inTurn(async () => {
      const { bench, clock } = this.context;
      const now = clock.wallTime();
      const from = Math.min(bench.station(id).unvouchedSince ?? now, now);
      const { entries, miscorrected, scaled } = (await this.prepareSplit(id, from))(operator);
      const successor = entries[1].id;
      await this.commit(entries, bench.findStation(id)?.isLive ? successor : undefined);
      return { id: successor, from, miscorrected, scaled };
    });
  }

  /** See `chooseModel`. */
  chooseModel(id: string, model: string): Promise<Result<string>> {
    return this.inTurn(() => chooseModel(this.context.bench, id, model, this.context.clock.wallTime()));
  }

  /** See `useDriver`. */
  useDriver(id: string, model: string): Promise<Result<string>> {
    return this.inTurn(() => useDriver(this.context.bench, id, model));
  }

  /** The user does not want the driver that a search has found for a mapped instrument. */
  keepMap(id: string): Promise<Result> {
    return this.inTurn(async () => {
      const entry = this.entry(id);
      const recognised = entry.recognised && { ...entry.recognised, declined: true };
      await this.context.bench.roster.replace([{ ...entry, recognised }]);
    });
  }

  /** The serial number on the nameplate of a unit that reports none. Empty takes it away. */
  setNameplate(id: string, typed: string): Promise<Result> {
    return attempt(async () => {
      this.context.mayEdit();
      const text = typed
        .replace(/\p{Cf}/gu, '')
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim();
      if (text.length > MAX_NAMEPLATE_LENGTH)
        throw new ProblemError({ code: 'calibration-too-long', max: MAX_NAMEPLATE_LENGTH });
      await this.context.bench.roster.replace([{ ...this.entry(id), nameplate: text || undefined }]);
    });
  }

  /** One at a time, so that a second click finds the first one's result. */
  private inTurn<T>(work: () => Promise<T>): Promise<Result<T>> {
    return attempt(() =>
      this.queue(async () => {
        this.context.mayEdit();
        return work().catch((error: unknown) => {
          throw new ProblemError(storageProblem(error));
        });
      }),
    );
  }

  private entry(id: string): Instrument {
    const entry = this.context.bench.roster.entry(id);
    if (isMergedAway(entry)) throw new ProblemError({ code: 'no-such-instrument' });
    return entry;
  }

  /** It reads the store. The function that it gives looks at the entries as they are by then. */
  private async prepareMerge(id: string, into: string): Promise<(operator: string) => Merge> {
    const { bench, clock, db } = this.context;
    // An entry that only a CSV file brought cannot be polled, so it is the one that goes.
    const swap = isImported(this.entry(into)) && !isImported(this.entry(id));
    const pair = (): [Instrument, Instrument] => {
      const [source, target] = [this.entry(swap ? into : id), this.entry(swap ? id : into)];
      if (!mayBeOneUnit(source, target)) throw new ProblemError({ code: 'merge-different' });
      if ([id, into].every((each) => bench.findStation(each)?.isLive))
        throw new ProblemError({ code: 'merge-concurrent' });
      return [source, target];
    };
    const [{ id: sourceId }, { id: targetId }] = pair();
    await this.catchUp([id, into]);
    const history = await historyOf(this.context, [id, into]);
    const stored = await stintsOf(db, targetId, sourceId);
    if (!stored) throw new ProblemError({ code: 'merge-concurrent' });
    return (operator) => {
      const [source, target] = pair();
      this.refuseCalibrating(source, history, isUnsettled);
      this.refuseCalibrating(target, history, isOpen);
      const now = clock.wallTime();
      const holder = holderOf(bench, source, target, stored);
      const station = bench.findStation(holder.id);
      return {
        ...{ ...history, source, target, holder, operator, now },
        inContact: station !== undefined && station.gap === undefined,
        stints: untilNow(stored, holder.id, station?.contactSince, now),
        all: bench.roster.all,
        optionsTitle: this.optionsTitle(target),
      };
    };
  }

  private async prepareSplit(
    id: string,
    from: number,
    sameRange = false,
  ): Promise<(operator: string) => SplitPlan> {
    const { bench, clock } = this.context;
    if (isImported(this.entry(id))) throw new ProblemError({ code: 'no-such-instrument' });
    if (!(from > 0 && from <= clock.wallTime())) throw new ProblemError({ code: 'split-time' });
    await this.context.flush();
    // A full disk must not keep another unit under this one's name.
    await handOverRecords(this.context.db).catch(() => undefined);
    const history = await historyOf(this.context, [id]);
    return (operator) => {
      const entry = this.entry(id);
      this.refuseCalibrating(entry, history, isUnsettled);
      const station = bench.findStation(id);
      return planSplit({
        ...{ ...history, entry, from: Math.ceil(from), sameRange, operator, now: clock.wallTime() },
        successor: bench.roster.successorOf(entry),
        isLive: station?.isLive ?? false,
        doubtDeferred: station?.doubtDeferred ?? false,
        all: bench.roster.all,
        optionsTitle: this.optionsTitle(entry),
      });
    };
  }

  /** A merge is planned from what is stored, so an earlier repair of either entry must have ended. */
  private async catchUp(ids: readonly string[]): Promise<void> {
    const { db, bench } = this.context;
    await this.context.flush();
    const repaired = bench.roster.all.some(({ id, handovers = [] }) =>
      handovers.some(({ to }) => ids.includes(id) || ids.includes(to)),
    );
    if (!repaired) return;
    await handOverRecords(db);
    if (await this.mover.isDone()) return;
    await withChunksToItself(db, () => finishHandovers(db));
    if (!(await this.mover.isDone())) throw new ProblemError({ code: 'repair-unfinished' });
  }

  private refuseCalibrating({ id, name }: Instrument, history: History, isBusy: typeof isOpen): void {
    const station = this.context.bench.findStation(id);
    const open = history.calibrations.some((record) => record.instrument === id && isBusy(record));
    if (station && (station.underTest || open)) throw new ProblemError({ code: 'repair-calibrating', name });
  }

  private optionsTitle({ model }: Instrument): string | undefined {
    return this.context.bench.catalogue.driverFor(model)?.options?.title;
  }

  /** The first of the entries leaves the bench. */
  private async commit(entries: readonly Instrument[], vouchedFor?: string): Promise<void> {
    const { bench } = this.context;
    const leaving = entries[0]?.id ?? '';
    const known = new Set(changesOf(bench.roster.all).map(({ id }) => id));
    const made = changesOf(entries).filter(({ id }) => !known.has(id));
    bench.findStation(leaving)?.handOver();
    const stored = bench.roster.replace(entries);
    if (vouchedFor !== undefined) bench.findStation(vouchedFor)?.vouchFor();
    bench.reviewAlarms();
    await stored;
    await this.mover.start();
    await sealMade(this.context.db, 'changes', made);
  }
}
