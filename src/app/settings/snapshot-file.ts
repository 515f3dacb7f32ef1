/** The snapshot file, as docs/settings.md describes it. */
import * as v from 'valibot';
import type { Setting } from '../../instruments/configuration';
import { errorDetail, ProblemError, type Problem } from '../../model/problem';
import { MAX_SNAPSHOT_BYTES, type SettingsSnapshot } from '../../model/snapshot';
import { KINDS } from '../../storage/formats/kinds';
import { upgradeFile } from '../../storage/formats/upgrade';
import { isSaved } from './snapshot-values';

const FORMAT = 'probebook-settings';
const VERSION = KINDS.snapshots.format;

export type SnapshotContent = Omit<SettingsSnapshot, 'id' | 'updatedAt'>;

const MAX_TEXT = 200;
/** Far more than any setting has. Each is a line in the comparison. */
const MAX_VALUES = 100;

const text = v.pipe(v.string(), v.maxLength(MAX_TEXT));

/** valibot takes an array for a record of its indexes. */
const recordOf = <Item extends v.GenericSchema>(
  item: Item,
): v.GenericSchema<unknown, Record<string, v.InferOutput<Item>>> =>
  v.pipe(
    v.unknown(),
    v.check((value) => !Array.isArray(value)),
    v.record(text, item),
  );

const HEAD = v.object({ format: v.literal(FORMAT), version: v.optional(v.unknown()) });

const FILE = v.object({
  version: v.literal(VERSION),
  name: v.pipe(
    text,
    v.transform((name) => name.replace(/[\s\p{Cc}]+/gu, ' ').trim()),
    v.nonEmpty(),
  ),
  model: text,
  time: v.pipe(v.string(), v.isoTimestamp(), v.transform(Date.parse), v.finite()),
  source: v.object({ name: text, serial: v.optional(text), firmware: v.optional(text) }),
  settings: recordOf(
    v.strictObject({
      values: v.pipe(
        recordOf(v.union([v.pipe(v.number(), v.finite()), text])),
        v.minEntries(1),
        v.maxEntries(MAX_VALUES),
      ),
      units: v.optional(v.pipe(recordOf(text), v.maxEntries(MAX_VALUES))),
    }),
  ),
});

function refuse(problem: Problem): never {
  throw new ProblemError(problem);
}

export function snapshotFile({ name, model, time, source, settings }: SnapshotContent): string {
  const file = {
    format: FORMAT,
    version: VERSION,
    name,
    model,
    time: new Date(time).toISOString(),
    source,
    settings,
  };
  return `${JSON.stringify(file, undefined, 2)}\n`;
}

/** Notepad and PowerShell save as UTF-16, with a mark at the start. */
function parseJson(bytes: Uint8Array): unknown {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  if (new TextDecoder(encoding).decode(bytes).trim() === '') refuse({ code: 'snapshot-empty' });
  try {
    return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (error) {
    return refuse({ code: 'snapshot-not-json', detail: errorDetail(error) });
  }
}

/** Limits are checked only when a value is written, since the instrument may give its own. */
function checkAgainst(settings: readonly Setting[], content: SnapshotContent): void {
  if (Object.keys(content.settings).length === 0) refuse({ code: 'snapshot-damaged', path: 'settings' });
  for (const [key, { values }] of Object.entries(content.settings)) {
    const { fields } =
      settings.find((each) => each.key === key && isSaved(each)) ??
      refuse({ code: 'snapshot-unknown-setting', key });
    const wrong = fields.find((field) => {
      const value = values[field.key];
      if (field.readOnly || field.secret || /^(NaN|-?Infinity)$/.test(String(value))) return false;
      return typeof value !== (field.kind === 'number' ? 'number' : 'string');
    });
    if (wrong) refuse({ code: 'snapshot-damaged', path: `settings.${key}.values.${wrong.key}` });
  }
}

/** Throws a `ProblemError` that says why the file is no snapshot of this model. */
export function parseSnapshot(
  bytes: Uint8Array,
  model: string,
  settings: readonly Setting[],
): SnapshotContent {
  if (bytes.length > MAX_SNAPSHOT_BYTES)
    refuse({ code: 'snapshot-too-large', megabytes: MAX_SNAPSHOT_BYTES / 1e6 });
  const json = upgradeFile('snapshots', parseJson(bytes));
  if (!v.is(HEAD, json)) refuse({ code: 'snapshot-wrong-kind' });
  if (typeof json.version === 'number' && json.version > VERSION) refuse({ code: 'snapshot-newer' });
  const parsed = v.safeParse(FILE, json, { abortEarly: true });
  if (!parsed.success)
    refuse({ code: 'snapshot-damaged', path: v.getDotPath(parsed.issues[0])?.slice(0, MAX_TEXT) ?? '' });
  const { name, time, source } = parsed.output;
  if (parsed.output.model !== model) refuse({ code: 'snapshot-other-model', model: parsed.output.model });
  const content = { name, model, time, source, settings: parsed.output.settings };
  checkAgainst(settings, content);
  return content;
}
