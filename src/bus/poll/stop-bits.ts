import type { Clock } from '../../modbus/clock';
import type { Master } from '../../modbus/master';
import type { Request } from '../../modbus/request';
import { GENEROUS_GAP_MS } from '../../modbus/timing';
import type { Instrument } from '../../model/instrument';
import { compatibleLines, sameLine, type LineSettings, type Place } from '../../model/line';

/** How long an instrument is left at its own settings after it has missed a request. It doubles each time. */
const FIRST_WAIT_MS = 600_000;

/**
 * Spares the port a reopening by polling an instrument with two stop bits at its neighbours' one. A receiver
 * normally checks only the first, but some are strict: so it is tried first, and given up at the first miss.
 */
export class SharedStopBits {
  private proven = false;
  private nextTrialAt = -Infinity;
  private waitMs = FIRST_WAIT_MS;

  constructor(private readonly clock: Clock) {}

  /** The settings to poll it with, among instruments that are set to these. */
  lineFor(own: LineSettings, bench: readonly LineSettings[]): LineSettings {
    return (this.proven ? sharable(own, bench) : undefined) ?? own;
  }

  /** Call it just after a good poll, so that silence means strictness, and costs no reading. */
  async tryOut(
    master: Master,
    instrument: Instrument,
    bench: readonly LineSettings[],
    probe: Request,
  ): Promise<void> {
    const line = sharable(instrument.line, bench);
    if (!line || this.proven || this.clock.now() < this.nextTrialAt) return;
    const options = { gapMs: GENEROUS_GAP_MS, ...instrument.timing, attempts: 1, probing: true };
    if ((await master.transact({ address: instrument.address, line }, probe, options)).ok) this.proven = true;
    else this.giveUp();
  }

  /** Another adapter or another instrument may be stricter. */
  doubt(): void {
    this.proven = false;
  }

  /** Runs a poll. A request that it misses counts even if the retry is answered. */
  async watching<T>(master: Master, own: Place, poll: () => Promise<T>): Promise<T> {
    const stopObserving = master.observe((traffic) => {
      if (traffic.kind !== 'exchange' || traffic.place.address !== own.address) return;
      if (!traffic.reply && !sameLine(traffic.place.line, own.line) && this.proven) this.giveUp();
    });
    return poll().finally(stopObserving);
  }

  private giveUp(): void {
    this.proven = false;
    this.nextTrialAt = this.clock.now() + this.waitMs;
    this.waitMs *= 2;
  }
}

function sharable(own: LineSettings, bench: readonly LineSettings[]): LineSettings | undefined {
  return bench.find((other) => compatibleLines(other, own) && other.stopBits < own.stopBits);
}
