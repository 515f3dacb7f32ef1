/** What Review says of the visits that propose corrections. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatClock, formatDateTime } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import type { ReviewRules } from '../../../model/review';
import type { SiteVisit } from '../../../model/site-visit';
import { localDay } from '../../../rules/local-text';
import { isWithinLimit } from '../../../rules/log-correction';
import type { Proposal, VisitProposals } from '../../../rules/proposals';
import { criteriaFor } from '../../../rules/review-criteria';
import { inUnit } from '../../../rules/visit-channels';
import { errorsOf } from '../../../rules/visit-errors';
import { select } from '../../parts/controls';
import { siteName } from '../../parts/places';

/** The latest comes first. The id of none is empty. */
export function visitSelect(
  all: readonly VisitProposals[],
  value: string,
  choose: (id: string) => void,
): TemplateResult {
  if (all.length === 0) return html`<p class="hint">${t('review.visit.none')}</p>`;
  // The select is narrow, so it has the time and the site only where they tell visits apart.
  const sites = new Set(all.map(({ visit }) => visit.site));
  const when = (time: number): string =>
    all.filter(({ visit }) => localDay(visit.time) === localDay(time)).length > 1
      ? `${localDay(time)} ${formatClock(time)}`
      : localDay(time);
  const names = new Map(
    all.toReversed().map(({ visit, proposals }) => {
      const count = proposals.filter(({ decided }) => !decided).length;
      const open = count > 0 ? [t('review.visit.open', { count })] : [];
      const site = sites.size > 1 ? [siteName({ name: visit.site })] : [];
      return [visit.id, [when(visit.time), ...open, ...site].join(' · ')];
    }),
  );
  const text = (id: string): string => names.get(id) ?? t('field.choose');
  const chosen = all.find(({ visit }) => visit.id === value)?.visit;
  const choice = select({
    id: 'review-visit',
    label: t('review.visit'),
    choices: ['', ...names.keys()],
    value,
    text,
    choose,
  });
  return html`${choice}${chosen ? html`<p class="hint" id="review-visit-note">${siteName({ name: chosen.site })} · ${formatDateTime(chosen.time)}</p>` : nothing}`;
}

/** What bears on the decision about one channel's proposals, until it is made. */
export function adviceOn(
  { channels }: SiteVisit,
  proposals: readonly Proposal[],
  rules: readonly ReviewRules[],
): TemplateResult[] {
  const open = proposals.find(({ decided }) => !decided);
  if (!open) return [];
  const { instrument, channel, unit } = open.correction;
  const [visited] = channels
    .filter((each) => each.instrument === instrument && each.channel === channel)
    .flatMap((each) => inUnit(each, unit) ?? []);
  const total = visited && errorsOf(visited).total;
  const criteria = criteriaFor(rules, channel, unit);
  const { calibratedAt } = open;
  return [
    ...(total && criteria && isWithinLimit(total, criteria.action) ? [t('review.optional')] : []),
    ...(calibratedAt === undefined
      ? []
      : [t('review.calibratedOutside', { time: formatDateTime(calibratedAt) })]),
  ].map((text) => html`<p class="hint">${text}</p>`);
}
