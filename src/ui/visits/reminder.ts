/** On every screen, for as long as an instrument is in service. It cannot be dismissed. */
import { html, nothing } from 'lit';
import { formatDuration, formatSeries } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { Instrument } from '../../model/instrument';
import { HOUR_MS } from '../../model/time';
import { app } from '../app';
import { banner } from '../parts/banner';
import { passingFocus } from '../parts/focus';

/** After this long, it has more likely been forgotten. */
const LONG_MS = 2 * HOUR_MS;

function reminder(entries: readonly Instrument[], label: string, act: () => unknown): unknown {
  if (entries.length === 0) return nothing;
  const ms = Date.now() - Math.min(...entries.map(({ inService }) => inService?.since ?? Infinity));
  const names = formatSeries(entries.map(({ name }) => name));
  return banner(
    ms > LONG_MS ? 'warning' : 'info',
    html`<p>
      <strong>${t('service.reminder', { names })}</strong>
      <span aria-live="off">${t('service.since', { duration: formatDuration(ms) })}</span>
    </p>`,
    html`<button @click=${passingFocus(act)}>${label}</button>`,
  );
}

async function putBack(entries: readonly Instrument[]): Promise<void> {
  for (const { id } of entries) await app.report(app.visits.setInService(id, false));
}

export function serviceReminder(): unknown {
  const entries = app.state?.instruments.map(({ instrument }) => instrument) ?? [];
  const own = entries.filter(({ inService }) => inService && inService.visit === undefined);
  const lifted = location.hash === '#/visits/now' ? [] : entries.filter((it) => it.inService?.visit);
  return [
    reminder(lifted, t('visit.continue'), () => (location.hash = '#/visits/now')),
    reminder(own, t('service.end'), () => putBack(own)),
  ];
}
