import { t } from '../../../i18n/translate';
import type { Setting } from '../../../instruments/configuration';
import type { Difference } from '../../../model/snapshot';
import { valueLines } from '../settings/values';

/** One side of a difference, with only the values that differ. */
export function sideLines(
  model: string,
  settings: readonly Setting[],
  difference: Difference,
  side: 'saved' | 'other',
): string[] {
  const { key, saved, other } = difference;
  const shown = difference[side];
  if (!shown) return [t('snapshot.absent')];
  const differing = Object.keys({ ...saved?.values, ...other?.values }).filter(
    (name) => saved?.values[name] !== other?.values[name] || saved?.units?.[name] !== other?.units?.[name],
  );
  return valueLines(model, key, settings.find((each) => each.key === key)?.fields ?? [], shown, differing);
}
