import { html, type TemplateResult } from 'lit';
import { modelName } from '../../i18n/describe';
import type { LiveInstrument } from '../../model/bus-state';
import { calibrationPart } from '../calibration/card-part';
import type { Dues } from '../calibration/dues';
import { prompts } from '../instrument/actions';
import { readout, statusBadge, whereabouts } from '../instrument/readout';
import { alarmsOn } from '../logging/lasting-alarms';
import { mapPrompt } from '../maps/map-prompt';
import { inServiceSwitch } from '../visits/in-service';

const MOST_VALUES = 4;

export function instrumentCard(live: LiveInstrument, now: number, dues: Dues, menu: unknown): TemplateResult {
  const { instrument } = live;
  const model = modelName(instrument.model);
  const alsoModel = instrument.name.includes(model) ? [] : [model];
  return html`<article
    class="card ${alarmsOn(instrument).length > 0 ? 'alarmed' : ''}"
    draggable="true"
    aria-label=${[instrument.name, ...alsoModel].join(', ')}
  >
    <header>
      <h2><a href="#/instrument/${instrument.id}">${instrument.name}</a></h2>
      ${statusBadge(live, now)} ${menu}
    </header>
    ${readout(live, now, MOST_VALUES)} ${prompts(instrument)} ${mapPrompt(instrument)}
    <footer>
      <p class="muted">${alsoModel.map((name) => `${name} · `)}${whereabouts(instrument)}</p>
      ${inServiceSwitch(instrument)} ${calibrationPart(live, dues)}
    </footer>
  </article>`;
}
