/** One instrument can have another id on another laptop, so what refers to it must follow it here. */
import { sameData } from '../../rules/same-data';
import { rewritten } from '../records/as-sealed';
import type { Schema } from '../schema';
import { KINDS, type StoredKind } from './kinds';

/** From the ids that instruments have elsewhere to those of their entries here. */
export type InstrumentIds = ReadonlyMap<string, string>;

function replaced(value: unknown, path: readonly string[], change: (id: string) => string): unknown {
  if (Array.isArray(value)) return value.map((each: unknown) => replaced(each, path, change));
  const [key, ...rest] = path;
  if (key === undefined) return typeof value === 'string' ? change(value) : value;
  if (typeof value !== 'object' || value === null || !(key in value)) return value;
  return { ...value, [key]: replaced(Reflect.get(value, key), rest, change) };
}

/** Changes the ids in the fields that its kind declares. */
export function changingIds<T extends object>(kind: StoredKind, value: T, change: (id: string) => string): T {
  return KINDS[kind].instruments.reduce(
    (result, path) => ({ ...result, ...(replaced(result, path.split('.'), change) as object) }),
    value,
  );
}

/** Puts in the ids that its instruments have here. A seal outlasts that. */
export function withIds<T extends object>(kind: StoredKind, value: T, ids: InstrumentIds): T {
  const result = changingIds(kind, value, (id) => ids.get(id) ?? id);
  return 'seal' in value && !sameData(value, result) ? rewritten(value, result) : result;
}

interface Marks {
  get(key: 'aliases'): Promise<Schema['marks']['value'] | undefined>;
}

/**
 * A record from a newer version is never rewritten, so it keeps the ids of the laptop that it came from.
 * These say which entries they mean, until a version that can read the record puts them in.
 */
export async function readAliases(marks: Marks): Promise<InstrumentIds> {
  const aliases = await marks.get('aliases');
  return new Map(typeof aliases === 'object' && 'length' in aliases ? aliases : []);
}
