import { clamp } from 'es-toolkit';
import { withComputed } from '../../instruments/compute';
import type { Driver } from '../../instruments/driver';
import type { TakeMeasurement, Reader } from '../../instruments/reader';
import type { Measurement } from '../../instruments/status';
import type { Master, TransactOptions } from '../../modbus/master';
import { PATIENT_MS } from '../../modbus/timing';
import type { Instrument } from '../../model/instrument';
import type { LineSettings, BusPlace } from '../../model/line';
import { attempt, isSilence, ProblemError, type Problem } from '../../model/problem';
import type { GapReason } from '../../model/reading';
import { CoefficientRead } from '../coefficient-read';
import { corrected } from '../correction';
import { deviceAt, isLastingRefusal } from '../device';
import type { BusStation } from '../host';
import { withoutImpossible } from '../impossible';
import { Cadence } from './cadence';
import { IdentityConfirmation } from './confirmation';
import { Dating, type Dated } from './dating';
import { Holes } from './holes';
import type { PollHost } from './host';
import { Pace } from './pace';
import { PollLine, type Haste } from './poll-line';
import { SharedStopBits } from './stop-bits';

/** A calibration needs to see the value settle, however slowly the bench is logged. */
const WATCHED_MS = 1000;

/** Beside a slower poll, a reopening is not worth a request to try sparing it. */
const QUICK_POLL_MS = 500;

/** Now and then a dead instrument is given longer, in case it has only become slow. */
const PATIENT_EVERY = 10;

/** An instrument that has missed its one try has failed, if the line has no time for another within this. */
const MISSED_MS = 2500;

