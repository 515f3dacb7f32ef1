import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { CalibrationRecord } from '../../model/calibration';
import { currentVersions } from '../../rules/calibration-status';
import { ageing } from './ageing';
import './history-list';
import { RecordsPart } from './records-part';

/** One instrument's records and ageing, for a tab of its page. */
@customElement('pb-calibration-history')
export class CalibrationHistory extends RecordsPart {
  @property() instrumentId = '';

  protected override show(records: readonly CalibrationRecord[]): TemplateResult {
    const own = currentVersions(records.filter(({ instrument }) => instrument === this.instrumentId));
    return html`<div class="screen">
      <pb-calibration-list .records=${own}></pb-calibration-list>
      ${own.length > 0 ? ageing(own) : nothing}
    </div>`;
  }
}
