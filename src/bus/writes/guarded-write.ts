import type { Catalogue } from '../../instruments/catalogue';
import type { Device } from '../../instruments/device';
import type { Driver } from '../../instruments/driver';
import type { Configuration, Setting, WritableDevice, Write } from '../../instruments/configuration';
import { sleep, type Clock } from '../../modbus/clock';
import type { Master } from '../../modbus/master';
import { requestFrame, type Request } from '../../modbus/request';
import type { ChangeOutcome, ChangeRecord, SettingValues } from '../../model/change';
import { BROADCASTS } from '../../model/console';
import type { Field } from '../../model/field';
import { newId } from '../../model/id';
import type { Instrument } from '../../model/instrument';
import { onBus, sameLine, samePlace, type Place } from '../../model/line';
import {
  attempt,
  endsSending,
  errorDetail,
  isSilence,
  ProblemError,
  unwrap,
  wasHeldBack,
  type Problem,
} from '../../model/problem';
import type { RecordStore } from '../../model/record';
import type { SettingState, WriteIntent, WriteReport } from '../../model/setting';
import { deviceAt, isLastingRefusal, type LineAccess } from '../device';
import { evidenceOf } from '../evidence';
import type { BusEntries } from '../host';
import { confirmAlone, confirmStill } from './identity-check';
import { frameHex } from './mask';
import { clashProblem, locate, SETTLE_PAUSE_MS, SETTLE_TRIES, takenAt } from './move';
import { checkedValues, readBackOutcome, recordable, sameValues, unitsOf } from './values';

interface WriteContext {
  readonly clock: Clock;
  readonly catalogue: Catalogue;
  readonly master: Master;
  readonly line: LineAccess;
  readonly entries: BusEntries;
  readonly changes: RecordStore<ChangeRecord>;
  readonly instrument: Instrument;
  readonly driver: Driver;
  readonly configuration: Configuration;
}

function refuse(problem: Problem): never {
  throw new ProblemError(problem);
}

/**
 * One write, from its checks to its record. Whatever stops it before the first frame is thrown, and leaves no
 * record. From the first frame on there is a record, stored before that frame is sent.
 */
export class GuardedWrite {
  private place: Place;
  private fields: readonly Field[];
  private before: SettingValues = {};
  private wanted: SettingValues = {};
  private record: ChangeRecord | undefined;
  private mustLeaveLevel = false;
  /** `Master.turnsTaken` at the last identity check. A poll since then has left time for a swap. */
  private checkedAt = NaN;

  constructor(
    private readonly context: WriteContext,
    private readonly setting: Setting,
    private readonly write: Write,
    private readonly intent: WriteIntent,
  ) {
    this.place = { address: context.instrument.address, line: context.instrument.line };
    this.fields = setting.fields;
  }

  private get device(): Device {
    const { line, instrument } = this.context;
    return deviceAt(line.transact, onBus(instrument.bus, this.place), instrument.timing);
  }

  async run(): Promise<WriteReport> {
    const { line, instrument, driver } = this.context;
    const destination = await this.prepare();
    await confirmAlone(this.context.catalogue, line, instrument, driver);
    this.checkedAt = this.context.master.turnsTaken;
    const entered = await attempt(() => this.enterLevel());
    const report = entered.ok
      ? await this.sendAndSettle(destination)
      : { outcome: 'not-applied' as const, problem: entered.problem };
    if (!this.record) refuse(report.problem ?? { code: 'setting-unavailable' });
    // If the instrument is out of reach, its next power-up does the same.
    if (this.mustLeaveLevel) await attempt(() => this.leaveLevel());

    const { state, ...ending } = { state: undefined, ...report };
    const after = state && this.setting.read && recordable(state.values, this.fields);
    const record = { ...this.record, ...ending, ...(after && { after }) };
    const stored = await attempt(() => this.store(record));
    return { record, state, ...(!stored.ok && { notStored: stored.problem }) };
  }

