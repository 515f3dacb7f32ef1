import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { modelName } from '../../i18n/describe';
import { formatDateTime, formatSeconds } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { LiveInstrument } from '../../model/bus-state';
import { lineLabel } from '../../model/line';
import { app } from '../app';
import '../calibration/calibration-history';
import { calibrationPart } from '../calibration/card-part';
import { duesQuery } from '../calibration/dues';
import '../logging/logging-tab';
import { mapPrompt } from '../maps/map-prompt';
import { LivePart } from '../parts/element';
import { facts } from '../parts/facts';
import { panel } from '../parts/panel';
import '../parts/tabs';
import type { Tab } from '../parts/tabs';
import '../repairs/absent-instrument';
import { identityActions } from '../repairs/identity';
import { serialText } from '../repairs/serial-text';
import '../trends/instrument-chart';
import { inServiceSwitch } from '../visits/in-service';
import { entryActions, prompts } from './actions';
import './changes/changes-tab';
import './gap-list';
import { healthFigures } from './health';
import { readout, statusBadge, whereabouts } from './readout';
import './settings/settings-tab';
import './snapshots/snapshots-tab';

function readingsTab(live: LiveInstrument): TemplateResult {
  const { instrument, latest, periodMs } = live;
  const driver = app.catalogue.driverFor(instrument.model);
  const identity = facts([
    [t('field.model'), modelName(instrument.model)],
    [t('instrument.maker'), driver?.maker],
    [t('instrument.serial'), serialText(instrument)],
    [t('instrument.firmware'), instrument.firmware],
    [t('field.address'), String(instrument.address)],
    [t('field.line'), lineLabel(instrument.line)],
    [t('instrument.period'), driver && (periodMs > 0 ? formatSeconds(periodMs) : t('instrument.fastest'))],
    [t('instrument.lastReading'), latest && formatDateTime(latest.time)],
  ]);
  return html`<div class="columns">
    <section class="panel large">
      ${readout(live, Date.now())} ${prompts(instrument)} ${mapPrompt(instrument)}
      ${instrument.mappedAs ? html`<a href="#/trends/${instrument.mappedAs}">${t('instrument.toMapped')}</a>` : nothing}
    </section>
    <pb-instrument-chart .instrument=${instrument.id}></pb-instrument-chart>
    ${panel(t('instrument.identity'), html`${identity} ${identityActions(instrument)}`)}
  </div>`;
}

function healthTab(live: LiveInstrument): TemplateResult {
  const figures = facts(healthFigures().map(({ title, cell }) => [title, cell(live)]));
  return html`<div class="columns">
    ${panel(t('instrument.tab.health'), figures, t('health.help'))}
    ${panel(t('instrument.gaps'), html`<pb-gap-list .instrument=${live.instrument.id}></pb-gap-list>`)}
  </div>`;
}

function tabsOf(live: LiveInstrument): Tab[] {
  const { id, model, mappedAs } = live.instrument;
  const contents = {
    readings: () => readingsTab(live),
    settings: () => html`<pb-settings-tab .live=${live}></pb-settings-tab>`,
    health: () => healthTab(live),
    calibration: () =>
      html`<pb-calibration-history .instrumentId=${id} .mappedAs=${mappedAs}></pb-calibration-history>`,
    changes: () => html`<pb-changes-tab .live=${live}></pb-changes-tab>`,
    snapshots: () => html`<pb-snapshots-tab .live=${live}></pb-snapshots-tab>`,
    logging: () => html`<pb-logging-tab .live=${live}></pb-logging-tab>`,
  };
  const driver = app.catalogue.driverFor(model);
  const lacking = driver?.readOnly ? ['calibration', 'snapshots'] : [];
  const keys = (Object.keys(contents) as (keyof typeof contents)[]).filter((key) => !lacking.includes(key));
  // An unknown device is neither read nor written, so it has only the first three.
  return (driver ? keys : keys.slice(0, 3)).map((key) => ({
    key,
    label: t(`instrument.tab.${key}`),
    content: contents[key],
  }));
}

@customElement('pb-instrument-screen')
export class InstrumentScreen extends LivePart {
  @property() instrumentId = '';
  private readonly dues = duesQuery(this);

  protected override render(): unknown {
    if (!app.state) return nothing;
    const live = app.state.instruments.find(({ instrument }) => instrument.id === this.instrumentId);
    if (!live) return html`<pb-absent-instrument .instrumentId=${this.instrumentId}></pb-absent-instrument>`;
    const { instrument } = live;
    return html`<header class="screen-head">
        <div>
          <h1>${instrument.name}</h1>
          <p class="muted">${modelName(instrument.model)} · ${whereabouts(instrument)}</p>
        </div>
        ${statusBadge(live, Date.now())} ${inServiceSwitch(instrument)}
        <div class="actions">
          ${entryActions(instrument).map(({ label, act }) => html`<button class="quiet" @click=${act}>${label}</button>`)}
        </div>
        ${calibrationPart(live, this.dues.result)}
      </header>
      ${keyed(instrument.id, html`<pb-tabs label=${t('instrument.tabs')} .tabs=${tabsOf(live)}></pb-tabs>`)}`;
  }
}
