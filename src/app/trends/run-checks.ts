import type { Selection } from '../../model/archive';
import { ProblemError } from '../../model/problem';
import { QUALITIES } from '../../model/reading';
import { QARTOD, type AutomaticCheck, type Review } from '../../model/review';
import { seriesKey, type SeriesName } from '../../model/series-name';
import { Checker, type CheckFindings, type CheckRequest, type DraftFlag } from '../../rules/automatic-checks';
import { isInForce } from '../../rules/reviews';
import { mergeByTime } from '../../series/merge';
import { SelectedReadings } from '../../series/selected-readings';
import type { Database } from '../../storage/database';
import { countOf, unreadableIn } from '../../storage/readings/parts';
import { wholeRecords } from '../../storage/records/whole';
import { read } from '../../storage/transactions';

export type CheckScope = Pick<Selection, 'from' | 'to' | 'site'>;

/** More than anyone looks through. It means that a threshold is too tight. */
const MOST_FLAGS = 500;

/** From this quality on, a reading is not of the water: the probe was out of it, or had failed. */
export const NOT_OF_WATER = QUALITIES.indexOf('check');

/** Joins the neighbours that a check finds equally wrong into one flag, unless a flag in force covers them. */
class Runs {
  readonly flags: DraftFlag[] = [];
  private readonly open = new Map<AutomaticCheck, DraftFlag>();

  constructor(
    private readonly series: SeriesName,
    private readonly standing: readonly Review[],
  ) {}

  take(check: AutomaticCheck, time: number, flag: number): void {
    const level = flag === QARTOD.bad ? 'bad' : flag === QARTOD.suspect ? 'suspect' : undefined;
    const run = this.open.get(check);
    if (run && run.level !== level) this.close(run);
    if (!level) return;
    const from = run?.level === level ? run.time : time;
    this.open.set(check, { ...this.series, kind: 'flag', check, level, time: from, until: time + 1 });
  }

  end(): void {
    for (const run of this.open.values()) this.close(run);
  }

  private close(run: DraftFlag): void {
    this.open.delete(run.check);
    const covers = (review: Review): boolean =>
      review.kind === 'flag' &&
      (review.level === 'bad' || run.level === 'suspect') &&
      review.time <= run.time &&
      review.until >= run.until;
    if (!this.standing.some(covers)) this.flags.push(run);
  }
}

/** Tells whether a flag in force calls a reading bad. The times must not go back. */
function badTimes(standing: readonly Review[]): (time: number) => boolean {
  const flags = standing
    .filter((review) => review.kind === 'flag' && review.level === 'bad')
    .sort((a, b) => a.time - b.time);
  let at = 0;
  return (time) => {
    while ((flags[at]?.until ?? Infinity) <= time) at++;
    return (flags[at]?.time ?? Infinity) <= time;
  };
}

/** Checks the values as logged, a batch at a time. Rejects if storage fails, and with `cancelled`. */
export async function runChecks(
  db: Database,
  requests: readonly CheckRequest[],
  scope: CheckScope,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<CheckFindings> {
  const instruments = requests.map(({ series }) => series.instrument);
  const reviews = await read(db, ['reviews'], (tx) => wholeRecords(tx, 'reviews', instruments));
  const selected = await SelectedReadings.open(db, { ...scope, instruments });
  const of = (series: SeriesName) => (other: SeriesName) => seriesKey(other) === seriesKey(series);
  const work = requests.map((request) => ({
    ...request,
    parts: selected.parts.filter(({ series }) => of(request.series)(series)),
  }));
  const parts = work.flatMap((each) => each.parts);
  const total = countOf(parts);
  const flags: DraftFlag[] = [];
  let [checked, told, more] = [0, 0, false];
  for (const { series, thresholds, parts: own } of work) {
    const standing = reviews.filter(isInForce).filter(of(series));
    const [runs, isBad] = [new Runs(series, standing), badTimes(standing)];
    const checker = new Checker(thresholds, (check, time, flag) => runs.take(check, time, flag));
    for await (const { length, times, values, qualities } of mergeByTime(db, own)) {
      if (signal.aborted) throw new ProblemError({ code: 'cancelled' });
      for (let at = 0; at < length; at++) {
        const time = times[at] ?? NaN;
        // Or a reading that is known to be bad would make spikes of the sound ones beside it.
        const isOfWater = (qualities[at] ?? 0) < NOT_OF_WATER && !isBad(time);
        checker.add(time, isOfWater ? (values[at] ?? NaN) : NaN);
      }
      checked += length;
      if (checked / total >= told + 0.02) onProgress((told = checked / total));
      if (runs.flags.length > MOST_FLAGS) break;
    }
    checker.end();
    runs.end();
    more ||= runs.flags.length > MOST_FLAGS;
    flags.push(...runs.flags.sort((a, b) => a.time - b.time).slice(0, MOST_FLAGS));
  }
  return { flags, checked, more, unreadable: unreadableIn(parts) };
}
