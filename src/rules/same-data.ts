import { isEqualWith, isPlainObject } from 'es-toolkit';

function byFields(a: unknown, b: unknown): boolean | undefined {
  if (!isPlainObject(a) || !isPlainObject(b)) return undefined;
  return Object.keys({ ...a, ...b }).every((key) => sameData(a[key], b[key]));
}

/** Deep equality, in which an undefined field is an absent one, as it is after a trip through a backup. */
export function sameData(a: unknown, b: unknown): boolean {
  return isEqualWith(a, b, byFields);
}
