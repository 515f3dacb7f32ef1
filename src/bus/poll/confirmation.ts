import type { Device } from '../../instruments/device';
import type { Driver } from '../../instruments/driver';
import { ANONYMOUS, commonProbe, identifyAs, type Identification } from '../../instruments/family';
import type { Master } from '../../modbus/master';
import type { Instrument } from '../../model/instrument';
import { attempt, ProblemError } from '../../model/problem';
import { isAnswerOf } from '../../rules/identity';
import { isLastingRefusal } from '../device';
import { describe } from '../recognise';
import { identifyAnonymous, mayBeAnonymous } from './anonymous';
import { Fingerprint } from './fingerprint';
import type { PollHost } from './host';

/**
 * How long an identity is trusted while every request is answered. A serial number is checked with each poll at
 * the usual intervals. A model alone matters less, since another make seldom answers the same read. Ruling
 * out the other makes for an anonymous unit holds the line for seconds, so there each good poll renews the trust.
 */
const TRUST_MS = { withSerial: 400, modelOnly: 10_000, modelOnlyFlatOut: 60_000, anonymous: 60_000 };

/** A rack is identified all at once. Its later checks fall in this many turns, or one round would take thrice as long. */
const TURNS = 7;

/** In a longer pause between two polls, a unit can be swapped and no request go unanswered. */
const SWAP_MS = 3500;

/** What an identification does to the poll that it is part of. */
interface Polling {
  /** It has read the measuring register, which counts toward the shortest interval. */
  measured(): void;
  whileProbing<T>(work: () => Promise<T>): Promise<T>;
}

/** Keeps up the knowledge that what answers the polls is the entry's instrument. */
export class IdentityConfirmation {
  private anonymous = false;
  private fingerprint: Fingerprint | undefined;
  private confirmedAt = -Infinity;
  private polledAt = -Infinity;

  constructor(
    private readonly driver: Driver,
    private readonly host: PollHost,
    private readonly polling: Polling,
  ) {}

  /** The next poll checks it. */
  expire(): void {
    this.confirmedAt = -Infinity;
  }

  /** The next poll identifies it afresh. */
  doubt(): void {
    this.fingerprint = undefined;
    this.expire();
  }

  /** After a good poll. */
  polled(): void {
    this.polledAt = this.host.clock.now();
    if (this.anonymous) this.confirmedAt = this.polledAt;
  }

  isDue({ coefficients, serial }: Instrument, periodMs: number): boolean {
    const now = this.host.clock.now();
    if (coefficients && Math.max(periodMs, now - this.polledAt) > SWAP_MS) return true;
    const modelOnly = periodMs === 0 ? TRUST_MS.modelOnlyFlatOut : TRUST_MS.modelOnly;
    const trustMs = serial === undefined ? modelOnly : TRUST_MS.withSerial;
    return now - this.confirmedAt > (this.anonymous ? TRUST_MS.anonymous : trustMs);
  }

  /** False if the entry has only now learned which instrument it is, and must start again as that one. */
  async confirm(master: Master, device: Device, instrument: Instrument): Promise<boolean> {
    const { driver, host } = this;
    if (await this.fingerprint?.matches(device)) {
      this.confirmedAt = host.clock.now();
      return true;
    }
    const fingerprint = new Fingerprint();
    const result = await attempt(() =>
      mayBeAnonymous(driver, instrument)
        ? this.identifyLeniently(master, device, instrument)
        : identifyAs(driver, fingerprint.watching(device)),
    );
    if (!result.ok && !isLastingRefusal(result.problem)) throw new ProblemError(result.problem);
    if (!result.ok || result.value.kind !== 'match') throw new ProblemError({ code: 'replaced' });
    const { identity } = result.value;
    if (!instrument.identified) {
      await host.adopt(await describe(driver, device, instrument, identity));
      return false;
    }
    if (!isAnswerOf({ model: driver.model, identity }, instrument))
      throw new ProblemError({ code: 'replaced' });
    const isFirst = this.fingerprint === undefined;
    this.fingerprint = fingerprint;
    this.anonymous = identity.variant === ANONYMOUS;
    const turn = isFirst && instrument.serial === undefined ? ((instrument.address - 1) % TURNS) / TURNS : 0;
    this.confirmedAt = host.clock.now() - turn * TRUST_MS.modelOnly;
    return true;
  }

  private async identifyLeniently(
    master: Master,
    device: Device,
    instrument: Instrument,
  ): Promise<Identification> {
    const { driver, polling } = this;
    // First, so that a dead unit costs the line one silence and not several.
    const probe = commonProbe(driver.family);
    if (probe) await device.ask(probe);
    polling.measured();
    return polling.whileProbing(() => identifyAnonymous(master, instrument, driver, this.host.catalogue));
  }
}
