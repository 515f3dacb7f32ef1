import { groupBy } from 'es-toolkit';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { problemText } from '../../../i18n/describe';
import { formatDateTime } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import { ok } from '../../../model/problem';
import type { Grade, Review, ReviewRules } from '../../../model/review';
import { seriesKey, type SeriesName } from '../../../model/series-name';
import {
  decisionOn,
  type DraftCorrection,
  type Proposal,
  type VisitProposals,
} from '../../../rules/proposals';
import { correctSameError, isInForce } from '../../../rules/reviews';
import { sameData } from '../../../rules/same-data';
import { siteOfVisit } from '../../../rules/visit-steps';
import { app } from '../../app';
import { banner } from '../../parts/banner';
import { Part } from '../../parts/element';
import { Query } from '../../parts/query';
import { unmarkedWarning } from '../../visits/unmarked';
import { gradeBadge } from '../../visits/wording';
import type { Feed } from '../feed';
import { correctByHand, editCorrection } from './correction-dialog';
import { askToSign } from './signing';
import { adviceOn, visitSelect } from './visit-parts';
import { correctionText, periodText, seriesLabel } from './wording';

/** By id: those typed by hand, and proposals as edited. They outlast closing Review and a look at another screen. */
let undecided: ReadonlyMap<string, DraftCorrection> = new Map();

/** The corrections that wait for a decision: those of one visit, and those typed by hand. The chart previews them. */
@customElement('pb-review-corrections')
export class ReviewCorrections extends Part {
  @property({ attribute: false }) feed!: Feed;
  @property({ attribute: false }) rules: readonly ReviewRules[] = [];
  @property({ attribute: false }) reviews: readonly Review[] = [];
  /** The id of the visit whose proposals are shown. */
  @property() visit = '';
  @state() private typed = undecided;
  /** The visit that the chart has been moved to. */
  private revealed = '';

  private readonly visits = new Query(this, {
    follows: ['visits', 'reviews', 'calibrations', 'jobs'],
    read: () => app.trends.proposals(),
  });

  private readonly report = new Query(this, {
    subject: () => this.chosen?.visit.id,
    follows: ['reviews', 'jobs'],
    read: async (id) => (id === undefined ? ok(undefined) : app.visitRecords.report(id)),
  });

  private readonly grades = new Query(this, {
    subject: () => ({ periods: this.shown, preview: this.preview }),
    follows: ['reviews', 'criteria'],
    read: ({ periods, preview }, signal) => app.trends.grades(periods, preview, signal),
  });

  private get chosen(): VisitProposals | undefined {
    return this.visits.value?.find(({ visit }) => visit.id === this.visit);
  }

  private get byHand(): DraftCorrection[] {
    return [...this.typed.values()].filter(({ visit }) => !visit);
  }

  private get pending(): DraftCorrection[] {
    const open = this.chosen?.proposals.filter(({ decided }) => !decided) ?? [];
    return [...this.byHand, ...open.map((proposal) => this.current(proposal))];
  }

  private get shown(): DraftCorrection[] {
    return [...this.byHand, ...(this.chosen?.proposals.map((proposal) => this.current(proposal)) ?? [])];
  }

  /** Not those that would take an error out twice. */
  private get preview(): DraftCorrection[] {
    return this.pending.filter((draft) => !this.clashes(draft));
  }

  correctByHand(): void {
    correctByHand(this.feed, (draft) => {
      this.keep(draft);
      this.feed.select(undefined);
    });
  }

  protected override updated(): void {
    const { chosen, feed, preview } = this;
    if (!sameData(preview, feed.review?.corrections)) feed.propose({ corrections: preview });
    if (!chosen || this.revealed === this.visit) return;
    this.revealed = this.visit;
    this.revealVisit();
  }

  protected override render(): TemplateResult {
    const { result } = this.visits;
    const failed = [result, this.report.result, this.grades.result].find((each) => each?.ok === false);
    return html`${failed ? banner('danger', problemText(failed.problem)) : nothing}
    ${this.byHand.map((draft) => this.card(this.item(draft), [draft]))}
    ${result?.ok ? this.ofVisits(result.value) : nothing}`;
  }

  private current({ correction, decided }: Proposal): DraftCorrection {
    return decided ?? this.typed.get(correction.id) ?? correction;
  }

  private clashes(draft: DraftCorrection): boolean {
    const { pending } = this;
    const before = pending.slice(0, pending.indexOf(draft));
    return [...this.reviews.filter(isInForce), ...before].some((other) => correctSameError(other, draft));
  }

  private keep(draft: DraftCorrection): void {
    this.typed = undecided = new Map(undecided).set(draft.id, draft);
  }

  private forget(drafts: readonly DraftCorrection[]): void {
    this.typed = undecided = new Map(
      [...undecided].filter(([id]) => !drafts.some((draft) => draft.id === id)),
    );
  }

  private ofVisits(all: readonly VisitProposals[]): TemplateResult {
    const { chosen } = this;
    const choose = (id: string): void => {
      this.visit = id;
      this.revealed = '';
    };
    return html`${this.visit && !chosen ? banner('warning', t('review.visit.gone')) : nothing}
    ${visitSelect(all, this.visit, choose)}
    ${this.report.value ? unmarkedWarning(this.report.value) : nothing}
    ${chosen ? this.proposals(chosen) : html`<a href="#/visits">${t('visit.list')}</a>`}`;
  }

