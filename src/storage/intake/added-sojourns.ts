/** The readings that a file adds to an entry keep the site where they were taken, and the stored ones keep theirs. */
import type { Instrument } from '../../model/instrument';
import { isImported } from '../../rules/imported-entries';
import { sameData } from '../../rules/same-data';
import { periodsOf, type Sojourn, type Whereabouts } from '../../rules/sites';
import { whereaboutsOf, withWhereabouts } from '../../rules/sojourns';
import type { Database } from '../database';
import { ArchiveView } from '../readings/archive-view';
import type { ArchivePart } from '../readings/parts';
import { countBefore } from '../readings/point-arrays';
import type { WriteTransaction } from '../transactions';

/** By the id of the entry. */
type AddedSojourns = ReadonlyMap<string, readonly Sojourn[]>;

/** More breaks than this in the stored readings mean that the file's lie among them, and so were taken there. */
const MOST_SOJOURNS = 2000;

/** Where the file has it at another site than the entry does, in time order. */
function disagreements(entry: Instrument, inFile: Whereabouts): Sojourn[] {
  // What is logged from now on is taken at its present site, whatever the other clock said.
  const end = isImported(entry) ? Infinity : Date.now();
  const own = periodsOf(entry);
  if (sameData(own, periodsOf(inFile))) return [];
  return periodsOf(inFile).flatMap(({ site, from, to }) =>
    own
      .filter((period) => period.site !== site && period.from < to && from < period.to)
      .map((period) => ({ site, from: Math.max(from, period.from), to: Math.min(to, period.to, end) })),
  );
}

async function* timesIn(parts: readonly ArchivePart[], { from, to }: Sojourn): AsyncGenerator<number[]> {
  for (const part of parts.filter(({ first, last }) => first < to && last >= from))
    yield (await part.load()).map(({ time }) => time).filter((time) => time >= from && time < to);
}

/** The stretches of added readings within `range` that have no stored one among them. */
async function stretchesIn(
  range: Sojourn,
  added: readonly ArchivePart[],
  stored: readonly ArchivePart[],
): Promise<Sojourn[]> {
  const inRange = added.filter(({ first, last }) => first < range.to && last >= range.from);
  const from = inRange.reduce((least, { first }) => Math.min(least, first), Infinity);
  const to = inRange.reduce((most, { last }) => Math.max(most, last + 1), -Infinity);
  const span = { ...range, from: Math.max(from, range.from), to: Math.min(to, range.to) };
  const storedTimes: number[] = [];
  for await (const times of timesIn(stored, span)) for (const time of times) storedTimes.push(time);
  storedTimes.sort((a, b) => a - b);
  const stretches = new Map<number, Sojourn>();
  for await (const times of timesIn(inRange, span)) {
    for (const time of times) {
      const next = countBefore(storedTimes, time);
      if (storedTimes[next] === time) continue;
      const { from = time, to = time } = stretches.get(next) ?? {};
      stretches.set(next, { site: range.site, from: Math.min(from, time), to: Math.max(to, time + 1) });
    }
  }
  const outer = [0, storedTimes.length];
  return [...stretches].flatMap(([next, sojourn]) =>
    stretches.size <= MOST_SOJOURNS || outer.includes(next) ? sojourn : [],
  );
}

/** Call it once the file's readings are written, and before they are committed. */
export async function findAddedSojourns(
  db: Database,
  inFile: readonly (readonly [entry: Instrument, Whereabouts])[],
  signal: AbortSignal,
): Promise<AddedSojourns> {
  const found = new Map<string, Sojourn[]>();
  const pending = new Set<number | undefined>(await db.getAllKeys('pending'));
  for (const [entry, whereabouts] of inFile) {
    const ranges = disagreements(entry, whereabouts);
    if (ranges.length === 0) continue;
    const { parts } = await ArchiveView.take(db, { instruments: [entry.id] });
    const added = parts.filter(({ chunk }) => pending.has(chunk));
    // Readings with rounded times give way to their originals.
    const stored = parts.filter(({ chunk, timeStep = 1 }) => !pending.has(chunk) && timeStep === 1);
    const sojourns = found.get(entry.id) ?? [];
    for (const range of ranges) {
      signal.throwIfAborted();
      sojourns.push(...(await stretchesIn(range, added, stored)));
    }
    if (sojourns.length > 0) found.set(entry.id, sojourns);
  }
  return found;
}

/** Each entry is read anew, since the bench may have changed it meanwhile. Its present site stays. */
export async function storeAddedSojourns(tx: WriteTransaction, added: AddedSojourns): Promise<void> {
  const store = tx.objectStore('instruments');
  for (const [id, sojourns] of added) {
    const entry = await store.get(id);
    if (entry) await store.put(withWhereabouts(entry, whereaboutsOf([...periodsOf(entry), ...sojourns])));
  }
}
