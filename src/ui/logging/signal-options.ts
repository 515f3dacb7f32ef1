import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { t } from '../../i18n/translate';
import { app } from '../app';
import { panel } from '../parts/panel';
import type { Preference } from '../settings/preference';
import { beep, notification, sound, stoppageSound } from './signals';

function chooseSound(preference: Preference, on: boolean): void {
  preference.set(on ? 'on' : 'off');
  if (on) beep();
}

async function chooseNotification(on: boolean): Promise<void> {
  notification.set(on ? 'on' : 'off');
  if (!on || ('Notification' in window && (await Notification.requestPermission()) === 'granted')) return;
  notification.set('off');
  app.notify({ tone: 'warning', text: t('alarms.notificationBlocked') });
}

function option(label: string, on: boolean, choose: (on: boolean) => unknown): TemplateResult {
  const change = (event: Event): unknown => choose((event.target as HTMLInputElement).checked);
  return html`<label><input type="checkbox" .checked=${live(on)} @change=${change} />${label}</label>`;
}

export function signalOptions(): TemplateResult {
  return panel(
    t('alarms.signals'),
    html`<div class="choices">
        ${option(t('alarms.sound'), sound.get() === 'on', (on) => chooseSound(sound, on))}
        ${option(t('alarms.stoppageSound'), stoppageSound.get() !== 'off', (on) => chooseSound(stoppageSound, on))}
        ${option(t('alarms.notification'), notification.get() === 'on', chooseNotification)}
      </div>
      <p class="muted">${t('logging.sleep')}</p>
      <a href="#/alarms">${t('alarms.list')}</a>`,
  );
}
