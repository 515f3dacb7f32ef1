/** QARTOD's range, spike, rate and flat-line tests, on readings that come one at a time. See docs/review.md. */
import {
  AUTOMATIC_CHECKS,
  QARTOD,
  type AutomaticCheck,
  type RangeFlag,
  type ReviewRules,
} from '../model/review';
import type { SeriesName } from '../model/series-name';
import { MINUTE_MS } from '../model/time';
import { usualMeasure } from './measures';
import { rulesFor } from './review-criteria';

/** Values are in the series' unit, rates in that unit a minute, and durations in minutes. */
export const THRESHOLDS = {
  range: ['rangeSuspectLow', 'rangeSuspectHigh', 'rangeBadLow', 'rangeBadHigh'],
  spike: ['spikeSuspect', 'spikeBad'],
  rate: ['rateSuspect', 'rateBad'],
  flat: ['flatSuspect', 'flatBad', 'flatTolerance'],
} as const;

export type Threshold = (typeof THRESHOLDS)[AutomaticCheck][number];

/** One that is absent is not applied. */
export type Thresholds = Readonly<Partial<Record<Threshold, number>>>;

export interface CheckRequest {
  readonly series: SeriesName;
  readonly thresholds: Thresholds;
}

export type DraftFlag = Omit<RangeFlag, 'id' | 'made' | 'updatedAt'> & { readonly check: AutomaticCheck };

export interface CheckFindings {
  /** Series by series, in time order. */
  readonly flags: readonly DraftFlag[];
  /** How many readings were looked at, and how many could not be. */
  readonly checked: number;
  readonly unreadable: number;
  /** It stopped early in a series that had too many flags. */
  readonly more: boolean;
}

/** A value exactly at its threshold passes, whatever binary arithmetic makes of the two. */
const ROUNDING = 1 + 1e-9;

function starting(low: number, high: number, spike: number, flatTolerance: number): Thresholds {
  return {
    rangeBadLow: low,
    rangeBadHigh: high,
    spikeSuspect: spike,
    spikeBad: 2 * spike,
    flatSuspect: 720,
    flatBad: 1440,
    flatTolerance,
  };
}

/** Probebook's own starting points, for natural water. A rate depends too much on the interval to have one. */
const STARTING = new Map<string, Thresholds>([
  ['ph pH', starting(0, 14, 0.5, 0.005)],
  ['temperature °C', starting(-5, 50, 2, 0.005)],
  ['oxygen mg/L', starting(-0.5, 25, 1.5, 0.005)],
  ['conductivity µS/cm', starting(0, 100_000, 100, 0.05)],
  ['conductivity mS/cm', starting(0, 100, 0.1, 0.000_05)],
  ['turbidity NTU', starting(-1, 4000, 50, 0.005)],
  ['turbidity FNU', starting(-1, 4000, 50, 0.005)],
]);

export function thresholdsFor(rules: readonly ReviewRules[], channel: string, unit: string): Thresholds {
  const usual = usualMeasure({ channel, unit });
  return rulesFor(rules, channel, unit)?.checks ?? STARTING.get(`${usual.channel} ${usual.unit}`) ?? {};
}

/** Each low end is below the high ones, what is bad lies beyond what is suspect, and a flat line has both its figures. */
export function areSoundThresholds(all: Thresholds): boolean {
  const rise = (...keys: Threshold[]): boolean =>
    keys.flatMap((key) => all[key] ?? []).every((each, at, given) => each >= (given[at - 1] ?? each));
  return (
    rise('rangeBadLow', 'rangeSuspectLow', 'rangeSuspectHigh', 'rangeBadHigh') &&
    rise('spikeSuspect', 'spikeBad') &&
    rise('rateSuspect', 'rateBad') &&
    rise('flatSuspect', 'flatBad') &&
    ((all.flatSuspect ?? all.flatBad) === undefined) === (all.flatTolerance === undefined)
  );
}

export function isApplied(check: AutomaticCheck, thresholds: Thresholds): boolean {
  return THRESHOLDS[check].some((key) => thresholds[key] !== undefined);
}

/** Takes one of QARTOD's numbers for each reading, in time order. */
type Verdicts = (check: AutomaticCheck, time: number, flag: number) => void;

function byExcess(size: number, suspect = Infinity, bad = Infinity): number {
  return size > bad * ROUNDING ? QARTOD.bad : size > suspect * ROUNDING ? QARTOD.suspect : QARTOD.pass;
}

/** The highest value of a window that only moves forward, or with a sign of -1 the lowest. */
class Extreme {
  private items: { readonly index: number; readonly value: number; next: number }[] = [];
  private head = 0;

  constructor(private readonly sign: 1 | -1) {}

  get first(): { readonly index: number; readonly value: number; readonly next: number } | undefined {
    return this.items[this.head];
  }

