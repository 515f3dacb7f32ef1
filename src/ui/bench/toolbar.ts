import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import type { AppState } from '../../model/bus-state';
import { app } from '../app';
import '../archive/export-button';
import { icon } from '../parts/icons';
import { switchDemo } from '../shell/demo';
import { loadScreen } from '../shell/load-screen';
import { connectAdapter, disconnect, findInstruments, serialProblem } from './adapter';
import './interval-field';
import { listenOnlyButton, maySend } from './listening';

/** The one thing to do next, which gets the strong button. */
function nextAction({
  connection,
  instruments,
  adapters: [first],
}: AppState): 'demo' | 'connect' | 'find' | undefined {
  if (connection.phase === 'other-tab' || connection.phase === 'connecting') return undefined;
  if (connection.phase !== 'connected') return serialProblem() ? 'demo' : 'connect';
  return maySend(first) && instruments.length === 0 && first.search?.phase !== 'running' ? 'find' : undefined;
}

async function addByHand(): Promise<void> {
  (await loadScreen(() => import('./add-dialog'))).addByHand();
}

/**
 * Once there are instruments, it is set small, to leave the screen to them. `Find instruments` comes first, so that
 * connecting does not move `Disconnect` under a double click.
 */
export function toolbar(state: AppState, workBar: unknown): TemplateResult {
  const { phase } = state.connection;
  const next = nextAction(state);
  const style = (action: typeof next): string => (action === next ? 'primary' : '');
  const connected = state.adapters.filter(({ connection }) => connection.phase === 'connected');
  const searching = connected.length > 0 && connected.every(({ search }) => search?.phase === 'running');
  const inUse = phase === 'connected' || phase === 'lost';
  const empty = state.instruments.length === 0;
  return html`<div class="toolbar ${empty ? '' : 'compact'}">
    <div class="actions">
      <button
        class=${style('find')}
        aria-disabled=${searching ? 'true' : 'false'}
        @click=${() => searching || findInstruments('quick')}
      >
        ${icon('search')}${t('bench.find')}
      </button>
      ${
        app.demo || connected.length === state.adapters.length
          ? nothing
          : html`<button class=${style('connect')} @click=${() => connectAdapter()}>
              ${icon('plug')}${t('bench.connect')}
            </button>`
      }
      ${app.demo || inUse ? nothing : html`<button class=${style('demo') || (empty ? '' : 'quiet')} @click=${() => switchDemo(true)}>${t('demo.try')}</button>`}
      <button class="quiet" @click=${addByHand}>${t('bench.add')}</button>
      ${!app.demo && inUse ? html`<button class="quiet" @click=${() => disconnect(state)}>${t('bench.disconnect')}</button>` : nothing}
      ${app.demo || phase !== 'connected' ? nothing : html`<button class="quiet" @click=${() => connectAdapter('add')}>${t('adapter.add')}</button>`}
      ${state.adapters.length === 1 ? listenOnlyButton(state.adapters[0]) : nothing}
    </div>
    <div class="toolbar-end">
      ${workBar}
      <div class="actions">
        <pb-interval-field .intervalMs=${state.intervalMs}></pb-interval-field>
        ${empty ? nothing : html`<pb-export-button></pb-export-button>`}
      </div>
    </div>
  </div>`;
}
