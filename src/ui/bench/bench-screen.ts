import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { problemText } from '../../i18n/describe';
import { formatSeconds } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { AppState, Diagnosis, LiveInstrument } from '../../model/bus-state';
import { isLagging, searchDiagnoses } from '../../rules/live-state';
import { app } from '../app';
import { duesQuery, type Dues } from '../calibration/dues';
import { runControl } from '../logging/run-control';
import { banner, diagnosisText } from '../parts/banner';
import { LivePart } from '../parts/element';
import { Preference } from '../settings/preference';
import { serialProblem } from './adapter';
import { benchTable } from './bench-table';
import './instrument-card';
import { listeningPanel } from './listening';
import { searchPanel } from './search-panel';
import { toolbar } from './toolbar';
import { welcome } from './welcome';

/** These cost no readings, or a card already tells of them. */
const MINOR: readonly Diagnosis['code'][] = [
  'stray-bytes',
  'late-replies',
  'silent-instrument',
  'odd-replies',
];

function lineWarnings(state: AppState): unknown {
  const { instruments } = state;
  const [{ line, search }] = state.adapters;
  const told = searchDiagnoses(state.adapters[0], instruments).map(({ code }) => code);
  const grave = line.diagnoses.filter(({ code }) => !MINOR.includes(code) && !told.includes(code));
  if (grave.length > 0) return banner('warning', grave.map(diagnosisText));
  const lagging = search?.phase === 'running' ? [] : instruments.filter(isLagging);
  if (lagging.length === 0) return nothing;
  const achieved = formatSeconds(Math.max(...lagging.map(({ achievedMs = 0 }) => achievedMs)));
  // Not a live region: the figure keeps changing.
  return html`<p class="lagging">${t('bench.lagging', { achieved })}</p>`;
}

const VIEWS = ['cards', 'table'] as const;
const view = new Preference('bench-view');

function cards(instruments: readonly LiveInstrument[], now: number, dues: Dues): TemplateResult {
  return html`<div class="cards">
    ${repeat(
      instruments,
      ({ instrument }) => instrument.id,
      (live) => html`<pb-instrument-card .live=${live} .now=${now} .dues=${dues}></pb-instrument-card>`,
    )}
  </div>`;
}

function instrumentList({ instruments, run }: AppState, dues: Dues): TemplateResult {
  const chosen = view.get() === 'table' ? 'table' : 'cards';
  const choose = (name: string): void => {
    view.set(name);
    app.changed();
  };
  return html`${chosen === 'table' ? benchTable(instruments, Date.now()) : cards(instruments, Date.now(), dues)}
    <div class="bench-foot">
      <div class="actions">${runControl(run)} <a href="#/alarms">${t('nav.alarms')}</a></div>
      <div class="actions" role="group" aria-label=${t('bench.view')}>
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
      </div>
    </div>`;
}

@customElement('pb-bench-screen')
export class BenchScreen extends LivePart {
  private readonly dues = duesQuery(this);

  protected override render(): unknown {
    const { state } = app;
    if (!state) return nothing;
    const noSerial = app.demo ? undefined : serialProblem();
    return html`<h1 class="visually-hidden">${t('nav.bench')}</h1>
      ${noSerial ? banner('warning', problemText(noSerial)) : nothing} ${toolbar(state)}
      ${listeningPanel(state.adapters[0], state)}
      ${state.adapters[0].search ? searchPanel(state.adapters[0].search, searchDiagnoses(state.adapters[0], state.instruments)) : nothing}
      ${lineWarnings(state)}
      ${state.instruments.length === 0 ? welcome(state.connection.phase === 'connected') : instrumentList(state, this.dues.result)}`;
  }
}
