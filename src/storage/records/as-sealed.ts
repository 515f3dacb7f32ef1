import type { Sealable } from '../../model/seal';

/**
 * For whatever rewrites a record and cannot sign it: a new id for its instrument, an upgrade, another laptop.
 * The record as it was signed goes with it, for a check to compare the two.
 */
export function rewritten<T extends object>(before: object | undefined, after: T): T {
  const { seal, asSealed = before, altered }: Sealable = before ?? {};
  return seal === undefined ? after : { ...after, seal, asSealed, ...(altered && { altered }) };
}
