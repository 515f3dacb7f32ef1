/** A record as one page, on screen and on paper. */
import { html, nothing, type TemplateResult } from 'lit';
import { channelName, modelName, word } from '../../i18n/describe';
import { formatSeries, formatValue } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { CalibrationRecord } from '../../model/calibration';
import type { Dossier } from '../../model/certificate';
import type { Checked } from '../../model/seal-check';
import { wasLeftUnchecked } from '../../rules/calibration-status';
import { localDay } from '../../rules/local-text';
import { facts } from '../parts/facts';
import { siteName } from '../parts/places';
import { serialText } from '../repairs/serial-text';
import { address, logoUrl, organisation } from '../settings/letterhead';
import '../settings/letterhead.css';
import './certificate.css';
import { outcomeBadge, remarksOn } from './remarks';
import { signatures } from './signatures';
import { clockTime, coefficientsTable, readingsTable, standardsTable } from './tables';
import { why } from './why';
import {
  endingText,
  figureText,
  foundText,
  holdsText,
  mediumName,
  procedureName,
  ruleText,
  takenIn,
  withUnit,
} from './wording';
import { zoned } from './zoned';

/** A longer maker or lot needs the page's whole width. */
const SHORT_LABEL = 20;

function temperatures(record: CalibrationRecord): string | undefined {
  const values = takenIn(record).flatMap(({ capture }) => capture.celsius ?? []);
  if (values.length === 0) return undefined;
  const [min = '', max = ''] = [Math.min(...values), Math.max(...values)].map((value) =>
    formatValue(value, 1),
  );
  return withUnit(min === max ? min : t('cal.between', { min, max }), '°C');
}

export function section(title: string, content: unknown): unknown {
  return content === nothing
    ? nothing
    : html`<section>
        <h2>${title}</h2>
        ${content}
      </section>`;
}

function list(texts: readonly string[]): unknown {
  return texts.length === 0
    ? nothing
    : html`<ul class="cal-remarks">
        ${texts.map((text) => html`<li>${text}</li>`)}
      </ul>`;
}

function limits(record: CalibrationRecord): unknown {
  const { model, unit } = record;
  const rules = takenIn(record).map(({ stage, standard, capture }) => ({
    stage: t(`cal.stage.${stage}`),
    standard: mediumName(standard),
    text: ruleText(capture.rule, unit, capture.celsius !== undefined),
  }));
  // Each rule names its standards, and its stages where those have rules of their own.
  const worded = rules.map(({ text }) => {
    const own = rules.filter((rule) => rule.text === text);
    const standards = new Set(own.map(({ standard }) => standard));
    const stages = new Set(own.map(({ stage }) => stage));
    const inThem = rules.filter(({ standard }) => standards.has(standard));
    const scope = [...(inThem.every(({ stage }) => stages.has(stage)) ? [] : stages), ...standards];
    return `${formatSeries(scope)}: ${text}`;
  });
  const named = record.limits.map((limit) =>
    t('cal.stated', { name: word(model, limit.key), value: figureText(model, limit) }),
  );
  const texts = [named.join(' '), ...new Set(worded)].filter(Boolean);
  return texts.length === 0 ? nothing : texts.map((text) => html`<p>${text}</p>`);
}

function frames({ writes, model }: CalibrationRecord): TemplateResult {
  const sent = writes.filter((write) => write.frames.length > 0);
  if (sent.length === 0) return html`<p>${t('cal.noFrames')}</p>`;
  return html`<dl class="frames">
    ${sent.map(
      ({ time, setting, outcome, frames: hex }) =>
        html`<dt>
            ${clockTime(time)} ${word(model, setting)}
            <span class="muted">(${t(`cal.write.${outcome}`)})</span>
          </dt>
          <dd>${hex.map((frame) => html`<code>${frame}</code>`)}</dd>`,
    )}
  </dl>`;
}

function particulars(record: CalibrationRecord, site: string | undefined, stands: boolean): TemplateResult {
  const { pressureMbar, dueAt } = record;
  return html`<div class="halves">
    ${facts([
      [t('site.label'), site ? siteName({ name: site }) : undefined],
      [t('cal.tag'), record.name],
      [t('instrument.maker'), record.maker ?? '–'],
      [t('field.model'), modelName(record.model)],
      [t('instrument.serial'), serialText(record)],
      [t('instrument.firmware'), record.firmware ?? '–'],
      [t('cal.location'), record.location || '–'],
      [channelName('temperature'), temperatures(record)],
      [
        t('cal.pressure'),
        pressureMbar === undefined ? undefined : withUnit(formatValue(pressureMbar, 0), 'mbar'),
      ],
    ])}
    ${facts([
      [t('cal.procedure'), procedureName(record)],
      [t('method.one'), record.method],
      [t('operator'), record.operator],
      [t('cal.started'), zoned(record.time)],
      [t('cal.ended'), zoned(record.endedAt)],
      [t('cal.stage.as-found'), foundText(record)],
      [t('cal.stage.as-left'), wasLeftUnchecked(record) ? t('cal.notChecked') : undefined],
      [t('cal.holds'), holdsText(record)],
      [t('cal.confirmed'), zoned(record.confirmedAt)],
      [t('cal.follows'), record.follows],
      [t('cal.nextDue'), dueAt === undefined || !stands ? undefined : localDay(dueAt)],
    ])}
  </div>`;
}

