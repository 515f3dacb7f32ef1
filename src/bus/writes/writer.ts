import type { Catalogue } from '../../instruments/catalogue';
import type { Device } from '../../instruments/device';
import { ANONYMOUS, identifyAs } from '../../instruments/family';
import type { Configuration, Setting } from '../../instruments/configuration';
import { sleep, type Clock } from '../../modbus/clock';
import type { Master } from '../../modbus/master';
import type { ChangeRecord } from '../../model/change';
import { attempt, ProblemError, unwrap, type Result } from '../../model/problem';
import type { RecordStore } from '../../model/record';
import type { WriteIntent, WriteReport } from '../../model/setting';
import type { Bus } from '../bus';
import { readCoefficients } from '../coefficient-read';
import { deviceAt, isLastingRefusal, type LineAccess } from '../device';
import { GuardedWrite } from './guarded-write';
import { anonymity, requireAnswerOf } from './identity-check';
import { readBackOutcome, recordable } from './values';

/** After longer, what an instrument holds says too little about one write: another tool may have had it. */
const SETTLE_FOR_MS = 600_000;
const SETTLE_CHECK_MS = 1000;

interface Buses {
  readonly catalogue: Catalogue;
  /** The bus that an instrument is on. Throws a `ProblemError` if there is no such entry. */
  busOf(instrument: string): Bus;
}

/** The only way to an instrument's settings. Both methods go ahead of polling. */
export class Writer {
  constructor(
    private readonly clock: Clock,
    private readonly buses: Buses,
    private readonly changes: RecordStore<ChangeRecord>,
  ) {}

  /** Runs reads on an instrument, once it has said who it is. Keep them few: its own polls wait meanwhile. */
  read<T>(id: string, reads: (device: Device) => Promise<T>): Promise<Result<T>> {
    return this.command(id, async (bus, line) => {
      const { instrument } = bus.station(id);
      const device = deviceAt(line.transact, instrument, instrument.timing);
      if (instrument.variant === ANONYMOUS) {
        const read = await attempt(() => reads(device));
        if (!read.ok) throw new ProblemError(anonymity(instrument, read.problem) ?? read.problem);
        return read.value;
      }
      const driver = this.buses.catalogue.driverFor(instrument.model);
      const found = await attempt(async () => driver && identifyAs(driver, device));
      if (!found.ok && !isLastingRefusal(found.problem)) throw new ProblemError(found.problem);
      const answer =
        found.ok && found.value?.kind === 'match' ? { ...found.value, model: instrument.model } : undefined;
      requireAnswerOf(answer, instrument, { code: 'replaced' });
      if (await this.isSwapped(bus, line, id)) throw new ProblemError({ code: 'replaced' });
      return reads(device);
    });
  }

  /** A failure means that nothing was sent. Otherwise the report's record says how it went. */
  async write(id: string, setting: Setting, intent: WriteIntent): Promise<Result<WriteReport>> {
    const loaded = await attempt(() => this.configurationOf(id));
    if (!loaded.ok) return loaded;
    return this.command(id, async (bus, line, master) => {
      const { entries } = bus;
      const station = bus.station(id);
      const { instrument } = station;
      const driver = this.buses.catalogue.driverFor(instrument.model);
      const { write } = setting;
      if (!driver || !write || setting.offered?.(instrument) === false)
        throw new ProblemError({ code: 'setting-unavailable' });
      if (instrument.unconfirmed) throw new ProblemError({ code: 'model-unconfirmed' });
      if (station.underTest && intent.calibration === undefined)
        throw new ProblemError({ code: 'under-calibration' });
      if (write.danger !== undefined && !intent.dangerAccepted)
        throw new ProblemError({ code: 'danger-unconfirmed' });
      if (intent.sameUnit) station.vouchFor();
      if (station.mayBeSwapped) throw new ProblemError({ code: 'same-unit-unconfirmed' });
      if (await this.isSwapped(bus, line, id)) throw new ProblemError({ code: 'identity-differs' });

      const context = {
        clock: this.clock,
        catalogue: this.buses.catalogue,
        master,
        line,
        entries,
        changes: this.changes,
        instrument,
        driver,
        configuration: loaded.value,
      };
      const report = await new GuardedWrite(context, setting, write, intent).run();
      const { record } = report;
      if (record.endsCalibration && record.outcome !== 'not-applied') await entries.correct(id, undefined);
      if (write.unsettlesMs && record.outcome !== 'not-applied')
        station.unsettle(this.clock.wallTime() + write.unsettlesMs);
      if (record.outcome === 'unknown' && write.check === 'read-back') {
        if (instrument.serial !== undefined) void attempt(() => this.settle(setting, record));
        // It may have been swapped in a silence that no poll has met. What a replacement holds settles nothing.
        else if (station.isLive) station.interrupt(this.clock.wallTime(), 'no-reply');
      }
      return report;
    });
  }

  /** At a long interval, a unit with no serial number can be swapped and no poll have met the new one. */
  private async isSwapped(bus: Bus, line: LineAccess, id: string): Promise<boolean> {
    const { instrument, underTest, rewritten } = bus.station(id);
    const { serial, coefficients, timing } = instrument;
    const driver = this.buses.catalogue.driverFor(instrument.model);
    // A calibration polls each second, and asks for itself. After a write, the new ones are not known yet.
    if (serial !== undefined || !coefficients || !driver || underTest || rewritten) return false;
    const seen = await readCoefficients(deviceAt(line.transact, instrument, timing), await driver.reader());
    if (!seen || seen.text === coefficients.text) return false;
    bus.recheck(id);
    return true;
  }

  /** Runs on the instrument's own bus. The other instruments are polled between its reads. */
  private command<T>(
    id: string,
    work: (bus: Bus, line: LineAccess, master: Master) => Promise<T>,
  ): Promise<Result<T>> {
    return attempt(async () => {
      const bus = this.buses.busOf(id);
      return unwrap(await bus.command((master, sharedLine) => work(bus, sharedLine(id), master)));
    });
  }

  /** Reads a write back once its instrument has returned, unless another write has followed it. */
  private async settle(setting: Setting, record: ChangeRecord): Promise<void> {
    const { clock, changes } = this;
    const id = record.instrument;
    for (const until = clock.now() + SETTLE_FOR_MS; clock.now() < until;) {
      await sleep(clock, SETTLE_CHECK_MS);
      if (!this.buses.busOf(id).station(id).isLive) continue;
      const read = await this.read(id, async (device) => setting.read?.(device));
      if (!read.ok) continue;
      const followed = (await changes.between(record.time)).some(
        (it) => it.instrument === id && it.id !== record.id,
      );
      if (!read.value || followed) return;
      const { values, fields = setting.fields } = read.value;
      const outcome = readBackOutcome(values, record, fields);
      const problem = outcome === 'verified' ? undefined : record.problem;
      const after = recordable(values, fields);
      return changes.put({ ...record, outcome, problem, after, updatedAt: clock.wallTime() });
    }
  }

  private configurationOf(id: string): Promise<Configuration> {
    const driver = this.buses.catalogue.driverFor(this.buses.busOf(id).station(id).instrument.model);
    if (!driver) throw new ProblemError({ code: 'setting-unavailable' });
    return driver.configuration();
  }
}
