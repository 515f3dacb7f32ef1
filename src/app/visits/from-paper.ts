import { tidyText } from '../../calibration/make-record';
import { MAX_REMARK_LENGTH } from '../../model/calibration-flow';
import type { Instrument } from '../../model/instrument';
import { ProblemError, unwrap } from '../../model/problem';
import type { ReviewRules } from '../../model/review';
import type { Site } from '../../model/site';
import { WATER_STAGES, type SiteVisit, type VisitedChannel } from '../../model/site-visit';
import { DAY_MS } from '../../model/time';
import type { PaperChannel, PaperVisit } from '../../model/visit-flow';
import { checkNumber } from '../../rules/fields';
import { siteNameAt } from '../../rules/site-ranges';
import { siteAt } from '../../rules/sites';
import { typedLimits } from '../../rules/visit-channels';
import { namesOf } from '../../rules/visit-steps';
import { newVisit, withCriteria } from './new-visit';

/** More than this is a slip in a date, which would flag all the readings between. */
const LONGEST_DAYS = 7;
const MOST_DECIMALS = 6;

interface PaperSetting {
  readonly now: number;
  readonly demo: boolean;
  readonly entries: readonly Instrument[];
  readonly sites: readonly Site[];
  readonly visits: readonly SiteVisit[];
  readonly rules: readonly ReviewRules[];
}

function numbersOf(typed: PaperChannel): number[] {
  return [
    ...WATER_STAGES.flatMap((stage) => [typed[stage]?.value, typed[stage]?.meter]),
    ...typed.asFound.flatMap(({ standard, value }) => [standard, value]),
  ].filter((each) => each !== undefined);
}

/** Paper has two times. All that was done between them counts from the probe's return. */
function channelOf(typed: PaperChannel, { liftedAt, returnedAt }: PaperVisit): VisitedChannel {
  const { instrument, channel, unit, dirty, clean, last, asFound, adjusted } = typed;
  const numbers = numbersOf(typed).map((each) => unwrap(checkNumber(each, typedLimits(typed))));
  const places = numbers.map(
    (each) => String(Number(each.toFixed(MOST_DECIMALS))).split('.')[1]?.length ?? 0,
  );
  return {
    ...{ instrument, channel, unit, asFound, decimals: Math.max(0, ...places) },
    dirty: dirty && { ...dirty, time: liftedAt },
    clean: clean && { ...clean, time: returnedAt },
    adjustedAt: adjusted ? returnedAt : undefined,
    last: last && { ...last, time: returnedAt },
  };
}

/** Throws a `ProblemError` if it cannot be so. */
export function visitFromPaper(paper: PaperVisit, { now, demo, rules, ...stored }: PaperSetting): SiteVisit {
  const { site, operator, liftedAt, returnedAt, probes } = paper;
  if (!(liftedAt < returnedAt && returnedAt - liftedAt <= LONGEST_DAYS * DAY_MS))
    throw new ProblemError({ code: 'visit-bad-times', days: LONGEST_DAYS });
  if (returnedAt > now) throw new ProblemError({ code: 'visit-future' });
  const entries = stored.entries.filter(({ id }) => probes.includes(id));
  if (entries.length < new Set(probes).size) throw new ProblemError({ code: 'no-such-instrument' });
  const visit = newVisit({
    time: liftedAt,
    site: siteNameAt(entries[0], liftedAt, stored.sites),
    operator,
    entries,
    demo,
  });
  const elsewhere = entries.flatMap((entry) => (siteAt(entry, liftedAt) === site ? [] : entry.id));
  if (elsewhere.length > 0)
    throw new ProblemError({ code: 'visit-elsewhere', names: namesOf(visit, elsewhere) });
  for (const other of stored.visits) {
    const { time, liftedAt: from = time, endedAt = now, withdrawn } = other;
    const names = !withdrawn && from < returnedAt && liftedAt < endedAt && namesOf(other, probes);
    if (names) throw new ProblemError({ code: 'visit-overlap', names, id: other.id });
  }
  const channels = paper.channels
    .filter((typed) => probes.includes(typed.instrument) && (typed.adjusted || numbersOf(typed).length > 0))
    .map((typed) => withCriteria(channelOf(typed, paper), rules));
  if (channels.length === 0) throw new ProblemError({ code: 'visit-empty' });
  return {
    ...visit,
    ...{ channels, liftedAt, returnedAt, endedAt: returnedAt, updatedAt: now },
    remark: tidyText(paper.remark, MAX_REMARK_LENGTH),
    fromPaper: true,
    typedAt: now,
  };
}
