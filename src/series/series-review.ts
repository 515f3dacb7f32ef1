/** The flags and corrections of one series, laid out along time. */
import type { Criteria, LogCorrection, Review } from '../model/review';
import type { TimeRange } from '../model/trend';
import { FLAG_LEVELS, verdictOf } from '../model/verdict';
import { correctedValue, gradeOf, inOrderOfUse } from '../rules/log-correction';
import { countBefore, type PointArrays } from '../storage/readings/point-arrays';

type Period = Pick<Review, 'time' | 'until'>;

/** The same reviews bear on all of it. */
interface Stretch extends TimeRange {
  /** One of `FLAG_LEVELS`. */
  readonly level: number;
  /** In their order of use. */
  readonly corrections: readonly LogCorrection[];
  /** Computed from values that have since been corrected, and not corrected itself. */
  readonly outdated: boolean;
}

interface Reviewed {
  readonly corrected: Float64Array;
  readonly verdicts: Uint8Array;
}

interface Claim extends Period {
  readonly level?: number;
  readonly correction?: LogCorrection;
  readonly ofSource?: true;
}

/** Nine digits, which a file can hold exactly, so that its rows give the statistics that the chart does. */
function rounded(value: number, logged: number): number {
  const size = Math.max(Math.abs(value), Math.abs(logged));
  if (size < 1e-3 || size >= 1e12 || value === logged) return value;
  let scale = 1e9;
  for (let power = 1; size >= power && scale > 100; power *= 10) scale /= 10;
  return Math.round(value * scale) / scale;
}

/** A merge or a restore can bring two corrections of one fouling or one drift together. The later one holds. */
function withoutDoubles(corrections: readonly LogCorrection[]): LogCorrection[] {
  const isLater = (a: LogCorrection, b: LogCorrection): boolean =>
    a.made.at > b.made.at || (a.made.at === b.made.at && a.id > b.id);
  return corrections.filter(
    (one) =>
      one.cause === 'other' || !corrections.some((other) => other.cause === one.cause && isLater(other, one)),
  );
}

function stretchesOf(claims: readonly Claim[]): Stretch[] {
  const waiting = claims.toSorted((a, b) => b.time - a.time);
  const edges = [...new Set(claims.flatMap(({ time, until }) => [time, until]))].sort((a, b) => a - b);
  const stretches: Stretch[] = [];
  let active: Claim[] = [];
  edges.forEach((from, place) => {
    while (waiting.at(-1)?.time === from) active.push(...waiting.splice(-1));
    active = active.filter(({ until }) => until > from);
    if (active.length === 0) return;
    const corrections = inOrderOfUse(withoutDoubles(active.flatMap(({ correction }) => correction ?? [])));
    const outdated = corrections.length === 0 && active.some(({ ofSource }) => ofSource);
    const least: number = outdated ? FLAG_LEVELS.suspect : FLAG_LEVELS.none;
    const level = active.reduce((worst, { level = 0 }) => Math.max(worst, level), least);
    stretches.push({ from, to: edges[place + 1] ?? from, level, corrections, outdated });
  });
  return stretches;
}

export class SeriesReview {
  private laidOut: { readonly stretches: Stretch[]; readonly ends: Float64Array } | undefined;

  constructor(
    /** Its own, and the flags of the channels that it is computed from. */
    readonly reviews: readonly Review[],
    private readonly correctionsOfSources: readonly Period[],
    private readonly suspect: readonly Period[],
    private readonly criteria: Criteria | undefined,
  ) {}

  /** Those that hold some time from `first` to `last`, in order. Where no review bears, there is none. */
  touching(first: number, last: number): Stretch[] {
    const { stretches, ends } = (this.laidOut ??= this.layOut());
    const start = countBefore(ends, first + 1);
    let end = start;
    while ((stretches[end]?.from ?? Infinity) <= last) end++;
    return stretches.slice(start, end);
  }

  /** Undefined if no review bears on the points. */
  apply({ times, values }: PointArrays): Reviewed | undefined {
    const stretches = times.length > 0 ? this.touching(times[0] ?? NaN, times.at(-1) ?? NaN) : [];
    if (stretches.length === 0) return undefined;
    const corrects = stretches.some(({ corrections }) => corrections.length > 0);
    const [corrected, verdicts] = [corrects ? values.slice() : values, new Uint8Array(times.length)];
    const { criteria } = this;
    for (const { from, to, level, corrections } of stretches) {
      const [start, end] = [countBefore(times, from), countBefore(times, to)];
      verdicts.fill(level, start, end);
      for (let at = corrections.length > 0 ? start : end; at < end; at++) {
        const logged = values[at] ?? NaN;
        if (!Number.isFinite(logged)) continue;
        const result = correctedValue(corrections, times[at] ?? NaN, logged);
        corrected[at] = rounded(result.value, logged);
        if (criteria) verdicts[at] = verdictOf(level, gradeOf(result, criteria));
      }
    }
    return { corrected, verdicts };
  }

  private layOut(): { stretches: Stretch[]; ends: Float64Array } {
    // Readings have whole times.
    const claim = ({ time, until }: Period, rest: Omit<Claim, keyof Period>): Claim => ({
      time: Math.ceil(time),
      until: Math.ceil(until),
      ...rest,
    });
    const stretches = stretchesOf([
      ...this.reviews.map((it) =>
        claim(it, it.kind === 'flag' ? { level: FLAG_LEVELS[it.level] } : { correction: it }),
      ),
      ...this.correctionsOfSources.map((it) => claim(it, { ofSource: true })),
      ...this.suspect.map((it) => claim(it, { level: FLAG_LEVELS.suspect })),
    ]);
    return { stretches, ends: Float64Array.from(stretches, ({ to }) => to) };
  }
}
