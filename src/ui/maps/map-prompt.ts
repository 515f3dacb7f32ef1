import { app } from '../app';
import { html, nothing, type TemplateResult } from 'lit';
import { formatSeries } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { namesInDoubt } from '../../maps/coil-doubt';
import type { Instrument } from '../../model/instrument';
import { lineLabel, type BusPlace } from '../../model/line';
import { modelOfMap } from '../../model/register-map';
import { icon } from '../parts/icons';
import { loadScreen } from '../shell/load-screen';

/** To the editor, with that device's live values. `opening` reads it. */
export function newMapLink({ bus, address, line }: BusPlace): string {
  return `#/map/new/${address}@${encodeURIComponent(bus)}/${lineLabel(line).replace(' ', '-')}`;
}

/** On the card of an unknown device. */
export function mapPrompt(instrument: Instrument): TemplateResult {
  const choose = async (): Promise<void> =>
    (await loadScreen(() => import('./use-dialogs'))).chooseMapFor(instrument);
  return html`<p class="actions">
    ${app.catalogue.maps.some(({ deleted }) => !deleted) ? html`<button class="small" @click=${choose}>${t('map.choose')}</button>` : nothing}
    <a href=${newMapLink(instrument)}>${t('map.make')}</a>
    <a href="#/settings">${t('map.importOne')}</a>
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