  /** Checks the values against the instrument's present state. Gives the place that it will move to, if any. */
  private async prepare(): Promise<Place | undefined> {
    const { setting, write, intent } = this;
    const { master, line, instrument, entries } = this.context;
    // A swapped probe must be named as the cause, not as values that look wrong.
    if ((await evidenceOf(this.context.catalogue, line, instrument)) === 'none')
      await confirmAlone(this.context.catalogue, line, instrument, this.context.driver);
    if (setting.read) {
      const state = (await setting.read(this.device)) ?? refuse({ code: 'setting-unavailable' });
      this.fields = state.fields ?? setting.fields;
      this.before = state.values;
      if (intent.shown && !sameValues(intent.shown, state.values, this.fields))
        refuse({ code: 'changed-meanwhile' });
    }
    this.wanted = checkedValues(intent.values, this.fields);
    const problem = write.validate?.(this.wanted, this.before);
    if (problem) refuse(problem);
    // An instrument's memory wears out.
    if (write.check === 'read-back' && !write.prescribed && sameValues(this.wanted, this.before, this.fields))
      refuse({ code: 'already-set' });

    const destination = write.moves?.(this.wanted, this.place);
    if (
      !destination ||
      (destination.address === this.place.address && sameLine(destination.line, this.place.line))
    )
      return undefined;
    if (!write.resets && !samePlace(destination, this.place)) {
      const { address } = destination;
      if (address !== this.place.address && BROADCASTS.includes(address))
        refuse({ code: 'address-broadcast', address });
      const taken = await takenAt(this.context.catalogue, master, entries, instrument, destination);
      if (taken?.collides) refuse(clashProblem(taken));
    }
    return destination;
  }

  private async enterLevel(): Promise<void> {
    const { access } = this.context.configuration;
    const { level } = this.write;
    if (!access || level === undefined) return;
    const suffices = async (): Promise<boolean> =>
      access.levels.indexOf(await access.current(this.device)) >= access.levels.indexOf(level);
    // A level that an interrupted write left raised is left with this one. A calibration keeps what it found.
    this.mustLeaveLevel = this.intent.calibration === undefined;
    const wasThere = await suffices();
    if (wasThere && !this.write.testsPassword) return;
    this.mustLeaveLevel = false;
    const password = this.intent.password ?? refuse({ code: 'password-needed' });
    const sent = await attempt(() => this.send(access.enter(level, password)));
    if (!sent.ok && !this.record) refuse(sent.problem);
    this.mustLeaveLevel = true;
    // A wrong password is not always refused. It always drops the level.
    if ((sent.ok || !wasThere) && (await suffices())) return;
    this.mustLeaveLevel = false;
    refuse(
      sent.ok || (sent.problem.code === 'refused' && sent.problem.exception <= 4)
        ? { code: 'wrong-password' }
        : sent.problem,
    );
  }

  private async leaveLevel(): Promise<void> {
    const { access } = this.context.configuration;
    const { line, instrument } = this.context;
    if (!access || (await evidenceOf(this.context.catalogue, line, instrument, this.place)) === 'none')
      return;
    this.checkedAt = this.context.master.turnsTaken;
    if ((await access.current(this.device)) !== access.levels[0])
      await this.send(access.enter(access.levels[0], 0));
  }

  private async send(request: Request): Promise<void> {
    const { master, configuration, instrument, driver, clock } = this.context;
    await confirmStill(master, onBus(instrument.bus, this.place), instrument, driver, this.checkedAt);
    this.checkedAt = master.turnsTaken;
    const frame = frameHex(requestFrame(this.place.address, request), request, configuration.registers);
    const { operator, undoes, calibration } = this.intent;
    const record: ChangeRecord = this.record ?? {
      id: newId(),
      time: clock.wallTime(),
      updatedAt: 0,
      instrument: instrument.id,
      model: instrument.model,
      operator,
      setting: this.setting.key,
      before: recordable(this.before, this.fields),
      wanted: recordable(this.wanted, this.fields),
      units: unitsOf(this.fields),
      outcome: 'pending',
      frames: [],
      endsCalibration: this.write.endsCalibration === true && calibration === undefined,
      ...(undoes !== undefined && { undoes }),
      ...(calibration !== undefined && { calibration }),
    };
    await this.store({ ...record, frames: [...record.frames, frame] });
    const sent = await master.transact(this.place, request, instrument.timing);
    if (!sent.ok && wasHeldBack(sent.problem)) {
      // Another master was heard at the last moment, so the record must not name this frame.
      this.record = record.frames.length > 0 ? record : undefined;
      if (!this.record) await this.context.changes.delete(record.id);
    }
    unwrap(sent);
  }

