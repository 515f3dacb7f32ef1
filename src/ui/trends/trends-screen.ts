import { clamp } from 'es-toolkit';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { problemText } from '../../i18n/describe';
import { formatDateTime, formatSeries } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { attempt } from '../../model/problem';
import { sameData } from '../../rules/same-data';
import { app } from '../app';
import { banner } from '../parts/banner';
import { Part } from '../parts/element';
import { nameOfSite, siteFilter } from '../parts/site-filter';
import './chart';
import type { ChartHost, TrendChart } from './chart';
import { chooseChannels } from './dialogs';
import { eventList } from './event-list';
import { Feed } from './feed';
import {
  cursorAt,
  damageText,
  exclusionTicks,
  keyEntries,
  keyList,
  legend,
  rangeText,
  remarks,
  type ChartCursor,
} from './legend';
import { cursorText, type ChartLine } from './lines';
import { addNote } from './notes';
import type { Scene } from './paint';
import { axesThatFit } from './plot';
import { savePng } from './png';
import type { ReviewPanel } from './review/review-panel';
import { MOST_PANELS } from './scales';
import { sceneOf } from './scene';
import { Selector } from './selector';
import { MOVES, toolbar } from './toolbar';
import { timeAt } from './view';

/** As a fraction of the chart's width. */
const CURSOR_STEP = 0.01;

const KEYS: Readonly<Record<string, keyof typeof MOVES>> = {
  ArrowLeft: 'earlier',
  ArrowRight: 'later',
  '+': 'zoomIn',
  '=': 'zoomIn',
  '-': 'zoomOut',
  Home: 'everything',
  End: 'follow',
};

@customElement('pb-trends-screen')
export class TrendsScreen extends Part {
  /** What to open on, if anything: an instrument's id, or `visit/` and the id of a visit to review. */
  @property() path = '';
  /** Where the cursor is, as a fraction of the chart's width. */
  @state() private place: number | undefined;
  @state() private spoken = '';
  @query('pb-trend-chart') private readonly chart!: TrendChart | null;
  @query('pb-review-panel') private readonly reviewPanel!: ReviewPanel | null;
  private readonly feed = new Feed(this);
  private readonly selector = new Selector(this.feed);
  /** A gesture has moved the chart, which then follows the hand without waiting for its data. */
  private handled = false;
  private scene: Scene | undefined;
  /** What the scene was made from. */
  private drawn: readonly unknown[] = [];

  private readonly chartHost: ChartHost = {
    moves: {
      range: () => this.feed.range,
      move: (range) => {
        this.handled = true;
        this.feed.show({ kind: 'fixed', ...range });
      },
      isPicking: () => !!this.feed.review,
      pick: (across, down) => this.selector.pick(across, down, this.scene),
    },
    point: (place) => (this.place = place),
    resized: () => this.requestUpdate(),
  };

  private get visit(): string {
    return /^visit\/(.*)/.exec(this.path)?.[1] ?? '';
  }

  private get cursor(): ChartCursor | undefined {
    return cursorAt(this.feed.range, this.place);
  }

  protected override willUpdate(): void {
    if (!this.hasUpdated) {
      this.feed.focus = this.path;
      if (this.visit) void this.toggleReview();
    }
    this.handled &&= this.feed.pending;
  }

  protected override render(): TemplateResult {
    const { feed } = this;
    const ready = !feed.problem && Boolean(feed.trend?.stored.length);
    return html`<header class="screen-head">
        <h1>${t('nav.trends')}</h1>
        ${siteFilter(feed.site, (site) => feed.showSite(site))}
        ${
          ready
            ? html`<div class="actions">
                <button @click=${() => chooseChannels(feed)}>${t('trends.channels')}</button>
                <button @click=${this.addNote}>${t('trends.note.add')}</button>
                <button @click=${this.savePng}>${t('trends.png')}</button>
                <button aria-pressed=${!!feed.review} @click=${this.toggleReview}>${t('review.open')}</button>
              </div>`
            : nothing
        }
      </header>
      ${ready ? this.contents() : this.instead()}`;
  }

  private instead(): unknown {
    const { problem, trend, site } = this.feed;
    if (problem) return banner('danger', problemText(problem));
    if (!trend) return nothing;
    return html`<div class="empty">
      <p>${site ? t('sites.noReadings', { site: nameOfSite(site) }) : t('trends.empty')}</p>
      <a href="#/bench">${t('action.toBench')}</a>
    </div>`;
  }

