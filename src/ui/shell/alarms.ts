/** What must be seen on every screen. */
import { html, nothing, type TemplateResult } from 'lit';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { LogStatus } from '../../model/log-status';
import type { AppState } from '../../model/bus-state';
import { alarmBanner } from '../logging/alarm-banner';
import { unacknowledged } from '../logging/alarm-text';
import { banner } from '../parts/banner';

/** For the title, which is all that shows of a tab in the background. */
export function alarmTitle(state: AppState): string | undefined {
  if (state.connection.phase === 'lost' || state.log.problem) return `⚠ ${t('connection.notLogging')}`;
  const count = unacknowledged(state).length;
  return count > 0 ? `⚠ ${t('alarms.count', { count })}` : undefined;
}

function storageAlarm({ problem, backlog, dropped }: LogStatus): unknown {
  if (!problem && dropped === 0) return nothing;
  // The counts keep changing, and must not be read out each time.
  return banner(
    'danger',
    html`${problem ? html`<p><strong>${t('alarm.storage')}</strong> ${problemText(problem)}</p>` : nothing}
      <p aria-live="off">
        ${backlog > 0 ? t('alarm.backlog', { count: backlog }) : nothing}
        ${dropped > 0 ? t('alarm.dropped', { count: dropped }) : nothing}
      </p>`,
  );
}

export function alarms(state: AppState): TemplateResult {
  const { connection, log } = state;
  return html`${
    connection.phase === 'lost'
      ? banner(
          'danger',
          html`<p><strong>${t('alarm.lost')}</strong> ${problemText(connection.problem)}</p>
            <p>${t('alarm.lostHelp')}</p>`,
        )
      : nothing
  }
  ${connection.phase === 'other-tab' ? banner('warning', problemText({ code: 'other-tab' })) : nothing}
  ${storageAlarm(log)} ${connection.phase === 'other-tab' ? nothing : alarmBanner(state)}`;
}
