import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { problemText } from '../../i18n/describe';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { AlarmEvent } from '../../model/alarm';
import { app } from '../app';
import { banner } from '../parts/banner';
import { LivePart } from '../parts/element';
import { passingFocus } from '../parts/focus';
import { Query } from '../parts/query';
import { table, type Column } from '../parts/table';
import { alarmText } from './alarm-text';

const PAGE = 50;

function endText({ endedAt, endedBy }: AlarmEvent): unknown {
  if (endedAt === undefined) return html`<strong class="error">${t('alarms.active')}</strong>`;
  const time = formatDateTime(endedAt);
  return endedBy ? t('alarms.unwatched', { time, why: t(`alarms.end.${endedBy}`) }) : time;
}

@customElement('pb-alarms-screen')
export class AlarmsScreen extends LivePart {
  @state() private shown = PAGE;
  private readonly history = new Query(this, {
    subject: () => app.state?.site,
    inputs: () => this.shown,
    follows: ['alarms', 'instruments'],
    read: () => app.bus.alarmHistory(this.shown),
  });

  protected override render(): TemplateResult {
    return html`<header class="screen-head">
        <h1>${t('nav.alarms')}</h1>
        <a href="#/settings">${t('alarms.signals')}</a>
      </header>
      ${guard([this.history.result], () => this.events())}`;
  }

  private events(): unknown {
    const { result } = this.history;
    if (!result) return nothing;
    if (!result.ok) return banner('danger', problemText(result.problem));
    const { events, older, instruments } = result.value;
    if (events.length === 0) return html`<p class="empty">${t('alarms.empty')}</p>`;
    const entry = ({ instrument }: AlarmEvent): (typeof instruments)[number] | undefined =>
      instruments.find(({ id }) => id === instrument);
    const columns: Column<AlarmEvent>[] = [
      { title: t('alarms.raised'), cell: ({ time }) => formatDateTime(time) },
      { title: t('bench.instrument'), cell: (event) => entry(event)?.name },
      { title: t('alarms.what'), cell: (event) => alarmText(event, entry(event)?.model) },
      {
        title: t('alarms.ended'),
        cell: endText,
      },
      {
        title: t('alarms.acknowledged'),
        cell: ({ id, acknowledgedAt }) =>
          acknowledgedAt === undefined
            ? html`<button class="small" @click=${passingFocus(() => app.report(app.bus.acknowledge([id])))}>
                ${t('alarms.acknowledge')}
              </button>`
            : formatDateTime(acknowledgedAt),
      },
    ];
    return html`<div class="panel flush">${table(t('alarms.list'), columns, events)}</div>
      ${older ? html`<p><button @click=${() => (this.shown += PAGE)}>${t('alarms.older')}</button></p>` : nothing}`;
  }
}
