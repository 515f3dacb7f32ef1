import type { Catalogue } from '../../instruments/catalogue';
import type { Driver } from '../../instruments/driver';
import { ANONYMOUS, identifyAs, type Family, type Identification } from '../../instruments/family';
import type { Master } from '../../modbus/master';
import type { Instrument } from '../../model/instrument';
import { attempt, isSilence, ProblemError, type Problem } from '../../model/problem';
import { deviceAt } from '../device';
import { recognise } from '../recognise';

/** Only on the user's word: a unit that has once said what it is must go on doing so. */
export function mayBeAnonymous(driver: Driver, { identified, variant }: Instrument): boolean {
  return driver.family.mayBeAnonymous === true && (!identified || variant === ANONYMOUS);
}

function isGarbledRefusal({ garblesRefusals }: Family, { code }: Problem): boolean {
  return garblesRefusals === true && (code === 'garbled' || code === 'odd-reply');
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
  const { problem } = own;
  if (!isSilence(problem) && problem.code !== 'refused' && !isGarbledRefusal(driver.family, problem))
    throw new ProblemError(problem);
  const others = catalogue.families.filter((other) => other !== driver.family);
  if (await recognise(catalogue, master.transact, instrument, brief, others)) return { kind: 'other' };
  return { kind: 'match', identity: { variant: ANONYMOUS } };
}
