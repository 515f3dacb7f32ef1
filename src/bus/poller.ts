import type { Catalogue } from '../instruments/catalogue';
import type { Device } from '../instruments/device';
import type { Driver } from '../instruments/driver';
import { ANONYMOUS, identifyAs, type Identification } from '../instruments/family';
import type { Measure, Reader } from '../instruments/reader';
import type { Measurement } from '../instruments/status';
import type { Clock } from '../modbus/clock';
import type { Master, TransactOptions } from '../modbus/master';
import { PATIENT_MS } from '../modbus/peer';
import { RegisterImage } from '../instruments/register-image';
import type { Coefficients, Instrument } from '../model/instrument';
import type { LineSettings, BusPlace } from '../model/line';
import { attempt, isSilence, ProblemError, type Problem } from '../model/problem';
import type { GapReason } from '../model/reading';
import { isAnswerOf } from '../rules/identity';
import { identifyAnonymous, mayBeAnonymous } from './anonymous';
import { Cadence } from './cadence';
import { corrected } from './correction';
import { Dating, type Dated } from './dating';
import { deviceAt, isLastingRefusal } from './device';
import { Fingerprint } from './fingerprint';
import type { BusStation } from './host';
import { withoutImpossible } from './impossible';
import { describe, type Found } from './recognise';
import { SharedStopBits } from './stop-bits';

/**
 * How long an identity is trusted while every request is answered. A serial number is checked with each poll at
 * the usual intervals. A model alone matters less, since another make seldom answers the same read. Ruling
 * out the other makes for an anonymous unit holds the line for seconds, so there each good poll renews the trust.
 */
const TRUST_MS = { withSerial: 400, modelOnly: 10_000, modelOnlyFlatOut: 60_000, anonymous: 60_000 };

/** In a longer pause between two polls, a unit can be swapped and no request go unanswered. */
const SWAP_MS = 3500;

/** A calibration needs to see the value settle, however slowly the bench is logged. */
const UNDER_TEST_MS = 1000;

/** Beside a slower poll, a reopening is not worth a request to try sparing it. */
const QUICK_POLL_MS = 500;

/** One short try at a dead instrument in this time leaves the others over 90 % of the line. */
const DEAD_RETRY_MS = 4000;
const LONGEST_RETRY_MS = 60_000;
/** Now and then a dead instrument is given longer, in case it has only become slow. */
const PATIENT_EVERY = 10;

export interface PollHost {
  readonly catalogue: Catalogue;
  readonly clock: Clock;
  intervalMs(): number;
  /** How many instruments are failing, if there is a healthy one for them to slow down; otherwise 0. */
  deadAmongLiving(): number;
  /** Interrupts every poller if the computer has just woken up. */
  checkAwake(): void;
  adopt(found: Found): Promise<unknown>;
  /** See `BusHost`. */
  isSameUnit(id: string, coefficients: Coefficients | undefined): Promise<boolean>;
  /** Another entry that is logging what answers at this one's place. */
  loggedAs(instrument: Instrument): Instrument | undefined;
  /** Follows an instrument that has gone quiet to the other place where it may be. */
  lookElsewhere(instrument: Instrument): Promise<void>;
  /** It has answered at its old place, after a change that may have moved it. */
  stayedPut(instrument: Instrument): Promise<void>;
  /** Something else answers where this instrument was. */
  investigate(instrument: Instrument): void;
}

function gapReason(problem: Problem): GapReason {
  if (isSilence(problem) || problem.code === 'register-ignored') return 'no-reply';
  const { code } = problem;
  if (code === 'place-taken') return 'replaced';
  // Such as a reader that would not load, for which the line is not to blame.
  if (code === 'internal') return 'crashed';
  return code === 'refused' || code === 'odd-reply' || code === 'replaced' || code === 'port-lost'
    ? code
    : 'garbled';
}

/** Reads one instrument: confirms who it is, measures, and backs off when it fails. */
export class Poller {
  readonly cadence = new Cadence();
  failures = 0;
  /** How long its last good poll kept the line. */
  tookMs = 0;
  /** Silence is a likely answer to what it is asking now, and no sign of a fault. */
  probing = false;
  private readonly dating: Dating;
  private readonly stopBits: SharedStopBits;
  private anonymous = false;
  private measuring: Measure | undefined;
  private fingerprint: Fingerprint | undefined;
  private confirmedAt = -Infinity;
  private wentSilent = false;
  /** Changes whenever a poll in progress must not be recorded. */
  private spell = 0;