  private contents(): TemplateResult {
    const { feed, cursor } = this;
    const { range, choice, lines, events } = feed;
    // After any other move, drawing the old lines again would only delay the new ones.
    const waits = feed.pending && !this.handled && !sameData(range, this.scene?.range);
    const same = this.drawn.every((each, at) => each === [range, lines, choice][at]);
    if (!this.scene || !(same || waits))
      [this.scene, this.drawn] = [sceneOf(range, feed), [range, lines, choice]];
    const { scales, stacked } = this.scene;
    const crowded = !stacked && !choice.overlay && scales.length > 0 && choice.scale !== 'normalised';
    const hidden = (stacked ? [] : scales)
      .slice(axesThatFit(this.chart?.clientWidth ?? Infinity))
      .map(({ title }) => title);
    const damage = damageText(lines);
    return html`${damage ? banner('warning', damage) : nothing}
      <div class="trend-body">
        <section class="panel trend" aria-busy=${feed.pending}>
          ${toolbar(feed)}
          <div class="trend-frame">
            <pb-trend-chart
              role="application"
              tabindex="0"
              aria-label=${t('trends.chart')}
              aria-describedby="trend-help"
              .scene=${this.scene}
              .host=${this.chartHost}
              .cursor=${this.place}
              .marked=${this.selector.marked}
              @keydown=${this.key}
            ></pb-trend-chart>
            ${this.blank()}
          </div>
          ${crowded ? html`<p class="hint">${t('trends.tooManyPanels', { count: MOST_PANELS })}</p>` : nothing}
          ${hidden.length > 0 ? html`<p class="hint">${t('trends.hiddenAxes', { units: formatSeries(hidden) })}</p>` : nothing}
          <div class="trend-caption">
            <p class="trend-range">${rangeText(range)}</p>
            <p class="trend-at">${cursor ? this.cursorCaption(cursor) : nothing}</p>
          </div>
          ${lines.length > 0 ? legend(lines, cursor, feed.current) : nothing} ${exclusionTicks(feed)}
          ${keyList(keyEntries(feed))}
          <p class="hint">${remarks(feed).join(' ')}</p>
          <p class="hint" id="trend-help">${t(feed.review ? 'review.help' : 'trends.help')}</p>
        </section>
        ${feed.review ? html`<pb-review-panel .feed=${feed} .lines=${lines} .selection=${feed.selection} .visit=${this.visit}></pb-review-panel>` : nothing}
      </div>
      <p class="visually-hidden" role="status">${this.spoken}</p>
      ${guard([events], () => eventList(feed, events))}`;
  }

  /** Says why no line shows, and offers the way out. */
  private blank(): unknown {
    const { feed } = this;
    const { lines } = feed;
    const crossed = ({ statistics, columns }: ChartLine): boolean =>
      statistics.qualities !== 0 || columns.find(({ first }) => first >= feed.range.to)?.joined === true;
    if (feed.pending || lines.some(crossed)) return nothing;
    return html`<div class="trend-blank">
      <p>${t(lines.length > 0 ? 'trends.noneInRange' : 'trends.noneChosen')}</p>
      ${lines.length > 0 ? html`<button @click=${() => MOVES.everything(feed)}>${t('trends.showAll')}</button>` : nothing}
    </div>`;
  }

  private cursorCaption({ time, reachMs }: ChartCursor): string {
    const near = this.feed.events.filter(
      (event) => event.kind !== 'gap' && Math.abs(event.time - time) <= 2 * reachMs,
    );
    return [formatDateTime(time), ...near.slice(0, 3).map(({ text }) => text)].join(' · ');
  }

  private key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const move = KEYS[event.key];
    if (event.shiftKey && (move === 'earlier' || move === 'later'))
      this.stepCursor(move === 'later' ? 1 : -1);
    else if (move) MOVES[move](this.feed);
    else if (event.key === ' ' && this.feed.review) this.markEnd();
    else if (event.key === 'Enter' && this.feed.selection) this.reviewPanel?.flag();
    else if (event.key === 'Enter') this.addNote();
    else if (event.key === 'Escape') this.letGo();
    else return;
    event.preventDefault();
  }

  private stepCursor(steps: number): void {
    this.place = this.place === undefined ? 0.5 : clamp(this.place + steps * CURSOR_STEP, 0, 1);
    const { cursor } = this;
    if (!cursor) return;
    this.selector.follow(cursor.time);
    const values = this.feed.lines.map(
      (line) => `${line.label}: ${cursorText(line, cursor.time, cursor.reachMs)}`,
    );
    this.spoken = [this.cursorCaption(cursor), ...values].join('. ');
  }

  private async toggleReview(): Promise<void> {
    const opens = !this.feed.review;
    if (opens && !(await app.report(attempt(() => import('./review/review-panel'))))) return;
    this.feed.setReviewing(opens);
  }

  private markEnd(): void {
    this.stepCursor(0);
    if (this.cursor) this.selector.markEnd(this.cursor.time);
  }

  private letGo(): void {
    this.place = undefined;
    this.feed.select(undefined);
  }

  private addNote(): void {
    const { range, live } = this.feed;
    addNote(this.feed, this.cursor?.time ?? (live ? Date.now() : timeAt(range, 0.5)));
  }

  private savePng(): void {
    const { feed } = this;
    if (feed.problem || !this.isConnected) return;
    // The figures of the range before would be printed under this one.
    if (feed.pending || feed.lines.some(({ pending }) => pending)) setTimeout(() => this.savePng(), 50);
    else if (this.chart?.plot) savePng(this.chart.plot, feed);
  }
}