/** What an amendment can change, by its label. */
function amendable(record: CalibrationRecord): [label: string, value: string][] {
  return [
    [t('operator'), record.operator],
    [t('cal.location'), record.location],
    [t('nameplate.label'), record.nameplate ?? ''],
    [t('cal.interval'), String(record.intervalDays)],
    [t('cal.remark'), record.remark],
    ...record.points.flatMap(({ standard }) =>
      (['maker', 'lot', 'expiry'] as const).map((key): [string, string] => [
        `${mediumName(standard)} · ${t(`cal.${key}`)}`,
        standard[key],
      ]),
    ),
  ];
}

function amendments(record: CalibrationRecord, previous: CalibrationRecord | undefined): string[] {
  const now = amendable(record);
  return (previous ? amendable(previous) : []).flatMap(([label, was], index) => {
    const value = now[index]?.[1] ?? '';
    return value === was ? [] : [`${label}: ${was || '–'} → ${value || '–'}`];
  });
}

export function letterhead(): unknown {
  const [name, where, logo] = [organisation.get(), address.get(), logoUrl()];
  if (!name && !where && !logo) return nothing;
  return html`<div class="letterhead">
    ${logo ? html`<img class="logo" src=${logo} alt=${t('letterhead.logoShown')} />` : nothing}
    <p><strong>${name}</strong><span>${where?.replace(/\s*\n\s*/g, ', ')}</span></p>
  </div>`;
}

/** `record` is one of the dossier's versions. One from a file may be anybody's, so it gets no letterhead. */
export function certificate(
  record: Checked<CalibrationRecord>,
  dossier: Dossier,
  source: 'stored' | 'file' = 'stored',
): TemplateResult {
  const { versions, newer, site } = dossier;
  const { amendment, verdict, checkOnly, demo, remark } = record;
  const current = newer ?? (versions.at(-1) === record ? undefined : versions.at(-1)?.id);
  // A withdrawal reaches back to the versions before it.
  const withdrawal = [record, versions.at(-1)].find((each) => each?.amendment?.withdrawn);
  const altered = record.altered ? record : versions.find((each) => each.altered);
  const overruled = altered ?? withdrawal;
  const longLabels = record.points.some(
    ({ standard }) => Math.max(standard.maker.length, standard.lot.length) > SHORT_LABEL,
  );
  const title =
    verdict === undefined || overruled
      ? 'cal.record'
      : checkOnly
        ? 'cal.checkCertificate'
        : 'cal.certificate';
  const notice = (style: string, text: string | undefined): unknown =>
    text ? html`<p class="notice ${style}">${text}</p>` : nothing;
  return html`<article class="certificate" aria-label=${t(title)}>
    ${notice('simulated', demo ? t('cal.demo.mark') : undefined)}
    ${source === 'stored' ? letterhead() : nothing}
    <header>
      <div>
        <h1>${t(title)}</h1>
        <p class="id">${record.id}</p>
      </div>
      ${outcomeBadge(overruled ?? record)}
    </header>
    ${notice('danger', altered && (altered === record ? t('seal.warning') : t('seal.otherVersion', { id: altered.id })))}
    ${overruled ? nothing : why(record)}
    ${notice('warning', withdrawal?.amendment && t('cal.withdrawn', { operator: withdrawal.amendment.operator, reason: withdrawal.amendment.reason, time: zoned(withdrawal.amendment.time) ?? '' }))}
    ${notice('warning', current && t('cal.superseded', { id: current }))}
    ${notice('info', amendment && t('cal.amendment', { id: amendment.of, operator: amendment.operator, reason: amendment.reason, time: zoned(amendment.time) ?? '' }))}
    ${list(amendments(record, versions[versions.indexOf(record) - 1]))}
    ${notice('warning', endingText(record))} ${particulars(record, site, !overruled)}
    ${section(t('cal.readings'), readingsTable(record, 'full'))}
    <div class="halves ${longLabels ? 'whole' : ''}">
      ${section(t('cal.standards'), standardsTable(record))}
      ${section(t('cal.coefficients'), coefficientsTable(record))}
    </div>
    ${section(t('cal.limits'), limits(record))}
    ${section(t('cal.remarks'), list([...remarksOn(record), ...(remark ? [remark] : [])]))}
    ${section(t('cal.frames'), frames(record))} ${signatures(record, dossier)}
  </article>`;
}