  constructor(
    readonly station: BusStation,
    readonly driver: Driver,
    private readonly host: PollHost,
  ) {
    this.dating = new Dating(host.clock);
    this.stopBits = new SharedStopBits(host.clock);
  }

  get instrument(): Instrument {
    return this.station.instrument;
  }

  get periodMs(): number {
    const intervalMs = this.instrument.logging?.intervalMs ?? this.host.intervalMs();
    const wantedMs = this.station.underTest ? Math.min(intervalMs, UNDER_TEST_MS) : intervalMs;
    return Math.max(wantedMs, this.driver.shortestIntervalMs(this.instrument));
  }

  dueAt(master: Master): number {
    const due = this.cadence.dueAt(this.periodMs, this.driver.shortestIntervalMs(this.instrument));
    return Math.max(due, master.readyAt(this.instrument));
  }

  /** Drops the poll in progress, and makes the instrument due and its identity doubted. */
  restart(): void {
    this.spell++;
    this.failures = 0;
    this.measuring = undefined;
    this.doubt();
    this.stopBits.doubt();
    this.cadence.restart();
  }

  /** A write may have changed its coefficients, and they must be seen before contact can break. */
  wroteTo(): void {
    this.station.wroteTo();
    if (!this.instrument.coefficients) return;
    this.confirmedAt = -Infinity;
    this.cadence.restart();
  }

  /** The next poll identifies the instrument first. */
  private doubt(): void {
    this.fingerprint = undefined;
    this.confirmedAt = -Infinity;
  }

  /** The settings that it is polled with, on a bench whose instruments are set to these. */
  lineAmong(bench: readonly LineSettings[]): LineSettings {
    return this.stopBits.lineFor(this.instrument.line, bench);
  }

  async poll(master: Master, bench: readonly LineSettings[]): Promise<void> {
    const { clock } = this.host;
    const { instrument, spell, driver } = this;
    const { underTest } = this.station;
    const place = { bus: instrument.bus, address: instrument.address, line: this.lineAmong(bench) };
    const begunAt = clock.now();
    this.cadence.begin(begunAt, this.periodMs);

    const result = await this.stopBits.watching(master, instrument.line, () =>
      attempt(async () => {
        const twin = this.host.loggedAs(instrument);
        if (twin) throw new ProblemError({ code: 'place-taken', name: twin.name });
        // First, so that the time it takes to load comes before the identity check and not after.
        const reader = await driver.reader();
        if (this.needsConfirming()) {
          if (!(await this.confirm(master, place))) return undefined;
          if (!(await this.isSameUnit(reader, master, place, spell))) return undefined;
        }
        return this.measure(reader, master, place, instrument);
      }),
    );

    this.host.checkAwake();
    if (spell !== this.spell) return;
    if (!result.ok) {
      this.fail(result.problem);
      await this.host.lookElsewhere(instrument);
    } else if (result.value) {
      this.failures = 0;
      this.tookMs = clock.now() - begunAt;
      this.cadence.delivered(clock.now());
      if (this.anonymous) this.confirmedAt = clock.now();
      this.station.record(
        result.value.time,
        this.judged(result.value.value, instrument),
        this.periodMs,
        underTest,
      );
      if (instrument.elsewhere) await this.host.stayedPut(instrument);
      const { probe } = driver.family;
      if (probe && this.tookMs < QUICK_POLL_MS)
        await this.whileProbing(() => this.stopBits.tryOut(master, instrument, bench, probe));
    } else this.cadence.repeat(this.periodMs);
  }

  private async measure(
    reader: Reader,
    master: Master,
    place: BusPlace,
    instrument: Instrument,
  ): Promise<Dated<Measurement> | undefined> {
    const { clock } = this.host;
    // Once it has answered, it gets the usual retries again.
    const device = deviceAt(master.transact, place, instrument.timing);
    // Reopening the port takes time, which must not count toward the instrument's shortest interval.
    await master.select(place.line);
    this.cadence.measured(clock.now());
    const measure = (this.measuring ??= reader.begin({
      identity: instrument,
      returned: this.wentSilent,
      now: () => clock.now(),
    }));
    this.wentSilent = false;
    return this.dating.of(master, () => measure(device, instrument.options));
  }

