/** Slope, offset and their like over time, for each probe. */
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { word } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { Figure } from '../../model/calibration';
import type { AgeingRecord } from '../../model/calibration-lists';
import { localDay } from '../../rules/local-text';
import { app } from '../app';
import { Part } from '../parts/element';
import { panel } from '../parts/panel';
import { Query } from '../parts/query';
import { plot, rangeOf } from './plots';
import { BY_CONTENT, once, RECORD_TOPICS, withWords } from './reading-records';
import { boundsText, figureText } from './wording';

interface Entry {
  readonly time: number;
  readonly figure: Figure;
}

/** A chart is at least this many of the last digit high, so that a steady probe looks steady. */
const LEAST_STEPS = 40;

function seriesOf(records: readonly AgeingRecord[]): Entry[][] {
  const series = new Map<string, Entry[]>();
  for (const { time, before, after, ending, amendment } of records) {
    if (ending !== 'completed' || amendment?.withdrawn) continue;
    const latest = new Map(
      [...before, ...after].filter(({ ages }) => ages).map((figure) => [figure.key, figure]),
    );
    for (const figure of latest.values()) {
      const key = `${figure.key} ${figure.unit}`;
      if (!series.get(key)?.push({ time, figure })) series.set(key, [{ time, figure }]);
    }
  }
  return [...series.values()];
}

function chart(model: string, entries: readonly Entry[]): unknown {
  const [first, last] = [entries[0], entries.at(-1)];
  if (!first || !last) return nothing;
  const { key, decimals, min, max } = last.figure;
  const name = word(model, key);
  const [from, to] = [localDay(first.time), localDay(last.time)];
  const limits = [min ?? [], max ?? []].flat();
  const spec = {
    points: entries.map(({ time, figure }) => [time, figure.value] as const),
    x: rangeOf([first.time, last.time], 1),
    y: rangeOf([...entries.map(({ figure }) => figure.value), ...limits], LEAST_STEPS * 10 ** -decimals),
    band: min === undefined ? undefined : ([min, max ?? Infinity] as const),
    dots: true,
    label: t('cal.ageing.chart', {
      name,
      from,
      to,
      first: figureText(model, first.figure),
      last: figureText(model, last.figure),
    }),
  };
  return html`<figure>
    <figcaption>
      ${name} <strong>${figureText(model, last.figure)}</strong>
      ${min === undefined ? nothing : html`<span class="muted">${t('cal.limit')}: ${boundsText(last.figure)}</span>`}
    </figcaption>
    ${plot(spec, decimals, from === to ? ['', from, ''] : [from, to])}
  </figure>`;
}

/** `records` are each as last amended, oldest first. */
function ageing(
  records: readonly AgeingRecord[],
  titles: ReadonlyMap<string, string> | undefined,
): TemplateResult {
  const probes = new Map(records.map((record) => [record.instrument, record]));
  const panels = [...probes.values()].flatMap(({ instrument, name, model }) => {
    const series = seriesOf(records.filter((record) => record.instrument === instrument));
    return series.length === 0
      ? []
      : [
          panel(
            titles?.get(instrument) ?? name,
            html`<div class="cal-charts">${series.map((each) => chart(model, each))}</div>`,
          ),
        ];
  });
  return panels.length > 0
    ? html`<div class="columns">${panels}</div>`
    : html`<p class="empty">${t('cal.ageing.empty')}</p>`;
}

@customElement('pb-calibration-ageing')
export class CalibrationAgeing extends Part {
  @property(BY_CONTENT) instruments: readonly string[] | undefined;
  /** By instrument, in place of the names in the records. */
  @property(BY_CONTENT) titles: ReadonlyMap<string, string> | undefined;
  /** With no records it says nothing, since a list beside it does. */
  @property({ type: Boolean }) quiet = false;
  private readonly records = new Query(this, {
    subject: () => this.instruments,
    follows: RECORD_TOPICS,
    read: (instruments) => withWords(app.calibration.ageing(instruments)),
  });

  protected override render(): unknown {
    return once(this.records.result, (records) =>
      this.quiet && records.length === 0 ? nothing : ageing(records, this.titles),
    );
  }
}
