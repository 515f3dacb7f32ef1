/**
 * The first release stored a row of type `Coil` as bit 0 of a holding register, exactly like a real bit 0. So such a
 * row is in doubt until its owner says which it is, and from then on a real bit 0 is stored with `notCoil`.
 */
import type { MapFile } from '../model/register-map';

type Entry = Readonly<Partial<Record<'function' | 'type' | 'bit' | 'notCoil', unknown>>>;

export function isHoldingBitZero({ function: code, type, bit }: Entry): boolean {
  return [code, type, bit].join() === '3,bit,0';
}

export function mayBeCoil(entry: Entry): boolean {
  return isHoldingBitZero(entry) && String(entry.notCoil) !== 'true';
}

/** For a map that is known not to be damaged. */
export function namesInDoubt({ registers }: MapFile): string[] {
  return registers.filter(mayBeCoil).map(({ name }) => String(name));
}
