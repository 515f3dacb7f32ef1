/** What a snapshot holds of a manual's settings, and how two of them differ. */
import { recordable, sameValues } from '../../bus/writes/values';
import type { Setting } from '../../instruments/configuration';
import type { Field } from '../../model/field';
import type { SettingState } from '../../model/setting';
import type { Difference, SavedSetting, SavedSettings } from '../../model/snapshot';

/** Facts and actions are left out: only what can be both read and set is a setting to save. */
export function isSaved({ read, write, copied }: Setting): boolean {
  return read !== undefined && write !== undefined && (copied === true || !write.irreversible);
}

/** Undefined if the instrument offers nothing of it to set. */
export function saved(setting: Setting, state: SettingState | undefined): SavedSetting | undefined {
  const fields = state?.fields ?? setting.fields;
  const values = recordable(state?.values ?? {}, fields);
  const keys = Object.keys(values);
  if (keys.length === 0) return undefined;
  const units = fields.flatMap((field) =>
    field.kind === 'number' && field.unit && keys.includes(field.key)
      ? [[field.key, field.unit] as const]
      : [],
  );
  // A file cannot hold what is not a number, so such a value is kept as text, which no write accepts.
  const entries = Object.entries(values).map(
    ([key, value]) =>
      [key, typeof value === 'number' && !Number.isFinite(value) ? String(value) : value] as const,
  );
  return {
    values: Object.fromEntries(entries),
    ...(units.length > 0 && { units: Object.fromEntries(units) }),
  };
}

export function sameUnits(a: SavedSetting, b: SavedSetting): boolean {
  return Object.keys({ ...a.units, ...b.units }).every((key) => a.units?.[key] === b.units?.[key]);
}

export function sameSetting(a: SavedSetting | undefined, b: SavedSetting | undefined): boolean {
  if (!a || !b) return a === b;
  const fields = Object.keys({ ...a.values, ...b.values }).map((key): Field => ({
    key,
    kind: 'text',
    maxLength: 0,
  }));
  return sameUnits(a, b) && sameValues(a.values, b.values, fields);
}

/** In the manual's order. */
export function differences(
  settings: readonly Setting[],
  snapshot: SavedSettings,
  other: SavedSettings,
): Difference[] {
  return settings
    .filter(({ key }) => !sameSetting(snapshot[key], other[key]))
    .map(({ key }) => ({ key, saved: snapshot[key], other: other[key] }));
}
