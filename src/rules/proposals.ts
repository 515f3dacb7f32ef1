/** The fouling and drift corrections that a visit's readings call for. docs/review.md explains each rule. */
import { uniqBy } from 'es-toolkit';
import type { LogCorrection, OffsetPair, Review } from '../model/review';
import { seriesKey, type SeriesName } from '../model/series-name';
import type { SiteVisit, VisitedChannel } from '../model/site-visit';
import { usualMeasure } from './measures';
import { inUnit } from './visit-channels';
import { counts, foulingError } from './visit-errors';

/** Fouling takes a share of their signal. On all others it is taken for a shift. */
const PROPORTIONAL = ['conductivity', 'salinity', 'tds', 'oxygen', 'saturation'];
/** Within this factor of the water's reading, a single standard gives a plain shift. */
const NEAR_STANDARD = 1.5;
/** Above any reading, since an offset stays constant beyond its last pair. */
const TOP_OF_RANGE = 1e7;

/** Until it is stored, its id only tells it from other drafts. */
export type DraftCorrection = Omit<LogCorrection, 'made' | 'updatedAt'>;

/** A moment at which an instrument's calibration changed. Without a channel, it may have been that of any. */
export interface Adjustment {
  readonly instrument: string;
  readonly channel?: string;
  readonly time: number;
}

export interface ProposalLog extends SeriesName {
  readonly first: number;
  readonly last: number;
}

export interface ProbeHistory {
  /** Those that count. */
  readonly visits: readonly SiteVisit[];
  readonly adjustments: readonly Adjustment[];
  /** Withdrawn and declined ones too. */
  readonly reviews: readonly Review[];
  /** When the series' log at the visit's site began. Undefined if it has none. */
  loggedSince(series: SeriesName): number | undefined;
  /** The probes' series. A station's logger may have kept a channel in another unit than the visit read it in. */
  readonly logs?: readonly ProposalLog[];
}

/** What a proposal's period begins with. `check` is one with no adjustment, whose offsets are carried on. */
export type ProposalOrigin = 'cleaning' | 'calibration' | 'check' | 'first-reading';

export interface Proposal {
  readonly correction: DraftCorrection;
  readonly origin: ProposalOrigin;
  /** A calibration outside any visit since the probe was last visited, of whose cleaning and drift nothing is known. */
  readonly calibratedAt?: number;
  /** What the user has made of it, unless that was withdrawn. */
  readonly decided?: LogCorrection;
}

export interface VisitProposals {
  readonly visit: SiteVisit;
  readonly proposals: readonly Proposal[];
  /** Series of its channels that it cannot correct, because its readings do not convert to their unit. */
  readonly unconverted: readonly SeriesName[];
}

interface Start {
  readonly origin: ProposalOrigin;
  readonly time: number;
  readonly pairs?: readonly OffsetPair[];
}

const isProportional = (series: SeriesName): boolean => PROPORTIONAL.includes(usualMeasure(series).channel);

/** By rising value. Standards that gave the same reading make one pair. */
function driftPairs(visited: VisitedChannel): OffsetPair[] {
  const { asFound, dirty } = visited;
  const values = [...new Set(asFound.map(({ value }) => value))].sort((a, b) => a - b);
  const pairs = values.map((value): OffsetPair => {
    const same = asFound.filter((each) => each.value === value);
    return [value, same.reduce((sum, { standard }) => sum + standard, 0) / same.length - value];
  });
  const [only, other] = pairs;
  if (!only || other || !dirty || !isProportional(visited)) return pairs;
  // Such a probe's drift is one of slope. As a shift, 4 % of a standard of 1413 would be 11 % of a river of 500.
  const [value, offset] = only;
  const isFar = Math.max(value, dirty.value) > NEAR_STANDARD * Math.min(value, dirty.value);
  return isFar && Math.min(value, value + offset) > Math.abs(offset)
    ? percentPairs((100 * offset) / value)
    : pairs;
}

export function percentPairs(percent: number): OffsetPair[] {
  return [
    [0, 0],
    [TOP_OF_RANGE, (TOP_OF_RANGE * percent) / 100],
  ];
}

