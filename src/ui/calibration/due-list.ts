/** What is due, site by site. */
import { partition, sortBy } from 'es-toolkit';
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import type { Instrument } from '../../model/instrument';
import { urgencyOf, type Due, type Urgency } from '../../rules/calibration-status';
import { dueEntries, type DueEntry } from '../../rules/due-entries';
import { localDay } from '../../rules/local-text';
import { app } from '../app';
import { icon } from '../parts/icons';
import { panel } from '../parts/panel';
import { groupedBySite } from '../parts/site-filter';
import { calibrateButton, canCalibrate } from './card-part';
import { dueNote, type Dues } from './dues';

const MOST_URGENT_FIRST: readonly Urgency[] = [
  'unknown',
  'altered',
  'failed',
  'overdue',
  'unchecked',
  'newer',
  'soon',
  'never',
  'valid',
];

/** With more than this in order at one site, they are folded into a line. */
const MOST_UNFOLDED = 5;

function item({ entry, standIn }: DueEntry, dues: Dues): TemplateResult {
  const live = app.state?.instruments.find(({ instrument }) => instrument.id === entry.id);
  return html`<li>
    <div>
      <a href="#/instrument/${(standIn ?? entry).id}">${entry.name}</a>
      ${dueNote(live ?? { instrument: entry, underTest: false }, dues)}
      ${standIn ? html`<span class="due out-of-spec">${icon('out-of-spec')}${t('gap.in-doubt')}</span>` : nothing}
    </div>
    ${live ? calibrateButton(live) : nothing}
  </li>`;
}

function ofOneSite(entries: readonly Instrument[], dues: Dues): TemplateResult {
  const due = ({ entry }: DueEntry): Due => (dues?.ok && dues.value[entry.id]) || { state: 'never' };
  const urgency = (each: DueEntry): Urgency => urgencyOf(due(each), Date.now());
  const all = sortBy(dueEntries(entries), [
    (each) => MOST_URGENT_FIRST.indexOf(urgency(each)),
    (each) => localDay(due(each).dueAt ?? 0),
  ]);
  const [inOrder, rest] = partition(all, (each) => {
    const { awaitsLab, beforeLoss } = due(each);
    return urgency(each) === 'valid' && !awaitsLab && !beforeLoss && !each.standIn;
  });
  const list = (some: readonly DueEntry[]): unknown =>
    some.length > 0
      ? html`<ul class="cal-dues">
          ${some.map((each) => item(each, dues))}
        </ul>`
      : nothing;
  if (inOrder.length <= MOST_UNFOLDED) return html`${list([...rest, ...inOrder])}`;
  const next = inOrder.map((each) => due(each).dueAt).find((time) => time !== undefined);
  return html`${list(rest)}
    <details class="cal-not-due">
      <summary>
        ${t('cal.notDue', { number: inOrder.length })}
        ${next === undefined ? nothing : html`· ${t('cal.nextDue')} ${localDay(next)}`}
      </summary>
      ${list(inOrder)}
    </details>`;
}

export function dueList(entries: readonly Instrument[], dues: Dues): unknown {
  const sites = groupedBySite(entries.filter(({ model }) => canCalibrate(model))).filter(
    (site) => dueEntries(site.entries).length > 0,
  );
  if (sites.length === 0) return nothing;
  return panel(
    t('cal.dueList'),
    sites.map(
      (site) =>
        html`<div class="cal-site-dues">
          ${site.title === undefined ? nothing : html`<h3 class="site-group">${site.title}</h3>`}
          ${ofOneSite(site.entries, dues)}
        </div>`,
    ),
  );
}
