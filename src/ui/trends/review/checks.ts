import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { problemText } from '../../../i18n/describe';
import { formatCount, formatList } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import type { Result } from '../../../model/problem';
import { AUTOMATIC_CHECKS, type ReviewRules } from '../../../model/review';
import {
  isApplied,
  thresholdsFor,
  type CheckFindings,
  type DraftFlag,
} from '../../../rules/automatic-checks';
import { app } from '../../app';
import { checkbox } from '../../parts/controls';
import { Part } from '../../parts/element';
import type { Feed } from '../feed';
import { askToSign } from './signing';
import { flagText, periodText, seriesLabel } from './wording';

/** Runs the automatic checks on the chart's channels and range, and holds their flags until they are accepted. */
@customElement('pb-review-checks')
export class ReviewChecks extends Part {
  @property({ attribute: false }) feed!: Feed;
  @property({ attribute: false }) rules: readonly ReviewRules[] = [];
  @state() private running: AbortController | undefined;
  @state() private progress = 0;
  @state() private outcome: Result<CheckFindings> | undefined;
  /** Which checks each channel of the last run went without. */
  @state() private skipped: readonly string[] = [];
  @state() private proposed: readonly DraftFlag[] = [];
  @state() private ticked: readonly DraftFlag[] = [];

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.running?.abort();
  }

  protected override render(): TemplateResult {
    const { running, outcome, proposed, ticked } = this;
    return html`<div class="review-row review-part">
        <h3>${t('review.checks')}</h3>
        <button @click=${() => (running ? running.abort() : this.run())}>
          ${t(running ? 'action.cancel' : 'review.checks.run')}
        </button>
        ${running ? html`<progress aria-label=${t('review.checks')} .value=${this.progress}></progress>` : nothing}
      </div>
      <div role="status">${outcome ? this.summary(outcome) : nothing}</div>
      ${
        proposed.length === 0
          ? nothing
          : html`${checkbox(t('review.checks.all'), ticked.length === proposed.length, (on) => this.offer(proposed, on ? proposed : []))}
              <ul class="review-found">
                ${guard([proposed, ticked], () => proposed.map((flag) => this.row(flag)))}
              </ul>
              <div class="actions">
                <button class="primary" ?disabled=${ticked.length === 0} @click=${this.accept}>
                  ${t('review.checks.accept', { count: ticked.length })}
                </button>
                <button @click=${() => this.offer([], [])}>${t('review.discard')}</button>
              </div>`
      }`;
  }

  private summary(outcome: Result<CheckFindings>): TemplateResult {
    if (!outcome.ok) return html`<p class="error">${problemText(outcome.problem)}</p>`;
    const { flags, checked, more, unreadable } = outcome.value;
    return html`<p>
        ${t('review.checks.found', { checked: formatCount(checked), found: formatCount(flags.length) })}
      </p>
      ${more ? html`<p class="error">${t('review.checks.more')}</p>` : nothing}
      ${unreadable > 0 ? html`<p class="error">${t('review.checks.unreadable', { number: formatCount(unreadable) })}</p>` : nothing}
      ${this.skipped.map((text) => html`<p class="hint">${text}</p>`)}`;
  }

  private row(flag: DraftFlag): TemplateResult {
    const { proposed, ticked, feed } = this;
    const text = [flagText(flag), seriesLabel(feed.trend?.instruments ?? [], flag), periodText(flag)].join(
      ' · ',
    );
    return html`<li>
      ${checkbox(text, ticked.includes(flag), (on) => this.offer(proposed, on ? [...ticked, flag] : ticked.filter((each) => each !== flag)))}
      <button class="quiet" @click=${() => feed.reveal([flag])}>${t('trends.show')}</button>
    </li>`;
  }

  private offer(proposed: readonly DraftFlag[], ticked: readonly DraftFlag[]): void {
    [this.proposed, this.ticked] = [proposed, ticked];
    this.feed.propose({ flags: ticked });
  }

  private async run(): Promise<void> {
    const { lines, selection, range, site } = this.feed;
    const skipped = new Map<string, Set<string>>();
    const requests = lines.flatMap(({ instrument, channel, unit, quantity }) => {
      const thresholds = thresholdsFor(this.rules, channel, unit);
      const unset = AUTOMATIC_CHECKS.filter((check) => !isApplied(check, thresholds));
      const checks = formatList(unset.map((check) => t(`review.check.${check}`)));
      if (unset.length > 0) skipped.set(checks, new Set(skipped.get(checks)).add(quantity));
      return unset.length < AUTOMATIC_CHECKS.length
        ? { series: { instrument, channel, unit }, thresholds }
        : [];
    });
    const { from, to } = selection ?? range;
    const { signal } = (this.running = new AbortController());
    [this.progress, this.outcome] = [0, undefined];
    this.skipped = [...skipped].map(([checks, names]) =>
      t('review.checks.skipped', { checks, quantities: formatList([...names]) }),
    );
    this.offer([], []);
    const outcome = await app.trends.check(
      requests,
      { from, to, site },
      (share) => (this.progress = share),
      signal,
    );
    this.running = undefined;
    if (signal.aborted) return;
    this.outcome = outcome;
    if (outcome.ok) this.offer(outcome.value.flags, outcome.value.flags);
  }

  private accept(): void {
    const { proposed, ticked } = this;
    askToSign({
      title: t('review.checks.accept', { count: ticked.length }),
      submitLabel: t('review.accept'),
      reason: t('review.checks.reason'),
      submit: async (signature) => {
        const added = await app.reviews.add(ticked, signature);
        if (added.ok)
          this.offer(
            proposed.filter((flag) => !ticked.includes(flag)),
            [],
          );
        return added;
      },
    });
  }
}
