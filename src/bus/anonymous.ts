import { catalogue } from '../instruments/catalogue';
import { ANONYMOUS, type Driver, type Identification } from '../instruments/driver';
import type { Master, TransactOptions } from '../modbus/master';
import type { Instrument } from '../model/instrument';
import { attempt, isSilence, ProblemError } from '../model/problem';
import { deviceAt } from './device';
import { recognise } from './recognise';

/** Only on the user's word: a unit that has once said what it is must go on doing so. */
export function mayBeAnonymous(driver: Driver, { identified, variant }: Instrument): boolean {
  return driver.mayBeAnonymous === true && (!identified || variant === ANONYMOUS);
}

/**
 * Identifies a unit that may ignore or refuse its identity read. It then passes if it answers the model's probe
 * and is no other known model. That is enough to log it by, and never enough for a write.
 */
export async function identifyLeniently(
  master: Master,
  instrument: Instrument,
  driver: Driver,
  options: TransactOptions,
): Promise<Identification> {
  // First, so that a dead unit costs the line one silence and not several.
  if (driver.probe) await deviceAt(master.transact, instrument, options).ask(driver.probe);
  const brief = {
    allowanceMs: master.peer(instrument).usualAllowanceMs,
    ...instrument.timing,
    probing: true,
  };
  const own = await attempt(() => driver.identify(deviceAt(master.transact, instrument, brief)));
  if (own.ok) return own.value;
  if (!isSilence(own.problem) && own.problem.code !== 'refused') throw new ProblemError(own.problem);
  const others = catalogue().filter((other) => other !== driver);
  if (await recognise(master.transact, instrument, others, brief)) return { kind: 'other' };
  return { kind: 'match', identity: { variant: ANONYMOUS } };
}