  private proposals({ visit, proposals, unconverted }: VisitProposals): TemplateResult {
    const report = html`<a href="#/visits/${visit.id}">${t('review.visit.report')}</a>`;
    if (proposals.length === 0)
      return html`<p class="hint">${t('review.visit.nothing')}</p>
        ${report}`;
    const open = this.preview.filter((draft) => draft.visit);
    const cards = Object.values(groupBy(proposals, ({ correction }) => seriesKey(correction))).map((own) => {
      const items = own.map((proposal) => this.item(this.current(proposal), proposal));
      return this.card(
        [adviceOn(visit, own, this.rules), items],
        own.map((proposal) => this.current(proposal)),
      );
    });
    return html`<div class="actions" tabindex="-1" data-signed-here>
        ${open.length > 1 ? html`<button class="primary" @click=${() => this.accept(open)}>${t('review.acceptAll')}</button>` : nothing}
        <button class="quiet" @click=${this.revealVisit}>${t('review.visit.show')}</button>
        ${report}
      </div>
      ${unconverted.map((series) => banner('warning', t('review.unconverted', { series: this.label(series) })))}
      ${cards}`;
  }

  private revealVisit(): void {
    const { chosen, feed } = this;
    if (!chosen) return;
    feed.reveal(
      chosen.proposals.map((proposal) => this.current(proposal)),
      'alone',
    );
    const site = siteOfVisit(chosen.visit, feed.trend?.instruments ?? []);
    if (feed.site !== undefined && feed.site !== site) feed.showSite(undefined);
  }

  private label(series: SeriesName): string {
    return seriesLabel(this.feed.trend?.instruments ?? [], series);
  }

  /** The corrections of one series. */
  private card(content: unknown, drafts: readonly DraftCorrection[]): unknown {
    if (!drafts[0]) return nothing;
    const label = this.label(drafts[0]);
    return html`<div class="review-card" role="group" aria-label=${label}>
      <div class="review-row">
        <h4>${label}</h4>
        <button class="quiet" @click=${() => this.feed.reveal(drafts, 'alone')}>${t('trends.show')}</button>
      </div>
      ${content}
    </div>`;
  }

  private gradeOf(draft: DraftCorrection): Grade | undefined {
    return this.grades.value?.[this.shown.indexOf(draft)];
  }

  private item(draft: DraftCorrection, proposal?: Proposal): TemplateResult {
    // The list hears of a decision sooner than the proposals do.
    const decided = proposal && (proposal.decided ?? decisionOn(proposal.correction, this.reviews));
    const asProposed = proposal && draft.time === proposal.correction.time;
    const clashes = !decided && this.clashes(draft);
    // An import has since taken the log further back. A start that follows a cleaning may have been moved on purpose.
    const startsLate =
      decided &&
      !decided.declined &&
      proposal.origin === 'first-reading' &&
      proposal.correction.time < decided.time;
    const edited = proposal && this.typed.has(draft.id);
    return html`<div
      class="review-item"
      role="group"
      tabindex="-1"
      data-signed-here
      aria-label=${t(`review.cause.${draft.cause}`)}
    >
      <p class="review-row">
        <span>${correctionText(draft)}</span
        >${decided?.declined || clashes ? nothing : gradeBadge(this.gradeOf(draft))}
      </p>
      <p class="hint">
        ${periodText(draft)}${asProposed ? ` · ${t(`review.origin.${proposal.origin}`)}` : nothing}
      </p>
      ${startsLate ? banner('warning', t('review.startsLate', { time: formatDateTime(proposal.correction.time) })) : nothing}
      ${clashes ? html`<p class="error">${problemText({ code: 'review-twice' })}</p>` : nothing}
      ${
        decided
          ? html`<p>
              ${t(decided.declined ? 'review.declinedBy' : 'review.acceptedBy', { name: decided.made.by })}
            </p>`
          : html`<div class="actions">
              <button class="small" ?disabled=${clashes} @click=${() => this.accept([draft])}>
                ${t('review.accept')}
              </button>
              <button
                class="small"
                @click=${() => editCorrection(this.feed, draft, (next) => this.keep(next))}
              >
                ${t('review.edit')}
              </button>
              ${proposal ? html`<button class="small" @click=${() => this.decline(proposal.correction)}>${t('review.decline')}</button>` : nothing}
              ${edited || !proposal ? html`<button class="quiet" @click=${() => this.forget([draft])}>${t(edited ? 'review.unedit' : 'review.discard')}</button>` : nothing}
            </div>`
      }
    </div>`;
  }

  private accept(drafts: readonly DraftCorrection[]): void {
    const time = this.chosen?.visit.time;
    const edited = drafts.some(({ id }) => this.typed.has(id));
    // The reason for an edit is the user's own.
    const reason =
      edited || time === undefined ? undefined : t('review.visit.reason', { time: formatDateTime(time) });
    this.sign(drafts, t('review.accept'), reason);
  }

  private decline(draft: DraftCorrection): void {
    this.sign([{ ...draft, declined: true }], t('review.decline'));
  }

  private sign(drafts: readonly DraftCorrection[], action: string, reason?: string): void {
    askToSign({
      title: action,
      submitLabel: action,
      reason,
      summary: html`<ul class="review-summary">
        ${drafts.map((draft) => html`<li>${this.label(draft)} · ${correctionText(draft)}</li>`)}
      </ul>`,
      submit: async (signature) => {
        const added = await app.reviews.add(drafts, signature);
        if (added.ok) this.forget(drafts);
        return added;
      },
    });
  }
}
