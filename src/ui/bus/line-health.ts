import { app } from '../app';
import { html, nothing, type TemplateResult } from 'lit';
import { problemText } from '../../i18n/describe';
import { formatCount, formatPercent } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { AdapterState, AppState, LiveInstrument } from '../../model/bus-state';
import { searchDiagnoses } from '../../rules/live-state';
import { lineLabel } from '../../model/line';
import { healthFigures } from '../instrument/health';
import { statusBadge } from '../instrument/readout';
import { banner, diagnosisText } from '../parts/banner';
import { facts } from '../parts/facts';
import { panel } from '../parts/panel';
import { table, type Column } from '../parts/table';

function diagnosis(adapter: AdapterState, instruments: readonly LiveInstrument[]): unknown {
  const { connection, line, listening } = adapter;
  if (connection.phase !== 'connected') {
    const another = app.state?.connection.phase === 'connected';
    return html`<p>${another ? t('bus.adapterAway') : problemText({ code: 'not-connected' })}</p>`;
  }
  if (listening && listening.sending !== 'always')
    return html`<p>${problemText({ code: 'listening-only' })}</p>`;
  const polled = instruments.filter(
    ({ instrument, health }) => instrument.state === 'active' && Object.values(health).some(Boolean),
  );
  const fromSearch = polled.length === 0 ? searchDiagnoses(adapter, instruments) : [];
  const diagnoses = line.diagnoses.length > 0 ? line.diagnoses : fromSearch;
  if (diagnoses.length > 0) return diagnoses.map((each) => banner('warning', diagnosisText(each)));
  return polled.length === 0 ? html`<p>${t('bus.idle')}</p>` : banner('success', t('bus.healthy'));
}

export function lineHealth(adapter: AdapterState, state: AppState): TemplateResult {
  const { load, echoes, strayBytes, lateReplies } = adapter.line;
  const onBus = state.instruments.filter(({ instrument }) => instrument.bus === adapter.id);
  const instruments = onBus.filter(({ instrument }) => app.catalogue.driverFor(instrument.model));
  const now = Date.now();
  const hearing = adapter.listening?.hearing;
  const columns: Column<LiveInstrument>[] = [
    {
      title: t('bench.instrument'),
      cell: ({ instrument: { id, name } }) => html`<a href="#/instrument/${id}">${name}</a>`,
    },
    { title: t('field.address'), cell: ({ instrument }) => instrument.address, numeric: true },
    { title: t('field.line'), cell: ({ instrument }) => lineLabel(instrument.line) },
    { title: t('bench.status'), cell: (live) => statusBadge(live, now) },
    ...(hearing ? [] : healthFigures()).map((figure) => ({ ...figure, numeric: true })),
  ];
  // The other figures are of Probebook's own requests.
  const line = facts(
    hearing
      ? [
          [t('field.line'), hearing.phase === 'hearing' ? lineLabel(hearing.line) : '–'],
          [t('bus.repliesHeard'), formatCount(hearing.replies)],
          [t('bus.repliesDropped'), formatCount(hearing.dropped)],
        ]
      : [
          [t('bus.load'), formatPercent(load)],
          [t('bus.echo'), echoes === undefined ? '–' : t(echoes ? 'bus.echo.yes' : 'bus.echo.no')],
          [t('bus.strayBytes'), formatCount(strayBytes)],
          [t('bus.lateReplies'), formatCount(lateReplies)],
        ],
  );
  return html`<div class="stack">
    <div class="columns">
      ${panel(t('bus.diagnosis'), diagnosis(adapter, onBus))} ${panel(t('bus.line'), line)}
    </div>
    ${
      instruments.length > 0
        ? html`<div class="panel flush line-health">${table(t('bus.tab.health'), columns, instruments)}</div>
            ${hearing ? nothing : html`<p class="muted">${t('health.help')}</p>`}`
        : nothing
    }
  </div>`;
}
