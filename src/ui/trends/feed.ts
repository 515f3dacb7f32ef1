import { clamp } from 'es-toolkit';
import type { ReactiveControllerHost } from 'lit';
import { ok, unwrap, type Problem, type Result } from '../../model/problem';
import type { Review } from '../../model/review';
import type { Topic } from '../../model/topic';
import { type StoredTrace, type TimeRange, type Trend, type TrendQuery } from '../../model/trend';
import type { DraftFlag } from '../../rules/automatic-checks';
import type { DraftCorrection } from '../../rules/proposals';
import { unpacked } from '../../rules/packed-trend';
import { sameData } from '../../rules/same-data';
import { app } from '../app';
import { Query } from '../parts/query';
import { siteInForce } from '../parts/site-filter';
import { chosenTraces, latestTraces, loadChoice, PLAIN_CHOICE, saveChoice, type TrendChoice } from './choice';
import { eventsOf, loadSettingWords, type ChartEvent } from './events';
import { linesOf, type ChartLine } from './lines';
import { THINNEST_BAR_PX } from './paint';
import {
  beginningOf,
  DEFAULT_VIEW,
  fitted,
  followsNow,
  openingView,
  rangeOf,
  withSurroundings,
  type View,
} from './view';
import { seriesKey, type SeriesName } from '../../model/series-name';

/** The log is committed once a second. A long or past range changes too little to be read that often. */
const PACE_MS = { fastest: 1000, slowest: 5000 };
const CHARTED: readonly Topic[] = [
  'journal',
  'series',
  'gaps',
  'runs',
  'alarms',
  'changes',
  'calibrations',
  'instruments',
];
const WIDTH_PX = { min: 300, max: 1200 };

/** Exact figures of a long range take a while, and may keep the worker busy for one part in so many. */
const REST_PER_WORK = 10;

export interface ChartSelection extends TimeRange {
  /** The keys of the series that it was drawn over. */
  readonly series: readonly string[];
}

/** What Review shows on the chart before it is accepted. */
interface Proposed {
  readonly corrections: readonly DraftCorrection[];
  readonly flags: readonly DraftFlag[];
}

/** A trend, and what it was read for. */
interface Answer {
  readonly trend: Trend;
  readonly choice: TrendChoice;
  readonly view: View;
  readonly traces: readonly StoredTrace[];
}

const nameOf = ({ instrument, channel, unit }: SeriesName): SeriesName => ({ instrument, channel, unit });

const isCounted = ({ traces }: Trend): boolean => !traces.some(({ pending }) => pending);

/** Holds the user's choice, and keeps the data for it up to date with one query at a time. */
export class Feed {
  choice: TrendChoice;
  trend: Trend | undefined;
  lines: readonly ChartLine[] = [];
  events: readonly ChartEvent[] = [];
  /** What the chart spans. While `pending`, `trend` is still that of an earlier choice. */
  range: TimeRange;
  pending = true;
  /** An instrument whose channels are shown, in place of the remembered ones, until the user picks others. */
  focus: string | undefined;
  /** Undefined while Review is closed. */
  review: Proposed | undefined;
  selection: ChartSelection | undefined;
  private counting: AbortController | undefined;
  private countingMs = 0;
  private chosenSite: string | undefined;
  private defaultView: View | undefined;
  private began: number | undefined;
  private readonly query: Query<Answer>;

