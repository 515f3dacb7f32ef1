/** A write from the register console: sent once, read back, recorded, and followed if it moves an instrument. */
import type { Catalogue } from '../../instruments/catalogue';
import type { RegisterName } from '../../instruments/configuration';
import { ANONYMOUS } from '../../instruments/family';
import { sleep, type Clock } from '../../modbus/clock';
import type { Master } from '../../modbus/master';
import { requestFrame } from '../../modbus/request';
import type { ChangeRecord, SettingValues } from '../../model/change';
import {
  BROADCASTS,
  isBits,
  type ConsoleEffect,
  type ConsoleOutcome,
  type ConsoleRequest,
  type ConsoleRow,
} from '../../model/console';
import { newId } from '../../model/id';
import { UNKNOWN_MODEL, type Instrument } from '../../model/instrument';
import { onBus, samePlace, type Place } from '../../model/line';
import {
  attempt,
  endsSending,
  errorDetail,
  isAnswer,
  isSilence,
  ProblemError,
  wasHeldBack,
  type Problem,
  type Result,
} from '../../model/problem';
import type { RecordStore } from '../../model/record';
import { isLastingRefusal, type LineAccess } from '../device';
import type { BusEntries } from '../host';
import { confirmAlone, confirmStill } from '../writes/identity-check';
import { frameHex, isSecret } from '../writes/mask';
import { locate, SETTLE_PAUSE_MS, SETTLE_TRIES } from '../writes/move';
import { consoleRead, requestOf } from './console';

interface ConsoleWriteContext {
  readonly catalogue: Catalogue;
  readonly clock: Clock;
  readonly master: Master;
  /** Keeps an instrument from being polled until the write is settled. */
  readonly sharedLine: (id: string) => LineAccess;
  readonly entries: BusEntries;
  readonly changes: RecordStore<ChangeRecord>;
  readonly secrets: readonly RegisterName[];
  readonly operator: string;
  /** The instrument on the bench at that place, if there is one. */
  readonly addressed: Instrument | undefined;
  readonly effects: readonly ConsoleEffect[];
}

/** A place whose registers the write may change: the request's own, or that of an entry that obeys a broadcast. */
interface Target {
  readonly place: Place;
  readonly effect?: ConsoleEffect;
  readonly before?: readonly number[];
  readonly record?: ChangeRecord;
}

type Ending = Required<Pick<ConsoleOutcome, 'written' | 'rows'>> &
  Pick<ConsoleOutcome, 'problem' | 'silent'> & { readonly movedTo?: Place };

const numbers = (rows: readonly ConsoleRow[]): number[] => rows.map(({ unsigned }) => unsigned);

export class ConsoleWrite {
  private readonly secret: boolean;

  constructor(
    private readonly context: ConsoleWriteContext,
    private readonly asked: ConsoleRequest,
  ) {
    this.secret = isSecret(requestOf(asked), context.secrets);
  }

  /** An instrument on the bench is confirmed first, and gets a change record, as with any other write. */
  async run(): Promise<ConsoleOutcome> {
    const { asked } = this;
    const { clock, master, addressed, effects } = this.context;
    for (const { instrument } of effects) this.context.sharedLine(instrument.id);
    const driver = addressed && this.context.catalogue.driverFor(addressed.model);
    // With no serial number, a unit that is away now could be another one by the time of the last check.
    if (addressed && driver?.family.probe && addressed.serial === undefined) {
      const heard = await master.transact(addressed, driver.family.probe, addressed.timing);
      if (!heard.ok && isSilence(heard.problem)) throw new ProblemError(heard.problem);
    }
    const own = effects.find(({ instrument }) => instrument.id === addressed?.id);
    const direct = await this.target(asked, own);
    const others: Target[] = [];
    for (const effect of effects)
      if (effect !== own) others.push(await this.target(effect.instrument, effect));
    if (driver) await confirmAlone(this.context.catalogue, master, addressed, driver, { typedFrame: true });
    if (driver && addressed.variant !== ANONYMOUS)
      await confirmStill(master, addressed, addressed, driver, master.turnsTaken);

    for (const { record } of [direct, ...others]) await this.store(record);
    for (const effect of effects) await this.expectMove(effect);
    const sent = await master.transact(asked, requestOf(asked));
    if (!sent.ok && wasHeldBack(sent.problem)) {
      for (const { record } of [direct, ...others]) if (record) await this.context.changes.delete(record.id);
      for (const { instrument } of effects)
        await this.context.entries.relocate(instrument.id, instrument, instrument.elsewhere);
      throw new ProblemError(sent.problem);
    }

    const { movedTo, ...ending } = await this.settle(direct, sent);
    const moved = addressed && movedTo ? [{ name: addressed.name, to: movedTo }] : [];
    let allTook = others.length > 0;
    for (const other of others) {
      // Whoever answered a broadcast, it need not have been this one.
      const { written, movedTo: to } = await this.settle(other, undefined);
      allTook &&= written === 'verified';
      if (to && other.effect) moved.push({ name: other.effect.instrument.name, to });
    }
    return {
      ...ending,
      ...(allTook && { written: 'verified', silent: false }),
      time: clock.wallTime(),
      moved,
    };
  }

