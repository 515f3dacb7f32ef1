/** Tells one device that answers at every address from a rack of instruments that are all alike. */
import { UNKNOWN_MODEL } from '../../model/instrument';
import type { Found } from '../recognise';

/** A rack would have to fill the bus to be at all of these. None is a broadcast or query address of a known make. */
const SAMPLES = [247, 101, 211, 173, 139, 59];
/** Reserved by the standard, so a full rack leaves it free. */
const RESERVED = 252;

interface Witness {
  answersAt(address: number): Promise<boolean>;
  recogniseAt(address: number): Promise<Found | undefined>;
}

export function looksAlike(a: Found, b: Found): boolean {
  return a.model === b.model && a.identity.serial === b.identity.serial;
}

export async function answersAtEveryAddress(device: Found, witness: Witness): Promise<boolean> {
  const samples = SAMPLES.filter((address) => address !== device.address);
  for (const address of samples) if (!(await witness.answersAt(address))) return false;
  if (await witness.answersAt(RESERVED)) return true;
  // A full bus, if what is out there names another serial number, or the address that it was asked at.
  const far = await witness.recogniseAt(Math.min(...samples));
  if (!far) return true;
  const { serial } = far.identity;
  return serial === undefined ? far.model === UNKNOWN_MODEL : serial === device.identity.serial;
}
