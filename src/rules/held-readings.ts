import type { ReadingScope } from '../model/archive';
import type { Reading } from '../model/reading';

/** The selected ones among the readings that wait in memory. */
export function heldIn(scope: ReadingScope): Reading[] {
  const { held, instruments, from = -Infinity, to = Infinity } = scope;
  return (held?.readings ?? []).filter(
    ({ instrument, time }) => (instruments?.includes(instrument) ?? true) && time >= from && time < to,
  );
}
