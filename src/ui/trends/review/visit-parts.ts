/** What Review says of the visits that propose corrections. */
import { html, type TemplateResult } from 'lit';
import { formatDateTime } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import type { ReviewRules } from '../../../model/review';
import type { SiteVisit } from '../../../model/site-visit';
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
  const names = new Map(
    all.toReversed().map(({ visit, proposals }) => {
      const count = proposals.filter(({ decided }) => !decided).length;
      const open = count > 0 ? [t('review.visit.open', { count })] : [];
      return [visit.id, [formatDateTime(visit.time), ...open, siteName({ name: visit.site })].join(' · ')];
    }),
  );
  const text = (id: string): string => names.get(id) ?? t('field.choose');
  return select({
    id: 'review-visit',
    label: t('review.visit'),
    choices: ['', ...names.keys()],
    value,
    text,
    choose,
  });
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
