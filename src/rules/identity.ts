import { samePlace } from '../model/line';
import { modelOfMap } from '../model/register-map';
import { UNKNOWN_MODEL, type Instrument } from '../model/instrument';

type Claim = Pick<Instrument, 'model' | 'serial' | 'address' | 'line'>;

/** Whether one probe could answer for both. Serial numbers and built-in models rule that out; a map can fit any probe. */
export function mayBeOneProbe(a: Claim, b: Claim): boolean {
  if (!samePlace(a, b) || a.model === UNKNOWN_MODEL || b.model === UNKNOWN_MODEL) return false;
  if (a.model !== b.model) return [a, b].some(({ model }) => model.startsWith(modelOfMap('')));
  return a.serial === undefined || b.serial === undefined || a.serial === b.serial;
}
