/** Which stretch of time is on the chart, and how the user's moves change it. */
import { clamp } from 'es-toolkit';
import type { Run } from '../../model/record';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../model/time';
import type { StoredTrace, TimeRange, Trend } from '../../model/trend';

const SECOND_MS = 1000;

const SHORTEST_MS = 1000;
const LONGEST_MS = 100 * 365 * DAY_MS;

export type View =
  | { readonly kind: 'live'; readonly spanMs: number }
  | { readonly kind: 'all' }
  | { readonly kind: 'run'; readonly id: string }
  | ({ readonly kind: 'fixed' } & TimeRange);

export const DEFAULT_VIEW = { kind: 'live', spanMs: 10 * MINUTE_MS } as const;

/** So that the first two readings do not stretch across the chart. */
const YOUNGEST_MS = 5 * SECOND_MS;

/** A live chart would open empty with nothing recent. */
export function openingView(traces: readonly StoredTrace[], now: number): View {
  return traces.some(({ last }) => Math.abs(now - last) < DEFAULT_VIEW.spanMs)
    ? DEFAULT_VIEW
    : { kind: 'all' };
}

/** Readings that are further apart are strays before a log, or a slow log. */
const UNDER_WAY_MS = MINUTE_MS;

/** When logging got under way in a range: after a break, or for the first time. */
export function beginningOf({ from, traces }: Pick<Trend, 'from' | 'traces'>): number | undefined {
  const starts = traces.flatMap(({ columns }) => {
    const inRange = columns.filter(({ last }) => last >= from);
    return (
      inRange.find(({ last }, at) => (inRange[at + 1]?.first ?? Infinity) - last <= UNDER_WAY_MS)?.first ?? []
    );
  });
  return starts.length > 0 ? Math.min(...starts) : undefined;
}

/** Without the time before the log began, so that a young one fills the width. */
export function fitted({ from, to }: TimeRange, began: number): TimeRange {
  return { from: Math.max(from, Math.min(Math.floor(began / SECOND_MS) * SECOND_MS, to - YOUNGEST_MS)), to };
}

/** A run that has been deleted gives way to everything. */
export function rangeOf(
  view: View,
  now: number,
  traces: readonly StoredTrace[],
  runs: readonly Run[],
): TimeRange {
  if (view.kind === 'fixed') return { from: view.from, to: view.to };
  if (view.kind === 'live') {
    const to = Math.ceil(now / SECOND_MS) * SECOND_MS;
    return { from: to - view.spanMs, to };
  }
  const run = view.kind === 'run' ? runs.find(({ id }) => id === view.id) : undefined;
  if (run) return atLeastShortest(run.time, run.endedAt ?? now);
  if (traces.length === 0) return rangeOf(DEFAULT_VIEW, now, traces, runs);
  const from = Math.min(...traces.map(({ first }) => first));
  const to = Math.max(...traces.map(({ last }) => last)) + 1;
  // A margin keeps the first and last readings off the axes.
  const margin = Math.ceil((to - from) / 100);
  return between(from - margin, to + margin);
}

function atLeastShortest(from: number, to: number): TimeRange {
  return { from, to: Math.max(to, from + SHORTEST_MS) };
}

export function followsNow(view: View, runs: readonly Run[]): boolean {
  if (view.kind === 'run') return runs.some(({ id, endedAt }) => id === view.id && endedAt === undefined);
  return view.kind === 'live';
}

export function allowedSpan(spanMs: number): number {
  return Math.round(clamp(spanMs, SHORTEST_MS, LONGEST_MS));
}

/** Multiplies the span by `factor`. The time at `anchor`, a fraction of the width, stays in its place. */
export function zoomed({ from, to }: TimeRange, factor: number, anchor: number): TimeRange {
  const span = allowedSpan((to - from) * factor);
  const start = Math.round(from + (to - from - span) * anchor);
  return tidied({ from: start, to: start + span });
}

export function panned({ from, to }: TimeRange, widths: number): TimeRange {
  const shift = Math.round((to - from) * widths);
  return tidied({ from: from + shift, to: to + shift });
}

/** The nearest range whose ends a caption can give without milliseconds. */
export function inWholeSeconds({ from, to }: TimeRange): TimeRange {
  return atLeastShortest(Math.round(from / SECOND_MS) * SECOND_MS, Math.round(to / SECOND_MS) * SECOND_MS);
}

/** On a shorter range a second is several pixels, and a gesture would move in jerks. */
function tidied(range: TimeRange): TimeRange {
  return range.to - range.from >= 10 * MINUTE_MS ? inWholeSeconds(range) : range;
}

/** The range from one time to the other, in whichever order, out to whole seconds. */
export function between(a: number, b: number): TimeRange {
  return atLeastShortest(
    Math.floor(Math.min(a, b) / SECOND_MS) * SECOND_MS,
    Math.ceil(Math.max(a, b) / SECOND_MS) * SECOND_MS,
  );
}

/** With enough on each side to judge it by, in a log of that length. */
export function withSurroundings({ from, to }: TimeRange, logMs: number): TimeRange {
  const margin = Math.max((to - from) / 25, Math.min(logMs / 100, 6 * HOUR_MS), 10 * SECOND_MS);
  return between(from - margin, to + margin);
}

export function timeAt({ from, to }: TimeRange, fraction: number): number {
  return Math.round(from + (to - from) * fraction);
}