  /** Each item learns the time of the reading after it, at which a window without it would begin. */
  add(index: number, time: number, value: number): void {
    const { items, sign } = this;
    const last = items.at(-1);
    if (last) last.next = time;
    while (items.length > this.head && sign * (items.at(-1)?.value ?? 0) <= sign * value) items.pop();
    items.push({ index, value, next: time });
  }

  dropFirst(): void {
    if (++this.head < 4096) return;
    this.items = this.items.slice(this.head);
    this.head = 0;
  }
}

/** The latest readings that together span less than a tolerance. */
class FlatRun {
  private readonly highest = new Extreme(1);
  private readonly lowest = new Extreme(-1);
  private count = 0;

  constructor(
    private readonly tolerance: number,
    private since: number,
  ) {}

  /** Gives how long the run has lasted. */
  add(time: number, value: number): number {
    const { highest, lowest } = this;
    highest.add(this.count, time, value);
    lowest.add(this.count++, time, value);
    for (;;) {
      const [high, low] = [highest.first, lowest.first];
      if (!high || !low || high.index === low.index || (high.value - low.value) * ROUNDING < this.tolerance)
        break;
      this.since = (high.index < low.index ? high : low).next;
      (high.index < low.index ? highest : lowest).dropFirst();
    }
    return time - this.since;
  }
}

/** Checks one series. It keeps only the last two readings, and the extremes of a flat run. */
export class Checker {
  private readonly applied: ReadonlySet<AutomaticCheck>;
  private last = { time: NaN, value: NaN };
  private beforeLast = NaN;
  private lastSpacing = Infinity;
  private flat: FlatRun | undefined;

  constructor(
    private readonly thresholds: Thresholds,
    private readonly tell: Verdicts,
  ) {
    this.applied = new Set(AUTOMATIC_CHECKS.filter((check) => isApplied(check, thresholds)));
  }

  /** A value that is missing is NaN. */
  add(time: number, value: number): void {
    const { applied, last } = this;
    const spacing = time - last.time;
    // The readings on either side of a gap, as a chart infers one, are no neighbours.
    const follows = spacing <= 2.5 * this.lastSpacing + 2000;
    const missing = Number.isNaN(value);
    if (applied.has('range')) this.tell('range', time, missing ? QARTOD.missing : this.range(value));
    if (applied.has('spike')) this.spike(follows ? value : NaN);
    if (applied.has('rate')) this.tell('rate', time, missing ? QARTOD.missing : this.rate(spacing, value));
    if (missing || !follows) this.flat = undefined;
    if (applied.has('flat')) this.tell('flat', time, missing ? QARTOD.missing : this.flatLine(time, value));
    this.beforeLast = follows ? last.value : NaN;
    if (spacing > 0) this.lastSpacing = spacing;
    this.last = { time, value };
  }

  end(): void {
    if (this.applied.has('spike')) this.spike(NaN);
  }

  private range(value: number): number {
    const outside = (low = -Infinity, high = Infinity): boolean => value < low || value > high;
    const { rangeBadLow, rangeBadHigh, rangeSuspectLow, rangeSuspectHigh } = this.thresholds;
    if (outside(rangeBadLow, rangeBadHigh)) return QARTOD.bad;
    return outside(rangeSuspectLow, rangeSuspectHigh) ? QARTOD.suspect : QARTOD.pass;
  }

  /** Judges the last reading, now that the one after it is known. */
  private spike(next: number): void {
    const { time, value } = this.last;
    if (Number.isNaN(time)) return;
    const distance = Math.abs(value - (this.beforeLast + next) / 2);
    const { spikeSuspect, spikeBad } = this.thresholds;
    const judged = Number.isNaN(distance) ? QARTOD.notEvaluated : byExcess(distance, spikeSuspect, spikeBad);
    this.tell('spike', time, Number.isNaN(value) ? QARTOD.missing : judged);
  }

  private rate(spacing: number, value: number): number {
    const perMinute = (Math.abs(value - this.last.value) * MINUTE_MS) / spacing;
    if (!Number.isFinite(perMinute)) return QARTOD.notEvaluated;
    return byExcess(perMinute, this.thresholds.rateSuspect, this.thresholds.rateBad);
  }

  /** At a steady interval, the run then has floor(duration / interval) readings before this one. */
  private flatLine(time: number, value: number): number {
    const { flatTolerance = 0, flatSuspect = Infinity, flatBad = Infinity } = this.thresholds;
    const lasted = (this.flat ??= new FlatRun(flatTolerance, time)).add(time, value);
    if (lasted === 0) return QARTOD.pass;
    const interval = Math.min(time - this.last.time, this.lastSpacing);
    return byExcess((lasted + interval) / MINUTE_MS, flatSuspect, flatBad);
  }
}
