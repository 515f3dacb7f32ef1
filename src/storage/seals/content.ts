/** What of a record is hashed. Released seals depend on every byte of this. */
import type { RecordKind } from '../../model/record-kinds';
import type { Sealable } from '../../model/seal';
import { changingIds } from '../formats/instrument-ids';
import { KINDS } from '../formats/kinds';
import { upgrade } from '../formats/upgrade';
import { sha256 } from './crypto';

const BESIDE = ['seal', 'asSealed', 'altered'];

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/**
 * JSON with sorted keys and no spaces, and with NaN, the infinities and -0 as JavaScript spells them. What a backup
 * cannot tell apart is the same here: an undefined field is absent, and an undefined element is null.
 */
export function canonical(value: unknown): string {
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
  if (Array.isArray(value)) return `[${Array.from(value, canonical).join(',')}]`;
  if (!isObject(value)) return JSON.stringify(value ?? null);
  const fields = Object.entries(value)
    .filter(([, each]) => each !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${fields.map(([key, each]) => `${JSON.stringify(key)}:${canonical(each)}`).join(',')}}`;
}

/** A path is a field, or one inside it, as `overheard.count`. */
function without(value: object, paths: readonly string[]): object {
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, each]: [string, unknown]) => {
      if (paths.includes(key)) return [];
      const inner = paths.flatMap((path) => (path.startsWith(`${key}.`) ? path.slice(key.length + 1) : []));
      return [[key, inner.length > 0 && isObject(each) ? without(each, inner) : each]];
    }),
  );
}

/** Without what it carries beside its content. */
export function bare<T extends object>(record: T): T {
  return without(record, BESIDE) as T;
}

function contentOf(kind: RecordKind, record: object): object {
  return without(record, [...BESIDE, 'updatedAt', ...(KINDS[kind].sealing?.leftOut ?? [])]);
}

export function signedForm(record: Sealable): object {
  return isObject(record.asSealed) ? record.asSealed : record;
}

export function fingerprintOf(kind: RecordKind, record: object): Promise<string> {
  return sha256(canonical([kind, contentOf(kind, record)]));
}

/** Whether two copies say the same, in whichever format and under whichever entry, apart from these fields. */
export function saySame(kind: RecordKind, a: object, b: object, apartFrom: readonly string[] = []): boolean {
  const said = (record: object): string => {
    const upgraded = upgrade(kind, { ...bare(record) }, { from: 'database', version: 0 });
    const content = contentOf(kind, upgraded.state === 'current' ? upgraded.value : record);
    return canonical(changingIds(kind, without(content, apartFrom), () => ''));
  };
  return a === b || said(a) === said(b);
}
