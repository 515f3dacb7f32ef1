import type { Contact } from '../../reader';
import type { ProbeValues, Unsettled } from './decode';
import { SETTLING_AFTER_WIPE_MS } from './registers';

const SETTLING_MS = { plain: 22_000, wiper: 48_000 };

/** Within 2 % or 0.05 NTU, which two readings of a probe that is still warming up are not. */
function agree(value: number, previous = NaN): boolean {
  return Math.abs(value - previous) <= Math.max(0.02 * Math.abs(value), 0.05);
}

/** No register says that the probe has settled, so that is judged from the run of its values. */
export class WarmUp {
  readonly lastsMs: number;
  private readonly now: () => number;
  private settledAt: number;
  /** It may have been powered just before contact was made. Until then, only two like values show that it was not. */
  private provenAt: number;
  private previous: number | undefined;

  constructor({ identity, returned, now }: Contact) {
    this.now = now;
    this.lastsMs = SETTLING_MS[identity.variant === 'wiper' ? 'wiper' : 'plain'];
    this.settledAt = returned ? now() + this.lastsMs : -Infinity;
    this.provenAt = now() + this.lastsMs;
  }

  restart(): void {
    this.settledAt = this.now() + this.lastsMs;
  }

  next({ turbidity = NaN, temperature, wiperFault }: ProbeValues): Unsettled | undefined {
    // It may add B to its raw zero (inferred). Real water at exactly 0 °C does not give one value for long.
    const idle = turbidity === 0 || (temperature === 0 && turbidity === (this.previous ?? turbidity));
    if (agree(turbidity, this.previous)) this.provenAt = -Infinity;
    this.previous = turbidity;
    // It takes a wipe to clear the fault (inferred).
    if (wiperFault) this.settledAt = Math.max(this.settledAt, this.now() + SETTLING_AFTER_WIPE_MS);
    else if (idle) {
      this.restart();
      return 'readsZero';
    }
    return this.now() < Math.max(this.settledAt, this.provenAt) ? 'warmingUp' : undefined;
  }
}