/** Undefined unless the pairs are those of a percentage. */
export function percentOf([first, second, third]: readonly OffsetPair[]): number | undefined {
  const isShare = first?.[0] === 0 && first[1] === 0 && second?.[0] === TOP_OF_RANGE && !third;
  return isShare ? (100 * second[1]) / TOP_OF_RANGE : undefined;
}

/** What stands of the user's word on a visit's proposal. If two laptops differ, the one that accepted counts. */
export function decisionOn(
  proposal: SeriesName & Pick<DraftCorrection, 'visit' | 'cause'>,
  reviews: readonly Review[],
): LogCorrection | undefined {
  const own = reviews
    .filter((each) => each.kind === 'correction')
    .filter(
      ({ visit, cause, withdrawn }) => visit === proposal.visit && cause === proposal.cause && !withdrawn,
    )
    .filter((each) => seriesKey(each) === seriesKey(proposal));
  return own.find(({ declined }) => !declined) ?? own[0];
}

/** A visit that does not count proposes nothing, and nor does an error of 0. */
export function proposalsOf(visit: SiteVisit, history: ProbeHistory): Proposal[] {
  if (!counts(visit)) return [];
  const all = visit.channels.flatMap((visited) => {
    const others = otherLogs(visit, visited, history).flatMap((log) => {
      const converted = inUnit(visited, log.unit);
      return converted ? { converted, log } : [];
    });
    // The probe has been fouling since the earliest of its logs began.
    const since = Math.min(
      ...[visited, ...others.map(({ log }) => log)].map((each) => history.loggedSince(each) ?? Infinity),
    );
    if (since === Infinity) return [];
    const propose = (channel: VisitedChannel): Proposal[] => {
      const probe = new VisitedProbe(visit, channel, history, since);
      return [probe.fouling(), probe.drift()].filter((each) => each !== undefined);
    };
    return [
      ...(history.loggedSince(visited) === undefined ? [] : propose(visited)),
      ...others.flatMap(({ converted, log }) => propose(converted).filter((each) => touches(each, log))),
    ];
  });
  return uniqBy(all, ({ correction }) => correction.id);
}

export function unconvertedLogs(
  visit: SiteVisit,
  proposals: readonly Proposal[],
  history: ProbeHistory,
): SeriesName[] {
  return visit.channels.flatMap((visited) => {
    const own = proposals.filter(({ correction }) => seriesKey(correction) === seriesKey(visited));
    return otherLogs(visit, visited, history)
      .filter((log) => !inUnit(visited, log.unit) && own.some((each) => touches(each, log)))
      .map(({ instrument, channel, unit }) => ({ instrument, channel, unit }));
  });
}

/** Of that channel, in units that the visit did not read. */
function otherLogs(
  visit: SiteVisit,
  { instrument, channel }: SeriesName,
  { logs = [] }: ProbeHistory,
): ProposalLog[] {
  const read = visit.channels.map(seriesKey);
  return logs.filter(
    (log) => log.instrument === instrument && log.channel === channel && !read.includes(seriesKey(log)),
  );
}

function touches({ correction }: Proposal, { first, last }: ProposalLog): boolean {
  return first < correction.until && last >= correction.time;
}

interface Stop {
  readonly visit: SiteVisit;
  readonly visited: VisitedChannel;
}

const latest = (first: Start, others: readonly Start[]): Start =>
  others.reduce((best, each) => (each.time >= best.time ? each : best), first);

/** Oxygen and saturation come from one measurement, and so share a calibration. */
const measured = (channel: string): string => (channel === 'saturation' ? 'oxygen' : channel);

class VisitedProbe {
  private readonly here: Stop;
  /** The earlier visits to this channel, in whichever unit. */
  private readonly earlier: readonly Stop[];
  private readonly adjustments: readonly number[];
  private readonly reviews: readonly Review[];
  private readonly logBegan: Start;

  constructor(visit: SiteVisit, visited: VisitedChannel, history: ProbeHistory, since: number) {
    const { instrument, channel } = visited;
    this.here = { visit, visited };
    this.earlier = history.visits
      .filter(({ time }) => time < visit.time)
      .flatMap((other) =>
        other.channels
          .filter((each) => each.instrument === instrument && each.channel === channel)
          .map((each) => ({ visit: other, visited: inUnit(each, visited.unit) ?? each })),
      );
    this.adjustments = history.adjustments
      .filter(
        (each) => each.instrument === instrument && measured(each.channel ?? channel) === measured(channel),
      )
      .map(({ time }) => time)
      .sort((a, b) => a - b);
    this.reviews = history.reviews.filter((each) => each.instrument === instrument);
    this.logBegan = { origin: 'first-reading', time: since };
  }

