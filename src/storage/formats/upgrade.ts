/** The one way from an older format to the current one. Databases, backups and files all take it. */
import * as v from 'valibot';
import { errorDetail } from '../../model/problem';
import type { RecordKind } from '../../model/record-kinds';
import { rewritten } from '../records/as-sealed';
import { highestFormat, KINDS, type Fields, type Stored, type StoredKind } from './kinds';

/** Where a value was found. */
export interface Origin {
  readonly from: 'database' | 'backup';
  readonly version: number;
}

export type Upgraded<T> =
  /** The very value that was given, if it needed no step. */
  | { readonly state: 'current'; readonly value: T }
  | { readonly state: 'newer' }
  /** `detail` is the first field that is wrong, or what a step threw. */
  | { readonly state: 'damaged'; readonly detail: string };

/** No step changes these, so an upgrade never decides a merge or moves a record in time. */
const FIXED_FIELDS = ['id', 'time', 'updatedAt'];

/** NaN if what it states is no format. */
export function statedFormat(kind: StoredKind, value: object): number {
  const { formatField } = KINDS[kind];
  const stated: unknown = formatField && Reflect.get(value, formatField);
  if (stated === undefined) return 1;
  return typeof stated === 'number' && Number.isSafeInteger(stated) && stated >= 1 ? stated : NaN;
}

export function isNewerRecord(kind: RecordKind, record: object): boolean {
  return statedFormat(kind, record) > highestFormat(kind);
}

function wrongField(kind: StoredKind, value: unknown): string | undefined {
  const { issues } = v.safeParse(KINDS[kind].shape, value, { abortEarly: true });
  return issues && (v.getDotPath(issues[0]) ?? 'id');
}

/**
 * The first field that is missing or of the wrong type, such as `points.0.standard`; undefined if the record is
 * whole, or too new to be judged. A record that its upgrade failed on is damaged in its format.
 */
export function damagedField(kind: RecordKind, record: object): string | undefined {
  if (isNewerRecord(kind, record)) return undefined;
  const { format, formatField } = KINDS[kind];
  return statedFormat(kind, record) >= format ? wrongField(kind, record) : formatField;
}

function formatOf(kind: StoredKind, value: Fields, { from, version }: Origin): number {
  const { formatField, steps } = KINDS[kind];
  if (formatField) return statedFormat(kind, value);
  return 1 + steps.filter((step) => (step[from] ?? Infinity) <= version).length;
}

/** Throws what a step throws. The value that was given stays as it is. */
function takeSteps(kind: StoredKind, value: Fields, format: number): Fields {
  const { steps, formatField } = KINDS[kind];
  const fixed = Object.fromEntries(Object.entries(value).filter(([key]) => FIXED_FIELDS.includes(key)));
  let result = structuredClone(value);
  for (const [index, step] of steps.slice(format - 1).entries())
    result = { ...step.upgrade(result), ...fixed, ...(formatField && { [formatField]: format + index + 1 }) };
  return rewritten(value, result);
}

/** Brings a value to the current format of its kind, and checks its shape. */
export function upgrade<Kind extends StoredKind>(
  kind: Kind,
  old: Fields,
  origin: Origin,
): Upgraded<Stored<Kind>> {
  const { format: current, formatField = 'format' } = KINDS[kind];
  const format = formatOf(kind, old, origin);
  if (Number.isNaN(format)) return { state: 'damaged', detail: formatField };
  if (format > highestFormat(kind)) return { state: 'newer' };
  try {
    const value = format >= current ? old : takeSteps(kind, old, format);
    const detail = wrongField(kind, value);
    // The shape is what vouches for the type.
    return detail === undefined
      ? { state: 'current', value: value as Stored<Kind> }
      : { state: 'damaged', detail };
  } catch (error) {
    return { state: 'damaged', detail: errorDetail(error) };
  }
}

/** People edit these files, and some put the version in quotes. */
const RecordFile = v.looseObject({ format: v.string(), version: v.pipe(v.unknown(), v.transform(Number)) });

/**
 * A map or snapshot file holds one record. Its `format` says which kind, and its `version` is the record's format.
 * One that is not older, or that a step fails on, comes back as it is, for the file's reader to judge.
 */
export function upgradeFile(kind: 'maps' | 'snapshots', json: unknown): unknown {
  const { success, output: file } = v.safeParse(RecordFile, json);
  const { format } = KINDS[kind];
  if (!success || !Number.isInteger(file.version) || file.version < 1 || file.version >= format) return json;
  try {
    return { ...takeSteps(kind, file, file.version), format: file.format, version: format };
  } catch {
    return json;
  }
}
