import type { ReadingScope } from '../model/archive';
import type { Reading } from '../model/reading';
import type { Site } from '../model/site';
import { isInRanges, selectedRanges } from './site-ranges';

/** The selected ones among the readings that wait in memory. */
export function heldIn(scope: ReadingScope, sites: readonly Site[]): Reading[] {
  const { held, instruments } = scope;
  const entries = new Map(held?.instruments.map((entry) => [entry.id, entry]));
  return (held?.readings ?? []).filter(
    ({ instrument, time }) =>
      (instruments?.includes(instrument) ?? true) &&
      isInRanges(time, selectedRanges(scope, entries.get(instrument), sites)),
  );
}
