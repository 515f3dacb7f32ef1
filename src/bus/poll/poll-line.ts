import type { Master } from '../../modbus/master';
import { isSilence, ProblemError, type Problem } from '../../model/problem';
import type { Transact } from '../device';

/**
 * How a poll begins while others wait: with the usual retries, with one try, or with one that waits only for as long
 * as the instrument usually takes. One that has missed its one try may get its retries with such short waits.
 */
export type Haste = 'none' | 'one-try' | 'brisk' | 'brisk-retries';

/** One poll's way to the master. */
export class PollLine {
  /** Its one try went unanswered, which is not yet a failure. */
  missed: Problem | undefined;

  constructor(
    readonly master: Master,
    private haste: Haste,
  ) {}

  readonly transact: Transact = async (place, request, options) => {
    if (options?.probing) return this.master.transact(place, request, options);
    const { haste } = this;
    this.haste = 'none';
    const isOneTry = haste === 'one-try' || haste === 'brisk';
    const briskMs =
      haste === 'brisk' || haste === 'brisk-retries' ? this.master.peer(place).briskAllowanceMs : undefined;
    const result = await this.master.transact(place, request, {
      ...options,
      polled: true,
      allowanceMs: options?.allowanceMs ?? briskMs,
      ...(isOneTry && { silences: 1 }),
    });
    if (!isOneTry || result.ok || !isSilence(result.problem)) return result;
    this.missed = result.problem;
    // Not as a silence, from which a driver would learn that a register is missing.
    throw new ProblemError({ code: 'cancelled' });
  };
}
