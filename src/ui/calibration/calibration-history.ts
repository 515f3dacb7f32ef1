import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { Part } from '../parts/element';
import './ageing';
import './history-list';

/** One instrument's records and ageing, for a tab of its page. */
@customElement('pb-calibration-history')
export class CalibrationHistory extends Part {
  @property() instrumentId = '';

  protected override render(): TemplateResult {
    const instruments = [this.instrumentId];
    return html`<div class="screen">
      <pb-calibration-list .instruments=${instruments}></pb-calibration-list>
      <pb-calibration-ageing .instruments=${instruments} quiet></pb-calibration-ageing>
    </div>`;
  }
}
