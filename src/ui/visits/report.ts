/** A visit as one page, on screen and on paper. */
import { uniqBy } from 'es-toolkit';
import { html, nothing, type TemplateResult } from 'lit';
import { modelName } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import { IMPORTED_MODEL } from '../../model/archive';
import { GRADES, type Criteria, type ErrorLimit } from '../../model/review';
import type { SiteVisit, VisitedChannel } from '../../model/site-visit';
import type { VisitReport } from '../../model/visit-flow';
import { letterhead, section } from '../calibration/certificate';
import { sealFoot, signer } from '../calibration/signatures';
import { sheet } from '../calibration/tables';
import { plain } from '../calibration/wording';
import { zoned } from '../calibration/zoned';
import { facts } from '../parts/facts';
import { siteName } from '../parts/places';
import { alteredBadge } from '../seals/seal-mark';
import { channelsOf, errorsTable, standardsTable, waterTable } from './tables';
import { quantityText } from './wording';

function limitText({ amount, percent }: ErrorLimit): string {
  const figures = [
    amount === undefined ? [] : plain(amount),
    percent === undefined ? [] : `${plain(percent)}\u00A0%`,
  ];
  return figures.flat().join(' / ');
}

function criteriaTable({ channels }: SiteVisit): unknown {
  const limit =
    (pick: (criteria: Criteria) => ErrorLimit | undefined) =>
    ({ criteria }: VisitedChannel): string =>
      limitText((criteria && pick(criteria)) ?? {});
  return sheet(
    t('visit.criteria'),
    [
      { title: t('visit.quantity'), cell: (each) => quantityText(each) },
      { title: t('visit.action'), numeric: true, cell: limit(({ action }) => action) },
      ...GRADES.map((grade, index) => ({
        title: t(`grade.${grade}`),
        numeric: true,
        cell: limit(({ grades }) => grades[index]),
      })),
    ],
    uniqBy(
      channels.filter(({ criteria }) => criteria),
      (each) => quantityText(each),
    ),
  );
}

function particulars(visit: SiteVisit): TemplateResult {
  const probes = (visit.probes ?? []).map(({ name, model, serial }): [string, string] => [
    name,
    [
      model === IMPORTED_MODEL ? t('visit.imported') : modelName(model),
      serial && t('card.serial', { serial }),
    ]
      .filter(Boolean)
      .join(' · '),
  ]);
  return html`<div class="halves">
    ${facts([
      [t('site.label'), siteName({ name: visit.site })],
      [t('operator'), visit.operator],
      [t('visit.liftedAt'), zoned(visit.liftedAt)],
      [t('visit.returnedAt'), zoned(visit.returnedAt)],
      [t('visit.typedAt'), zoned(visit.typedAt)],
    ])}
    ${facts(probes)}
  </div>`;
}

function calibrationLinks({ calibrations = [] }: SiteVisit): unknown {
  if (calibrations.length === 0) return nothing;
  return html`<p class="visit-records">
    ${t('visit.records')}:
    ${calibrations.map((id) => html`<a class="id" href="#/calibrations/${id}">${id}</a> `)}
  </p>`;
}

export function report({ visit, isFlagged }: VisitReport): TemplateResult {
  const { withdrawn, check, remark } = visit;
  const notice = (style: string, text: string | false | undefined): unknown =>
    text ? html`<p class="notice ${style}">${text}</p>` : nothing;
  const checked = channelsOf(visit).filter(
    (each) => each.asFound.length > 0 || each.adjustedAt !== undefined,
  );
  return html`<article class="certificate visit-report" aria-label=${t('visit.report')}>
    ${notice('simulated', visit.demo && t('cal.demo.mark'))} ${letterhead()}
    <header>
      <div>
        <h1>${t('visit.report')}</h1>
        <p class="id">${visit.id}</p>
      </div>
      ${check.state === 'altered' ? alteredBadge() : nothing}
    </header>
    ${notice('danger', check.state === 'altered' && t('seal.warning'))}
    ${notice('warning', withdrawn && t('cal.withdrawn', { operator: withdrawn.by, reason: withdrawn.reason, time: zoned(withdrawn.at) ?? '' }))}
    ${notice('warning', visit.cutShort && t('visit.wasCutShort'))} ${particulars(visit)}
    ${section(t('visit.errors'), [errorsTable(visit), html`<p class="muted">${t('visit.method')}</p>`])}
    ${section(t('visit.water'), [waterTable(visit), isFlagged ? html`<p class="muted">${t('visit.flagged')}</p>` : nothing])}
    ${section(t('cal.standards'), checked.length > 0 ? [standardsTable(visit, checked), calibrationLinks(visit)] : nothing)}
    ${section(t('visit.criteria'), criteriaTable(visit))}
    ${section(t('cal.remark'), remark ? html`<p class="typed">${remark}</p>` : nothing)}
    <footer>
      <div class="halves">${signer(t('cal.performedBy'), visit.operator, visit.endedAt)}</div>
      ${sealFoot(check)}
      ${withdrawn && check.state === 'sealed' ? html`<p class="muted">${t('visit.withdrawalUnsealed')}</p>` : nothing}
    </footer>
  </article>`;
}
