import type { Catalogue } from '../instruments/catalogue';
import type { Driver } from '../instruments/driver';
import { ANONYMOUS, identifyAs, type Identification } from '../instruments/family';
import type { Master } from '../modbus/master';
import type { Instrument } from '../model/instrument';
import { attempt, isSilence, ProblemError } from '../model/problem';
import { deviceAt } from './device';
import { recognise } from './recognise';

/** Only on the user's word: a unit that has once said what it is must go on doing so. */
export function mayBeAnonymous(driver: Driver, { identified, variant }: Instrument): boolean {
  return driver.family.mayBeAnonymous === true && (!identified || variant === ANONYMOUS);
}

/**
 * Identifies a unit that has answered its family's probe, and may ignore or refuse its identity read. It then
 * passes if it is of no other known family. That is enough to log it by, and not for a write of a setting.
 */
export async function identifyAnonymous(
  master: Master,
  instrument: Instrument,
  driver: Driver,
  catalogue: Catalogue,
): Promise<Identification> {
  const brief = {
    allowanceMs: master.peer(instrument).usualAllowanceMs,
    ...instrument.timing,
    probing: true,
  };
  const own = await attempt(() => identifyAs(driver, deviceAt(master.transact, instrument, brief)));
  if (own.ok) return own.value;
  if (!isSilence(own.problem) && own.problem.code !== 'refused') throw new ProblemError(own.problem);
  const others = catalogue.families.filter((other) => other !== driver.family);
  if (await recognise(catalogue, master.transact, instrument, brief, others)) return { kind: 'other' };
  return { kind: 'match', identity: { variant: ANONYMOUS } };
}
