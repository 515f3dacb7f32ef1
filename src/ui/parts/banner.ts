import { html, nothing, type TemplateResult } from 'lit';
import { t, translate } from '../../i18n/translate';
import type { Diagnosis } from '../../model/bus-state';
import type { Tone } from '../app';
import { passingFocus } from './focus';
import { icon, type IconName } from './icons';

const ICONS: Record<Tone, IconName> = {
  info: 'info',
  success: 'good',
  warning: 'out-of-spec',
  danger: 'failure',
};

export function banner(tone: Tone, content: unknown, actions?: TemplateResult): TemplateResult {
  return html`<div
    class="banner ${tone}"
    role=${tone === 'danger' || tone === 'warning' ? 'alert' : 'status'}
  >
    ${icon(ICONS[tone])}
    <div class="banner-text">${content}</div>
    ${actions ? html`<div class="actions">${actions}</div>` : nothing}
  </div>`;
}

export function dismissButton(dismiss: () => unknown): TemplateResult {
  return html`<button class="quiet" @click=${passingFocus(dismiss)}>${t('action.dismiss')}</button>`;
}

/** What is wrong with the line, and what to check next. */
export function diagnosisText(diagnosis: Diagnosis): TemplateResult {
  const address = 'place' in diagnosis ? diagnosis.place.address : '';
  return html`<p>
    <strong>${translate(`diagnosis.${diagnosis.code}`, { address })}</strong>
    ${translate(`diagnosis.${diagnosis.code}.next`, { address })}
    ${diagnosis.code === 'shared-address' ? html`<a href="#/setup">${t('nav.setup')}</a>` : nothing}
  </p>`;
}
