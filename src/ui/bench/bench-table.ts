import { app } from '../app';
import { html, nothing, type TemplateResult } from 'lit';
import { channelLabel, conditionText, problemText } from '../../i18n/describe';
import { formatDuration, formatValue } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { LiveInstrument } from '../../model/bus-state';
import { isFresh } from '../../rules/live-state';
import { calibrationPart } from '../calibration/card-part';
import type { Dues } from '../calibration/dues';
import { doubtPrompt } from '../instrument/doubt-prompt';
import { modelQuestion } from '../instrument/model-question';
import { codeNames, decimalsFor, statusBadge } from '../instrument/readout';
import { alarmNotes, isInAlarm } from '../logging/lasting-alarms';
import { icon } from '../parts/icons';
import { table, type Column } from '../parts/table';
import { inServiceSwitch } from '../visits/in-service';
import './bench-table.css';
import { instrumentMenu } from './instrument-menu';

/** More would not fit; the rest are on each instrument's page. */
const MAX_CHANNELS = 7;

function valueCell(live: LiveInstrument, id: string, now: number): unknown {
  const { instrument, latest } = live;
  const sample = latest?.samples.find(({ channel }) => channel === id);
  if (!sample) return nothing;
  const { value, unit, quality } = sample;
  const decimals = decimalsFor(app.catalogue.driverFor(instrument.model), instrument, sample);
  return html`<span
    class="${isFresh(live, now) ? 'fresh' : 'stale'} ${quality} ${isInAlarm(instrument, id) ? 'alarmed' : ''}"
  >
    ${quality === 'good' ? nothing : html`<span class="mark" role="img" aria-label=${t(`quality.${quality}`)}>${icon(quality)}</span>`}
    ${
      quality === 'failure'
        ? nothing
        : html`<span class="number">${formatValue(value, decimals)}</span>
            <span class="unit">${unit}</span>${codeNames(instrument.model, sample)}`
    }
    ${sample.computed ? html`<span class="unit">(${t('channel.computed')})</span>` : nothing}
  </span>`;
}

function notes(live: LiveInstrument, now: number): string {
  const { instrument, latest, problem } = live;
  if (isFresh(live, now))
    return (latest?.conditions ?? []).map((each) => conditionText(instrument.model, each)).join('; ');
  const age = latest ? [t('card.age', { age: formatDuration(now - latest.time) })] : [];
  return [...age, ...(problem ? [problemText(problem)] : [])].join('. ');
}

function statusCell(live: LiveInstrument, now: number): TemplateResult {
  const { instrument } = live;
  return html`<div class="status-cell">
    ${statusBadge(live, now)}
    ${[...alarmNotes(instrument), notes(live, now)].map((text) => (text ? html`<p>${text}</p>` : nothing))}
    ${doubtPrompt(live)} ${modelQuestion(instrument)}
  </div>`;
}

/** One row per instrument, for a bus with too many for cards. */
export function benchTable(instruments: readonly LiveInstrument[], now: number, dues: Dues): TemplateResult {
  const samples = instruments.map(({ latest }) => latest?.samples ?? []);
  const channels = new Set(
    [...samples.flatMap((each) => each.slice(0, 1)), ...samples.flat()].map(({ channel }) => channel),
  );
  const columns: Column<LiveInstrument>[] = [
    {
      title: t('bench.instrument'),
      cell: (live) =>
        html`<a href="#/instrument/${live.instrument.id}">${live.instrument.name}</a>
          ${instrumentMenu(live, instruments)}`,
    },
    ...[...channels].slice(0, MAX_CHANNELS).map((id): Column<LiveInstrument> => ({
      title: channelLabel(
        instruments.find(({ latest }) => latest?.samples.some(({ channel }) => channel === id))?.instrument
          .model ?? '',
        id,
      ),
      cell: (live) => valueCell(live, id, now),
      numeric: true,
    })),
    { title: t('bench.status'), cell: (live) => statusCell(live, now) },
    { title: t('field.address'), cell: ({ instrument }) => instrument.address, numeric: true },
    { title: t('service.on'), cell: ({ instrument }) => inServiceSwitch(instrument) },
    { title: t('bench.calibration'), cell: (live) => calibrationPart(live, dues) },
  ];
  return html`<div class="panel flush bench-table">
    ${table(t('nav.bench'), columns, instruments, ({ instrument }) => instrument.id)}
  </div>`;
}
