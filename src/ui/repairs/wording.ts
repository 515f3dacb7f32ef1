import { html, type TemplateResult } from 'lit';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { Instrument } from '../../model/instrument';
import type { Successor } from '../../model/repair';
import { siteOf } from '../../rules/sites';
import { app } from '../app';
import { siteName } from '../parts/places';
import './repairs.css';

/** What a repair will do. Those that are false do not apply. */
export function consequences(texts: readonly (string | false)[]): TemplateResult {
  return html`<ul class="consequences" aria-live="polite">
    ${texts.filter(Boolean).map((text) => html`<li>${text}</li>`)}
  </ul>`;
}

/** The name of its site, unless that is the present one. */
export function otherSiteOf(entry: Instrument): string | undefined {
  const site = app.state?.sites.find(({ id }) => id === siteOf(entry));
  return site && site.id !== app.state?.site ? siteName(site) : undefined;
}

/** A change of screen clears the notice, so this one waits for it. */
export function leadTo(id: string, text: string): void {
  addEventListener('hashchange', () => app.notify({ tone: 'success', text }), { once: true });
  location.replace(`#/instrument/${id}`);
}

export function leadToSuccessor({ name }: Instrument, { id, from, miscorrected, scaled }: Successor): void {
  const done = t('split.done', { name, time: formatDateTime(from) });
  leadTo(id, miscorrected || scaled ? `${done} ${t('split.marked', { name })}` : done);
}
