import { html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { t } from '../../i18n/translate';
import { app } from '../app';
import { LivePart } from '../parts/element';
import '../parts/tabs';
import type { Tab } from '../parts/tabs';
import { adapterSelect, chosenAdapter } from './adapter-select';
import './bus.css';
import './frame-monitor';
import { lineHealth } from './line-health';
import './register-console';

@customElement('pb-bus-screen')
export class BusScreen extends LivePart {
  protected override render(): unknown {
    const { state } = app;
    if (!state) return nothing;
    const adapter = chosenAdapter(state);
    const { id } = adapter;
    // Keyed, so that nothing typed or shown for one adapter stays for the next.
    const tabs: Tab[] = [
      { key: 'health', label: t('bus.tab.health'), content: () => lineHealth(adapter, state) },
      {
        key: 'monitor',
        label: t('bus.tab.monitor'),
        content: () => keyed(id, html`<pb-frame-monitor .bus=${id}></pb-frame-monitor>`),
      },
      {
        key: 'console',
        label: t('bus.tab.console'),
        content: () => keyed(id, html`<pb-register-console .bus=${id}></pb-register-console>`),
      },
    ];
    return html`<header class="screen-head bus-head">
        <h1>${t('nav.bus')}</h1>
        ${adapterSelect(state, id)}
        <a href="#/setup">${t('nav.setup')}</a>
      </header>
      <pb-tabs label=${t('bus.tabs')} .tabs=${tabs}></pb-tabs>`;
  }
}