  /** On an instrument's `page` it shows only that instrument, and remembers nothing. */
  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly use: 'screen' | 'page' = 'screen',
  ) {
    this.choice = use === 'page' ? PLAIN_CHOICE : loadChoice();
    this.range = this.currentRange();
    this.query = new Query(host, {
      inputs: () => [this.site, app.state?.site, app.state?.sites],
      follows: ['notes', 'jobs', 'reviews'],
      paced: () => this.pace,
      read: (_subject, signal) => this.read(signal),
      onResult: (result) => (result.ok ? this.accept(result.value) : void (this.pending = false)),
    });
  }

  get problem(): Problem | undefined {
    const { result } = this.query;
    return result?.ok === false ? result.problem : undefined;
  }

  get site(): string | undefined {
    return siteInForce(this.chosenSite);
  }

  get view(): View {
    return this.choice.view ?? this.defaultView ?? DEFAULT_VIEW;
  }

  get live(): boolean {
    return followsNow(this.view, this.trend?.runs ?? []);
  }

  /** Whether `trend` is of the range that the chart spans. */
  get current(): boolean {
    return this.trend?.from === this.range.from && this.trend.to === this.range.to;
  }

  get traces(): StoredTrace[] {
    const { trend, focus, choice } = this;
    if (!trend) return [];
    const focused = trend.stored.filter(({ instrument }) => instrument === focus);
    if (this.use === 'page') return latestTraces(focused);
    return focused.length > 0 ? focused : chosenTraces(choice.traces, trend, this.site);
  }

  get selectedLines(): readonly ChartLine[] {
    const { lines, selection } = this;
    return lines.length === 1 ? lines : lines.filter((line) => selection?.series.includes(seriesKey(line)));
  }

  choose(change: Partial<TrendChoice>): void {
    this.choice = { ...this.choice, ...change };
    if (change.traces) this.focus = this.began = undefined;
    if (this.use === 'screen') saveChoice(this.choice);
    this.range = this.currentRange();
    this.pending = true;
    this.counting?.abort();
    this.countingMs = 0;
    this.host.requestUpdate();
    this.query.refresh();
  }

  show(view: View): void {
    this.choose({ view });
  }

  /** It is not remembered, so that no site's readings are ever missing unasked. */
  showSite(site: string | undefined): void {
    this.chosenSite = site;
    this.defaultView = this.began = undefined;
    this.choose({});
  }

  setReviewing(on: boolean): void {
    this.review = on ? { corrections: [], flags: [] } : undefined;
    this.selection = undefined;
    this.choose({});
  }

  propose(change: Partial<Proposed>): void {
    if (!this.review) return;
    this.review = { ...this.review, ...change };
    this.choose({});
  }

  select(selection: ChartSelection | undefined): void {
    this.selection = selection;
    this.host.requestUpdate();
  }

  /** Moves the chart to these periods, and shows their series: `alone`, or beside the others. */
  reveal(periods: readonly (SeriesName & Pick<Review, 'time' | 'until'>)[], how?: 'alone'): void {
    if (periods.length === 0) return;
    const keys = periods.map(seriesKey);
    const logs = this.trend?.stored.filter((trace) => keys.includes(seriesKey(trace))) ?? [];
    const whole = {
      from: Math.min(...periods.map(({ time }) => time)),
      to: Math.max(...periods.map(({ until }) => until)),
    };
    const range = withSurroundings(whole, Math.max(0, ...logs.map(({ first, last }) => last - first)));
    const traces = [...new Set([...(how ? [] : this.traces.map(seriesKey)), ...keys])];
    this.choose({ traces, view: { kind: 'fixed', ...range } });
  }

  private currentRange(): TimeRange {
    const range = rangeOf(this.view, Date.now(), this.traces, this.trend?.runs ?? []);
    // A range that the user has chosen is shown as it is.
    if (this.view !== DEFAULT_VIEW || this.traces.length === 0) return range;
    return fitted(range, this.began ?? Math.min(...this.traces.map(({ first }) => first)));
  }

  private get pace(): { topics: readonly Topic[]; ms: number } {
    const restMs = this.countingMs * REST_PER_WORK;
    const moving = this.live || this.view.kind === 'all' || this.traces.length === 0;
    if (!moving) return { topics: CHARTED, ms: Math.max(PACE_MS.slowest, restMs) };
    const pixelMs = (this.range.to - this.range.from) / WIDTH_PX.max;
    return {
      topics: [...CHARTED, 'clock'],
      ms: Math.max(clamp(pixelMs, PACE_MS.fastest, PACE_MS.slowest), restMs),
    };
  }

  private async read(unwanted: AbortSignal): Promise<Result<Answer>> {
    const { choice, traces, view, site, review, pending } = this;
    const columns = Math.round(clamp(innerWidth, WIDTH_PX.min, WIDTH_PX.max) / THINNEST_BAR_PX);
    const { leaveOut } = choice;
    const query = {
      ...this.currentRange(),
      traces,
      columns,
      site,
      leaveOut,
      preview: review?.corrections,
      withLogged: !!review,
    };
    const trend = unpacked(unwrap(await app.trends.read(query)));
    await loadSettingWords(trend);
    // After a move the lines come first. When they are only brought up to date, their figures come with them.
    const drawnFirst = pending || this.pending || this.use === 'page' || isCounted(trend);
    return ok({
      trend: drawnFirst ? trend : await this.counted(trend, query, unwanted),
      choice,
      view,
      traces,
    });
  }

  private async counted(trend: Trend, query: TrendQuery, unwanted: AbortSignal): Promise<Trend> {
    this.counting = new AbortController();
    const signal = AbortSignal.any([unwanted, this.counting.signal]);
    const began = performance.now();
    const exact = await app.trends.statistics({ ...query, traces: trend.traces.map(nameOf) }, signal);
    if (signal.aborted) return trend;
    this.countingMs = performance.now() - began;
    const figures = unwrap(exact);
    return {
      ...trend,
      traces: trend.traces.map((trace, at) => ({ ...trace, ...figures[at], pending: false })),
    };
  }

  private accept({ trend, choice, view, traces }: Answer): void {
    this.trend = trend;
    this.lines = linesOf(trend, choice.leaveOut);
    this.events = eventsOf(trend);
    if (this.traces.length > 0 && choice === this.choice)
      this.defaultView ??= openingView(this.traces, Date.now());
    const sameTraces = sameData(traces.map(seriesKey), this.traces.map(seriesKey));
    this.pending = choice !== this.choice || view !== this.view || !sameTraces;
    if (!this.pending && view === DEFAULT_VIEW && this.began === undefined) {
      this.began = beginningOf(trend);
      this.pending = this.began !== undefined && fitted(trend, this.began).from > trend.from;
    }
    if (!this.pending) this.range = { from: trend.from, to: trend.to };
    if (this.pending) this.query.refresh();
    // Counting keeps a core busy, so the lines are painted first.
    else if (this.use === 'screen' && !isCounted(trend))
      requestAnimationFrame(() => setTimeout(() => this.query.refresh()));
  }
}
