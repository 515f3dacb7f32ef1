import type { Device } from '../instruments/device';
import type { Reader } from '../instruments/reader';
import { RegisterImage } from '../instruments/register-image';
import type { Clock } from '../modbus/clock';
import type { Coefficients } from '../model/instrument';
import { attempt, isSilence, ProblemError } from '../model/problem';

/** In how many polls in a row the read must fail, each with its retries, before chance is ruled out. */
const FAILURES = 2;
/** Each failure keeps the line for about a second. */
const RETRY_MS = 300_000;

export async function readCoefficients(
  device: Device,
  { coefficients }: Reader,
): Promise<Coefficients | undefined> {
  if (!coefficients) return undefined;
  const { span } = coefficients;
  const read = await device.readIfPresent(span.start, span.count);
  return read && coefficients.in(new RegisterImage([{ ...span, data: read.bytes }]));
}

/** Reads the coefficients of a unit that has just said what it is. One that never gives them is logged without. */
export class CoefficientRead {
  private failures = 0;
  private retryAt = -Infinity;

  constructor(private readonly clock: Clock) {}

  /** Another unit may be there now, and may give them. */
  doubt(): void {
    this.retryAt = -Infinity;
  }

  async from(device: Device, reader: Reader): Promise<Coefficients | undefined> {
    if (this.clock.now() < this.retryAt) return undefined;
    const read = await attempt(() => readCoefficients(device, reader));
    if (read.ok) {
      this.failures = 0;
      return read.value;
    }
    const mayBeItsWay = isSilence(read.problem) || ['odd-reply', 'refused'].includes(read.problem.code);
    if (!mayBeItsWay || ++this.failures < FAILURES) throw new ProblemError(read.problem);
    this.retryAt = this.clock.now() + RETRY_MS;
    return undefined;
  }
}
