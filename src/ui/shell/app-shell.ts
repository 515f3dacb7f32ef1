import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { t } from '../../i18n/translate';
import type { AppState } from '../../model/bus-state';
import { isFresh } from '../../rules/live-state';
import { errorDetail } from '../../model/problem';
import { app } from '../app';
import { banner, dismissButton } from '../parts/banner';
import { LivePart } from '../parts/element';
import { phrases } from '../parts/phrases';
import { siteNotice } from '../sites/site-notice';
import { siteSelect } from '../sites/site-select';
import { updateBanner } from '../updates/banner';
import { offlineStatus } from '../updates/offline-status';
import { alarms, alarmTitle } from './alarms';
import { switchDemo } from './demo';
import { loadScreen } from './load-screen';
import { currentRoute, ROUTES } from './routes';

function connectionStatus({ connection, adapters, instruments, log }: AppState): TemplateResult {
  const { phase } = adapters.find((each) => each.connection.phase === 'lost')?.connection ?? connection;
  const logging = !log.problem && instruments.some((live) => isFresh(live, Date.now()));
  const parts = [
    t(app.demo && phase === 'connected' ? 'connection.demo' : `connection.${phase}`),
    ...(connection.phase === 'connected' && instruments.length > 0
      ? [t(logging ? 'connection.logging' : 'connection.notLogging')]
      : []),
  ];
  const idle = instruments.length > 0 && !logging;
  return html`<p class="connection ${phase} ${idle ? 'idle' : ''}" role="status">
    <span>${phrases(parts)}</span>
  </p>`;
}

@customElement('pb-app')
export class AppShell extends LivePart {
  private history: unknown;
  private reminder: Promise<void> | undefined;
  private remind: (() => unknown) | undefined;
  private readonly loaded = (error?: unknown): void => {
    if (error) app.crashed(errorDetail(error));
    this.requestUpdate();
  };

  constructor() {
    super();
    window.addEventListener('hashchange', () => {
      app.notify(undefined);
      this.focusContent();
      window.scrollTo(0, 0);
    });
  }

  protected override render(): TemplateResult {
    const { route, screen } = currentRoute(this.loaded);
    const { state, notice } = app;
    return html`<button class="skip" @click=${this.focusContent}>${t('app.skip')}</button>
      <header class="top">
        <span class="brand"
          ><img src="./icon.svg" alt="" width="28" height="28" /><span>${t('app.name')}</span></span
        >
        ${state ? siteSelect(state) : nothing}
        <nav aria-label=${t('nav.label')}>
          ${ROUTES.map(({ path, label }) =>
            label
              ? html`<a href="#/${path}" aria-current=${path === route?.path ? 'page' : 'false'}
                  >${t(label)}</a
                >`
              : nothing,
          )}
        </nav>
        ${offlineStatus()} ${state ? connectionStatus(state) : nothing}
      </header>
      ${
        app.demo
          ? html`<aside class="demo" aria-label=${t('demo.badge')}>
              <p><strong>${t('demo.badge')}</strong> ${t('demo.banner')}</p>
              <button class="small" @click=${() => switchDemo(false)}>${t('demo.leave')}</button>
            </aside>`
          : nothing
      }
      <main tabindex="-1">
        ${alarms()} ${state ? siteNotice(state) : nothing} ${updateBanner()} ${this.serviceReminder()}
        ${
          notice
            ? banner(
                notice.tone,
                notice.text,
                dismissButton(() => app.notify(undefined)),
              )
            : nothing
        }
        ${screen}
      </main>`;
  }

  protected override updated(): void {
    // After the first readings, so that the cards do not wait for it.
    const { connection, instruments = [] } = app.state ?? {};
    if (
      app.demo &&
      connection?.phase === 'connected' &&
      instruments.every(({ latest, gap }) => latest ?? gap)
    )
      this.history ??= app.archive.addDemoHistory();
    const { label } = currentRoute(this.loaded).route ?? {};
    const parts = [alarmTitle(), label && t(label), app.demo && t('demo.badge'), t('app.name')];
    const title = parts.filter(Boolean).join(' · ');
    if (document.title !== title) document.title = title;
  }

  private serviceReminder(): unknown {
    if (!app.state?.instruments.some(({ instrument }) => instrument.inService)) return nothing;
    this.reminder ??= loadScreen(() => import('../visits/reminder')).then(({ serviceReminder }) => {
      this.remind = serviceReminder;
      this.loaded();
    }, this.loaded);
    return this.remind?.();
  }

  private focusContent(): void {
    this.querySelector('main')?.focus({ preventScroll: true });
  }
}
