import { html, nothing } from 'lit';
import { t } from '../../i18n/translate';
import type { VisitReport } from '../../model/visit-flow';
import { app } from '../app';
import { banner } from '../parts/banner';
import { askToSign } from '../trends/review/signing';

/** A station's logger goes on logging while its probes are in the standards. */
export function unmarkedWarning({ visit: { id }, unmarked: count }: VisitReport): unknown {
  if (count === 0) return nothing;
  const [text, action] = [t('visit.unmarked', { count }), t('visit.flag')];
  const flag = (): void =>
    askToSign({
      title: action,
      submitLabel: action,
      summary: html`<p>${text}</p>`,
      reason: t('visit.flagReason'),
      submit: (signature) => app.visitRecords.flagOutOfWater(id, signature),
    });
  return banner('warning', text, html`<button @click=${flag}>${action}</button>`);
}
