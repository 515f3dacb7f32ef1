import { html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { LiveInstrument } from '../../model/bus-state';
import { errorDetail } from '../../model/problem';
import { app } from '../app';
import { banner } from '../parts/banner';
import { LivePart } from '../parts/element';
import { serialProblem } from './adapter';
import { adapterSection, runningSearch } from './adapter-section';
import type { InstrumentList } from './instrument-list';
import { givingWayPanel } from './listening';
import { toolbar } from './toolbar';
import { welcome } from './welcome';

/** Kept once it has loaded, so that the cards are there at once on each return to the bench. */
let listing: typeof import('./instrument-list') | undefined;
let loading: Promise<void> | undefined;

async function loadListing(): Promise<void> {
  listing = await import('./instrument-list');
  app.changed();
}

@customElement('pb-bench-screen')
export class BenchScreen extends LivePart {
  private list: InstrumentList | undefined;

  protected override willUpdate(): void {
    const { instruments = [], connectedAt } = app.state ?? {};
    if (app.demo || instruments.length > 0 || connectedAt !== undefined)
      loading ??= loadListing().catch((error: unknown) => app.crashed(errorDetail(error)));
    this.list ??= listing?.instrumentList(this);
  }

  protected override render(): unknown {
    const { state } = app;
    if (!state) return nothing;
    const noSerial = app.demo ? undefined : serialProblem();
    const absent = state.siteNotice?.kind === 'looks-new' ? state.siteNotice.absent : [];
    const list = (all: readonly LiveInstrument[]): unknown => {
      const shown = all.filter(({ instrument }) => !absent.includes(instrument.id));
      return this.list?.(shown);
    };
    return html`<h1 class="visually-hidden">${t('nav.bench')}</h1>
      ${noSerial ? banner('warning', problemText(noSerial)) : nothing}
      ${toolbar(state, state.instruments.length > 0 ? listing?.workBar(state) : nothing)}
      ${state.adapters.map((adapter) => givingWayPanel(adapter, state))} ${runningSearch(state)}
      ${listing?.tableBar(state)}
      ${repeat(
        state.adapters,
        ({ id }) => id,
        (adapter) => adapterSection(adapter, state, list),
      )}
      ${state.instruments.length === 0 && state.adapters.length === 1 && !state.adapters[0].listening?.hearing ? welcome(state.connection.phase === 'connected') : nothing}`;
  }
}
