import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { modelName, problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { LiveInstrument } from '../../model/bus-state';
import type { CalibrationRecord } from '../../model/calibration';
import { currentVersions, urgencyOf, type Urgency } from '../../rules/calibration-status';
import { app } from '../app';
import { banner } from '../parts/banner';
import { Part } from '../parts/element';
import { icon } from '../parts/icons';
import { panel } from '../parts/panel';
import { Query } from '../parts/query';
import '../parts/tabs';
import type { Tab } from '../parts/tabs';
import { ageing } from './ageing';
import { calibrateButton } from './card-part';
import { dueNote, duesQuery, type Dues } from './dues';
import './history-list';
import './record-page';
import { RecordsPart } from './records-part';
import './shelf';

const MOST_URGENT_FIRST: readonly Urgency[] = [
  'unknown',
  'failed',
  'overdue',
  'unchecked',
  'newer',
  'soon',
  'never',
  'valid',
];

function dueList(dues: Dues): unknown {
  const rank = ({ instrument }: LiveInstrument): number => {
    const due = dues?.ok ? dues.value[instrument.id] : undefined;
    return MOST_URGENT_FIRST.indexOf(due ? urgencyOf(due, Date.now()) : 'never');
  };
  const bench = (app.state?.instruments ?? [])
    .filter(({ instrument }) => app.catalogue.driverFor(instrument.model))
    .sort((a, b) => rank(a) - rank(b));
  if (bench.length === 0) return nothing;
  const item = (live: LiveInstrument): TemplateResult =>
    html`<li>
      <div>
        <a href="#/instrument/${live.instrument.id}">${live.instrument.name}</a>${dueNote(live, dues)}
      </div>
      ${calibrateButton(live)}
    </li>`;
  return panel(
    t('cal.dueList'),
    html`<ul class="cal-dues">
      ${bench.map(item)}
    </ul>`,
  );
}

@customElement('pb-calibration-overview')
export class CalibrationOverview extends RecordsPart {
  @state() private pluggingIn = false;
  private readonly dues = duesQuery(this);
  private readonly spare = new Query(this, {
    follows: ['instruments'],
    read: () => app.calibration.demoSpare(),
  });
  private readonly damaged = new Query(this, {
    follows: ['calibrations'],
    read: () => app.calibration.damagedCount(),
  });

  protected override show(all: readonly CalibrationRecord[]): TemplateResult {
    const records = currentVersions(all);
    const spare = this.pluggingIn ? undefined : this.spare.value;
    const damaged = this.damaged.result;
    const tabs: Tab[] = [
      {
        key: 'history',
        label: t('cal.history'),
        content: () => html`<pb-calibration-list .records=${records}></pb-calibration-list>`,
      },
      { key: 'ageing', label: t('cal.ageing'), content: () => ageing(records) },
      { key: 'shelf', label: t('cal.shelf'), content: () => html`<pb-standards-shelf></pb-standards-shelf>` },
    ];
    return html`<header class="screen-head">
        <h1>${t('nav.calibrations')}</h1>
        ${spare ? html`<button @click=${this.plugIn}>${icon('plug')}${t('cal.demo.spare', { model: modelName(spare) })}</button>` : nothing}
      </header>
      ${damaged?.ok === false ? banner('danger', problemText(damaged.problem)) : nothing}
      ${damaged?.ok && damaged.value > 0 ? banner('warning', t('cal.damaged', { records: damaged.value })) : nothing}
      ${dueList(this.dues.result)}
      <pb-tabs label=${t('cal.sections')} .tabs=${tabs}></pb-tabs>`;
  }

  private async plugIn(): Promise<void> {
    this.pluggingIn = true;
    this.pluggingIn = await app.report(app.calibration.plugInDemoSpare());
  }
}

@customElement('pb-calibrations-screen')
export class CalibrationsScreen extends Part {
  /** A record's id, or empty for the overview. */
  @property() path = '';

  protected override render(): TemplateResult {
    return this.path === ''
      ? html`<pb-calibration-overview class="screen"></pb-calibration-overview>`
      : html`<pb-calibration-record class="screen" .recordId=${this.path}></pb-calibration-record>`;
  }
}
