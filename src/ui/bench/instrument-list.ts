/** The cards and the table, which an empty bench does without. They use only the first screen's texts. */
import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { LiveInstrument } from '../../model/bus-state';
import { duesQuery, type Dues } from '../calibration/dues';
import { benchTable } from './bench-table';
import { instrumentCard } from './instrument-card';
import { instrumentMenu } from './instrument-menu';
import { inOrder, sortable } from './order';
import { chosenView } from './work-bar';

export { tableBar, workBar } from './work-bar';

export type InstrumentList = (instruments: readonly LiveInstrument[]) => unknown;

function cards(shown: readonly LiveInstrument[], now: number, dues: Dues): TemplateResult {
  return html`<div class="cards">
    ${repeat(
      shown,
      ({ instrument }) => instrument.id,
      (live) => instrumentCard(live, now, dues, instrumentMenu(live, shown)),
    )}
  </div>`;
}

/** One serves all of the host's adapters. */
export function instrumentList(host: ReactiveControllerHost): InstrumentList {
  const dues = duesQuery(host);
  return (instruments) => {
    const shown = inOrder(instruments);
    const list = chosenView() === 'table' ? benchTable : cards;
    return sortable(shown, list(shown, Date.now(), dues.result));
  };
}
