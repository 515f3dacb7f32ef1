import { app } from '../app';
import { html, nothing } from 'lit';
import { modelName } from '../../i18n/describe';
import { formatSeries } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { namesInDoubt } from '../../maps/coil-doubt';
import { UNKNOWN_MODEL, type Instrument } from '../../model/instrument';
import { lineLabel, samePlace, type BusPlace } from '../../model/line';
import { modelOfMap } from '../../model/register-map';
import { otherModels } from '../instrument/model-question';
import { icon } from '../parts/icons';
import { loadScreen } from '../shell/load-screen';

/** `placeInPath` reads it. */
export function pathOf({ bus, address, line }: BusPlace): string {
  return `${address}@${encodeURIComponent(bus)}/${lineLabel(line).replace(' ', '-')}`;
}

/** To the editor, with that device's live values. */
export function newMapLink(place: BusPlace): string {
  return `#/map/new/${pathOf(place)}`;
}

/** On the card and the page of an unknown device. */
export function mapPrompt(instrument: Instrument): unknown {
  if (instrument.model !== UNKNOWN_MODEL || otherModels(instrument).length > 0) return nothing;
  const choose = async (): Promise<void> =>
    (await loadScreen(() => import('./use-dialogs'))).chooseMapFor(instrument);
  return html`<p class="actions links">
    ${app.catalogue.maps.some(({ deleted }) => !deleted) ? html`<button class="small" @click=${choose}>${t('map.choose')}</button>` : nothing}
    <a href="#/sensor/library/${pathOf(instrument)}">${t('map.tryReady')}</a>
    <a href="#/sensor/table/${pathOf(instrument)}">${t('map.importOne')}</a>
    <a href=${newMapLink(instrument)}>${t('map.make')}</a>
  </p>`;
}

/** On a mapped instrument that a search has recognised. Once declined, the offer stays with its identity. */
export function driverPrompt(instrument: Instrument, declined = false): unknown {
  const { id, recognised } = instrument;
  if (!recognised || !samePlace(recognised, instrument) || !!recognised.declined !== declined) return nothing;
  const use = async (): Promise<void> =>
    (await loadScreen(() => import('../library/driver-offer'))).askToUseDriver(instrument, recognised.models);
  const keep = (): unknown => app.report(app.repairs.keepMap(id));
  return html`<p class="prompt offer">
    <span>${t('map.driver.found', { models: recognised.models.map(modelName).join(' / ') })}</span>
    <button class="small" @click=${use}>${t('map.driver.use')}</button>
    ${recognised.declined ? nothing : html`<button class="small" @click=${keep}>${t('map.driver.keep')}</button>`}
  </p>`;
}

/** For as long as the model's map has rows that may be coils. */
export function coilPrompt(model: string): unknown {
  const map = app.catalogue.driverFor(model) && app.catalogue.maps.find(({ id }) => modelOfMap(id) === model);
  const names = map ? namesInDoubt(map) : [];
  if (!map || names.length === 0) return nothing;
  return html`<ul class="notes">
    <li class="out-of-spec">
      ${icon('out-of-spec')}<span
        >${t('map.coil.prompt', { names: formatSeries(names) })}
        <a href="#/map/edit/${encodeURIComponent(map.id)}">${t('map.coil.check')}</a></span
      >
    </li>
  </ul>`;
}
