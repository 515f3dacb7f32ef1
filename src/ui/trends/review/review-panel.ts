import { uniqBy } from 'es-toolkit';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { problemText } from '../../../i18n/describe';
import { t } from '../../../i18n/translate';
import type { ReviewRules } from '../../../model/review';
import { seriesKey } from '../../../model/series-name';
import { rulesId } from '../../../rules/review-criteria';
import { app } from '../../app';
import { banner } from '../../parts/banner';
import { Part } from '../../parts/element';
import { Query } from '../../parts/query';
import type { Feed, ChartSelection } from '../feed';
import { rangeText } from '../legend';
import type { ChartLine } from '../lines';
import './checks';
import './corrections';
import type { ReviewCorrections } from './corrections';
import { flagRange } from './flag-dialog';
import './review-list';
import './review.css';
import { editCriteria, editThresholds } from './rules-dialogs';

/** Review's tools beside the chart, and its list below. It is loaded when Review is first opened. */
@customElement('pb-review-panel')
export class ReviewPanel extends Part {
  @property({ attribute: false }) feed!: Feed;
  @property({ attribute: false }) lines: readonly ChartLine[] = [];
  @property({ attribute: false }) selection: ChartSelection | undefined;
  /** The id of a visit to open on, if any. */
  @property() visit = '';
  @query('pb-review-corrections') private readonly corrections!: ReviewCorrections | null;
  private readonly rules = new Query(this, { follows: ['criteria'], read: () => app.reviews.rules() });
  private readonly reviews = new Query(this, { follows: ['reviews'], read: () => app.reviews.list() });

  flag(): void {
    if (this.lines.length > 0) flagRange(this.feed);
  }

  protected override render(): unknown {
    const { feed } = this;
    const failed = [this.rules.result, this.reviews.result].find((each) => each?.ok === false);
    if (failed) return banner('danger', problemText(failed.problem));
    const [rules, reviews] = [this.rules.value, this.reviews.value];
    if (!rules || !reviews) return nothing;
    return html`<section class="panel review-tools" aria-labelledby="review-title">
        <h2 id="review-title">${t('review.open')}</h2>
        ${this.selected()}
        <pb-review-checks .feed=${feed} .rules=${rules}></pb-review-checks>
        <h3>${t('review.corrections')}</h3>
        <pb-review-corrections
          .feed=${feed}
          .rules=${rules}
          .reviews=${reviews}
          .visit=${this.visit}
        ></pb-review-corrections>
        <h3>${t('review.rules')}</h3>
        <div>
          ${uniqBy(this.lines, ({ channel, unit }) => rulesId(channel, unit)).map((line) => this.rulesOf(line, rules))}
        </div>
      </section>
      <pb-review-list
        .feed=${feed}
        .reviews=${reviews}
        .charted=${this.lines.map(seriesKey)}
      ></pb-review-list>`;
  }

  private selected(): TemplateResult {
    const { feed, selection } = this;
    const none = this.lines.length === 0;
    return html`<p class=${selection ? '' : 'hint'} role="status">
        ${selection ? t('review.selected', { range: rangeText(selection) }) : t('review.select')}
      </p>
      <div class="actions">
        <button class=${selection ? 'primary' : ''} ?disabled=${none} @click=${this.flag}>
          ${t('review.flag')}
        </button>
        <button ?disabled=${none} @click=${() => this.corrections?.correctByHand()}>
          ${t('review.correct')}
        </button>
        ${
          selection
            ? html`<div class="actions">
                <button
                  class="quiet"
                  @click=${() => feed.show({ kind: 'fixed', from: selection.from, to: selection.to })}
                >
                  ${t('review.zoom')}
                </button>
                <button class="quiet" @click=${() => feed.select(undefined)}>${t('review.unselect')}</button>
              </div>`
            : nothing
        }
      </div>`;
  }

  private rulesOf(line: ChartLine, rules: readonly ReviewRules[]): TemplateResult {
    return html`<div
      class="review-row"
      role="group"
      aria-label=${t('review.rules.of', { quantity: line.quantity })}
    >
      <span>${line.quantity}</span>
      <button class="quiet" @click=${() => editThresholds(line, rules)}>${t('review.thresholds')}</button>
      <button class="quiet" @click=${() => editCriteria(line, rules)}>${t('review.criteria')}</button>
    </div>`;
  }
}