  /** It lasts until the probe is lifted. */
  fouling(): Proposal | undefined {
    const { visited } = this.here;
    const error = foulingError(visited)?.amount;
    if (error === undefined || !visited.dirty) return undefined;
    const cleanings = this.earlier.flatMap((stop): Start[] => {
      const { clean, asFound } = stop.visited;
      // Standards are read with a clean probe.
      if (!clean && asFound.length === 0) return [];
      return [{ origin: 'cleaning', time: Math.max(clean?.time ?? endOf(stop.visit), liftingOf(stop)) }];
    });
    const { value } = visited.dirty;
    const inPercent = isProportional(visited) && value > Math.abs(error);
    const end: OffsetPair[] = inPercent ? percentPairs((100 * error) / value) : [[value, error]];
    return this.proposal('fouling', latest(this.logBegan, cleanings), liftingOf(this.here), end);
  }

  /** It lasts until the adjustment, since the clean probe still has it. */
  drift(): Proposal | undefined {
    const { visit, visited } = this.here;
    if (visited.asFound.length === 0) return undefined;
    const checks = this.earlier.flatMap((stop): Start[] => {
      const adjusted = this.adjustedIn(stop);
      if (adjusted !== undefined) return [{ origin: 'calibration', time: adjusted }];
      if (stop.visited.asFound.length === 0 || stop.visited.unit !== visited.unit) return [];
      const decided = this.decision(stop.visit, 'drift');
      const taken = decided?.declined ? undefined : decided;
      const pairs = taken?.end ?? driftPairs(stop.visited);
      return [{ origin: 'check', time: taken?.until ?? endOf(stop.visit), pairs }];
    });
    const calibrations = this.adjustments
      .filter((time) => time < visit.time)
      .map((time): Start => ({ origin: 'calibration', time }));
    // A calibration before the log began is still where the drift began.
    const start = latest({ ...this.logBegan, time: -Infinity }, [...checks, ...calibrations]);
    const until = this.adjustedIn(this.here) ?? endOf(visit);
    if (this.logBegan.time >= until) return undefined;
    return this.proposal('drift', start.time > -Infinity ? start : this.logBegan, until, driftPairs(visited));
  }

  private adjustedIn({ visit, visited }: Stop): number | undefined {
    return visited.adjustedAt ?? this.adjustments.find((time) => time >= visit.time && time <= endOf(visit));
  }

  private decision({ id: visit }: SiteVisit, cause: LogCorrection['cause']): LogCorrection | undefined {
    return decisionOn({ ...this.here.visited, visit, cause }, this.reviews);
  }

  private proposal(
    cause: LogCorrection['cause'],
    { origin, time, pairs: start = [] }: Start,
    until: number,
    end: readonly OffsetPair[],
  ): Proposal | undefined {
    const { visit, visited } = this.here;
    if (time >= until || [...start, ...end].every(([, offset]) => Math.abs(offset) < 1e-9)) return undefined;
    const { instrument, channel, unit } = visited;
    const id = [visit.id, instrument, channel, unit, cause].join(' ');
    const lastVisited = Math.max(this.logBegan.time, ...this.earlier.map((stop) => endOf(stop.visit)));
    return {
      correction: {
        kind: 'correction',
        id,
        instrument,
        channel,
        unit,
        cause,
        time,
        until,
        start,
        end,
        visit: visit.id,
      },
      origin,
      calibratedAt: this.adjustments.findLast((at) => at > lastVisited && at < visit.time),
      decided: this.decision(visit, cause),
    };
  }
}

/** Never before the dirty reading, which has all of the fouling. */
function liftingOf({ visit, visited }: Stop): number {
  return Math.max((visited.dirty?.time ?? visit.time) + 1, visit.liftedAt ?? -Infinity);
}

function endOf({ time, endedAt = time }: SiteVisit): number {
  return endedAt;
}
