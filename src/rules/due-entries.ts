/** Whose calibration is still to be kept up. */
import type { Instrument } from '../model/instrument';
import { isMergedAway } from './handovers';

export interface DueEntry {
  readonly entry: Instrument;
  /** What is logged in its place until the user says whether that is the same unit. */
  readonly standIn?: Instrument;
}

/** An entry in doubt has no records, so those that were set aside for it are listed in its place. */
export function dueEntries(entries: readonly Instrument[]): DueEntry[] {
  const present = entries.filter((entry) => !isMergedAway(entry));
  const aside = present.filter(({ state, setAside, doubt }) => state === 'removed' && setAside && !doubt);
  const listed = new Map<string, DueEntry>();
  for (const entry of present.filter(({ state }) => state !== 'removed')) {
    const candidates = aside.filter(({ id }) => entry.doubt?.of.includes(id));
    if (candidates.length === 0) listed.set(entry.id, { entry });
    for (const candidate of candidates) listed.set(candidate.id, { entry: candidate, standIn: entry });
  }
  return [...listed.values()];
}
