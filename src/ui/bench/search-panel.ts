import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { Diagnosis, SearchState } from '../../model/bus-state';
import { lineLabel } from '../../model/line';
import { isFruitless } from '../../rules/live-state';
import { app } from '../app';
import { banner, diagnosisText, dismissButton } from '../parts/banner';
import { passingFocus } from '../parts/focus';
import { findInstruments } from './adapter';

const stop = passingFocus(() => app.report(app.bus.stopSearch()));

export function searchPanel(search: SearchState, diagnoses: readonly Diagnosis[]): TemplateResult {
  const count = search.found;
  if (search.phase === 'running') {
    const { at, remainingMs, fraction, widened } = search;
    const details = [
      t('search.found', { count }),
      ...(at ? [t('search.trying', { address: at.address, line: lineLabel(at.line) })] : []),
      ...(remainingMs === undefined ? [] : [t('search.remaining', { time: formatDuration(remainingMs) })]),
    ];
    const title = t(widened ? 'search.wide' : `search.${search.depth}`);
    const overdue = isFruitless(search) && app.state?.instruments.length === 0;
    return html`<div class="search">
      <p><strong>${title}</strong> <span class="muted">${details.join(' · ')}</span></p>
      <progress aria-label=${t('search.label')} .value=${fraction}></progress>
      <button @click=${stop}>${t('search.stop')}</button>
      ${overdue ? html`<p role="status">${t('search.noneYet')}</p>` : nothing}
    </div>`;
  }
  if (search.resumes)
    return banner(
      'info',
      html`<p>${t('search.waiting')}</p>`,
      html`<button class="small" @click=${stop}>${t('search.stop')}</button>`,
    );
  const canGoDeeper = search.depth === 'quick' && search.phase !== 'interrupted';
  return banner(
    diagnoses.length > 0 || search.phase === 'interrupted' ? 'warning' : 'info',
    html`<p>
        <strong>${t(`search.${search.phase}`, { count })}</strong>
        ${canGoDeeper && diagnoses.length === 0 ? t('search.deeperHint') : nothing}
      </p>
      ${diagnoses.map(diagnosisText)}`,
    html`${canGoDeeper ? html`<button class="small" title=${t('search.deeperHelp')} @click=${() => findInstruments('deep')}>${t('search.deeper')}</button>` : nothing}
    ${count === 0 ? html`<a href="#/sensor">${t('nav.sensor')}</a>` : nothing}
    ${dismissButton(() => app.bus.forgetSearch())}`,
  );
}
