/** When each of two entries was the one that logged. */
import type { Stint } from '../../model/repair';
import { DAY_MS } from '../../model/time';
import type { Database } from '../database';
import { ArchiveView } from '../readings/archive-view';
import type { ArchivePart } from '../readings/parts';

/** A single poll of one entry, between two of the other that are closer than this, was made beside them. */
const SAME_SITTING_MS = DAY_MS;
/** One could come from a clock that was set back. */
const CLASHES_FOR_PROOF = 2;

interface Mark {
  readonly instrument: string;
  readonly time: number;
  /** The same for a reading and its copy. Absent for the ends of a part that was not read. */
  readonly key?: string;
}

/**
 * Oldest first. A reading that both have counts as `kept`'s. Undefined if they logged side by side, as only two
 * units can. It reads only the chunks that overlap one of the other entry's.
 */
export async function stintsOf(db: Database, kept: string, other: string): Promise<Stint[] | undefined> {
  const view = await ArchiveView.take(db, { instruments: [kept, other] });
  const parts = view.parts.toSorted((a, b) => a.first - b.first);
  const step = parts.reduce((longest, { timeStep = 1 }) => Math.max(longest, timeStep), 1);
  const rivals = new Map(
    [kept, other].map((id) => [id, spansOf(parts.filter((it) => it.series.instrument !== id))]),
  );
  const stints: { instrument: string; from: number; until: number }[] = [];
  let clashes = 0;
  let waiting: Mark[] = [];
  for (const [index, part] of parts.entries()) {
    const overlaps = rivals
      .get(part.series.instrument)
      ?.some(({ first, last }) => first < part.last + step && last + step > part.first);
    waiting = waiting.concat(await marksOf(part, overlaps ? step : undefined));
    const horizon = Math.floor((parts[index + 1]?.first ?? Infinity) / step) * step;
    const due = waiting.filter(({ time }) => time < horizon);
    waiting = waiting.filter(({ time }) => time >= horizon);
    const originals = new Set(due.flatMap(({ instrument, key }) => (instrument === kept && key) || []));
    const own = due.filter(({ instrument, key = '' }) => instrument === kept || !originals.has(key));
    for (const { instrument, time } of own.sort((a, b) => a.time - b.time)) {
      const [before, last] = [stints.at(-2), stints.at(-1)];
      if (last?.instrument === instrument) last.until = time + 1;
      else {
        const lone = before && last && last.until - last.from === 1 && time - before.until < SAME_SITTING_MS;
        if ((lone || last?.until === time + 1) && ++clashes === CLASHES_FOR_PROOF) return undefined;
        stints.push({ instrument, from: time, until: time + 1 });
      }
    }
  }
  return stints;
}

/** Joins the parts that lie close together, so that there are few to look through. They are in order of their starts. */
function spansOf(parts: readonly ArchivePart[]): { first: number; last: number }[] {
  const spans: { first: number; last: number }[] = [];
  for (const { first, last } of parts) {
    const open = spans.at(-1);
    if (open && first <= open.last + SAME_SITTING_MS) open.last = Math.max(open.last, last);
    else spans.push({ first, last });
  }
  return spans;
}

async function marksOf(
  { series, first, last, load }: ArchivePart,
  step: number | undefined,
): Promise<Mark[]> {
  const { instrument, channel, unit } = series;
  if (step === undefined) return [first, last].map((time) => ({ instrument, time }));
  return (await load()).map(({ time, value }) => ({
    instrument,
    time,
    key: `${Math.floor(time / step)} ${value} ${channel} ${unit}`,
  }));
}