/** A shortest interval up to this is how often it can be asked, and holds for retries too. A longer one is how often it measures. */
const LONGEST_SPACING_MS = 250;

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
  /** The same, but for one poll that met a lost reply. */
  usualMs = 0;
  readonly holes: Holes;
  readonly pace = new Pace();
  /** Silence is a likely answer to what it is asking now, and no sign of a fault. */
  probing = false;
  private readonly dating: Dating;
  private readonly stopBits: SharedStopBits;
  private readonly confirmation: IdentityConfirmation;
  private readonly coefficients: CoefficientRead;
  private measuring: TakeMeasurement | undefined;
  /** When it missed its one try, and how. */
  private missed: { readonly at: number; readonly problem: Problem } | undefined;
  private polling = false;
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
    this.holes = new Holes(station);
    this.coefficients = new CoefficientRead(host.clock);
    this.confirmation = new IdentityConfirmation(driver, host, {
      measured: () => this.cadence.measured(host.clock.now()),
      whileProbing: (work) => this.whileProbing(work),
    });
  }

  get instrument(): Instrument {
    return this.station.instrument;
  }

  /** It answered when it was last asked. */
  get isSound(): boolean {
    return this.failures === 0 && !this.missed;
  }

  get periodMs(): number {
    const intervalMs = this.instrument.logging?.intervalMs ?? this.host.intervalMs();
    const wantedMs = this.station.isWatched ? Math.min(intervalMs, WATCHED_MS) : intervalMs;
    return Math.max(wantedMs, this.driver.shortestIntervalMs(this.instrument));
  }

  dueAt(master: Master): number {
    const shortestMs = this.driver.shortestIntervalMs(this.instrument);
    const leadMs = shortestMs > LONGEST_SPACING_MS && this.isSound ? this.pace.leadMs : 0;
    const due = this.cadence.dueAt(this.periodMs, shortestMs - leadMs);
    return Math.max(due, master.readyAt(this.instrument));
  }

  /** Drops the poll in progress, and makes the instrument due and its identity doubted. */
  restart(): void {
    this.spell++;
    this.failures = 0;
    this.missed = this.measuring = undefined;
    this.doubt();
    this.stopBits.doubt();
    this.cadence.restart();
  }

  /** A write may have changed its coefficients, and they must be seen before contact can break. */
  wroteTo(): void {
    this.station.wroteTo();
    if (!this.instrument.coefficients) return;
    this.confirmation.expire();
    this.cadence.restart();
  }

  /** The next poll identifies the instrument first. */
  private doubt(): void {
    this.confirmation.doubt();
    this.coefficients.doubt();
  }

  /** A reply has come after all, so its one try was only too short. */
  heardLate(): void {
    this.missed = undefined;
  }

  /** Call it every second or so, for what must not wait until the line has time for this instrument. */
  review(master: Master): void {
    if (this.polling) return;
    const { clock } = this.host;
    const { missed } = this;
    if (missed && clock.now() - Math.max(missed.at, this.dueAt(master)) > MISSED_MS)
      this.fail(missed.problem);
    else this.holes.reach(clock.wallTime(), this.periodMs);
  }

  /** The settings that it is polled with, on a bench whose instruments are set to these. */
  lineAmong(bench: readonly LineSettings[]): LineSettings {
    return this.stopBits.lineFor(this.instrument.line, bench);
  }

  async poll(master: Master, bench: readonly LineSettings[], haste: Haste): Promise<void> {
    const { address } = this.instrument;
    const stopObserving = master.observe((traffic) => {
      if (traffic.kind !== 'exchange' || traffic.place.address !== address || this.probing) return;
      if (traffic.problem && !isLastingRefusal(traffic.problem)) this.holes.blame(gapReason(traffic.problem));
    });
    this.polling = true;
    try {
      await this.pollThrough(new PollLine(master, haste), bench);
    } finally {
      this.polling = false;
      stopObserving();
    }
  }

  private async pollThrough(line: PollLine, bench: readonly LineSettings[]): Promise<void> {
    const { clock } = this.host;
    const { master } = line;
    const { instrument, spell, driver } = this;
    const { underTest } = this.station;
    const place = { bus: instrument.bus, address: instrument.address, line: this.lineAmong(bench) };
    const begunAt = clock.now();
    this.cadence.begin(begunAt, this.periodMs);

    const result = await this.stopBits.watching(master, instrument, () =>
      attempt(async () => {
        const twin = this.host.loggedAs(instrument);
        if (twin) throw new ProblemError({ code: 'place-taken', name: twin.name });
        // First, so that the time it takes to load comes before the identity check and not after.
        const reader = await driver.reader();
        await master.select(place.line);
        const readyAt = clock.now();
        if (this.confirmation.isDue(this.instrument, this.periodMs)) {
          const device = deviceAt(line.transact, place, this.options(master));
          if (!(await this.confirmation.confirm(master, device, this.instrument))) return undefined;
          if (!(await this.isSameUnit(reader, line, place, spell))) return undefined;
        }
        if (!(await this.awaitMoment(master, place, clock.now() - readyAt))) return undefined;
        return this.measure(reader, line, place, instrument);
      }),
    );

    this.host.checkAwake();
    if (spell !== this.spell) return;
    this.missed = line.missed && { at: clock.now(), problem: line.missed };
    if (!result.ok && !this.missed) {
      this.fail(result.problem);
      await this.host.lookElsewhere(instrument);
    } else if (result.ok && result.value) {
      const { time, value } = result.value;
      this.delivered(clock.now() - begunAt);
      this.holes.reading(time, this.periodMs);
      this.station.record(time, this.judged(value, instrument), this.periodMs, underTest);
      if (instrument.elsewhere) await this.host.stayedPut(instrument);
      const { probe } = driver.family;
      if (probe && this.tookMs < QUICK_POLL_MS)
        await this.whileProbing(() => this.stopBits.tryOut(master, instrument, bench, probe));
    } else this.cadence.repeat(this.periodMs);
  }

  private delivered(tookMs: number): void {
    const wasGone = this.failures > 0 && this.station.gap === 'no-reply';
    this.failures = 0;
    this.usualMs = Math.min(tookMs, this.tookMs || tookMs);
    this.tookMs = tookMs;
    this.cadence.delivered(this.host.clock.now());
    this.confirmation.polled();
    if (wasGone) this.host.returned();
  }

  /** False if it is too early. */
  private async awaitMoment(master: Master, place: BusPlace, checkMs: number): Promise<boolean> {
    const shortestMs = this.driver.shortestIntervalMs(this.instrument);
    if (shortestMs <= LONGEST_SPACING_MS) return true;
    const now = this.host.clock.now();
    const waitMs = this.cadence.measuredAt + shortestMs - now;
    this.pace.isPressed = this.periodMs === shortestMs && master.peer(place).losesReplies(now);
    if (!this.pace.mayWait(checkMs, waitMs)) return false;
    if (waitMs > 0) await master.listen(place.line, waitMs + 0.01);
    return true;
  }

  private async measure(
    reader: Reader,
    { master, transact }: PollLine,
    place: BusPlace,
    instrument: Instrument,
  ): Promise<Dated<Measurement> | undefined> {
    const shortestMs = this.driver.shortestIntervalMs(instrument);
    const spacingMs = shortestMs > LONGEST_SPACING_MS ? 0 : shortestMs;
    const { clock } = this.host;
    // Once it has answered, it gets the usual retries again.
    const device = deviceAt(transact, place, { ...instrument.timing, spacingMs });
    // Reopening the port takes time, which must not count toward the instrument's shortest interval.
    await master.select(place.line);
    this.cadence.measured(clock.now());
    // The request itself can go later still, after a pause.
    const stopObserving = master.observe((traffic) => {
      if (traffic.kind !== 'exchange' || traffic.place.address !== place.address) return;
      this.cadence.measured(clock.now() - traffic.durationMs);
      stopObserving();
    });
    const measure = (this.measuring ??= reader.begin({
      identity: instrument,
      returned: this.wentSilent,
      now: () => clock.now(),
    }));
    this.wentSilent = false;
    return this.dating
      .of(master, place, shortestMs, () => measure(device, instrument.options))
      .finally(stopObserving);
  }

  /** A correction must neither bring an impossible value into range nor take a true one out of it. */
  private judged(measured: Measurement, { options }: Instrument): Measurement {
    const { driver, instrument } = this;
    const raw = withoutImpossible(measured, driver, options);
    const judged = withoutImpossible(corrected(raw, instrument.correction, driver), driver, options);
    return withComputed(judged, driver, instrument);
  }

  private options(master: Master): TransactOptions {
    const { timing } = this.instrument;
    if (this.failures === 0) return timing;
    const patient = this.failures % PATIENT_EVERY === 0 || this.host.deadAmongLiving() === 0;
    const allowanceMs = Math.max(master.peer(this.instrument).usualAllowanceMs, patient ? PATIENT_MS : 0);
    return { allowanceMs, ...timing, attempts: 1 };
  }

  private async isSameUnit(reader: Reader, line: PollLine, place: BusPlace, spell: number): Promise<boolean> {
    const { id, serial, timing } = this.instrument;
    if (serial !== undefined) return true;
    const seen = await this.coefficients.from(deviceAt(line.transact, place, timing), reader);
    return spell === this.spell && this.host.isSameUnit(id, seen);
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
    this.holes.reach(clock.wallTime(), this.periodMs);
    this.station.interrupt(clock.wallTime(), reason, problem);
    this.missed = undefined;
    this.failures++;
    this.doubt();
    if (reason === 'no-reply' || reason === 'replaced') {
      this.wentSilent = true;
      this.measuring = undefined;
    }
    const isDead = this.failures > 1 && this.host.deadAmongLiving() > 0;
    const soon = clock.now() + clamp(this.periodMs, 200, 1000);
    this.cadence.failed(isDead ? this.host.nextRetryAt(this.instrument.id) : soon);
  }
}