  private readBack({ address, line }: Place): Promise<Result<ConsoleRow[]>> {
    const { code, start, values } = this.asked;
    const asked = {
      address,
      line,
      start,
      code: isBits(code) ? 1 : 3,
      count: values.length,
      values: [],
    } as const;
    return consoleRead(this.context.master, asked);
  }

  private listed(values: readonly number[] = []): SettingValues {
    if (this.secret) return {};
    return Object.fromEntries(values.map((value, index) => [`#${this.asked.start + index}`, value]));
  }

  private async target(place: Place, effect: ConsoleEffect | undefined): Promise<Target> {
    const { asked } = this;
    const { clock, operator, secrets } = this.context;
    // This read also shows whether the adapter echoes, without which a reply to function 5 or 6 proves nothing.
    const read = place.address === 0 ? undefined : await this.readBack(place);
    const before = read?.ok ? numbers(read.value) : undefined;
    const request = requestOf(asked);
    const record: ChangeRecord | undefined = effect && {
      id: newId(),
      time: clock.wallTime(),
      updatedAt: 0,
      instrument: effect.instrument.id,
      model: effect.instrument.model,
      operator,
      setting: 'console',
      before: this.listed(before),
      wanted: this.listed(asked.values),
      outcome: 'pending',
      frames: [frameHex(requestFrame(asked.address, request), request, secrets)],
      endsCalibration: effect.endsCalibration,
    };
    return { place, effect, before, record };
  }

  private async store(record: ChangeRecord | undefined): Promise<void> {
    if (!record) return;
    const { changes, clock } = this.context;
    await changes.put({ ...record, updatedAt: clock.wallTime() }).catch((error: unknown) => {
      throw new ProblemError({ code: 'storage-failed', detail: errorDetail(error) });
    });
  }

  /** With no serial number, what answers at a place that was taken already may be the other instrument. */
  private followable({ instrument, to, taken }: ConsoleEffect): Place | undefined {
    return taken?.collides && instrument.serial === undefined ? undefined : to;
  }

  /** Kept with the entry, so that the instrument is found again after a crash, or at its next power-up. */
  private async expectMove(effect: ConsoleEffect): Promise<void> {
    const { instrument } = effect;
    const to = this.followable(effect);
    if (to && !samePlace(onBus(instrument.bus, to), instrument))
      await this.context.entries.relocate(instrument.id, instrument, to);
  }

  private async follow(effect: ConsoleEffect, from: Place): Promise<Result<Place>> {
    const { clock, entries, sharedLine } = this.context;
    const { instrument, to, taken } = effect;
    const places = [this.followable(effect) ?? [], from].flat();
    for (let tries = 1; ; tries++) {
      const found = await attempt(() =>
        locate(this.context.catalogue, { line: sharedLine(instrument.id), entries }, instrument, places),
      );
      if (found.ok || endsSending(found.problem)) return found;
      if (tries === SETTLE_TRIES)
        return to && taken?.collides
          ? { ok: false, problem: { code: 'address-now-shared', address: to.address } }
          : found;
      await sleep(clock, SETTLE_PAUSE_MS);
    }
  }

  private async settle(target: Target, sent: Result<unknown> | undefined): Promise<Ending> {
    const { entries } = this.context;
    const { effect, record } = target;
    const ending = await this.findOut(target, sent);
    const { written, problem, rows, movedTo } = ending;
    if (effect && movedTo) await entries.relocate(effect.instrument.id, movedTo);
    else if (effect?.to && written === 'not-applied')
      await entries.relocate(effect.instrument.id, target.place);
    if (record?.endsCalibration && written !== 'not-applied')
      await entries.correct(record.instrument, undefined);
    const after = rows.length > 0 ? this.listed(numbers(rows)) : undefined;
    await this.store(record && { ...record, outcome: written, after, problem });
    return ending;
  }

  private async findOut(
    { place, effect, before }: Target,
    sent: Result<unknown> | undefined,
  ): Promise<Ending> {
    const failure = sent?.ok === false ? sent.problem : undefined;
    if (failure && isLastingRefusal(failure)) return { written: 'not-applied', rows: [], problem: failure };
    const silentBroadcast = failure && !isAnswer(failure) && BROADCASTS.includes(this.asked.address);
    const problem: Problem | undefined = silentBroadcast ? undefined : failure;
    const unread = sent?.ok ? 'unverified' : 'unknown';

    const to = effect?.to;
    if (to && !samePlace(to, place)) {
      const found = await this.follow(effect, place);
      if (!found.ok) return { written: 'unknown', rows: [], problem: found.problem, silent: true };
      // Answering there is the proof: an address register need not read as it is written, or at all.
      if (found.value === to) return { written: 'verified', rows: [], movedTo: to };
    }
    const after = this.secret || !before ? undefined : await this.readBack(place);
    if (!after?.ok) {
      const silent = after && effect && effect.instrument.model !== UNKNOWN_MODEL && isSilence(after.problem);
      return { written: unread, rows: [], problem, silent };
    }
    const held = numbers(after.value).join();
    if (held === this.asked.values.join())
      return { written: 'verified', rows: after.value, ...(to && samePlace(to, place) && { movedTo: to }) };
    const unchanged = held === before?.join() && !sent?.ok;
    return { written: unchanged ? 'not-applied' : 'mismatch', rows: after.value, problem };
  }
}
