/** The dialogs that choose the channels, the range and the limits of fixed scales. */
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import type { Instrument } from '../../model/instrument';
import { DONE, fail, type Result } from '../../model/problem';
import { type StoredTrace } from '../../model/trend';
import { typedTime } from '../../rules/local-text';
import { openDialog } from '../parts/dialog';
import { form, type FormField, type FormSpec, type FormValues } from '../parts/form';
import { groupedBySite, nameOfSite } from '../parts/site-filter';
import type { Feed } from './feed';
import { traceLabel } from './lines';
import { limitsOf, scalesOf, type Scale } from './scales';
import { seriesKey } from '../../model/series-name';

const LARGEST_LIMIT = 1e15;

export function chooseChannels(feed: Feed): void {
  const { stored = [], instruments = [] } = feed.trend ?? {};
  const chosen = (): string[] => feed.traces.map(seriesKey);
  const box = (trace: StoredTrace): TemplateResult => {
    const key = seriesKey(trace);
    const toggle = ({ target }: Event): void => {
      const others = chosen().filter((each) => each !== key);
      feed.choose({ traces: (target as HTMLInputElement).checked ? [...others, key] : others });
    };
    return html`<label>
      <input type="checkbox" .value=${key} .checked=${chosen().includes(key)} @change=${toggle} />
      ${traceLabel(instruments, trace)}
    </label>`;
  };
  const reset = (traces: string[] | undefined) => (event: Event) => {
    feed.choose({ traces });
    const boxes = (event.target as HTMLElement).closest('dialog')?.querySelectorAll('input');
    for (const each of boxes ?? []) each.checked = chosen().includes(each.value);
  };
  const fieldset = ({ id, name, state }: Instrument): TemplateResult =>
    html`<fieldset class="choices">
      <legend>
        ${name}
        ${state === 'removed' ? html`<span class="status idle">${t('trends.channels.offBench')}</span>` : nothing}
      </legend>
      ${stored.filter(({ instrument }) => instrument === id).map(box)}
    </fieldset>`;
  const listed = instruments
    .filter(({ id }) => stored.some(({ instrument }) => instrument === id))
    .sort((a, b) => Number(a.state === 'removed') - Number(b.state === 'removed'));
  const groups = (
    feed.site ? [{ entries: listed, title: nameOfSite(feed.site) }] : groupedBySite(listed)
  ).map(({ title, entries }) => [
    title ? html`<h3 class="site-group">${title}</h3>` : nothing,
    entries.map(fieldset),
  ]);
  openDialog(
    t('trends.channels'),
    (close) =>
      html`<div class="trend-channels">${groups}</div>
        <div class="actions">
          <button class="primary" @click=${close}>${t('trends.done')}</button>
          <button @click=${reset(undefined)}>${t('trends.channels.main')}</button>
          <button @click=${reset([])}>${t('trends.channels.none')}</button>
        </div>`,
  );
}

export function chooseRange(feed: Feed): void {
  const [from, to] = [feed.range.from, feed.range.to].map((time) => Math.floor(time / 1000) * 1000) as [
    number,
    number,
  ];
  const fields: FormSpec['fields'] = (typed) => [
    { kind: 'time', key: 'from', label: t('trends.from'), initial: from },
    {
      kind: 'time',
      key: 'to',
      label: t('trends.to'),
      initial: to,
      rule: (end) => (typedTime(typed['from'] ?? '', from) >= Number(end) ? t('trends.reversed') : undefined),
    },
  ];
  const submit = (values: FormValues): Promise<Result> => {
    feed.show({ kind: 'fixed', from: Number(values['from']), to: Number(values['to']) });
    return Promise.resolve(DONE);
  };
  openDialog(t('trends.range.title'), (close) =>
    form({ fields, submit, submitLabel: t('trends.show'), close }),
  );
}

/** Round numbers just outside the scale. */
function roundEnds({ low, high }: Scale): { low: number; high: number } {
  const step = 10 ** Math.floor(Math.log10((high - low) / 2));
  const tidy = (steps: number): number => Number((steps * step).toPrecision(14));
  return { low: tidy(Math.floor(low / step)), high: tidy(Math.ceil(high / step)) };
}

/** Fixes the scales about where they are, except those whose limits were set before. */
export function fixScales(feed: Feed): void {
  const { limits } = feed.choice;
  const added = scalesOf(feed.lines, { ...feed.choice, scale: 'auto' })
    .filter((scale) => !limitsOf(limits, scale))
    .map((scale) => ({ unit: scale.unit, channel: scale.channel, ...roundEnds(scale) }));
  feed.choose({ scale: 'fixed', limits: [...limits, ...added] });
}

export function chooseLimits(feed: Feed): void {
  const scales = scalesOf(feed.lines, feed.choice);
  const { limits } = feed.choice;
  const nameOf = ({ unit, title }: Scale): string =>
    unit !== '' && scales.filter((each) => each.unit === unit).length === 1 ? unit : title;
  const fields = scales.flatMap((scale, index) =>
    (['low', 'high'] as const).map((end): FormField => ({
      kind: 'number',
      key: `${end}${index}`,
      label: t(`trends.limits.${end}`, { unit: nameOf(scale) }),
      initial: limitsOf(limits, scale)?.[end],
      optional: true,
      min: -LARGEST_LIMIT,
      max: LARGEST_LIMIT,
    })),
  );
  const submit = (values: FormValues): Promise<Result> => {
    const end = (key: string): number | undefined => (key in values ? Number(values[key]) : undefined);
    const entered = scales.map(({ unit, channel }, index) => ({
      unit,
      channel,
      low: end(`low${index}`),
      high: end(`high${index}`),
    }));
    if (entered.some(({ low = -Infinity, high = Infinity }) => low >= high)) {
      return Promise.resolve(fail({ code: 'range-reversed' }));
    }
    const others = limits.filter(
      (old) => !scales.some(({ unit, channel }) => unit === old.unit && channel === old.channel),
    );
    feed.choose({ limits: [...others, ...entered] });
    return Promise.resolve(DONE);
  };
  openDialog(
    t('trends.limits.title'),
    (close) =>
      html`<p class="muted">${t('trends.limits.help')}</p>
        ${form({ fields: () => fields, submit, close })}`,
  );
}
