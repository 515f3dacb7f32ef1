import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import type { AppState } from '../../model/bus-state';
import { app } from '../app';
import '../archive/export-button';
import { unlessCalibrating } from '../calibration/ask-to-end';
import { icon } from '../parts/icons';
import { switchDemo } from '../shell/demo';
import { connectAdapter, findInstruments, serialProblem } from './adapter';
import { addByHand } from './add-dialog';
import './interval-field';
import { listenOnlyButton } from './listening';

/** The one thing to do next, which gets the strong button. */
function nextAction({
  connection,
  instruments,
  adapters: [{ search }],
}: AppState): 'demo' | 'connect' | 'find' | undefined {
  if (connection.phase === 'other-tab' || connection.phase === 'connecting') return undefined;
  if (connection.phase !== 'connected') return serialProblem() ? 'demo' : 'connect';
  return instruments.length === 0 && search?.phase !== 'running' ? 'find' : undefined;
}

function disconnect({ instruments }: AppState): Promise<void> {
  const ids = instruments.map(({ instrument }) => instrument.id);
  return unlessCalibrating(ids, 'disconnected', () => app.bus.disconnect());
}

export function toolbar(state: AppState): TemplateResult {
  const { phase } = state.connection;
  const next = nextAction(state);
  const style = (action: typeof next): string => (action === next ? 'primary' : '');
  const inUse = phase === 'connected' || phase === 'lost';
  return html`<div class="toolbar">
    <div class="actions">
      ${
        app.demo || phase === 'connected'
          ? nothing
          : html`<button class=${style('connect')} @click=${connectAdapter}>
              ${icon('plug')}${t('bench.connect')}
            </button>`
      }
      <button
        class=${style('find')}
        ?disabled=${state.adapters[0].search?.phase === 'running'}
        @click=${() => findInstruments('quick')}
      >
        ${icon('search')}${t('bench.find')}
      </button>
      <button @click=${addByHand}>${icon('plus')}${t('bench.add')}</button>
      ${listenOnlyButton(state.adapters[0])}
      ${!app.demo && inUse ? html`<button @click=${() => disconnect(state)}>${t('bench.disconnect')}</button>` : nothing}
      ${app.demo || inUse ? nothing : html`<button class=${style('demo')} @click=${() => switchDemo(true)}>${t('demo.try')}</button>`}
    </div>
    <div class="actions">
      <pb-interval-field .intervalMs=${state.intervalMs}></pb-interval-field>
      ${state.instruments.length > 0 ? html`<pb-export-button></pb-export-button>` : nothing}
    </div>
  </div>`;
}
