/** One adapter's part of the bench: how its line stands, and its instruments. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatSeconds } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { AdapterState, AppState, Diagnosis, LiveInstrument } from '../../model/bus-state';
import { isLagging, searchDiagnoses } from '../../rules/live-state';
import { app } from '../app';
import { banner, diagnosisText } from '../parts/banner';
import { adapterName } from '../parts/places';
import { connectAdapter, disconnect, findInstruments } from './adapter';
import { listeningPanel, listenOnlyButton, maySend, otherAddresses } from './listening';
import { searchPanel } from './search-panel';

/** These cost no readings, or a card already tells of them. */
const MINOR: readonly Diagnosis['code'][] = [
  'stray-bytes',
  'late-replies',
  'silent-instrument',
  'odd-replies',
];

function lineWarnings(adapter: AdapterState, instruments: readonly LiveInstrument[]): unknown {
  const { line, search } = adapter;
  const told = searchDiagnoses(adapter, instruments).map(({ code }) => code);
  const grave = line.diagnoses.filter(({ code }) => !MINOR.includes(code) && !told.includes(code));
  if (grave.length > 0) return banner('warning', grave.map(diagnosisText));
  const lagging = search?.phase === 'running' ? [] : instruments.filter(isLagging);
  if (lagging.length === 0) return nothing;
  const achieved = formatSeconds(Math.max(...lagging.map(({ achievedMs = 0 }) => achievedMs)));
  // Not a live region: the figure keeps changing.
  return html`<p class="lagging">${t('bench.lagging', { achieved })}</p>`;
}

/** The searches that are running, as one: that of the adapter which has furthest to go. */
export function runningSearch({ adapters }: AppState): unknown {
  const running = adapters.flatMap(({ search }) => (search?.phase === 'running' ? search : []));
  const [last] = running.sort((a, b) => a.fraction - b.fraction);
  const found = adapters.reduce((sum, { search }) => sum + (search?.found ?? 0), 0);
  return last ? searchPanel({ ...last, found }, []) : nothing;
}

function heading(adapter: AdapterState, state: AppState): TemplateResult {
  const { id, connection, search } = adapter;
  const name = adapterName(adapter);
  const button = (label: string, act: () => unknown): TemplateResult =>
    html`<button class="quiet" aria-label=${t('adapter.action', { action: label, name })} @click=${act}>
      ${label}
    </button>`;
  const connected = connection.phase === 'connected';
  const canSearch = connected && search?.phase !== 'running' && maySend(adapter);
  return html`<header>
    <h2>${name}</h2>
    ${connected ? nothing : html`<span class="muted">${t(`adapter.${connection.phase === 'lost' ? 'lost' : 'none'}`)}</span>`}
    <div class="actions">
      ${canSearch ? button(t('adapter.search'), () => findInstruments('quick', id)) : nothing}
      ${app.demo || connected ? nothing : button(t('adapter.choose'), () => connectAdapter({ bus: id }))}
      ${!app.demo && (connected || connection.phase === 'lost') ? button(t('adapter.close'), () => disconnect(state, id)) : nothing}
      ${listenOnlyButton(adapter)}
    </div>
  </header>`;
}

/** The only adapter has no heading. */
export function adapterSection(
  adapter: AdapterState,
  state: AppState,
  list: (instruments: readonly LiveInstrument[]) => unknown,
): TemplateResult {
  const { search } = adapter;
  const instruments = state.instruments.filter(({ instrument }) => instrument.bus === adapter.id);
  const content = html`${listeningPanel(adapter, state)}
  ${search && search.phase !== 'running' ? searchPanel(search, searchDiagnoses(adapter, instruments)) : nothing}
  ${lineWarnings(adapter, instruments)} ${instruments.length > 0 ? list(instruments) : nothing}
  ${otherAddresses(adapter)}`;
  if (state.adapters.length === 1) return content;
  return html`<section class="adapter" aria-label=${adapterName(adapter)}>
    ${heading(adapter, state)} ${content}
    ${instruments.length === 0 ? html`<p class="muted">${t('adapter.empty')}</p>` : nothing}
  </section>`;
}
