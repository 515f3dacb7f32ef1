/** What must be seen on every screen. */
import { html, nothing, type TemplateResult } from 'lit';
import { problemText } from '../../i18n/describe';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { StorageState } from '../../model/log-status';
import { app } from '../app';
import { exportCsv } from '../archive/export';
import { alarmBanner } from '../logging/alarm-banner';
import { unacknowledged } from '../logging/alarm-text';
import { acknowledgeStoppage, stoppages, type Stoppage } from '../logging/stoppages';
import { banner, dismissButton } from '../parts/banner';
import { passingFocus } from '../parts/focus';
import { usualExport } from '../settings/dialect';

/** For the title, which is all that shows of a tab in the background. */
export function alarmTitle(): string | undefined {
  const present = stoppages();
  if (present.some(({ past, kind }) => !past && kind !== 'folder')) return `⚠ ${t('connection.notLogging')}`;
  const count = present.length + (app.state ? unacknowledged(app.state).length : 0);
  return count > 0 ? `⚠ ${t('alarms.count', { count })}` : undefined;
}

async function saveHeld(): Promise<void> {
  const from = Math.min(...Object.values(app.state?.log.unstored?.since ?? {}));
  app.notify(await exportCsv({ ...usualExport(), layout: 'tidy', from }));
}

/** The counts keep changing, and must not be read out each time. */
function heldText({ backlog, dropped }: StorageState): TemplateResult {
  return html`<p aria-live="off">
    ${backlog > 0 ? t('alarm.backlog', { count: backlog }) : nothing}
    ${dropped > 0 ? t('alarm.dropped', { count: dropped }) : nothing}
  </p>`;
}

function help({ kind }: Stoppage): unknown {
  if (kind === 'adapter') return html`<p>${t('alarm.lostHelp')}</p>`;
  if (kind === 'worker') return html`<p>${t('alarm.keepsTrying')}</p>`;
  return kind === 'storage' && app.state ? heldText(app.state.log) : nothing;
}

function stoppageBanner(stoppage: Stoppage & { fresh: boolean }): TemplateResult {
  const { id, kind, headline, cause, past, fresh, remedy } = stoppage;
  const holds = kind === 'storage' && !!app.state?.log.backlog;
  return banner(
    'danger',
    html`<p><strong>${headline}</strong> ${cause}</p>
      ${help(stoppage)}`,
    html`${remedy ? html`<button @click=${remedy.act}>${remedy.label}</button>` : nothing}
    ${holds ? html`<button @click=${saveHeld}>${t('alarm.saveHeld')}</button>` : nothing}
    ${fresh ? html`<button @click=${passingFocus(() => acknowledgeStoppage(id))}>${t(past ? 'alarm.understood' : 'alarm.silence')}</button>` : nothing}`,
  );
}

function restartBanner(time: number): TemplateResult {
  const dismiss = (): void => {
    app.busKeeper.restartedAt = undefined;
    app.changed();
  };
  return banner('warning', t('alarm.restarted', { time: formatDateTime(time) }), dismissButton(dismiss));
}

export function alarms(): TemplateResult {
  const { state, down: busDown, restartedAt } = app.busKeeper;
  const inOtherTab = state?.connection.phase === 'other-tab';
  return html`${stoppages().map(stoppageBanner)}
  ${state && !state.log.problem && state.log.dropped > 0 ? banner('danger', heldText(state.log)) : nothing}
  ${restartedAt !== undefined && !busDown ? restartBanner(restartedAt) : nothing}
  ${inOtherTab ? banner('warning', problemText({ code: 'other-tab' })) : nothing}
  ${state && !inOtherTab ? alarmBanner(state) : nothing}`;
}
