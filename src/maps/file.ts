/** A map's JSON form, which is both the exported file and the stored record. */
import * as v from 'valibot';
import { lineLabel } from '../model/line';
import { calibrationDrafts, calibrationEntry } from './calibration-file';
import { checkMap, type MapCheck } from './check';
import { isHoldingBitZero, mayBeCoil } from './coil-doubt';
import { namesText } from './codes';
import { cell, registerCell } from './json-cell';
import { clipped, draftRow, MAX_COLUMNS, MAX_LINE_SETTINGS, MAX_ROWS } from './limits';
import { oneLine } from './row';
import { columnOf, isTableHeading, tableOf } from './spellings';
import { fail, ok, type Result } from '../model/problem';
import {
  COLUMNS,
  EXTENDED_MAP_VERSION,
  MAP_FORMAT,
  MAP_VERSION,
  type Cells,
  type DraftRow,
  type MapColumn,
  type Layout,
  type MapDraft,
  type MapEntry,
  type MapFile,
  type MapRegister,
} from '../model/register-map';

const DEFAULT_LINE = '9600 8N1';

export const EMPTY_DRAFT: MapDraft = {
  name: '',
  lines: [DEFAULT_LINE],
  numbering: '',
  longestRead: '',
  rows: [],
  retired: [],
};

const FILE = v.looseObject({
  format: v.optional(v.literal(MAP_FORMAT)),
  version: v.optional(
    v.picklist([MAP_VERSION, EXTENDED_MAP_VERSION].flatMap((each) => [each, String(each)])),
  ),
  id: v.fallback(v.optional(v.pipe(v.string(), v.regex(/^[\w-]{1,40}$/))), undefined),
  name: cell,
  lines: v.optional(v.array(cell), [DEFAULT_LINE]),
  numbering: cell,
  longestRead: cell,
  registers: v.array(v.record(v.string(), registerCell)),
  calibrations: v.pipe(v.optional(v.unknown(), []), v.transform(calibrationDrafts)),
  retired: v.optional(
    v.array(
      v.object({
        id: v.pipe(v.string(), v.transform(clipped)),
        name: v.pipe(v.string(), v.transform(clipped)),
      }),
    ),
    [],
  ),
});

const NEWER = v.object({
  format: v.literal(MAP_FORMAT),
  version: v.pipe(v.number(), v.gtValue(EXTENDED_MAP_VERSION)),
});

function listOfAtMost(max: number): v.GenericSchema {
  return v.optional(v.custom((list) => !Array.isArray(list) || list.length <= max));
}

const FEW_ROWS = v.object({ registers: listOfAtMost(MAX_ROWS), retired: listOfAtMost(MAX_ROWS) });
const FEW_LINES = v.object({ lines: listOfAtMost(MAX_LINE_SETTINGS) });

function rowsOf(
  registers: readonly Readonly<Record<string, string>>[],
  keys: readonly string[],
  ours: boolean,
): DraftRow[] {
  const columns = new Map(keys.map((key) => [key, columnOf(key)]));
  return registers.map((register, index) => {
    const cells: Partial<Record<MapColumn, string>> = {};
    const given = Object.entries(register);
    for (const [key, text] of given) {
      const column = columns.get(key);
      if (column) cells[column] ??= text;
    }
    // Left out, a `register type` would turn every coil into a holding register.
    const table = given.find(([key, text]) => !columns.get(key) && isTableHeading(key) && tableOf(text));
    if (table) cells.function ??= table[1];
    return { ...draftRow(index + 1, cells), ...(ours && mayBeCoil(register) && { mayBeCoil: true }) };
  });
}

interface JsonMap {
  readonly draft: MapDraft;
  /** The file's keys that a map does not have. */
  readonly ignored: string[];
  /** The registers as a table under their keys, unless it is Probebook's format and has only a map's keys. */
  readonly foreign?: string[][];
}

