import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import { t } from '../../i18n/translate';
import { line } from '../../model/line';
import type { Arrivals } from '../../model/set-up';
import { app } from '../app';
import { ensureConnected, findInstruments } from '../bench/adapter';
import { banner, diagnosisText } from '../parts/banner';
import { LivePart, Part } from '../parts/element';
import { panel } from '../parts/panel';
import { adapterSelect, chosenAdapter } from './adapter-select';
import './arrival';
import './bus.css';

type Way = 'findNew' | 'findLone';

const SHARED = { code: 'shared-address', place: { address: 1, line: line(9600, '8N1') } } as const;

function arrivals({ instruments }: Arrivals): unknown {
  return repeat(
    instruments,
    (id) => id,
    (id) => html`<pb-arrival .instrumentId=${id}></pb-arrival>`,
  );
}

async function searchEverywhere(bus: string): Promise<void> {
  location.hash = '#/bench';
  await findInstruments('quick', bus);
}

/** Takes new instruments one at a time from address 1, and finds a lone one whose address is forgotten. */
@customElement('pb-bus-setup')
export class BusSetup extends Part {
  /** It never changes: "only one instrument is connected" was said of this bus. */
  @property() bus = '';
  @state() private looking: Way | undefined;
  @state() private seen: Partial<Record<Way, Arrivals>> = {};
  @state() private alone = false;

  protected override render(): TemplateResult {
    return html`<div class="columns">
      ${panel(t('setup.new'), this.newInstruments(), t('setup.newHelp'))}
      ${panel(t('setup.lone'), this.loneInstrument(), t('setup.loneHelp'))}
    </div>`;
  }

  private newInstruments(): TemplateResult {
    const seen = this.seen.findNew;
    const count = seen?.instruments.length ?? 0;
    return html`${seen?.garbled ? banner('warning', diagnosisText(SHARED)) : nothing}
    ${
      seen && count === 0 && !seen.garbled
        ? banner(
            'warning',
            html`<p>${t('setup.none')}</p>
              ${diagnosisText({ code: 'silence' })}`,
          )
        : nothing
    }
    ${count > 1 ? banner('warning', t('setup.several')) : nothing} ${seen ? arrivals(seen) : nothing}
    ${this.lookButton('findNew', t(count > 0 ? 'setup.lookNext' : 'setup.look'), count === 0 ? 'primary' : '', true)}`;
  }

  private loneInstrument(): TemplateResult {
    const seen = this.seen.findLone;
    const search = html`<button class="small" @click=${() => searchEverywhere(this.bus)}>
      ${t('setup.search')}
    </button>`;
    return html`<div class="choices">
        <label
          ><input type="checkbox" @change=${() => (this.alone = !this.alone)} />${t('setup.alone')}</label
        >
      </div>
      ${this.lookButton('findLone', t('setup.ask'), '', this.alone)}
      ${seen?.instruments.length === 0 ? banner('warning', seen.garbled ? diagnosisText({ code: 'garbage' }) : t('setup.noQuery'), search) : nothing}
      ${seen ? arrivals(seen) : nothing}`;
  }

  private lookButton(way: Way, label: string, style: string, allowed: boolean): TemplateResult {
    return html`<div class="actions">
      <button
        class=${style}
        ?disabled=${!allowed || this.looking !== undefined}
        @click=${() => this.look(way)}
      >
        ${label}
      </button>
      <span class="muted" role="status">${this.looking === way ? t('setup.looking') : nothing}</span>
    </div>`;
  }

  private async look(way: Way): Promise<void> {
    // The first adapter to be connected must be free to show that this is another site.
    const named = app.state?.connection.phase === 'connected' ? this.bus : undefined;
    if (!(await ensureConnected(named)) || !this.isConnected) return;
    this.looking = way;
    this.seen = {};
    const result = await app.tools[way](this.bus);
    this.looking = undefined;
    if (result.ok) this.seen = { [way]: result.value };
    else await app.report(result);
  }
}

@customElement('pb-setup-screen')
export class SetupScreen extends LivePart {
  protected override render(): unknown {
    const { state } = app;
    if (!state) return nothing;
    const { id } = chosenAdapter(state);
    return html`<header class="screen-head bus-head">
        <h1>${t('nav.setup')}</h1>
        ${adapterSelect(state, id)}
      </header>
      ${keyed(id, html`<pb-bus-setup .bus=${id}></pb-bus-setup>`)}`;
  }
}
