/** A record as one page, on screen and on paper. */
import { html, nothing, type TemplateResult } from 'lit';
import { channelName, modelName, word } from '../../i18n/describe';
import { formatDateTime, formatSeries, formatValue } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { CalibrationRecord } from '../../model/calibration';
import { localDay, wasLeftUnchecked } from '../../rules/calibration-status';
import { facts } from '../parts/facts';
import { serialText } from '../repairs/serial-text';
import './certificate.css';
import { outcomeBadge, remarksOn } from './remarks';
import { clockTime, coefficientsTable, readingsTable, standardsTable } from './tables';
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

/** With its offset from UTC, since a certificate is read in other places. */
function zoned(time: number | undefined): string | undefined {
  if (time === undefined) return undefined;
  const minutes = -new Date(time).getTimezoneOffset();
  const [hours, rest] = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60].map((part) =>
    String(part).padStart(2, '0'),
  );
  return `${formatDateTime(time)} UTC${minutes < 0 ? '−' : '+'}${hours ?? ''}:${rest ?? ''}`;
}

function temperatures(record: CalibrationRecord): string | undefined {
  const values = takenIn(record).flatMap(({ capture }) => capture.celsius ?? []);
  if (values.length === 0) return undefined;
  const [min = '', max = ''] = [Math.min(...values), Math.max(...values)].map((value) =>
    formatValue(value, 1),
  );
  return withUnit(min === max ? min : t('cal.between', { min, max }), '°C');
}

function section(title: string, content: unknown): unknown {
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
  // Where the stages or the standards have rules of their own, each rule names those that it is for.
  const worded = rules.map(({ text }) => {
    const own = rules.filter((rule) => rule.text === text);
    const standards = new Set(own.map(({ standard }) => standard));
    const stages = new Set(own.map(({ stage }) => stage));
    const inThem = rules.filter(({ standard }) => standards.has(standard));
    const scope = [
      ...(inThem.every(({ stage }) => stages.has(stage)) ? [] : stages),
      ...(inThem.length === rules.length ? [] : standards),
    ];
    return scope.length === 0 ? text : `${formatSeries(scope)}: ${text}`;
  });
  const named = record.limits.map((limit) => `${word(model, limit.key)}: ${figureText(model, limit)}.`);
  const texts = [named.join(' '), [...new Set(worded)].join(' ')].filter(Boolean);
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

function particulars(record: CalibrationRecord, withdrawn: boolean): TemplateResult {
  const { pressureMbar, dueAt } = record;
  return html`<div class="halves">
    ${facts([
      [t('cal.instrument'), record.name],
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
      [t('operator'), record.operator],
      [t('cal.started'), zoned(record.time)],
      [t('cal.ended'), zoned(record.endedAt)],
      [t('cal.stage.as-found'), foundText(record)],
      [t('cal.stage.as-left'), wasLeftUnchecked(record) ? t('cal.notChecked') : undefined],
      [t('cal.holds'), holdsText(record)],
      [t('cal.confirmed'), zoned(record.confirmedAt)],
      [t('cal.follows'), record.follows],
      [t('cal.nextDue'), dueAt === undefined || withdrawn ? undefined : localDay(dueAt)],
    ])}
  </div>`;
}

/** What an amendment can change, by its label. */
function amendable(record: CalibrationRecord): [label: string, value: string][] {
  return [
    [t('operator'), record.operator],
    [t('cal.location'), record.location],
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

/** `versions` are the original and its amendments, oldest first. `newer` is the id of one that cannot be read. */
export function certificate(
  record: CalibrationRecord,
  versions: readonly CalibrationRecord[],
  newer: string | undefined,
): TemplateResult {
  const { amendment, verdict, checkOnly, demo, remark } = record;
  const current = newer ?? (versions.at(-1) === record ? undefined : versions.at(-1)?.id);
  // A withdrawal reaches back to the versions before it.
  const withdrawal = [record, versions.at(-1)].find((each) => each?.amendment?.withdrawn);
  const title =
    verdict === undefined || withdrawal
      ? 'cal.record'
      : checkOnly
        ? 'cal.checkCertificate'
        : 'cal.certificate';
  const notice = (style: string, text: string | undefined): unknown =>
    text ? html`<p class="notice ${style}">${text}</p>` : nothing;
  return html`<article class="certificate" aria-labelledby="certificate-title">
    ${notice('simulated', demo ? t('cal.demo.mark') : undefined)}
    <header>
      <div>
        <h1 id="certificate-title">${t(title)}</h1>
        <p class="id">${record.id}</p>
      </div>
      ${outcomeBadge(withdrawal ?? record)}
    </header>
    ${notice('warning', withdrawal?.amendment && t('cal.withdrawn', { operator: withdrawal.amendment.operator, reason: withdrawal.amendment.reason, time: zoned(withdrawal.amendment.time) ?? '' }))}
    ${notice('warning', current && t('cal.superseded', { id: current }))}
    ${notice('info', amendment && t('cal.amendment', { id: amendment.of, operator: amendment.operator, reason: amendment.reason, time: zoned(amendment.time) ?? '' }))}
    ${list(amendments(record, versions[versions.indexOf(record) - 1]))}
    ${notice('warning', endingText(record))} ${particulars(record, withdrawal !== undefined)}
    ${section(t('cal.readings'), readingsTable(record, 'full'))}
    <div class="halves">
      ${section(t('cal.standards'), standardsTable(record))}
      ${section(t('cal.coefficients'), coefficientsTable(record))}
    </div>
    ${section(t('cal.limits'), limits(record))}
    ${section(t('cal.remarks'), list([...remarksOn(record), ...(remark ? [remark] : [])]))}
    ${section(t('cal.frames'), frames(record))}
    <footer><span>${t('cal.signOperator')}</span><span>${t('cal.signReviewer')}</span></footer>
  </article>`;
}