  private async store(record: ChangeRecord): Promise<void> {
    await this.context.changes
      .put({ ...record, updatedAt: this.context.clock.wallTime() })
      .catch((error: unknown) => {
        refuse({ code: 'storage-failed', detail: errorDetail(error) });
      });
    this.record = record;
  }

  private async sendAndSettle(
    destination: Place | undefined,
  ): Promise<{ outcome: ChangeOutcome; problem?: Problem; state?: SettingState }> {
    const { entries, instrument, master } = this.context;
    const from = this.place;
    const framesBefore = this.record?.frames.length ?? 0;
    // Kept with the entry, so that the instrument is found again even after a crash.
    if (destination) await entries.relocate(instrument.id, from, destination);
    const writable: WritableDevice = {
      ...this.device,
      write: (request) => this.send(request),
      remember: (key, value) => entries.remember(instrument.id, key, value),
    };
    const send = async (): Promise<SettingState | undefined> =>
      (await this.write.send(writable, this.wanted, this.before)) ?? undefined;
    // Between the frames of a move, there is no telling where its identity could be checked again.
    const sent = await attempt(() => (destination ? master.sharing(undefined, send) : send()));
    const frames = (this.record?.frames.length ?? 0) - framesBefore;
    const problem = sent.ok ? undefined : sent.problem;
    const refused = problem?.code === 'refused' && (isLastingRefusal(problem) || problem.exception === 6);
    if (frames === 0 || (refused && frames === 1)) {
      if (destination) await entries.relocate(instrument.id, from);
      return { outcome: 'not-applied', problem };
    }

    let ending: { outcome: ChangeOutcome; state?: SettingState } = { outcome: 'unknown' };
    let trouble = problem;
    let wentSilent = false;
    for (
      let tries = 0;
      tries < SETTLE_TRIES && ending.outcome !== 'verified' && ending.outcome !== 'unverified';
      tries++
    ) {
      if (tries > 0) await sleep(this.context.clock, SETTLE_PAUSE_MS);
      const checked = await attempt(() => this.check(sent.ok, destination && [destination, from]));
      if (!checked.ok) {
        trouble ??= checked.problem;
        wentSilent ||= isSilence(checked.problem);
      } else if (!wentSilent || (await this.isFromSameUnit(checked.value.outcome))) ending = checked.value;
      if (checked.ok ? this.write.check === 'none' : endsSending(checked.problem)) break;
    }
    // It answers under either number of stop bits, so there only the read-back tells.
    const stayed = samePlace(this.place, from) && ending.outcome === 'not-applied';
    if (destination && this.place === destination && !stayed)
      await entries.relocate(instrument.id, destination);
    // Some instruments take new line settings only at their next power-up, so the other place is kept in mind.
    else if (destination && ending.outcome === 'not-applied' && !sent.ok)
      await entries.relocate(instrument.id, from);
    const succeeded = ending.outcome === 'verified' || ending.outcome === 'unverified';
    return {
      ...ending,
      ...(sent.ok && sent.value && { state: sent.value }),
      ...(!succeeded && trouble && { problem: trouble }),
    };
  }

  /** After a silence, a replacement may be answering. With no serial number, only the new value shows that it is not. */
  private async isFromSameUnit(outcome: ChangeOutcome): Promise<boolean> {
    const { line, instrument } = this.context;
    if (instrument.serial === undefined) return outcome === 'verified' || outcome === 'unverified';
    return (await evidenceOf(this.context.catalogue, line, instrument, this.place)) === 'serial';
  }

  /** A lost reply is settled here, by reading. The write is never sent again. */
  private async check(
    acknowledged: boolean,
    places: readonly Place[] | undefined,
  ): Promise<{ outcome: ChangeOutcome; state?: SettingState }> {
    if (places)
      this.place = await locate(this.context.catalogue, this.context, this.context.instrument, places);
    const { check } = this.write;
    if (check === 'none') return { outcome: acknowledged ? 'unverified' : 'unknown' };
    const took = check === 'read-back' ? undefined : await check(this.device, this.wanted, this.before);
    const state = await this.setting.read?.(this.device);
    const { before, wanted, fields } = this;
    if (took !== undefined) {
      const changed = state && !sameValues(state.values, before, fields);
      return { outcome: took ? 'verified' : changed ? 'mismatch' : 'not-applied', state };
    }
    if (!state) return { outcome: 'unknown' };
    return { outcome: readBackOutcome(state.values, { before, wanted }, fields), state };
  }
}
