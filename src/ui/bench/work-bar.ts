/** In the toolbar, once there are instruments: what is done with all of them, and how they are shown. */
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import type { AppState } from '../../model/bus-state';
import { app } from '../app';
import { runControl } from '../logging/run-control';
import { Preference } from '../settings/preference';
import { loadScreen } from '../shell/load-screen';
import { moveAnnouncement } from './order';

const VIEWS = ['cards', 'table'] as const;
const view = new Preference('bench-view');

/** A lone instrument is always a card. */
export function chosenView(): (typeof VIEWS)[number] {
  return view.get() === 'table' && app.state?.instruments.length !== 1 ? 'table' : 'cards';
}

async function setSeveral(): Promise<void> {
  (await loadScreen(() => import('../logging/set-several'))).setSeveral();
}

function button(label: string, act: () => unknown): TemplateResult {
  return html`<button class="quiet" @click=${act}>${label}</button>`;
}

function viewSwitch(): TemplateResult {
  const chosen = chosenView();
  const choose = (name: string): void => {
    view.set(name);
    app.changed();
  };
  return html`<div role="group" aria-label=${t('bench.view')}>
    ${VIEWS.map(
      (name) =>
        html`<button
          class="quiet"
          aria-pressed=${name === chosen ? 'true' : 'false'}
          @click=${() => choose(name)}
        >
          ${t(`bench.view.${name}`)}
        </button>`,
    )}
  </div>`;
}

export function workBar({ run, instruments }: AppState): TemplateResult {
  const several = instruments.length > 1;
  return html`<div class="work-bar">
    ${several ? button(t('round.title'), () => (location.hash = '#/round')) : nothing}
    ${button(t('visit.start'), () => (location.hash = '#/visits/now'))} ${runControl(run)}
    <a href="#/alarms">${t('nav.alarms')}</a>
    ${several ? viewSwitch() : nothing} ${moveAnnouncement()}
  </div>`;
}

/** Apart from the toolbar, which must not move when the view is switched. */
export function tableBar({ instruments }: AppState): unknown {
  if (instruments.length < 2 || chosenView() !== 'table') return nothing;
  return html`<div><button class="small" @click=${setSeveral}>${t('several.title')}</button></div>`;
}
