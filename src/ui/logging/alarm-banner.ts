import { html, nothing, type TemplateResult } from 'lit';
import { channelLabel } from '../../i18n/describe';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { AlarmEvent } from '../../model/alarm';
import type { AppState, LiveInstrument } from '../../model/bus-state';
import { app } from '../app';
import { banner } from '../parts/banner';
import { passingFocus } from '../parts/focus';
import { alarmText, unacknowledged } from './alarm-text';

const LINES = 3;

export function alarmLine(event: AlarmEvent, { instruments }: AppState): string {
  const { name = t('alarms.removed'), model } =
    instruments.find(({ instrument }) => instrument.id === event.instrument)?.instrument ?? {};
  const values = { name, what: alarmText(event, model), time: formatDateTime(event.time) };
  if (event.endedBy) return t('alarms.lineUnwatched', { ...values, why: t(`alarms.end.${event.endedBy}`) });
  return t(event.endedAt === undefined ? 'alarms.line' : 'alarms.lineEnded', values);
}

/** A limit in another unit than the readings would otherwise fail in silence. */
function idleLimits({ instrument, latest }: LiveInstrument): string[] {
  return (instrument.logging?.limits ?? []).flatMap((limit) => {
    const unit = latest?.samples.find(({ channel }) => channel === limit.channel)?.unit;
    if (!unit || unit === limit.unit) return [];
    const channel = channelLabel(instrument.model, limit.channel);
    return [t('logging.unitChanged', { name: instrument.name, channel, limitUnit: limit.unit, unit })];
  });
}

/** Red until acknowledged, and amber for as long as an acknowledged alarm lasts. */
export function alarmBanner(state: AppState): TemplateResult {
  const fresh = unacknowledged(state);
  const events = fresh.length > 0 ? fresh : state.alarms;
  const idle = state.instruments.flatMap(idleLimits);
  const acknowledge = passingFocus(() => app.report(app.bus.acknowledge(fresh.map(({ id }) => id))));
  return html`${
    events.length > 0
      ? banner(
          fresh.length > 0 ? 'danger' : 'warning',
          html`${events.slice(0, LINES).map((event) => html`<p><strong>${alarmLine(event, state)}</strong></p>`)}
          ${events.length > LINES ? html`<p>${t('alarms.more', { count: events.length - LINES })}</p>` : nothing}`,
          html`${fresh.length > 0 ? html`<button @click=${acknowledge}>${t('alarms.acknowledge')}</button>` : nothing}
            <a href="#/alarms">${t('alarms.list')}</a>`,
        )
      : nothing
  }
  ${
    idle.length > 0
      ? banner(
          'warning',
          idle.map((text) => html`<p>${text}</p>`),
        )
      : nothing
  }`;
}
