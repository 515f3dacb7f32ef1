import { html, nothing } from 'lit';
import { t } from '../../i18n/translate';
import type { AdapterState, AppState } from '../../model/bus-state';
import { app } from '../app';
import { banner } from '../parts/banner';
import { adapterPrefix } from '../parts/places';
import { ensureConnected } from './adapter';

async function listenOnly(bus: string): Promise<void> {
  if (await app.report(app.bus.chooseSending(bus, 'never'))) await ensureConnected(bus);
}

/** For the toolbar, or the adapter's own row. */
export function listenOnlyButton({ id, listening }: AdapterState): unknown {
  return listening
    ? nothing
    : html`<button class="quiet" @click=${() => listenOnly(id)}>${t('listen.only')}</button>`;
}

/** Above the cards, for each adapter. */
export function listeningPanel(adapter: AdapterState, state: AppState): unknown {
  return adapter.listening
    ? banner('info', adapterPrefix(adapter, state) + t('problem.listening-only'))
    : nothing;
}
