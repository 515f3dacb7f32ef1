import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { problemText } from '../../../i18n/describe';
import { formatDateTime } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import type { LogCorrection, Review, Signed } from '../../../model/review';
import { seriesKey } from '../../../model/series-name';
import { isInForce } from '../../../rules/reviews';
import { sameData } from '../../../rules/same-data';
import { counts } from '../../../rules/visit-errors';
import { app } from '../../app';
import { banner } from '../../parts/banner';
import { checkbox } from '../../parts/controls';
import { Part } from '../../parts/element';
import { panel } from '../../parts/panel';
import { Query } from '../../parts/query';
import { table, type Column } from '../../parts/table';
import { gradeBadge } from '../../visits/wording';
import type { Feed } from '../feed';
import { NO_VALUE } from '../lines';
import { askToSign } from './signing';
import { correctionText, flagText, periodText, seriesLabel } from './wording';

const PAGE = 20;

const reviewText = (review: Review): string =>
  review.kind === 'flag' ? flagText(review) : correctionText(review);

const signedText = ({ by, at, reason }: Signed): string =>
  t('review.signed', { name: by, time: formatDateTime(at), reason });

/** Every flag and correction that was ever made, the latest first. */
@customElement('pb-review-list')
export class ReviewList extends Part {
  @property({ attribute: false }) feed!: Feed;
  @property({ attribute: false }) reviews: readonly Review[] = [];
  /** The keys of the chart's series. */
  @property({ attribute: false, hasChanged: (next, last) => !sameData(next, last) })
  charted: readonly string[] = [];
  @state() private everyChannel = false;
  @state() private most = PAGE;

  private readonly visits = new Query(this, { follows: ['visits'], read: () => app.reviews.visits() });

  private readonly grades = new Query(this, {
    subject: () => this.graded,
    follows: ['reviews', 'criteria', 'jobs'],
    read: (periods, signal) => app.trends.grades(periods, [], signal),
  });

  private get listed(): Review[] {
    return this.reviews
      .filter((review) => this.everyChannel || this.charted.includes(seriesKey(review)))
      .sort((a, b) => b.made.at - a.made.at || a.time - b.time);
  }

  private get graded(): LogCorrection[] {
    return this.listed
      .slice(0, this.most)
      .filter(isInForce)
      .filter((review) => review.kind === 'correction');
  }

  protected override render(): TemplateResult {
    const { listed, reviews } = this;
    const failed = [this.visits.result, this.grades.result].find((each) => each?.ok === false);
    const title = t('review.list');
    const elsewhere = this.everyChannel || listed.length < reviews.length;
    return panel(
      title,
      html`${failed ? banner('danger', problemText(failed.problem)) : nothing}
      ${elsewhere ? checkbox(t('review.list.everyChannel'), this.everyChannel, (on) => (this.everyChannel = on)) : nothing}
      ${listed.length > 0 ? table(title, this.columns(), listed.slice(0, this.most)) : html`<p class="muted">${t('review.list.none')}</p>`}
      ${
        listed.length > this.most
          ? html`<div class="actions">
              <button @click=${() => (this.most += 5 * PAGE)}>
                ${t('review.list.more', { count: listed.length - this.most })}
              </button>
            </div>`
          : nothing
      }`,
    );
  }

  private columns(): Column<Review>[] {
    const { feed, graded } = this;
    const grades = new Map<Review, unknown>(
      graded.map((review, at) => {
        const grade = this.grades.value?.[at];
        return [review, grade ? gradeBadge(grade) : this.grades.result ? t('review.noGrade') : '…'];
      }),
    );
    return [
      { title: t('trends.channel'), cell: (review) => seriesLabel(feed.trend?.instruments ?? [], review) },
      { title: t('review.list.period'), cell: periodText },
      { title: t('review.list.what'), cell: (review) => this.what(review) },
      { title: t('review.list.grade'), cell: (review) => grades.get(review) ?? NO_VALUE },
      {
        title: t('review.list.made'),
        cell: ({ made, withdrawn }) =>
          html`<p class="trend-text">${signedText(made)}</p>
            ${withdrawn ? html`<p class="trend-text"><b>${t('review.withdrawn')}</b> ${signedText(withdrawn)}</p>` : nothing}`,
      },
      {
        title: t('trends.events.actions'),
        numeric: true,
        cell: (review) =>
          html`<div tabindex="-1" data-signed-here>
            <button class="quiet" @click=${() => feed.reveal([review])}>${t('trends.show')}</button>
            ${review.withdrawn ? nothing : html`<button class="quiet" @click=${() => this.withdraw(review)}>${t('review.withdraw')}</button>`}
          </div>`,
      },
    ];
  }

  private what(review: Review): TemplateResult {
    const text = reviewText(review);
    if (review.withdrawn) return html`<s>${text}</s>`;
    if (review.kind === 'flag') return html`${text}`;
    if (review.declined) return html`<s>${text}</s> <b>${t('review.declined')}</b>`;
    const visit = this.visits.value?.find(({ id }) => id === review.visit);
    return html`${text}
    ${visit && !counts(visit) ? html`<p class="error">${t('review.visitFell')}</p>` : nothing}`;
  }

  private withdraw(review: Review): void {
    const together = this.reviews.filter(({ made, withdrawn }) => !withdrawn && sameData(made, review.made));
    const label = t('review.withdraw.together', { count: together.length - 1 });
    askToSign({
      title: t('review.withdraw'),
      submitLabel: t('review.withdraw'),
      summary: html`<p>
          ${seriesLabel(this.feed.trend?.instruments ?? [], review)} · ${reviewText(review)} ·
          ${periodText(review)}
        </p>
        <p class="muted">${t('review.withdraw.help')}</p>`,
      fields: together.length > 1 ? [{ kind: 'check', key: 'together', label }] : [],
      submit: (signature, values) =>
        app.reviews.withdraw(
          (values['together'] ? together : [review]).map(({ id }) => id),
          signature,
        ),
    });
  }
}
