import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Problem } from '../../model/problem';
import { traceKey, type StoredTrace, type TimeRange, type Trend } from '../../model/trend';
import { app } from '../app';
import { chosenTraces, loadChoice, saveChoice, type Choice } from './choice';
import { loadSettingWords } from './events';
import { DEFAULT_VIEW, followsNow, openingView, rangeOf, type View } from './view';

/** The log is committed once a second. A long or past range changes too little to be read that often. */
const TICK_MS = 1000;
const SLOWEST_REFRESH_MS = 5000;
const COLUMNS = { min: 300, max: 1200 };

/** Holds the user's choice, and keeps the data for it up to date with one query at a time. */
export class Feed implements ReactiveController {
  choice = loadChoice();
  trend: Trend | undefined;
  problem: Problem | undefined;
  /** What the chart spans. While `pending`, `trend` is still that of an earlier choice. */
  range: TimeRange = this.currentRange();
  pending = true;
  /** An instrument whose channels are shown, in place of the remembered ones, until the user picks others. */
  focus: string | undefined;
  private defaultView: View | undefined;
  private reading = false;
  private readAt = -Infinity;
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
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
    return focused.length > 0 ? focused : chosenTraces(choice.traces, trend);
  }

  hostConnected(): void {
    void this.refresh();
    this.timer = setInterval(() => this.tick(), TICK_MS);
  }

  hostDisconnected(): void {
    clearInterval(this.timer);
  }

  choose(change: Partial<Choice>): void {
    this.choice = { ...this.choice, ...change };
    if (change.traces) this.focus = undefined;
    saveChoice(this.choice);
    this.range = this.currentRange();
    this.pending = true;
    this.host.requestUpdate();
    void this.refresh();
  }

  show(view: View): void {
    this.choose({ view });
  }

  /** Reads again even if a query is under way, since its answer may already be out of date. */
  reload(): void {
    this.choose({});
  }

  private currentRange(): TimeRange {
    return rangeOf(this.view, Date.now(), this.traces, this.trend?.runs ?? []);
  }

  private tick(): void {
    const pixelMs = (this.range.to - this.range.from) / COLUMNS.max;
    const moving = this.live || this.view.kind === 'all' || this.trend?.stored.length === 0;
    const waitMs = Math.min(moving ? pixelMs : Infinity, SLOWEST_REFRESH_MS);
    if (!document.hidden && performance.now() - this.readAt >= waitMs - TICK_MS / 2) void this.refresh();
  }

  private async refresh(): Promise<void> {
    if (this.reading) return;
    this.reading = true;
    this.readAt = performance.now();
    const { choice, traces, view } = this;
    const columns = Math.min(Math.max(innerWidth, COLUMNS.min), COLUMNS.max);
    const result = await app.trends.read({ ...this.currentRange(), traces, columns });
    if (result.ok) await loadSettingWords(result.value);
    this.reading = false;
    this.problem = result.ok ? undefined : result.problem;
    if (result.ok) this.accept(result.value);
    const sameTraces = traces.map(traceKey).join() === this.traces.map(traceKey).join();
    this.pending = choice !== this.choice || view !== this.view || !sameTraces;
    if (this.pending) void this.refresh();
    else if (result.ok) this.range = { from: result.value.from, to: result.value.to };
    this.host.requestUpdate();
  }

  private accept(trend: Trend): void {
    this.trend = trend;
    if (trend.stored.length === 0) return;
    this.defaultView ??= openingView(this.traces, Date.now());
  }
}