export function draftOfJson(json: unknown): Result<JsonMap> {
  const file: unknown = Array.isArray(json) ? { registers: json } : json;
  if (typeof file !== 'object' || file === null) return fail({ code: 'map-not-a-map' });
  if (v.is(NEWER, file)) return fail({ code: 'map-newer' });
  if (!v.is(FEW_ROWS, file)) return fail({ code: 'map-too-many-rows', max: MAX_ROWS });
  if (!v.is(FEW_LINES, file)) return fail({ code: 'map-too-many-lines', max: MAX_LINE_SETTINGS });
  const parsed = v.safeParse(FILE, file, { abortEarly: true });
  if (!parsed.success) return fail({ code: 'map-not-a-map' });
  const { format, id, name, lines, numbering, longestRead, registers, calibrations, retired } = parsed.output;
  const unknown = Object.keys(parsed.output).filter((key) => !Object.hasOwn(FILE.entries, key));
  const keys = [...new Set(registers.flatMap((register) => Object.keys(register)))];
  if (Math.max(keys.length, unknown.length) > MAX_COLUMNS)
    return fail({ code: 'map-too-many-columns', max: MAX_COLUMNS });
  const rows = rowsOf(registers, keys, format !== undefined);
  const titles = keys.filter((key) => key !== 'notCoil');
  const isOurs = format !== undefined && titles.every((key) => COLUMNS.some((column) => column === key));
  const foreign = isOurs
    ? undefined
    : [titles.map(clipped), ...registers.map((register) => titles.map((key) => register[key] ?? ''))];
  const draft = {
    id,
    name,
    lines,
    numbering,
    longestRead,
    rows,
    retired,
    ...(calibrations.length > 0 && { calibrations }),
  };
  return ok({ draft, ignored: unknown.map(clipped), foreign });
}

/** Undefined if the record is damaged, or from a newer Probebook. */
export function layoutOf(stored: unknown): Layout | undefined {
  const read = draftOfJson(stored);
  return read.ok ? checkMap(read.value.draft).layout : undefined;
}

/** The address and the no-value codes stay as they were typed, so that they can still be checked against the manual. */
function entryOf(register: MapRegister, typed: Cells): MapEntry {
  const address = oneLine(typed.address ?? '');
  const { noValue, states, bits } = register;
  const entry = {
    ...register,
    address: String(Number(address)) === address ? Number(address) : address,
    noValue: noValue && oneLine(typed.noValue ?? ''),
    states: states && namesText(states),
    bits: bits && namesText(bits),
  };
  const stated = COLUMNS.filter((column) => entry[column] !== undefined && entry[column] !== '');
  return Object.fromEntries(stated.map((column) => [column, entry[column]]));
}

/** The same row in the standard spellings. */
export function cellsOf(register: MapRegister, typed: Cells): Cells {
  return Object.fromEntries(
    Object.entries(entryOf(register, typed)).map(([key, value]) => [key, String(value)]),
  );
}

function isExtended({ type, noValue, states, bits }: MapRegister): boolean {
  return type.endsWith('64') || (noValue ?? states ?? bits) !== undefined;
}

export function fileOf(id: string, layout: Layout, { rows, calibrations }: MapCheck): MapFile {
  const { name, lines, numbering, longestRead, registers, retired } = layout;
  return {
    format: MAP_FORMAT,
    version: registers.some(isExtended) ? EXTENDED_MAP_VERSION : MAP_VERSION,
    id,
    name,
    lines: lines.map(lineLabel),
    numbering,
    ...(longestRead !== undefined && { longestRead }),
    registers: registers.map((register, index) => ({
      ...entryOf(register, rows[index]?.draft.cells ?? {}),
      ...(isHoldingBitZero(register) && !register.mayBeCoil && { notCoil: true }),
    })),
    ...(calibrations.length > 0 && {
      calibrations: calibrations.flatMap((each) =>
        each ? calibrationEntry(each.draft, each.register.id) : [],
      ),
    }),
    ...(retired.length > 0 && { retired }),
  };
}
