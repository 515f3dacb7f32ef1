import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { loadWords, word } from '../../i18n/describe';
import { formatSeries } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { Instrument } from '../../model/instrument';
import type { Method } from '../../model/method';
import type { Result } from '../../model/problem';
import { app } from '../app';
import { openDialog } from '../parts/dialog';
import { Part } from '../parts/element';
import { icon } from '../parts/icons';
import { Query } from '../parts/query';
import { nameWithSite } from '../parts/site-filter';
import { table } from '../parts/table';
import './method-editor';
import { BY_CONTENT, once } from './reading-records';
import { mediumName, plain, withUnit } from './wording';

const lines = (texts: readonly string[]): unknown =>
  texts.map((text) => html`<div class="method-line">${text}</div>`);

async function load(): Promise<Result<Method[]>> {
  const methods = await app.methods.list();
  await Promise.all(
    (methods.ok ? methods.value : []).flatMap(({ limits }) => limits.map(({ model }) => loadWords(model))),
  );
  return methods;
}

function ruleLines({ stability = {}, unit }: Method): string[] {
  const { windowMs, band, percent, celsiusBand } = stability;
  const parts = [
    [windowMs && windowMs / 1000, t('method.windowMs')],
    [band, t('method.band', { unit })],
    [percent, t('method.percent')],
    [celsiusBand, t('method.celsiusBand')],
  ] as const;
  const own = parts.flatMap(([value, label]) => (value === undefined ? [] : `${label}: ${plain(value)}`));
  return own.length > 0 ? own : [t('method.usual')];
}

@customElement('pb-method-list')
export class MethodList extends Part {
  /** Of every site. */
  @property(BY_CONTENT) entries: readonly Instrument[] = [];
  private readonly methods = new Query(this, { follows: ['methods'], read: load });

  protected override render(): unknown {
    return once(
      this.methods.result,
      (methods) =>
        html`<section class="panel">
          <div class="actions">
            <button @click=${() => this.edit()}>${icon('plus')}${t('method.add')}</button>
          </div>
          ${methods.length === 0 ? html`<p class="muted">${t('method.empty')}</p>` : this.list(methods)}
        </section>`,
    );
  }

  private list(methods: readonly Method[]): TemplateResult {
    const assigned = ({ instruments }: Method): string =>
      formatSeries(
        this.entries
          .filter(({ id, state }) => state !== 'removed' && instruments.includes(id))
          .map(nameWithSite),
      );
    return table<Method>(
      t('method.all'),
      [
        { title: t('field.name'), cell: ({ name }) => html`<strong>${name}</strong>` },
        { title: t('cal.standards'), cell: ({ standards }) => lines(standards.map(mediumName)) },
        {
          title: t('cal.limits'),
          cell: ({ limits }) =>
            lines(
              limits.map(
                ({ model, key, value, unit }) => `${word(model, key)}: ${withUnit(plain(value), unit)}`,
              ),
            ),
        },
        { title: t('method.stability'), cell: (method) => lines(ruleLines(method)) },
        { title: t('cal.interval'), cell: ({ intervalDays }) => intervalDays },
        { title: t('method.assigned'), cell: (method) => assigned(method) || '–' },
        {
          title: t('cal.action'),
          numeric: true,
          cell: (method) =>
            html`<button class="small" @click=${() => this.edit(method)}>${t('cal.shelf.edit')}</button>`,
        },
      ],
      methods.toSorted((a, b) => a.name.localeCompare(b.name)),
    );
  }

  private edit(method?: Method): void {
    openDialog(
      t(method ? 'method.editTitle' : 'method.add'),
      (close) =>
        html`<pb-method-editor
          .method=${method}
          .entries=${this.entries}
          .close=${close}
        ></pb-method-editor>`,
    );
  }
}
