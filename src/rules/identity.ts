import { samePlace } from '../model/line';
import { modelOfMap } from '../model/register-map';
import { UNKNOWN_MODEL, type Identity, type Instrument } from '../model/instrument';

/** What has answered on the line, by its own account. */
export interface Answer {
  readonly model: string;
  readonly identity: Identity;
}

/** How sure it is that an answer is an entry's: by its serial number, by its model only, or not at all. */
export type Evidence = 'serial' | 'model' | 'none';

/** A serial number that only one of the two has makes them different instruments. */
export function evidenceIn(
  answer: Answer | undefined,
  entry: Pick<Instrument, 'model' | 'serial'>,
): Evidence {
  if (answer?.model !== entry.model || answer.identity.serial !== entry.serial) return 'none';
  return entry.serial === undefined ? 'model' : 'serial';
}

export function isAnswerOf(answer: Answer | undefined, entry: Pick<Instrument, 'model' | 'serial'>): boolean {
  return evidenceIn(answer, entry) !== 'none';
}

type Claim = Pick<Instrument, 'model' | 'serial' | 'address' | 'line'>;

/** Whether one probe could answer for both. Serial numbers and built-in models rule that out; a map can fit any probe. */
export function mayBeOneProbe(a: Claim, b: Claim): boolean {
  if (!samePlace(a, b) || a.model === UNKNOWN_MODEL || b.model === UNKNOWN_MODEL) return false;
  if (a.model !== b.model) return [a, b].some(({ model }) => model.startsWith(modelOfMap('')));
  return a.serial === undefined || b.serial === undefined || a.serial === b.serial;
}