  /** A correction must neither bring an impossible value into range nor take a true one out of it. */
  private judged(measured: Measurement, { options }: Instrument): Measurement {
    const { driver, instrument } = this;
    const raw = withoutImpossible(measured, driver, options);
    return withoutImpossible(corrected(raw, instrument.correction, driver), driver, options);
  }

  private options(master: Master): TransactOptions {
    const { timing } = this.instrument;
    if (this.failures === 0) return timing;
    const patient = this.failures % PATIENT_EVERY === 0 || this.host.deadAmongLiving() === 0;
    const allowanceMs = Math.max(master.peer(this.instrument).usualAllowanceMs, patient ? PATIENT_MS : 0);
    return { allowanceMs, ...timing, attempts: 1 };
  }

  private needsConfirming(): boolean {
    if (this.instrument.coefficients && this.periodMs > SWAP_MS) return true;
    const modelOnly = this.periodMs === 0 ? TRUST_MS.modelOnlyFlatOut : TRUST_MS.modelOnly;
    const trustMs = this.instrument.serial === undefined ? modelOnly : TRUST_MS.withSerial;
    return this.host.clock.now() - this.confirmedAt > (this.anonymous ? TRUST_MS.anonymous : trustMs);
  }

  /** False if the entry has only now learned which instrument it is, and must start again as that one. */
  private async confirm(master: Master, place: BusPlace): Promise<boolean> {
    const { instrument, driver } = this;
    const device = deviceAt(master.transact, place, this.options(master));
    if (await this.fingerprint?.matches(device)) {
      this.confirmedAt = this.host.clock.now();
      return true;
    }
    const fingerprint = new Fingerprint();
    const result = await attempt(() =>
      mayBeAnonymous(driver, instrument)
        ? this.identifyLeniently(master, device)
        : identifyAs(driver, fingerprint.watching(device)),
    );
    if (!result.ok && !isLastingRefusal(result.problem)) throw new ProblemError(result.problem);
    if (!result.ok || result.value.kind !== 'match') throw new ProblemError({ code: 'replaced' });
    const { identity } = result.value;
    if (!instrument.identified) {
      await this.host.adopt(await describe(driver, device, instrument, identity));
      return false;
    }
    if (!isAnswerOf({ model: driver.model, identity }, instrument))
      throw new ProblemError({ code: 'replaced' });
    this.fingerprint = fingerprint;
    this.anonymous = identity.variant === ANONYMOUS;
    this.confirmedAt = this.host.clock.now();
    return true;
  }

  private async isSameUnit(reader: Reader, master: Master, place: BusPlace, spell: number): Promise<boolean> {
    const { id, serial, timing } = this.instrument;
    if (serial !== undefined) return true;
    const { span } = reader.coefficients ?? {};
    const read =
      span && (await deviceAt(master.transact, place, timing).readIfPresent(span.start, span.count));
    const seen = read && reader.coefficients?.in(new RegisterImage([{ ...span, data: read.bytes }]));
    return spell === this.spell && this.host.isSameUnit(id, seen);
  }

  private async identifyLeniently(master: Master, device: Device): Promise<Identification> {
    const { instrument, driver } = this;
    // First, so that a dead unit costs the line one silence and not several. It counts toward its shortest interval.
    if (driver.family.probe) await device.ask(driver.family.probe);
    this.cadence.measured(this.host.clock.now());
    return this.whileProbing(() => identifyAnonymous(master, instrument, driver, this.host.catalogue));
  }

  private whileProbing<T>(work: () => Promise<T>): Promise<T> {
    this.probing = true;
    return work().finally(() => (this.probing = false));
  }

  private fail(problem: Problem): void {
    const { clock } = this.host;
    const reason = gapReason(problem);
    if (problem.code === 'replaced' && this.station.gap !== 'replaced')
      this.host.investigate(this.instrument);
    this.station.interrupt(clock.wallTime(), reason, problem);
    this.failures++;
    this.doubt();
    if (reason === 'no-reply' || reason === 'replaced') {
      this.wentSilent = true;
      this.measuring = undefined;
    }
    const dead = this.failures > 1 ? this.host.deadAmongLiving() : 0;
    const waitMs = dead > 0 ? dead * DEAD_RETRY_MS : Math.min(Math.max(this.periodMs, 200), 1000);
    this.cadence.failed(clock.now() + Math.min(waitMs, LONGEST_RETRY_MS));
  }
}
